#include "partition/cell.h"

#include <float.h>

void fp_cell_store(fp_cell *cell, const fp_shape *shape, fp_placement in_parent, double size,
                   double smallest)
{
    fp_point *world = cell->points + shape->count;
    for (int32_t i = 0; i < shape->count; i++) {
        cell->points[i] = shape->edges[i].local;
        world[i] = shape->edges[i].world;
    }
    cell->in_parent = in_parent;
    cell->in_container = (fp_placement){shape->edges[0].world, size};
    cell->local_count = shape->count;
    cell->world_count = size >= smallest ? fp_outline_tidy(world, shape->count) : 0;
}

fp_placement fp_cell_centred(const fp_cell *cell)
{
    double area = fp_outline_area(cell->points, cell->local_count);
    double scale = area > 0 ? 1 / sqrt(area) : 1;
    return (fp_placement){fp_times(fp_outline_centroid(cell->points, cell->local_count), -scale),
                          scale};
}

int32_t fp_cell_outline(const fp_cell *cell, fp_placement placement, fp_point *points)
{
    for (int32_t i = 0; i < cell->local_count; i++) {
        points[i] = fp_place(placement, cell->points[i]);
    }
    return fp_outline_tidy(points, cell->local_count);
}

double fp_cell_aspect(const fp_cell *cell)
{
    fp_point points[FP_MAX_VERTICES];
    int32_t count = fp_cell_outline(cell, FP_SAME_FRAME, points);
    return count > 0 ? fp_min(fp_outline_diameter(points, count).squared, DBL_MAX) : DBL_MAX;
}

bool fp_cell_holds(const fp_cell *cell, fp_placement placement, fp_point point)
{
    fp_point points[FP_MAX_VERTICES];
    return isfinite(point.x) && isfinite(point.y) &&
           fp_outline_contains(points, fp_cell_outline(cell, placement, points), point);
}

bool fp_child_holds(const fp_cell *child, fp_point in_parent)
{
    return fp_cell_holds(child, FP_SAME_FRAME, fp_unplace(child->in_parent, in_parent));
}
