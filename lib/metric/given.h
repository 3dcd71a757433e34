/* The distances as they were given, which an ultrametric keeps if they are not its own: a matrix,
 * or the branches of its tree. They need not obey the triangle inequality. */
#ifndef FP_METRIC_GIVEN_H
#define FP_METRIC_GIVEN_H

#include "tree/hierarchy.h"

/* The points are the leaves, in depth-first order. Distances are in units of 2 ^ exponent. */
typedef struct {
    const fp_hierarchy *nodes;
    int32_t points; /* 0 if nothing is kept */
    int32_t *slots; /* by point */
    int exponent;
    double *matrix;  /* the entries above the diagonal, row after row; or else NULL, and */
    double *lengths; /* by slot: of the branch above it, which may be negative */
    double noise;    /* a distance up to this one is the rounding of a sum, and counts as 0 */
} fp_given;

/* Where a matrix of `points` keeps the entry of two different ones. */
static inline size_t fp_condensed_index(int32_t points, int32_t one, int32_t other)
{
    size_t less = (size_t)(one < other ? one : other);
    size_t more = (size_t)(one < other ? other : one);
    return less * (2 * (size_t)points - less - 1) / 2 + more - less - 1;
}

/* Numbers the leaves of `nodes` as the points. The caller tests both arenas. */
void fp_given_number_points(fp_given *given, fp_arena *arena, fp_arena *scratch,
                            const fp_hierarchy *nodes);

/* Once the lengths are filled in, in the input's units, sets the exponent and the noise. `depths`
 * is room for an entry a node. */
void fp_given_scale_branches(fp_given *given, double *depths);

/* Sets the entries of `row` from `first` on to the distances of those points from `point`. For a
 * tree it takes time for each node, and room for each in `paths`. */
void fp_given_row(const fp_given *given, int32_t point, int32_t first, double *row, double *paths);

#endif
