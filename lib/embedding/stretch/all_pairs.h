/* The search that visits every pair. Where points fill many dimensions, bounding boxes rule out
 * little, and a plain loop that vectorises is some thirty times faster than opening them. */
#ifndef FP_EMBEDDING_STRETCH_ALL_PAIRS_H
#define FP_EMBEDDING_STRETCH_ALL_PAIRS_H

#include "embedding/stretch/clusters.h"
#include "embedding/stretch/search.h"

/* The points in depth-first order, in which two meet at the longest step between them. */
typedef struct {
    const fp_clusters *clusters;
    int32_t dim;
    int32_t *nodes;
    double *steps;   /* the true distance to the point before */
    double *longest; /* of the steps from the start of the point's tile */
    double *tiles;   /* a few points at a time, axis by axis */
} fp_sweep;

/* The caller tests the arena. */
void fp_sweep_reserve(fp_sweep *sweep, fp_arena *arena, const fp_clusters *clusters, int32_t dim);

/* `places` has a row a node. Reports `progress` unchanged, so that it can be cancelled. */
fatpart_status fp_sweep_pairs(fatpart_context *ctx, fp_sweep *sweep, const double *places,
                              fp_search *searches, double progress);

#endif
