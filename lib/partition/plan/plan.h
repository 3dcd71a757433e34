/* How each node is divided: the grouping of its members, and the line of each split. With a
 * container, that settles every cell. */
#ifndef FP_PARTITION_PLAN_PLAN_H
#define FP_PARTITION_PLAN_PLAN_H

#include "kernel/point.h"
#include "partition/plan/grouping.h"

/* The line of a split, in the frame of its node. The smaller part is where heading . p < offset. */
typedef struct {
    fp_point heading; /* zero while it is still to be chosen */
    double offset;
} fp_line;

typedef struct {
    const fatpart_tree *tree;
    fp_grouping_rule rule; /* for nodes that are grouped afresh */
    fp_grouping grouping;
    fp_line *lines; /* by split */
} fp_plan;

/* Makes room for a plan in `arena`, and leaves a failure there. */
fp_plan fp_plan_make(fp_arena *arena, const fatpart_tree *tree, fp_grouping_rule rule);

/* Groups every node, and leaves all splits without headings. */
fatpart_status fp_plan_tree(fatpart_context *ctx, fp_plan *plan);

/* Both are plans of one tree. */
void fp_plan_copy(fp_plan *to, const fp_plan *from);

/* Groups a node by the plan's rule, and leaves its splits without headings. */
void fp_plan_afresh(fp_plan *plan, const fp_grouper *grouper, int32_t slot);

/* Whether none of the splits of a node, which has some, has a heading. */
bool fp_plan_is_blank(const fp_plan *plan, int32_t slot);

/* Completes a node's splits from their parts, and turns the headings of those whose smaller and
 * larger part have changed places. */
void fp_plan_weigh(fp_plan *plan, const fp_grouper *grouper, int32_t slot, int32_t count);

#endif
