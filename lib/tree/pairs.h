/* Finds the pairs of points that an embedding stretches least or most, without visiting the rest.
 * The stretch of a pair is its embedded distance over its true one. */
#ifndef FP_TREE_PAIRS_H
#define FP_TREE_PAIRS_H

#include "tree/bounds.h"

typedef enum { FP_NEAR, FP_FAR } fp_side;

typedef struct {
    int32_t one; /* nodes of the clusters */
    int32_t other;
    double distance; /* the true one */
} fp_pair;

typedef struct fp_search fp_search;

struct fp_search {
    fp_side side;
    double limit; /* a squared stretch: only pairs below it or above it, by side, are of interest */
    /* Two groups of points that together span less than this many times their true distance are
     * represented by a single pair, which is nearly their most extreme. 0 for an exact search. */
    double grain;
    /* Told of each pair beyond the limit and of its squared stretch. It may tighten the limit. */
    void (*found)(fp_search *search, fp_pair pair, double stretch);
    void *user;
};

/* These end early, with part of their result, once `bounds->visits_left` is negative. The only
 * failure is cancellation. */
fatpart_status fp_search_pairs(fp_bounds *bounds, fp_search *search);

typedef struct {
    double stretch[2]; /* by side; both 1 if there is only one point */
    fp_pair pair[2];
} fp_extremes;

/* The exact extremes, unless it becomes clear that the distortion is at least `hopeless`. */
fatpart_status fp_find_extremes(fp_bounds *bounds, double hopeless, fp_extremes *out);

/* Infinite if two points coincide. */
double fp_distortion(const fp_extremes *extremes);

#endif
