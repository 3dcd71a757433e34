/* The variables of refinement: an offset from its parent for each node, so that a cluster can move
 * as one. Each part of the team has a stretch of the nodes. Those whose subtree runs on past their
 * stretch are the spine, which one thread does. */
#ifndef FP_EMBEDDING_ENGINES_REFINED_OFFSETS_H
#define FP_EMBEDDING_ENGINES_REFINED_OFFSETS_H

#include "embedding/stretch/best_so_far.h"

/* Calls function(..., dim) with a constant for the usual dimensions, so that its loops unroll. */
#define FP_WITH_CONSTANT_DIM(dim, function, ...)                                                   \
    ((dim) == 2   ? function(__VA_ARGS__, 2)                                                       \
     : (dim) == 3 ? function(__VA_ARGS__, 3)                                                       \
                  : function(__VA_ARGS__, dim))

typedef struct {
    fp_contest *contest;
    fp_team *team; /* of the contest's parts; the caller sets it */
    double *units; /* by node: the length that its offset is counted in */
    int32_t *spine;
    int32_t spine_count;
    double *forces[FP_MOST_PARTS]; /* a row a node: each part's gradient by the places */
    const double *at;              /* the arguments of the call in hand */
    double *gradient;
} fp_offsets;

/* The caller tests the arena. */
void fp_offsets_reserve(fp_offsets *offsets, fp_arena *arena, fp_contest *contest);

/* Sets `at` to the offsets of the contest's best, scaled so that its least stretch is 1. */
void fp_offsets_start(fp_offsets *offsets, double *at);

/* Sets the contest's entry to the places that `at` gives. */
void fp_offsets_place(fp_offsets *offsets, const double *at);

/* Turns the sum of the forces into the gradient by the offsets, and sets them back to 0. */
void fp_offsets_gather(fp_offsets *offsets, double *gradient);

#endif
