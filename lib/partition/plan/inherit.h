/* Carries the grouping and the headings of one partition over to another tree. */
#ifndef FP_LAYOUT_INHERIT_H
#define FP_LAYOUT_INHERIT_H

#include "layout/partition.h"

/* Gives `partition` a whole plan. Splits that `previous` did not have are left without a heading.
 * `previous_slot` is by slot: the node's slot in `previous`, or -1; none is there twice. */
fatpart_status fp_inherit_plan(fatpart_context *ctx, fatpart_partition *partition,
                               const fatpart_partition *previous, const int32_t *previous_slot);

/* Groups a node by the engine's rule, and leaves its splits without headings. */
void fp_plan_afresh(fatpart_partition *partition, const fp_grouper *grouper, int32_t slot);

/* Completes a node's splits from their parts, and turns the headings of those whose smaller and
 * larger part have changed places. */
void fp_plan_weigh(fatpart_partition *partition, const fp_grouper *grouper, int32_t slot,
                   int32_t count);

#endif
