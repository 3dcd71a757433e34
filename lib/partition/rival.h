/* A method's rival is a cheap engine whose layout is taken where the method's own is no better. So
 * the method is never the worse choice, even on a tree that gives it nothing to work with. */
#ifndef FP_PARTITION_RIVAL_H
#define FP_PARTITION_RIVAL_H

#include "partition/partition.h"

/* As fp_walk_afresh(), for a partition whose method has a rival. */
fatpart_status fp_walk_against_rival(fatpart_context *ctx, fatpart_partition *partition,
                                     const fatpart_options *options);

#endif
