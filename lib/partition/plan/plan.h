/* How each node is divided: the grouping of its members, and the line or the diagram of each
 * split. With a container, that settles every cell. */
#ifndef FP_PARTITION_PLAN_PLAN_H
#define FP_PARTITION_PLAN_PLAN_H

#include "kernel/diagram.h"
#include "partition/plan/grouping.h"

/* The line of a split, in the frame of its node. The smaller part is where heading . p < offset. */
typedef struct {
    fp_point heading; /* zero while it is still to be chosen */
    double offset;
} fp_line;

typedef enum { FP_BY_CHORD, FP_ATOP_DIAGRAM, FP_WITHIN_DIAGRAM } fp_role;

/* A split's part in a diagram: see sites.h. One that has such a part has no heading. */
typedef struct {
    fp_role role;
    bool loose;       /* at the top: the next walk moves the sites to the middle of their regions */
    fp_site sites[2]; /* of the smaller and the larger part, unless that is within the diagram */
    fp_placement frame; /* at the top: of the sites, in the frame of the node */
} fp_fork;

typedef struct {
    const fatpart_tree *tree;
    fp_grouping_rule rule; /* for nodes that are grouped afresh */
    fp_grouping grouping;
    fp_line *lines; /* by split */
    fp_fork *forks; /* by split; NULL in a plan that may have no diagrams */
} fp_plan;

static inline fp_role fp_role_of(const fp_plan *plan, fp_part part)
{
    return plan->forks && part < 0 ? plan->forks[-part].role : FP_BY_CHORD;
}

static inline bool fp_has_site(const fp_plan *plan, int32_t split, int side)
{
    return fp_role_of(plan, -split) != FP_BY_CHORD &&
           fp_role_of(plan, fp_part_on(&plan->grouping.splits[split], side)) != FP_WITHIN_DIAGRAM;
}

/* Whether it is still to be chosen how a split is made. */
static inline bool fp_is_open(const fp_plan *plan, int32_t split)
{
    fp_point heading = plan->lines[split].heading;
    return heading.x == 0 && heading.y == 0 && fp_role_of(plan, -split) == FP_BY_CHORD;
}

/* Leaves one split open. A diagram's splits must be forgotten together. */
static inline void fp_plan_forget(fp_plan *plan, int32_t split)
{
    plan->lines[split].heading = (fp_point){0, 0};
    if (plan->forks) {
        plan->forks[split].role = FP_BY_CHORD;
    }
}

/* Makes room for a plan in `arena`, and leaves a failure there. */
fp_plan fp_plan_make(fp_arena *arena, const fatpart_tree *tree, fp_grouping_rule rule,
                     bool diagrams);

/* Groups every node, and leaves all splits without headings. */
fatpart_status fp_plan_tree(fatpart_context *ctx, fp_plan *plan);

/* Both are plans of one tree, made for the same engine. */
void fp_plan_copy(fp_plan *to, const fp_plan *from);

/* Groups a node by the plan's rule, and leaves its splits without headings. */
void fp_plan_afresh(fp_plan *plan, const fp_grouper *grouper, int32_t slot);

/* Whether all splits of a node are open. */
bool fp_plan_is_blank(const fp_plan *plan, int32_t slot);

/* Completes a node's splits from their parts, and turns the headings of those whose smaller and
 * larger part have changed places. */
void fp_plan_weigh(fp_plan *plan, const fp_grouper *grouper, int32_t slot, int32_t count);

#endif
