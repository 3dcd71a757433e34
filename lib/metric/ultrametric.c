#include "metric/ultrametric.h"

#include <stdio.h>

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
