/* The walk down the binary tree that makes every cut and stores every cell. */
#ifndef FP_LAYOUT_WALK_H
#define FP_LAYOUT_WALK_H

#include "layout/partition.h"

typedef enum {
    FP_CHOOSE_ALL, /* the partition's lines are not set yet */
    FP_KEEP_CHOSEN /* the engine chooses only the headings that are zero */
} fp_walk_mode;

/* Sets the lines and replaces the cells of a partition that has its grouping. */
fatpart_status fp_walk(fatpart_context *ctx, fatpart_partition *partition,
                       const fatpart_options *options, fp_walk_mode mode, fp_padding padding);

#endif
