/* The exact orientation test: a floating-point filter, then integer arithmetic. */
#ifndef FP_KERNEL_ORIENTATION_H
#define FP_KERNEL_ORIENTATION_H

#include "kernel/point.h"

#include <float.h>

/* The cross product of two differences of doubles, less all that rounding can have added: positive
 * only if the true one is. The factor is above Shewchuk's (3 + 16u)u, and DBL_MIN covers
 * underflow. After an overflow the result is NaN or negative. */
static inline double fp_certain_cross(fp_point a, fp_point b)
{
    double left = a.x * b.y;
    double right = a.y * b.x;
    return (left - right) - (2 * DBL_EPSILON * (fabs(left) + fabs(right)) + DBL_MIN);
}

/* 1 if a, b, c turn left, -1 if they turn right, 0 if they are collinear. True for all finite
 * doubles, subnormal and huge ones included. */
int fp_orientation(fp_point a, fp_point b, fp_point c);

#endif
