#include "partition/plan/regroup.h"

fp_regrouper fp_regrouper_make(fp_arena *arena, fp_plan *plan)
{
    size_t members = (size_t)fp_most_children(&plan->tree->nodes) + 1;
    fp_regrouper work = {.plan = plan};
    work.grouper = fp_grouper_with_room(arena, plan->tree, &plan->grouping, members);
    work.indices = FP_NEW(arena, fp_keyed, members);
    work.splits = FP_NEW(arena, fp_split, members);
    return work;
}

/* Lists the members under a split and the splits between them, and counts the members. */
static int32_t take_apart(const fp_regrouper *work, int32_t slot, int32_t top)
{
    const fatpart_tree *tree = work->plan->tree;
    int32_t members = 0;
    int32_t splits = 0;
    work->indices[splits++] = (fp_keyed){top, top};
    for (int32_t i = 0; i < splits; i++) {
        const fp_split *split = &work->plan->grouping.splits[work->indices[i].item];
        for (int side = 0; side < 2; side++) {
            fp_part part = fp_part_on(split, side);
            if (part < 0) {
                work->indices[splits++] = (fp_keyed){-part, -part};
            } else {
                double weight = part > 0 ? tree->total[part] : tree->own[slot];
                work->grouper.members[members++] = (fp_keyed){weight, part};
            }
        }
    }
    return members;
}

static fp_part renumbered(const fp_regrouper *work, fp_part part)
{
    return part < 0 ? -work->indices[-part - 1].item : part;
}

/* A rule fills consecutive splits, so it works on a copy. Handing the old indices out in ascending
 * order keeps each split before those inside it. */
void fp_regroup(const fp_regrouper *work, int32_t slot, int32_t split)
{
    fp_plan *plan = work->plan;
    int32_t members = take_apart(work, slot, split);
    fp_sort(work->indices, work->grouper.spare, (size_t)members - 1);
    fp_grouping copy = plan->grouping;
    copy.splits = work->splits;
    fp_grouper grouper = work->grouper;
    grouper.grouping = &copy;
    plan->rule(&grouper, members, 1);
    for (int32_t i = 1; i < members; i++) {
        int32_t index = work->indices[i - 1].item;
        plan->grouping.splits[index].smaller = renumbered(work, copy.splits[i].smaller);
        plan->grouping.splits[index].larger = renumbered(work, copy.splits[i].larger);
        fp_plan_forget(plan, index);
    }
}
