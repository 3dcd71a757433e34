/* The cuts that the lookahead chooses among. */
#ifndef FP_PARTITION_SEARCH_CANDIDATES_H
#define FP_PARTITION_SEARCH_CANDIDATES_H

#include "partition/search/engine.h"

enum {
    FP_MOST_EDGES = 12, /* of a cell that gets candidates; one with more is cut greedily */
    FP_MOST_CANDIDATES = 4 * FP_LANES
};

_Static_assert((int)FP_MOST_EDGES < (int)FP_SMALLEST_BENCH, "the lookahead works on the bench");

/* Cuts that are worth a thought, and their pieces' aspects. */
typedef struct {
    int32_t count; /* a multiple of FP_LANES, filled up with hopeless ones */
    float x[FP_MOST_CANDIDATES];
    float y[FP_MOST_CANDIDATES];
    float smaller[FP_MOST_CANDIDATES];
    float larger[FP_MOST_CANDIDATES];
} fp_candidates;

/* Far beyond any aspect that matters, and small enough to add and multiply. */
#define FP_HOPELESS 1e9f

typedef enum { FP_FEW_HEADINGS, FP_USUAL_HEADINGS, FP_MANY_HEADINGS } fp_breadth;

void fp_list_candidates(const fp_shape *cell, const fp_split *split, fp_breadth breadth,
                        const fp_workbench *bench, fp_candidates *out);

/* A piece under this fraction fits best in a corner, and leaves two blunt ones in its place. */
static inline bool fp_is_lopsided(const fp_split *split)
{
    return split->root * split->root < 0.15 && split->smaller != FP_PART_OWN;
}

#endif
