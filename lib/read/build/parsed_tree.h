/* The tree that a parser builds, with the input's values and places, before it becomes a handle. */
#ifndef FP_READ_BUILD_PARSED_TREE_H
#define FP_READ_BUILD_PARSED_TREE_H

#include "read/text/amount.h"

#include <math.h>

/* What is known of a node beyond its label. BLANK is a name such as NA. */
typedef enum { FP_HINT_NONE, FP_HINT_TOTAL, FP_HINT_BLANK, FP_HINT_DROPPED } fp_hint;

typedef struct {
    fp_span label;
    const char *where;
    double value;   /* NaN if the input gives none */
    int32_t parent; /* -1 at a root, of which there may be several */
    int32_t rank;   /* the parser's own; -1 at first */
    int32_t color;  /* its latest entry in the log of colours, or -1 */
    fp_hint hint;
} fp_draft_node;

/* See color_log.h. */
typedef struct {
    fp_span name; /* of the column or key; NULL until that is found */
    struct fp_color_entry *entries;
    int32_t count;
    size_t capacity;
    fp_notation notation;
    int32_t numbers;
    int32_t words;
    fp_span first_word;
    bool lower_case; /* some word is not a code */
} fp_color_log;

/* What a format says about the values of nodes with children. The reader's setting overrides it. */
typedef enum {
    FP_SUMS_UNKNOWN,
    FP_SUMS_OWN,
    FP_SUMS_LIKELY_OWN,     /* as in stacks, unless they prove to be totals */
    FP_SUMS_ROUNDED_TOTALS, /* as from du: one may fall short of its children's */
    FP_SUMS_NONE            /* the values are not weights: each leaf weighs 1 */
} fp_sums;

enum { FP_SAYING_SIZE = 192 };

typedef struct fp_draft {
    fp_input *in;
    fp_draft_node *nodes;
    int32_t count;
    size_t capacity;
    fp_sums sums;
    double grain; /* see fp_rounding_step(); 0 unless some size has a unit */
    fp_notation notation;
    long long record; /* for messages, in formats that may have many on a line; else 0 */
    long long negatives;
    const char *first_negative;
    fatpart_ultrametric *ultrametric; /* instead of nodes, from a linkage or a distance matrix */
    bool has_supports;                /* as in fp_hierarchy */
    fp_color_log colors;
    fp_span root_name; /* for a root that is added; "all" if it is empty */
    bool adds_root;    /* even above a single one */

    /* Instead of nodes, a draft for each step in time. Their colours are in this one's log. */
    struct fp_draft *steps;
    size_t step_count;
    size_t step_capacity;
    bool is_step;
    fp_span time;

    /* For the summary. The last two come from fp_settle_weights(). */
    char shape[FP_SAYING_SIZE];
    char source[FP_SAYING_SIZE];
    int32_t meaning; /* a FATPART_VALUES_ */
    int32_t leaves;
} fp_draft;

fp_draft fp_draft_make(fp_input *in);
void fp_draft_release(fp_draft *draft);

/* The draft of the next step, or NULL on failure. One without weight is dropped at its end. */
fp_draft *fp_draft_begin_step(fp_draft *whole, fp_span time);
void fp_draft_end_step(fp_draft *whole);

/* Returns the new node, which has no value, or -1 on failure. */
int32_t fp_draft_add(fp_draft *draft, int32_t parent, fp_span label, const char *where);

bool fp_draft_set_label(fp_draft *draft, int32_t node, fp_span label);

/* Removes the nodes with FP_HINT_DROPPED, whose children must have it too. Ids close up. */
void fp_draft_close_up(fp_draft *draft);

/* A value as it stands in the input. */
typedef struct {
    fp_span text;
    bool plain; /* by its format's grammar it has a decimal point and nothing else */
} fp_figure;

/* Parses the weight of what is called `name`: NaN if there is none, and never negative. */
bool fp_draft_parse_weight(fp_draft *draft, fp_figure figure, fp_span name, const char *where,
                           double *weight);

/* The nodes as arrays for the public constructors, in the input's arena. */
typedef struct {
    int32_t *parents;
    double *values;
    const char **labels;
} fp_draft_arrays;

/* First adds a root, if there are several. */
bool fp_draft_export(fp_draft *draft, fp_draft_arrays *out);

#endif
