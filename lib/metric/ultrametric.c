/* The ultrametric handle, and its constructor from a distance at each node. */
#include "tree/ultrametric.h"

#include "tree/fitting.h"

#include <stdio.h>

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

fp_phrase fp_ultrametric_name(const char *label, int32_t id)
{
    if (label && label[0] != '\0') {
        return fp_quote(label);
    }
    fp_phrase name;
    (void)snprintf(name.text, sizeof name.text, "node %d", id);
    return name;
}

int32_t fatpart_ultrametric_count(const fatpart_ultrametric *ultrametric)
{
    return ultrametric ? ultrametric->nodes.count : 0;
}

const char *fatpart_ultrametric_label(const fatpart_ultrametric *ultrametric, int32_t node)
{
    return ultrametric ? fp_hierarchy_label(&ultrametric->nodes, node) : NULL;
}

double fatpart_ultrametric_largest_change(const fatpart_ultrametric *ultrametric)
{
    return ultrametric ? ultrametric->largest_change : 0;
}

fatpart_status fatpart_ultrametric_export(const fatpart_ultrametric *ultrametric, int32_t *parents,
                                          double *distances)
{
    if (!ultrametric) {
        return FATPART_ERROR_ARGUMENT;
    }
    fp_hierarchy_export_parents(&ultrametric->nodes, parents);
    fp_hierarchy_export_values(&ultrametric->nodes, ultrametric->distance, distances);
    return FATPART_OK;
}

const fatpart_ultrametric *fp_ultrametric_hold(const fatpart_ultrametric *ultrametric)
{
    atomic_fetch_add(ultrametric->holders, 1);
    return ultrametric;
}

void fp_ultrametric_drop(const fatpart_ultrametric *ultrametric)
{
    if (ultrametric && atomic_fetch_sub(ultrametric->holders, 1) == 1) {
        fp_arena arena = ultrametric->arena;
        fp_arena_release(&arena);
    }
}

void fatpart_ultrametric_free(fatpart_ultrametric *ultrametric)
{
    fp_ultrametric_drop(ultrametric);
}
