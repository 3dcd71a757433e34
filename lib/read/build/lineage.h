/* Whether names are paths or lineages, and what stands between their parts. */
#ifndef FP_READ_BUILD_LINEAGE_H
#define FP_READ_BUILD_LINEAGE_H

#include "read/text/span.h"

/* What the names are known to be. Each takes more evidence to be split than the one before. */
typedef enum {
    FP_HOLDS_LINES, /* of a listing */
    FP_HOLDS_FILES,
    FP_HOLDS_IDS,
    FP_HOLDS_NAMES,
    FP_HOLDS_LABELS
} fp_name_kind;

/* In a tie the earlier one wins. */
#define FP_SEPARATORS "/\\\t>|;:."

/* How many names of a sample show each sign of one separator. */
typedef struct {
    int holding;
    long long marks; /* in all names */
    int one_root;    /* start like the first name */
    int following;   /* start like the name above */
    int nested;      /* continue the name above, or it continues them */
} fp_separator_use;

/* All zeros is an empty sample. */
typedef struct {
    int names;
    int files; /* end in a common extension */
    fp_span first;
    fp_span above;
    fp_separator_use uses[sizeof FP_SEPARATORS - 1];
} fp_name_sample;

void fp_sample_name(fp_name_sample *sample, fp_span name);

/* The separator for which the sample is evidence, or NUL. */
char fp_sample_separator(const fp_name_sample *sample, fp_name_kind kind);

#endif
