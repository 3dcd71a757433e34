/* What a finished partition tells about its cells. Nothing here allocates or changes it. */
#include "kernel/inscribe.h"
#include "kernel/polygon.h"
#include "partition/partition.h"

#include <string.h>

/* A cell, and the place of its own frame in the frame that the caller asked for. */
typedef struct {
    const fp_cell *cell; /* NULL for a node of weight 0 */
    fp_placement placement;
} view;

/* False if there is no such node, or `frame` is not one of its frames. */
static bool look(const fatpart_partition *partition, int32_t node, int32_t frame, view *out)
{
    if (!partition || !fp_hierarchy_has(&partition->tree->nodes, node)) {
        return false;
    }
    const fp_hierarchy *nodes = &partition->tree->nodes;
    int32_t slot = nodes->slot[node];
    *out = (view){fp_partition_cell(partition, slot), FP_SAME_FRAME};
    if (frame == FATPART_FRAME_CONTAINER) {
        out->placement = out->cell ? out->cell->in_container : FP_SAME_FRAME;
        return true;
    }
    if (!fp_hierarchy_has(nodes, frame)) {
        return false;
    }
    for (; slot > nodes->slot[frame]; slot = nodes->parent[slot]) {
        if (out->cell) {
            out->placement = fp_compose(partition->cells[slot]->in_parent, out->placement);
        }
    }
    if (out->cell) {
        out->placement = fp_compose(fp_cell_centred(partition->cells[slot]), out->placement);
    }
    return slot == nodes->slot[frame];
}

fatpart_status fatpart_partition_zoom(const fatpart_partition *partition, int32_t node,
                                      int32_t frame, double *xy, size_t capacity, size_t *count)
{
    view seen;
    if (count) {
        *count = 0;
    }
    if (!count || !look(partition, node, frame, &seen)) {
        return FATPART_ERROR_ARGUMENT;
    }
    if (!seen.cell || (frame != FATPART_FRAME_CONTAINER && seen.placement.scale < FP_RESOLUTION)) {
        return FATPART_OK;
    }
    if (frame == FATPART_FRAME_CONTAINER) {
        return fp_copy_vertices(fp_cell_world(seen.cell), seen.cell->world_count, xy, capacity,
                                count);
    }
    fp_point points[FP_MAX_VERTICES];
    int32_t total = fp_cell_outline(seen.cell, seen.placement, points);
    return fp_copy_vertices(points, total, xy, capacity, count);
}

fatpart_status fatpart_partition_vertices(const fatpart_partition *partition, int32_t node,
                                          double *xy, size_t capacity, size_t *count)
{
    return fatpart_partition_zoom(partition, node, FATPART_FRAME_CONTAINER, xy, capacity, count);
}

fatpart_status fatpart_partition_shape(const fatpart_partition *partition, int32_t node, double *xy,
                                       size_t capacity, size_t *count)
{
    return fatpart_partition_zoom(partition, node, node, xy, capacity, count);
}

fatpart_status fatpart_partition_measure(const fatpart_partition *partition, int32_t node,
                                         int32_t frame, double *aspect, double *centroid,
                                         double *scale)
{
    view seen;
    if (!look(partition, node, frame, &seen)) {
        return FATPART_ERROR_ARGUMENT;
    }
    if (aspect) {
        *aspect = seen.cell ? fp_cell_aspect(seen.cell) : 0;
    }
    if (centroid) {
        fp_point middle = {0, 0};
        if (seen.cell) {
            middle = fp_place(seen.placement,
                              fp_outline_centroid(seen.cell->points, seen.cell->local_count));
        }
        memcpy(centroid, &middle, sizeof middle);
    }
    if (scale) {
        *scale = seen.cell ? seen.placement.scale : 0;
    }
    return FATPART_OK;
}

static fp_placement inscribe(view seen, fp_figure figure)
{
    fp_point points[FP_MAX_VERTICES];
    int32_t count = seen.cell ? fp_cell_outline(seen.cell, FP_SAME_FRAME, points) : 0;
    if (count == 0) {
        return (fp_placement){seen.placement.origin, 0};
    }
    return fp_compose(seen.placement, fp_inscribe(points, count, figure));
}

fatpart_status fatpart_partition_label_circle(const fatpart_partition *partition, int32_t node,
                                              int32_t frame, double *circle)
{
    view seen;
    if (!circle || !look(partition, node, frame, &seen)) {
        return FATPART_ERROR_ARGUMENT;
    }
    fp_placement found = inscribe(seen, (fp_figure){.radius = 1});
    circle[0] = found.origin.x;
    circle[1] = found.origin.y;
    circle[2] = found.scale;
    return FATPART_OK;
}

fatpart_status fatpart_partition_label_box(const fatpart_partition *partition, int32_t node,
                                           int32_t frame, double proportion, double *box)
{
    view seen;
    if (!box || !(proportion >= DBL_MIN && proportion <= DBL_MAX) ||
        !look(partition, node, frame, &seen)) {
        return FATPART_ERROR_ARGUMENT;
    }
    fp_point sides = {fp_min(proportion, 1), fp_min(1 / proportion, 1)};
    fp_placement found = inscribe(seen, (fp_figure){.half_sides = fp_times(sides, 0.5)});
    box[0] = found.origin.x;
    box[1] = found.origin.y;
    box[2] = found.scale * sides.x;
    box[3] = found.scale * sides.y;
    return FATPART_OK;
}

/* Ids are in no order of memory, so each cell is two cache misses away. Asks for both early. */
static void prefetch_after(const fatpart_partition *partition, int32_t id)
{
    enum { LEAD = 8 };
    const fp_hierarchy *nodes = &partition->tree->nodes;
    if (nodes->count - id > 2 * LEAD) {
        FP_PREFETCH(&partition->tree->total[nodes->slot[id + 2 * LEAD]]);
        FP_PREFETCH(&partition->cells[nodes->slot[id + 2 * LEAD]]);
        const fp_cell *soon = fp_partition_cell(partition, nodes->slot[id + LEAD]);
        if (soon) {
            FP_PREFETCH(soon);
            FP_PREFETCH(soon->points + 3);
        }
    }
}

fatpart_status fatpart_partition_export(const fatpart_partition *partition, int64_t *offsets,
                                        double *aspects, double *xy, size_t capacity, size_t *count)
{
    if (!partition || !count) {
        return FATPART_ERROR_ARGUMENT;
    }
    const fp_hierarchy *nodes = &partition->tree->nodes;
    size_t total = 0;
    for (int32_t id = 0; id < nodes->count; id++) {
        prefetch_after(partition, id);
        const fp_cell *cell = fp_partition_cell(partition, nodes->slot[id]);
        size_t vertices = cell ? (size_t)cell->world_count : 0;
        if (offsets) {
            offsets[id] = (int64_t)total;
        }
        if (aspects) {
            aspects[id] = cell ? fp_cell_aspect(cell) : 0;
        }
        if (xy && vertices > 0 && total + vertices <= capacity) {
            memcpy(xy + 2 * total, fp_cell_world(cell), vertices * sizeof(fp_point));
        }
        total += vertices;
    }
    if (offsets) {
        offsets[nodes->count] = (int64_t)total;
    }
    *count = total;
    return xy && total > capacity ? FATPART_ERROR_CAPACITY : FATPART_OK;
}
