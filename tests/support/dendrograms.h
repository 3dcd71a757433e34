/* Seeded synthetic ultrametrics, as parent arrays. Plain C with no test framework. */
#ifndef TESTS_SUPPORT_DENDROGRAMS_H
#define TESTS_SUPPORT_DENDROGRAMS_H

#include "fatpart.h"

typedef enum {
    DENDROGRAM_YULE,       /* two of k clusters join at rate k */
    DENDROGRAM_COALESCENT, /* the same at rate k (k - 1) / 2, which gives a huge spread */
    DENDROGRAM_UNIFORM,    /* all distances are 1 */
    DENDROGRAM_CHAIN,      /* leaf i joins all earlier ones at distance i */
    DENDROGRAM_TIED,       /* like Yule's in whole numbers: ties, and leaves at distance 0 */
    DENDROGRAM_KINDS
} dendrogram_kind;

/* A binary tree. The leaves are the nodes from 0, and a parent comes after its children. */
typedef struct {
    int32_t leaves;
    int32_t count;
    int32_t *parents;
    double *distances;
} dendrogram;

const char *dendrogram_name(dendrogram_kind kind);

/* These abort if memory runs out. */
dendrogram dendrogram_make(dendrogram_kind kind, int32_t leaves, uint64_t seed);
fatpart_ultrametric *dendrogram_ultrametric(const dendrogram *tree);

/* The other forms, to be freed with free(). */
double *dendrogram_linkage(const dendrogram *tree);
double *dendrogram_square(const dendrogram *tree);

/* A copy of any ultrametric's arrays, in which nodes may come in any order. */
dendrogram dendrogram_export(const fatpart_ultrametric *ultrametric);

/* The distance of two leaves, by walking up from both. */
double dendrogram_distance(const dendrogram *tree, int32_t one, int32_t other);

void dendrogram_free(dendrogram *tree);

#endif
