/* Finds the pairs of points that an embedding stretches least or most, without visiting the rest.
 */
#ifndef FP_EMBEDDING_STRETCH_PAIRS_H
#define FP_EMBEDDING_STRETCH_PAIRS_H

#include "embedding/stretch/all_pairs.h"
#include "embedding/stretch/box_tree.h"

#define FP_UNLIMITED_VISITS (INT64_MAX / 2)

typedef struct {
    fatpart_context *ctx;
    fp_bounds bounds;
    struct fp_block *stack;
    fp_sweep sweep;
    bool may_sweep;    /* only in more than three dimensions */
    bool sweeping;     /* set once a search of the bounds has cost more than a sweep would */
    int64_t visits;    /* the work of all searches so far, in blocks opened */
    int64_t allowance; /* the most visits that one search may take */
    int64_t deadline;  /* the value of `visits` at which the running search gives up */
    double progress;   /* what long searches report, so that they can be cancelled */
} fp_pair_finder;

/* The caller tests the arena. */
void fp_pair_finder_reserve(fp_pair_finder *finder, fatpart_context *ctx, fp_arena *arena,
                            const fp_clusters *clusters, int32_t dim);

/* Sets the most visits that one search may take, and counts them from 0 again. */
void fp_pair_finder_ration(fp_pair_finder *finder, int64_t allowance);

/* Runs a search on each side over `places`, a row a node of which only the points' are read. The
 * only failure is cancellation. A search that turns to sweeping may find some pairs twice. */
fatpart_status fp_find_pairs(fp_pair_finder *finder, const double *places, fp_search *searches);

/* Whether the last search was cut short by the allowance. */
static inline bool fp_search_gave_up(const fp_pair_finder *finder)
{
    return !finder->sweeping && finder->visits > finder->deadline;
}

typedef struct {
    double stretch[FP_SIDES]; /* both 1 if there is only one point */
    fp_pair pair[FP_SIDES];
} fp_extremes;

/* Like fp_find_pairs(), for the exact extremes. It may also end early once it is clear that the
 * distortion is above `hopeless`. */
fatpart_status fp_find_extremes(fp_pair_finder *finder, const double *places, double hopeless,
                                fp_extremes *out);

/* Infinite if two points coincide. */
double fp_distortion(const fp_extremes *extremes);

#endif
