/* An ultrametric from a distance at each node. */
#include "metric/repair.h"

#include <math.h>

static fatpart_status check_distances(fatpart_context *ctx, const fp_hierarchy *nodes,
                                      const double *distances)
{
    if (!distances) {
        return fp_fail_null(ctx, "distances");
    }
    for (int32_t id = 0; id < nodes->count; id++) {
        if (!fp_is_distance(distances[id])) {
            return FP_FAIL(ctx, FATPART_ERROR_INPUT,
                           "node %d has distance %s; a distance must be finite and not negative",
                           id, fp_number(distances[id]).text);
        }
        if (distances[id] > 0 && fp_child_count(nodes, nodes->slot[id]) == 0) {
            return FP_FAIL(ctx, FATPART_ERROR_INPUT,
                           "node %d is a leaf, so its distance must be 0, not %s", id,
                           fp_number(distances[id]).text);
        }
    }
    return FATPART_OK;
}

fatpart_status fatpart_ultrametric_from_parents(fatpart_context *ctx, int32_t count,
                                                const int32_t *parents, const double *distances,
                                                fatpart_ultrametric **out)
{
    fatpart_context fallback;
    fp_fitting fitting;
    fatpart_status status = fp_fitting_start(&fitting, fp_context_enter(ctx, &fallback), out);
    if (status == FATPART_OK) {
        status = fp_fitting_shape(&fitting, count, parents, NULL);
    }
    if (status == FATPART_OK) {
        status = check_distances(fitting.ctx, &fitting.made->nodes, distances);
    }
    if (status == FATPART_OK) {
        status = fp_fit_distances(&fitting, distances, fp_hierarchy_name);
    }
    return fp_fitting_finish(&fitting, status, NULL, out);
}
