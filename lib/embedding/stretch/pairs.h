/* Finds the pairs of points that an embedding stretches least or most, without visiting the rest.
 */
#ifndef FP_EMBEDDING_STRETCH_PAIRS_H
#define FP_EMBEDDING_STRETCH_PAIRS_H

#include "base/team.h"
#include "embedding/stretch/all_pairs.h"
#include "embedding/stretch/box_tree.h"

#define FP_UNLIMITED_VISITS (INT64_MAX / 2)

typedef struct {
    fatpart_context *ctx;
    const fp_yardstick *yardstick; /* the true distances; NULL if those are the clusters' own */
    int32_t points;
    fp_bounds bounds;
    struct fp_block *stacks; /* by part */
    fp_sweep sweep;
    bool may_sweep;    /* only in more than three dimensions */
    bool sweeping;     /* set once a search of the bounds has cost more than a sweep would */
    bool gave_up;      /* the last search was cut short by the allowance */
    int64_t visits;    /* the work of all searches so far, in blocks opened */
    int64_t allowance; /* the most visits that one search may take */
    double progress;   /* what long searches report, so that they can be cancelled */
} fp_pair_finder;

/* For searches by a team of up to `parts`. The caller tests the arena. */
void fp_pair_finder_reserve(fp_pair_finder *finder, fatpart_context *ctx, fp_arena *arena,
                            const fp_clusters *clusters, const fp_yardstick *yardstick, int32_t dim,
                            int32_t parts);

/* What a sweep counts as, in visits. */
int64_t fp_sweep_cost(const fp_pair_finder *finder);

/* Sets the most visits that one search may take, and counts them from 0 again. */
void fp_pair_finder_ration(fp_pair_finder *finder, int64_t allowance);

/* Searches `places`, a row a node of which only the points' are read. There is a search on each
 * side for each part of the team, which may be NULL, and each pair goes to one part. What they find
 * does not depend on the threads, unless the finder gives up. The only failure is cancellation. */
fatpart_status fp_find_pairs(fp_pair_finder *finder, fp_team *team, const double *places,
                             fp_search (*searches)[FP_SIDES]);

typedef struct {
    double stretch[FP_SIDES]; /* both 1 if no two points are truly apart */
    fp_pair pair[FP_SIDES];
} fp_extremes;

/* Like fp_find_pairs(), for the exact extremes. It may also end early once it is clear that the
 * distortion is above `hopeless`. */
fatpart_status fp_find_extremes(fp_pair_finder *finder, const double *places, double hopeless,
                                fp_extremes *out);

/* Infinite if two points coincide. */
double fp_distortion(const fp_extremes *extremes);

#endif
