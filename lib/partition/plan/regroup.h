/* Plans one group of a node's members afresh, and leaves the node's other splits where they are. */
#ifndef FP_PARTITION_PLAN_REGROUP_H
#define FP_PARTITION_PLAN_REGROUP_H

#include "partition/plan/plan.h"

typedef struct {
    fp_plan *plan;
    fp_grouper grouper; /* of the plan */
    fp_keyed *indices;  /* of the group's splits */
    fp_split *splits;   /* the new ones, from index 1 */
} fp_regrouper;

/* Allocates in `arena`, and leaves a failure there. */
fp_regrouper fp_regrouper_make(fp_arena *arena, fp_plan *plan);

/* Groups the members under a split of the node by the plan's rule. The new splits have the indices
 * of the old ones, and are open. The split is not within a diagram. fp_plan_weigh() must follow. */
void fp_regroup(const fp_regrouper *work, int32_t slot, int32_t split);

#endif
