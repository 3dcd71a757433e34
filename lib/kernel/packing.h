/* One level of a partition with slack: fat boxes for a list of weights, inside a fat box. */
#ifndef FP_KERNEL_PACKING_H
#define FP_KERNEL_PACKING_H

#include "base/context.h"
#include "base/sort.h"
#include "base/space.h"

/* FATPART_OK, or FATPART_ERROR_ARGUMENT with its message. */
fatpart_status fp_check_dim(fatpart_context *ctx, int32_t dim);

typedef struct {
    int32_t dim;
    double epsilon;  /* in (0, 1/3] */
    double *offsets; /* the results, a row an item: its low corner less the outer box's, */
    double *sides;   /* and its sides */
    fp_keyed *items; /* the input: positive weights, each with the row that takes its box */
    fp_keyed *groups;
    struct fp_packing_join *joins;
} fp_packing;

/* Makes room for up to `capacity` items at a time. The caller tests the arena. */
void fp_packing_reserve(fp_packing *packing, fp_arena *arena, int32_t capacity);

/* Gives the first `count` items disjoint boxes inside one with the sides `outer`, in O(count log
 * count). Each gets from 1 - epsilon to all of its share of the volume. If the longest side of
 * `outer` is at most 1 / epsilon times its shortest, the same holds for each box. */
void fp_pack(fp_packing *packing, int32_t count, const double *outer);

#endif
