#include "kernel/shape.h"

bool fp_shape_can_turn(fp_point a, fp_point b, fp_point c)
{
    return fp_cross(fp_unit_of_any(fp_subtract(b, a)), fp_unit_of_any(fp_subtract(c, b))) > 0;
}

fp_placement fp_shape_from_outline(fp_shape *shape, const fp_point *points, int32_t count)
{
    fp_placement placement = {points[0], sqrt(fp_outline_area(points, count))};
    for (int32_t i = 0; i < count; i++) {
        fp_point edge = fp_subtract(points[fp_next(i, count)], points[i]);
        fp_point direction = fp_unit_of_any(edge);
        shape->edges[i] = (fp_edge){direction, fp_dot(edge, direction) / placement.scale,
                                    fp_unplace(placement, points[i]), points[i]};
    }
    shape->count = count;
    shape->drift = 1;
    return placement;
}

/* Stretches each edge by 1 + strain . direction, with the strain that closes the gap. Of all ways
 * to close it, this changes the lengths least in proportion, so short edges keep their digits. */
static void close_gap(fp_shape *shape)
{
    fp_point gap = {0, 0};
    fp_point per_x = {0, 0}; /* what a unit of strain along x adds to the gap */
    fp_point per_y = {0, 0};
    for (int32_t i = 0; i < shape->count; i++) {
        const fp_edge *edge = &shape->edges[i];
        fp_point vector = fp_times(edge->direction, edge->length);
        gap = fp_add(gap, vector);
        per_x = fp_step(per_x, vector, edge->direction.x);
        per_y = fp_step(per_y, vector, edge->direction.y);
    }
    double determinant = fp_cross(per_x, per_y);
    fp_point strain = {fp_cross(per_y, gap) / determinant, fp_cross(gap, per_x) / determinant};
    if (!(fp_dot(strain, strain) < 1)) {
        return; /* a needle, too thin for its own rounding */
    }
    for (int32_t i = 0; i < shape->count; i++) {
        shape->edges[i].length *= 1 + fp_dot(strain, shape->edges[i].direction);
    }
}

/* Scales the edges, lays them end to end, and returns the area. */
static double retrace(fp_shape *shape, double factor)
{
    fp_point at = {0, 0};
    double twice_area = 0;
    for (int32_t i = 0; i < shape->count; i++) {
        fp_edge *edge = &shape->edges[i];
        edge->length *= factor;
        edge->local = at;
        at = i + 1 < shape->count ? fp_step(at, edge->direction, edge->length) : (fp_point){0, 0};
        twice_area += fp_cross(edge->local, at);
    }
    return twice_area / 2;
}

double fp_shape_mend(fp_shape *shape)
{
    close_gap(shape);
    double area = retrace(shape, 1);
    double size = area > 0 ? sqrt(area) : 1;
    retrace(shape, 1 / size);
    shape->drift = 1;
    return size;
}

fp_diameter fp_shape_diameter(const fp_shape *shape, fp_point *points)
{
    enum { FEW = 8 }; /* up to here, all pairs are quicker than calipers */
    if (shape->count > FEW) {
        for (int32_t i = 0; i < shape->count; i++) {
            points[i] = shape->edges[i].local;
        }
        int32_t count = fp_outline_tidy(points, shape->count);
        return count > 0 ? fp_outline_diameter(points, count) : (fp_diameter){.squared = INFINITY};
    }
    const fp_edge *from = shape->edges;
    const fp_edge *to = shape->edges;
    double widest = 0;
    for (const fp_edge *a = shape->edges + 1; a < shape->edges + shape->count; a++) {
        for (const fp_edge *b = shape->edges; b < a; b++) {
            double squared = fp_squared_distance(a->local, b->local);
            from = squared > widest ? a : from;
            to = squared > widest ? b : to;
            widest = fp_max(squared, widest);
        }
    }
    return (fp_diameter){from->local, to->local, widest};
}

bool fp_shape_is_rectangle(const fp_shape *shape)
{
    static const double LARGEST_COSINE = 0.005;
    const fp_edge *edges = shape->edges;
    return shape->count == 4 && fabs(fp_dot(edges[0].direction, edges[1].direction)) +
                                        fabs(fp_dot(edges[1].direction, edges[2].direction)) +
                                        fabs(fp_dot(edges[2].direction, edges[3].direction)) <
                                    LARGEST_COSINE;
}
