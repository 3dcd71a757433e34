/* Convex polygons as counter-clockwise lists of points: the form that is stored and handed out. */
#ifndef FP_KERNEL_OUTLINE_H
#define FP_KERNEL_OUTLINE_H

#include "kernel/point.h"

/* The order by x, then y. A convex outline goes up it once and down it once. */
static inline bool fp_comes_before(fp_point a, fp_point b)
{
    return (a.x < b.x) | ((a.x == b.x) & (a.y < b.y));
}

void fp_outline_reverse(fp_point *points, int32_t count);

/* Rotates the list so that it starts with the point that comes before all others. */
void fp_outline_start_at_first(fp_point *points, int32_t count);

/* Makes the rounded vertices of a convex polygon strictly convex by the exact test, by dropping
 * some. Returns how many are left, or 0 if they enclose nothing. */
int32_t fp_outline_tidy(fp_point *points, int32_t count);

double fp_outline_area(const fp_point *points, int32_t count);
fp_point fp_outline_centroid(const fp_point *points, int32_t count);

/* The two farthest points of a tidy outline, by rotating calipers. */
typedef struct {
    fp_point from, to;
    double squared;
} fp_diameter;

fp_diameter fp_outline_diameter(const fp_point *points, int32_t count);

/* Exact, for a tidy outline. The boundary is inside. */
bool fp_outline_contains(const fp_point *points, int32_t count, fp_point point);

#endif
