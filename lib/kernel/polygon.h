/* The polygon handle. */
#ifndef FP_KERNEL_POLYGON_H
#define FP_KERNEL_POLYGON_H

#include "base/context.h"
#include "kernel/point.h"

/* Its points are tidy and in one canonical order, so either winding gives the same layout. */
struct fatpart_polygon {
    fp_allocator allocator;
    int32_t count;
    fp_point points[];
};

/* Hands out vertices by the rule at the top of fatpart.h. */
fatpart_status fp_copy_vertices(const fp_point *points, int32_t total, double *xy, size_t capacity,
                                size_t *count);

#endif
