/* The walk down the binary tree that makes every cut and stores every cell. */
#ifndef FP_LAYOUT_WALK_H
#define FP_LAYOUT_WALK_H

#include "layout/partition.h"

typedef enum {
    FP_FRESH, /* the engine may still change the grouping */
    FP_ADAPT, /* the grouping stands, and so does each heading that makes no absurd sliver */
    FP_REPLAY /* both stand */
} fp_walk_mode;

/* Replaces the cells of a partition that has its grouping. The engine chooses each heading that is
 * zero. */
fatpart_status fp_walk(fatpart_context *ctx, fatpart_partition *partition,
                       const fatpart_options *options, fp_walk_mode mode, fp_padding padding);

#endif
