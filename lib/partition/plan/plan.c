#include "partition/plan/plan.h"

#include <string.h>

fp_plan fp_plan_make(fp_arena *arena, const fatpart_tree *tree, fp_grouping_rule rule,
                     bool diagrams)
{
    fp_plan plan = {.tree = tree, .rule = rule, .grouping = fp_grouping_make(arena, tree)};
    plan.lines = FP_NEW(arena, fp_line, tree->nodes.count);
    plan.forks = diagrams ? FP_NEW_ZEROED(arena, fp_fork, tree->nodes.count) : NULL;
    return plan;
}

fatpart_status fp_plan_tree(fatpart_context *ctx, fp_plan *plan)
{
    for (int32_t split = 0; split < plan->tree->nodes.count; split++) {
        fp_plan_forget(plan, split);
    }
    return fp_group_tree(ctx, plan->tree, &plan->grouping, plan->rule);
}

void fp_plan_copy(fp_plan *to, const fp_plan *from)
{
    size_t count = (size_t)from->tree->nodes.count;
    memcpy(to->grouping.splits, from->grouping.splits, count * sizeof(fp_split));
    memcpy(to->grouping.top, from->grouping.top, count * sizeof(fp_part));
    memcpy(to->lines, from->lines, count * sizeof(fp_line));
    if (from->forks) {
        memcpy(to->forks, from->forks, count * sizeof(fp_fork));
    }
}

void fp_plan_afresh(fp_plan *plan, const fp_grouper *grouper, int32_t slot)
{
    fp_group_node(grouper, slot, plan->rule);
    int32_t first = plan->tree->nodes.first_child[slot];
    for (int32_t i = fp_split_count(plan->tree, slot) - 1; i >= 0; i--) {
        fp_plan_forget(plan, first + i);
    }
}

bool fp_plan_is_blank(const fp_plan *plan, int32_t slot)
{
    int32_t first = plan->tree->nodes.first_child[slot];
    int32_t count = fp_split_count(plan->tree, slot);
    int32_t blank = 0;
    while (blank < count && fp_is_open(plan, first + blank)) {
        blank++;
    }
    return blank == count;
}

void fp_plan_weigh(fp_plan *plan, const fp_grouper *grouper, int32_t slot, int32_t count)
{
    fp_weigh_splits(grouper, slot, count);
    int32_t first = plan->tree->nodes.first_child[slot];
    for (int32_t i = first; i < first + count; i++) {
        if (plan->grouping.splits[i].swapped) {
            plan->lines[i].heading = fp_times(plan->lines[i].heading, -1);
            if (plan->forks) {
                fp_fork *fork = &plan->forks[i];
                *fork = (fp_fork){
                    fork->role, fork->loose, {fork->sites[1], fork->sites[0]}, fork->frame};
            }
        }
    }
}
