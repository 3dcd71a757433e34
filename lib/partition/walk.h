/* The walk down the binary tree that makes every cut and stores every cell. */
#ifndef FP_PARTITION_WALK_H
#define FP_PARTITION_WALK_H

#include "partition/walker.h"

/* Replaces the cells of a partition that has its grouping. The engine chooses each heading that is
 * zero. */
fatpart_status fp_walk(fatpart_context *ctx, fatpart_partition *partition,
                       const fatpart_options *options, fp_walk_mode mode);

/* Plans and lays out from nothing. */
fatpart_status fp_walk_afresh(fatpart_context *ctx, fatpart_partition *partition,
                              const fatpart_options *options);

#endif
