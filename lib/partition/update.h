/* The stable update of a partition that is made by cuts. */
#ifndef FP_PARTITION_UPDATE_H
#define FP_PARTITION_UPDATE_H

#include "partition/partition.h"

/* The partition has room for its plan. `previous_slot` is as for fp_inherit_plan(). */
fatpart_status fp_update(fatpart_context *ctx, fatpart_partition *partition,
                         const fatpart_partition *previous, const int32_t *previous_slot,
                         const fatpart_options *options);

#endif
