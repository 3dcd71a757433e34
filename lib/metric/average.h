#ifndef FP_METRIC_AVERAGE_H
#define FP_METRIC_AVERAGE_H

#include "metric/given.h"

/* The points are the nodes from 0, and each join is one more. */
typedef struct {
    int32_t count;
    int32_t *parents;
    double *distances; /* in the input's units; 0 only if all pairs under the node are at 0 */
} fp_joins;

/* Clusters by average linkage, in quadratic time and linear memory from `arena`. A matrix is used
 * up as working space, and needs no tree yet. In a tree, a negative branch counts as 0. The
 * progress goes from `start` to `end`. */
fatpart_status fp_average_linkage(fatpart_context *ctx, fp_arena *arena, const fp_given *given,
                                  double start, double end, fp_joins *out);

#endif
