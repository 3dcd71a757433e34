/* A convex cell while it is being cut.
 *
 * Coordinates would leave a cell of relative weight 1e-40 no digits. So a shape is a cycle of
 * edges, each a direction and a length, scaled to area 1. A cut copies the directions and changes
 * only lengths, and an edge keeps its precision however short it is. */
#ifndef FP_KERNEL_SHAPE_H
#define FP_KERNEL_SHAPE_H

#include "kernel/outline.h"

/* The alignment rounds its size up to a power of two, which makes indexing cheap. */
typedef struct {
    _Alignas(16) fp_point direction; /* a unit vector, strictly left of the one before */
    double length;
    fp_point local; /* its start in the shape's frame, where the first edge starts at the origin */
    fp_point world; /* its start in the container's coordinates */
} fp_edge;

typedef struct {
    fp_edge *edges;
    int32_t count;
    double drift; /* roughly how many roundings the area and the closure may be off by */
} fp_shape;

/* Whether the turn at `b` survives the rounding of the edges' directions, as a shape requires. */
bool fp_shape_can_turn(fp_point a, fp_point b, fp_point c);

/* Fills shape->edges from a tidy outline, and returns the shape's place in the container. */
fp_placement fp_shape_from_outline(fp_shape *shape, const fp_point *points, int32_t count);

/* Closes the cycle again and scales it to area 1. Returns the square root of the area before. */
double fp_shape_mend(fp_shape *shape);

/* `points` is scratch, with room for the shape's vertices. At area 1, `squared` is the aspect. */
fp_diameter fp_shape_diameter(const fp_shape *shape, fp_point *points);

/* Whether it has four corners, all right angles but for a fraction of a degree. */
bool fp_shape_is_rectangle(const fp_shape *shape);

/* The direction that halves the corner where an edge starts, pointing inward. */
static inline fp_point fp_shape_bisector(const fp_shape *shape, int32_t corner)
{
    fp_point incoming = shape->edges[fp_previous(corner, shape->count)].direction;
    return fp_turn_left(fp_bisect(incoming, shape->edges[corner].direction));
}

#endif
