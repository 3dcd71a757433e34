/* The cut of a shape at a given direction and area, in closed form.
 *
 * A cut is given by its heading, the unit normal that points from the smaller piece into the
 * larger, and by its share, which says how small the smaller piece is. */
#ifndef FP_KERNEL_CUT_H
#define FP_KERNEL_CUT_H

#include "kernel/shape.h"

/* The square root of the smaller piece's fraction of the area. The fraction itself would underflow
 * between the smallest and the largest double. */
typedef struct {
    double root;
} fp_share;

/* Below this root, a piece is shaped as if it had this root, and only placed at its true scale. It
 * keeps areas within the range of doubles, and moves a neighbour's corner by 1e-150 at most. */
#define FP_SMALLEST_ROOT 1e-150

static inline double fp_share_fraction(fp_share share)
{
    double root = fp_max(share.root, FP_SMALLEST_ROOT);
    return root * root;
}

/* Where a chord crosses an edge. */
typedef struct {
    int32_t edge;
    double part;    /* how much of the edge goes to the smaller piece */
    fp_point world; /* in the container; both pieces get it, to the bit */
} fp_crossing;

typedef struct {
    fp_point heading;
    fp_share share;
    int32_t apex;       /* the vertex of the smaller piece that is farthest from the chord */
    double depth;       /* its distance from the chord */
    fp_crossing ahead;  /* counter-clockwise from the apex */
    fp_crossing behind; /* clockwise from it */
    fp_point origin;    /* of both pieces' frames: the crossing behind, in the shape's frame */
    double length;
} fp_chord;

/* Costs O(vertices of the smaller piece), and O(steps from vertex `near_apex` to the apex). */
void fp_find_chord(const fp_shape *shape, fp_point heading, fp_share share, int32_t near_apex,
                   fp_chord *chord);

/* These fill piece->edges, which has room for one more edge than the shape has, and return the
 * scale of the piece's frame in the shape's. */
double fp_smaller_piece(const fp_shape *shape, const fp_chord *chord, fp_shape *piece);
double fp_larger_piece(const fp_shape *shape, const fp_chord *chord, fp_shape *piece);

#endif
