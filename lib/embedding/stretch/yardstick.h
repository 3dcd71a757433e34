/* Given distances as the searches see them, beside the clusters whose places are measured.
 *
 * The path between two leaves of a tree is the level of the node where they meet, plus an excess
 * for each leaf (Farris's transform). The levels form an ultrametric, so one search serves both
 * kinds of tree. Here it only rules pairs out, and the rest are measured one by one. */
#ifndef FP_EMBEDDING_STRETCH_YARDSTICK_H
#define FP_EMBEDDING_STRETCH_YARDSTICK_H

#include "embedding/stretch/clusters.h"
#include "embedding/stretch/search.h"

/* All distances here are in the units of the clusters. */
typedef struct {
    const fp_given *given;
    double unit;    /* the given distances' own */
    int32_t *homes; /* by point: its node of the clusters */

    /* The rest is for a tree, by node. A negative branch puts a level above its parent's, so a
     * node's distance is the highest level under it, and its own is lower by its slack. */
    fp_clusters tree;
    double *slack;
    double *excess;
    double noise;
    int32_t *point;
    int32_t *head; /* of its heavy path */
    struct fp_depth *depth;
} fp_yardstick;

/* The homes of `clusters` are by the slots of the given tree. */
fatpart_status fp_yardstick_build(fatpart_context *ctx, fp_arena *arena, const fp_given *given,
                                  const fp_clusters *clusters, fp_yardstick *out);

static inline fp_pair fp_yardstick_pair(const fp_yardstick *yardstick, int32_t one, int32_t other,
                                        double distance)
{
    return (fp_pair){yardstick->homes[one], yardstick->homes[other], distance, {one, other}};
}

/* The distance of two leaves of the tree: the length of their path, or 0. */
double fp_yardstick_path(const fp_yardstick *yardstick, int32_t one, int32_t other);

#endif
