/* Seeded synthetic trees, as parent arrays. Plain C with no test framework, and no libm function
 * whose rounding varies, so that benchmarks and cross builds get the same bits. */
#ifndef TESTS_SUPPORT_SAMPLES_H
#define TESTS_SUPPORT_SAMPLES_H

#include "fatpart.h"

typedef enum {
    SAMPLE_RANDOM,      /* each node under a uniformly chosen earlier one; log-normal leaves */
    SAMPLE_SKEWED,      /* the same with twice the spread in the logarithm */
    SAMPLE_WILD,        /* the same with weights from 1e-140 to 1e140 */
    SAMPLE_FLAT,        /* a root with `size` equal leaves */
    SAMPLE_ZIPF,        /* the same with weights 1, 1/2, 1/3, ... */
    SAMPLE_GEOMETRIC,   /* the same with weights that fall evenly from 1 to 1e-280 */
    SAMPLE_CATERPILLAR, /* a path `size` long with an equal leaf at each step */
    SAMPLE_LOWER_BOUND, /* the tree of the paper's section 5, of height `size` */
    SAMPLE_KINDS
} sample_kind;

typedef struct {
    int32_t count;
    int32_t *parents; /* a parent comes before its children */
    double *weights;
} sample;

const char *sample_name(sample_kind kind);

/* These abort if memory runs out. */
sample sample_make(sample_kind kind, int32_t size, uint64_t seed);
fatpart_tree *sample_tree(sample_kind kind, int32_t size, uint64_t seed);

void sample_free(sample *made);

#endif
