/* A search for pairs of points by their stretch: their embedded distance over their true one. */
#ifndef FP_EMBEDDING_STRETCH_SEARCH_H
#define FP_EMBEDDING_STRETCH_SEARCH_H

#include <stdbool.h>
#include <stdint.h>

typedef enum { FP_NEAR, FP_FAR, FP_SIDES } fp_side;

typedef struct {
    int32_t one; /* nodes of the clusters */
    int32_t other;
    double distance; /* the true one */
} fp_pair;

typedef struct fp_search fp_search;

/* Searches come in twos, by side. */
struct fp_search {
    double limit; /* a squared stretch: only pairs below it or above it, by side, are of interest */
    /* Two groups of points that together span less than this many times their true distance may be
     * represented by a single pair, which is nearly their most extreme. 0 for an exact search. */
    double grain;
    /* Told of each pair beyond the limit and of its squared stretch. It may tighten the limit. */
    void (*found)(fp_search *search, fp_pair pair, double stretch);
    void *user;
};

static inline bool fp_is_beyond(fp_side side, double stretch, double limit)
{
    return side == FP_FAR ? stretch > limit : stretch < limit;
}

#endif
