/* Points and vectors in the plane. Only operations that round alike on every machine. */
#ifndef FP_KERNEL_POINT_H
#define FP_KERNEL_POINT_H

#include "base/space.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

/* The documented limit on the vertices of a container or a cell. */
enum { FP_MAX_VERTICES = 4096 };

typedef struct {
    double x, y;
} fp_point;

static inline fp_point fp_add(fp_point a, fp_point b)
{
    return (fp_point){a.x + b.x, a.y + b.y};
}

static inline fp_point fp_subtract(fp_point a, fp_point b)
{
    return (fp_point){a.x - b.x, a.y - b.y};
}

static inline fp_point fp_times(fp_point a, double factor)
{
    return (fp_point){a.x * factor, a.y * factor};
}

/* The point that lies `distance` times `direction` from `from`. */
static inline fp_point fp_step(fp_point from, fp_point direction, double distance)
{
    return fp_add(from, fp_times(direction, distance));
}

static inline double fp_dot(fp_point a, fp_point b)
{
    return a.x * b.x + a.y * b.y;
}

/* Rounding is monotone, so the sign is the true one, or else zero. */
static inline double fp_cross(fp_point a, fp_point b)
{
    return a.x * b.y - a.y * b.x;
}

static inline fp_point fp_turn_left(fp_point a)
{
    return (fp_point){-a.y, a.x};
}

static inline fp_point fp_turn_right(fp_point a)
{
    return (fp_point){a.y, -a.x};
}

static inline double fp_squared_distance(fp_point a, fp_point b)
{
    return fp_dot(fp_subtract(a, b), fp_subtract(a, b));
}

/* For a vector whose squared length neither overflows nor underflows. */
static inline fp_point fp_unit(fp_point a)
{
    double length = sqrt(fp_dot(a, a));
    return (fp_point){a.x / length, a.y / length};
}

/* For any finite vector but zero. */
static inline fp_point fp_unit_of_any(fp_point a)
{
    double larger = fp_max(fabs(a.x), fabs(a.y));
    return fp_unit((fp_point){a.x / larger, a.y / larger});
}

/* Halfway through the left turn from one unit vector to another. The sum vanishes for a half turn
 * and the difference for none, but both point the same way. */
static inline fp_point fp_bisect(fp_point from, fp_point to)
{
    return fp_unit(fp_add(fp_add(from, to), fp_turn_left(fp_subtract(from, to))));
}

/* The neighbours of an index in a cycle. */
static inline int32_t fp_next(int32_t index, int32_t count)
{
    return index + 1 < count ? index + 1 : 0;
}

static inline int32_t fp_previous(int32_t index, int32_t count)
{
    return (index > 0 ? index : count) - 1;
}

/* Where one frame lies in another: its point p is at origin + scale * p. */
typedef struct {
    fp_point origin;
    double scale;
} fp_placement;

#define FP_SAME_FRAME ((fp_placement){{0, 0}, 1})

static inline fp_point fp_place(fp_placement placement, fp_point point)
{
    return fp_step(placement.origin, point, placement.scale);
}

static inline fp_point fp_unplace(fp_placement placement, fp_point point)
{
    fp_point offset = fp_subtract(point, placement.origin);
    return (fp_point){offset.x / placement.scale, offset.y / placement.scale};
}

static inline fp_placement fp_compose(fp_placement outer, fp_placement inner)
{
    return (fp_placement){fp_place(outer, inner.origin), outer.scale * inner.scale};
}

#endif
