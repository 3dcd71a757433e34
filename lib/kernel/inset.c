#include "kernel/inset.h"

#include <string.h>

/* The inradius is at least the reach, so a cell survives any share below 1. With this one it keeps
 * 60% of its area or more. */
static const double LARGEST_SHARE_OF_REACH = 0.4;

double fp_affordable_padding(double padding, double reach)
{
    if (padding <= LARGEST_SHARE_OF_REACH * reach) {
        return padding;
    }
    /* A fixed share would shrink a deep chain geometrically. Giving way with the square of the
     * size shrinks it only in proportion to its depth. */
    return reach * fp_min(LARGEST_SHARE_OF_REACH, reach / padding);
}

/* How fast the corner at the start of an edge slides along it: the tangent of half the turn. */
static double slide(const fp_shape *shape, int32_t corner)
{
    fp_point incoming = shape->edges[fp_previous(corner, shape->count)].direction;
    fp_point outgoing = shape->edges[corner].direction;
    double cosine = fp_dot(incoming, outgoing);
    double sine = fp_cross(incoming, outgoing);
    return cosine > 0 ? sine / (1 + cosine) : (1 - cosine) / sine;
}

static double shrinking(const fp_shape *shape, int32_t edge)
{
    return slide(shape, edge) + slide(shape, fp_next(edge, shape->count));
}

static void move_inward(fp_shape *shape, double distance, double size)
{
    for (int32_t i = 0; i < shape->count; i++) {
        fp_edge *edge = &shape->edges[i];
        fp_point velocity =
            fp_step(fp_turn_left(edge->direction), edge->direction, slide(shape, i));
        edge->local = fp_step(edge->local, velocity, distance);
        edge->world = fp_step(edge->world, velocity, distance * size);
        edge->length = fp_max(edge->length - distance * shrinking(shape, i), 0);
    }
}

/* The edge that vanishes first, within *distance, which it lowers to that moment; or -1. */
static int32_t first_to_vanish(const fp_shape *shape, double *distance)
{
    int32_t first = -1;
    for (int32_t i = 0; i < shape->count; i++) {
        double lifetime = shape->edges[i].length / shrinking(shape, i);
        if (lifetime <= *distance) {
            *distance = lifetime;
            first = i;
        }
    }
    return first;
}

fp_placement fp_shape_inset(fp_shape *shape, double padding, double size)
{
    double perimeter = 0;
    for (int32_t i = 0; i < shape->count; i++) {
        perimeter += shape->edges[i].length;
    }
    double remaining = fp_affordable_padding(padding / size, 1 / perimeter);
    if (!(remaining > 0)) {
        return FP_SAME_FRAME;
    }
    for (;;) {
        double distance = remaining;
        int32_t gone = first_to_vanish(shape, &distance);
        move_inward(shape, distance, size);
        if (gone < 0 || shape->count == 3) {
            break;
        }
        remaining -= distance;
        shape->count--;
        memmove(&shape->edges[gone], &shape->edges[gone + 1],
                (size_t)(shape->count - gone) * sizeof *shape->edges);
    }
    fp_point origin = shape->edges[0].local;
    return (fp_placement){origin, fp_shape_mend(shape)};
}
