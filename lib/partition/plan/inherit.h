/* Carries the grouping, the headings and the sites of one plan over to another tree. */
#ifndef FP_PARTITION_PLAN_INHERIT_H
#define FP_PARTITION_PLAN_INHERIT_H

#include "partition/plan/plan.h"

/* Fills `plan`. Splits that `previous` did not have are left open.
 * `previous_slot` is by slot: the node's slot in `previous`, or -1; none is there twice. */
fatpart_status fp_inherit_plan(fatpart_context *ctx, fp_plan *plan, const fp_plan *previous,
                               const int32_t *previous_slot);

#endif
