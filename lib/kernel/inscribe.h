/* The largest circle or upright box in a convex polygon. */
#ifndef FP_KERNEL_INSCRIBE_H
#define FP_KERNEL_INSCRIBE_H

#include "kernel/point.h"

/* A figure round the origin: a box with these half sides, grown by a radius. */
typedef struct {
    fp_point half_sides;
    double radius;
} fp_figure;

/* Where the figure's largest copy lies in a tidy outline. If it has room to slide, in the middle
 * of that room. */
fp_placement fp_inscribe(const fp_point *points, int32_t count, fp_figure figure);

#endif
