/* A search for pairs of points by their stretch: their embedded distance over their true one. */
#ifndef FP_EMBEDDING_STRETCH_SEARCH_H
#define FP_EMBEDDING_STRETCH_SEARCH_H

#include <stdbool.h>
#include <stdint.h>

typedef enum { FP_NEAR, FP_FAR, FP_SIDES } fp_side;

typedef struct {
    int32_t one; /* nodes of the clusters */
    int32_t other;
    double distance;   /* the true one */
    int32_t points[2]; /* of the given distances, if those are the true ones */
} fp_pair;

typedef struct fp_search fp_search;

/* Searches come in twos, by side. */
struct fp_search {
    double limit; /* a squared stretch: only pairs below it or above it, by side, are of interest */
    /* Two groups of points that together span less than this many times their true distance may be
     * represented by a single pair, which is nearly their most extreme. 0 for an exact search. */
    double grain;
    /* Told of each pair beyond the limit and of its squared stretch. It may tighten the limit. */
    void (*found)(fp_search *search, const fp_pair *pair, double stretch);
    void *user;
    int32_t count; /* for `found` to use; a search that starts again has it put back */
};

static inline bool fp_is_beyond(fp_side side, double stretch, double limit)
{
    return side == FP_FAR ? stretch > limit : stretch < limit;
}

/* Tells a search of a pair whose points are the root of `squared` apart, if it is of interest.
 * A pair at a true distance of 0 never is. */
static inline void fp_offer_pair(fp_search *search, fp_side side, const fp_pair *pair,
                                 double squared)
{
    double stretch = squared / (pair->distance * pair->distance);
    if (pair->distance > 0 && fp_is_beyond(side, stretch, search->limit)) {
        search->found(search, pair, stretch);
    }
}

#endif
