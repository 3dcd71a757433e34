/* The hit test. The point is carried into the frame of each node on its way, so it is as sharp in
 * the smallest cell as in the largest. */
#include "layout/partition.h"

static bool holds(const fp_cell *cell, fp_placement placement, fp_point point)
{
    fp_point points[FP_MAX_VERTICES];
    return isfinite(point.x) && isfinite(point.y) &&
           fp_outline_contains(points, fp_cell_outline(cell, placement, points), point);
}

static bool child_holds(const fp_cell *child, fp_point in_parent)
{
    return child && holds(child, FP_SAME_FRAME, fp_unplace(child->in_parent, in_parent));
}

/* The child at a point of a node's frame, or FP_PART_OWN if none is there. */
static fp_part member_at(const fatpart_partition *partition, int32_t slot, fp_point point)
{
    if (!partition->engine) {
        const int32_t *children = &partition->tree->nodes.first_child[slot];
        for (int32_t child = children[0]; child < children[1]; child++) {
            if (child_holds(fp_partition_cell(partition, child), point)) {
                return child;
            }
        }
        return FP_PART_OWN;
    }
    fp_part part = partition->grouping.top[slot];
    while (part < 0) {
        const fp_split *split = &partition->grouping.splits[-part];
        const fp_line *line = &partition->lines[-part];
        part = fp_dot(line->heading, point) < line->offset ? split->smaller : split->larger;
    }
    bool in_padding = partition->padded && part > 0 && !child_holds(partition->cells[part], point);
    return in_padding ? FP_PART_OWN : part;
}

fatpart_status fatpart_partition_locate(const fatpart_partition *partition, int32_t frame, double x,
                                        double y, int32_t *node)
{
    if (node) {
        *node = -1;
    }
    bool whole = frame == FATPART_FRAME_CONTAINER;
    if (!partition || !node || !isfinite(x) || !isfinite(y) ||
        !(whole || fp_hierarchy_has(&partition->tree->nodes, frame))) {
        return FATPART_ERROR_ARGUMENT;
    }
    int32_t slot = whole ? 0 : partition->tree->nodes.slot[frame];
    const fp_cell *cell = fp_partition_cell(partition, slot);
    if (!cell) {
        return FATPART_OK;
    }
    fp_placement placement = whole ? cell->in_container : fp_cell_centred(cell);
    fp_point point = {x, y};
    if (whole ? !fp_outline_contains(fp_cell_world(cell), cell->world_count, point)
              : !holds(cell, placement, point)) {
        return FATPART_OK;
    }
    point = fp_unplace(placement, point);
    for (fp_part child = member_at(partition, slot, point); child != FP_PART_OWN;
         child = member_at(partition, slot, point)) {
        slot = child;
        point = fp_unplace(partition->cells[slot]->in_parent, point);
    }
    *node = partition->tree->nodes.id[slot];
    return FATPART_OK;
}
