/* A copy of the figure fits if normal . centre + scale * extent <= offset for each edge: a linear
 * program in three unknowns. The dual simplex method keeps three edges that enclose the figure, and
 * trades one for the edge that is crossed farthest until none is crossed. */
#include "kernel/inscribe.h"

/* The rounding error of a clearance, relative to the size of the figure. */
static const double NOISE = 1e-12;

typedef struct {
    const fp_point *points;
    int32_t count;
    fp_figure figure;
} problem;

typedef struct {
    fp_point normal; /* outward */
    double offset;
    double extent; /* of the figure at scale 1, along the normal */
} wall;

static wall wall_of(const problem *cell, int32_t edge)
{
    fp_point along = fp_subtract(cell->points[fp_next(edge, cell->count)], cell->points[edge]);
    fp_point normal = fp_turn_right(fp_unit_of_any(along));
    fp_point size = {fabs(normal.x), fabs(normal.y)};
    return (wall){normal, fp_dot(normal, cell->points[edge]),
                  fp_dot(size, cell->figure.half_sides) + cell->figure.radius};
}

static double clearance(const wall *edge, fp_placement copy)
{
    return edge->offset - fp_dot(edge->normal, copy.origin) - copy.scale * edge->extent;
}

/* The copy that touches three walls. Its scale is infinite unless they enclose it. */
static fp_placement touching(const wall *walls)
{
    double weights[3];
    int best = 0;
    for (int i = 0; i < 3; i++) {
        weights[i] = fp_cross(walls[(i + 1) % 3].normal, walls[(i + 2) % 3].normal);
        best = fabs(weights[i]) > fabs(weights[best]) ? i : best;
    }
    double offset = 0;
    double extent = 0;
    for (int i = 0; i < 3; i++) {
        double weight = weights[i] / weights[best];
        if (!(weight >= -NOISE)) {
            return (fp_placement){{0, 0}, INFINITY};
        }
        offset += weight * walls[i].offset;
        extent += weight * walls[i].extent;
    }
    double scale = offset / extent;
    const wall *a = &walls[(best + 1) % 3];
    const wall *b = &walls[(best + 2) % 3];
    fp_point sum = fp_subtract(fp_times(b->normal, a->offset - scale * a->extent),
                               fp_times(a->normal, b->offset - scale * b->extent));
    return (fp_placement){fp_times(fp_turn_right(sum), 1 / weights[best]), scale};
}

/* The wall that allows the smallest copy at this centre, and in *scale that copy's. */
static wall tightest_wall(const problem *cell, fp_point centre, double *scale)
{
    wall tightest = wall_of(cell, 0);
    *scale = INFINITY;
    for (int32_t i = 0; i < cell->count; i++) {
        wall edge = wall_of(cell, i);
        double allowed = clearance(&edge, (fp_placement){centre, 0}) / edge.extent;
        if (allowed < *scale) {
            *scale = allowed;
            tightest = edge;
        }
    }
    return tightest;
}

/* Puts `entering` in the place that leaves the smallest copy. False if there is none. */
static bool trade(wall *walls, wall entering)
{
    int leaving = -1;
    double smallest = INFINITY;
    for (int i = 0; i < 3; i++) {
        wall tried[3] = {walls[0], walls[1], walls[2]};
        tried[i] = entering;
        double scale = touching(tried).scale;
        if (scale < smallest) {
            smallest = scale;
            leaving = i;
        }
    }
    if (leaving >= 0) {
        walls[leaving] = entering;
    }
    return leaving >= 0;
}

static fp_point middle_of_room(const problem *cell, fp_placement copy, fp_point direction)
{
    static const double PARALLEL = 1e-9; /* walls nearer in angle than this do not stop a slide */
    double back = -HUGE_VAL;
    double forth = INFINITY;
    for (int32_t i = 0; i < cell->count; i++) {
        wall edge = wall_of(cell, i);
        double approach = fp_dot(edge.normal, direction);
        if (approach > PARALLEL) {
            forth = fp_min(forth, clearance(&edge, copy) / approach);
        } else if (approach < -PARALLEL) {
            back = fp_max(back, clearance(&edge, copy) / approach);
        }
    }
    bool has_room = back < forth && isfinite(forth - back);
    return has_room ? fp_step(copy.origin, direction, (back + forth) / 2) : copy.origin;
}

fp_placement fp_inscribe(const fp_point *points, int32_t count, fp_figure figure)
{
    const problem cell = {points, count, figure};
    wall walls[3] = {wall_of(&cell, 0), wall_of(&cell, 1), wall_of(&cell, 2)};
    for (int32_t i = 3; i < count && !isfinite(touching(walls).scale); i++) {
        walls[1] = walls[2];
        walls[2] = wall_of(&cell, i);
    }
    fp_placement copy = touching(walls);
    for (int32_t trades = 0; trades < 2 * count; trades++) {
        double allowed = 0;
        wall tightest = tightest_wall(&cell, copy.origin, &allowed);
        if (allowed >= copy.scale * (1 - NOISE) || !trade(walls, tightest)) {
            break;
        }
        copy = touching(walls);
    }
    for (int i = 0; i < 3; i++) {
        copy.origin = middle_of_room(&cell, copy, fp_turn_left(walls[i].normal));
    }
    tightest_wall(&cell, copy.origin, &copy.scale); /* it fits, whatever rounding did */
    copy.scale = fp_max(copy.scale, 0);
    return copy;
}
