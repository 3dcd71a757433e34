/* A finished cell, as a partition stores it. */
#ifndef FP_PARTITION_CELL_H
#define FP_PARTITION_CELL_H

#include "kernel/shape.h"

#include <stddef.h>

/* A cell under this share of the largest coordinate across has no vertices in those coordinates:
 * they would be mostly rounding. It is well below the 1e-12 that fatpart.h allows. */
#define FP_RESOLUTION 0x1p-44

typedef struct {
    int32_t local_count;       /* vertices in its own frame, at area 1; not tidy */
    int32_t world_count;       /* vertices in the container, tidy; they follow the others */
    fp_placement in_parent;    /* of its frame in its parent's */
    fp_placement in_container; /* of its frame */
    fp_point points[];
} fp_cell;

static inline const fp_point *fp_cell_world(const fp_cell *cell)
{
    return cell->points + cell->local_count;
}

static inline size_t fp_cell_bytes(int32_t vertices)
{
    return sizeof(fp_cell) + 2 * (size_t)vertices * sizeof(fp_point);
}

/* `size` is the square root of the area in the container, and `smallest` the least that gets
 * vertices there. */
void fp_cell_store(fp_cell *cell, const fp_shape *shape, fp_placement in_parent, double size,
                   double smallest);

/* From the cell's own frame to that of fatpart_partition_shape(). */
fp_placement fp_cell_centred(const fp_cell *cell);

/* The cell's tidy outline in some frame. `points` has room for FP_MAX_VERTICES. */
int32_t fp_cell_outline(const fp_cell *cell, fp_placement placement, fp_point *points);

double fp_cell_aspect(const fp_cell *cell);

/* Whether a point of some frame is in the cell, and the same for the frame of its parent. */
bool fp_cell_holds(const fp_cell *cell, fp_placement placement, fp_point point);
bool fp_child_holds(const fp_cell *child, fp_point in_parent);

#endif
