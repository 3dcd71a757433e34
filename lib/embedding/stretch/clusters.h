/* An ultrametric as the embeddings see it: a tree with nothing in it that makes no difference.
 *
 * Every inner node has two children or more, all at a smaller distance. The leaves are the points:
 * leaves of the input at distance 0 have become one. Nodes are in depth-first order, so that a
 * subtree is one stretch of memory. */
#ifndef FP_EMBEDDING_STRETCH_CLUSTERS_H
#define FP_EMBEDDING_STRETCH_CLUSTERS_H

#include "metric/ultrametric.h"

typedef struct {
    int32_t count;
    int32_t points;
    int32_t *parent;  /* -1 at the root */
    int32_t *end;     /* a subtree is the nodes from its root up to this one */
    int32_t *heavy;   /* the child with the largest subtree; 0 at a point */
    double *distance; /* in units of 2 ^ exponent, so that the root's is in [1/2, 1), or 0 */
    double smallest;  /* of the positive distances; 1 if there is none */
    int exponent;
    int32_t *home; /* by slot of the ultrametric: the node that stands for it */
} fp_clusters;

/* A spread of distances that no coordinates could resolve is FATPART_ERROR_PRECISION. */
fatpart_status fp_clusters_build(fatpart_context *ctx, fp_arena *arena,
                                 const fatpart_ultrametric *ultrametric, fp_clusters *out);

static inline bool fp_is_point(const fp_clusters *clusters, int32_t node)
{
    return clusters->end[node] == node + 1;
}

/* Sets each node's `radius`, for any `distance` by node that never grows on the way down. Put a
 * ball of half a node's distance round each of its points: in an embedding that shrinks nothing,
 * they cover at least the volume of one ball of this radius, by the Brunn-Minkowski inequality. */
void fp_clusters_radii(const fp_clusters *clusters, const double *distance, int32_t dim,
                       double *radius);

/* A distortion that no embedding is below. Overwrites `radius`, which has an entry a node. */
double fp_clusters_lower_bound(const fp_clusters *clusters, int32_t dim, double *radius);

#endif
