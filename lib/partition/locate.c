/* The hit test. The point is carried into the frame of each node on its way, so it is as sharp in
 * the smallest cell as in the largest. */
#include "partition/partition.h"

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
              : !fp_cell_holds(cell, placement, point)) {
        return FATPART_OK;
    }
    point = fp_unplace(placement, point);
    const fp_operations *operations = partition->method->operations;
    for (fp_part child = operations->member_at(partition, slot, point); child != FP_PART_OWN;
         child = operations->member_at(partition, slot, point)) {
        slot = child;
        point = fp_unplace(partition->cells[slot]->in_parent, point);
    }
    *node = partition->tree->nodes.id[slot];
    return FATPART_OK;
}
