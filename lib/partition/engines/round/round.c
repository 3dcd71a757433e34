#include "partition/engines/round/foam.h"
#include "partition/engines/round/tiers.h"
#include "partition/search/lookahead.h"

static fp_point choose(const fp_cut_task *task)
{
    if (!task->plan)
        return fp_look_ahead(task);
    if (!*task->memo)
        *task->memo = FP_NEW_ZEROED(task->divider->arena, fp_foam, 1);
    if (fp_mark_diagram(task->plan, task->split)) {
        if (fp_divider_load(task->divider, task->plan, task->split, task->cell) &&
            task->divider->balance.diagram.count > 2 &&
            fp_foam_find(*task->memo, task, task->seed + (uint64_t)task->split * 77777, 1)) {
            fp_divider_store(task->divider, task->plan);
            return (fp_point){0, 0};
        }
        fp_plan_dissolve(task->plan, task->split);
    }
    return fp_look_ahead(task);
}

const fp_engine FP_ENGINE_ROUND = {
    .group = fp_group_in_tiers, .choose = choose, .makes_diagrams = true};
