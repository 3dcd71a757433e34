#include "partition/plan/saved.h"

/* How far the squared length of a heading may be from 1: rounding, and no more. */
static const double UNIT_TOLERANCE = 1e-9;

fp_saved_cut fp_plan_save(const fp_plan *plan, int32_t node, int32_t number)
{
    const fp_hierarchy *nodes = &plan->tree->nodes;
    int32_t first = nodes->first_child[nodes->slot[node]];
    const fp_split *split = &plan->grouping.splits[first + number];
    fp_saved_cut cut = {node, {split->smaller, split->larger}, plan->lines[first + number].heading};
    for (int side = 0; side < 2; side++) {
        fp_part part = cut.parts[side];
        if (part < 0) {
            cut.parts[side] = part + first;
        } else {
            cut.parts[side] = part == FP_PART_OWN ? node : nodes->id[part];
        }
    }
    return cut;
}

typedef struct {
    fp_plan *plan;
    fp_grouper grouper;
    bool *node_used;  /* by slot */
    bool *split_used; /* by split */
    bool own_used;    /* of the node at work */
} restorer;

/* With each part in range and used once, the 2 * count parts are all members and all later cuts. */
static bool claim_part(restorer *work, int32_t slot, int32_t number, int32_t count, int32_t saved,
                       fp_part *part)
{
    const fatpart_tree *tree = work->plan->tree;
    bool *used = &work->own_used;
    bool exists = tree->own[slot] > 0;
    *part = FP_PART_OWN;
    if (saved < 0) {
        exists = saved < -number && saved > -count;
        *part = exists ? saved - tree->nodes.first_child[slot] : 0;
        used = &work->split_used[-*part];
    } else if (saved != tree->nodes.id[slot]) {
        *part = fp_hierarchy_has(&tree->nodes, saved) ? tree->nodes.slot[saved] : 0;
        exists = tree->nodes.parent[*part] == slot && tree->total[*part] > 0;
        used = &work->node_used[*part];
    }
    bool fresh = exists && !*used;
    *used = true;
    return fresh;
}

/* Returns what is wrong with the node's cuts, or NULL. */
static const char *restore_node(restorer *work, int32_t slot, const fp_saved_cut *cuts,
                                size_t given)
{
    fp_plan *plan = work->plan;
    int32_t count = fp_split_count(plan->tree, slot);
    int32_t first = plan->tree->nodes.first_child[slot];
    if (given != (size_t)count) {
        return "are not one fewer than its parts of positive weight";
    }
    if (count == 0) {
        fp_plan_afresh(plan, &work->grouper, slot);
        return NULL;
    }
    work->own_used = false;
    for (int32_t i = 0; i < count; i++) {
        fp_split *split = &plan->grouping.splits[first + i];
        if (!claim_part(work, slot, i, count, cuts[i].parts[0], &split->smaller) ||
            !claim_part(work, slot, i, count, cuts[i].parts[1], &split->larger)) {
            return "do not name each of its parts once";
        }
        if (!(fabs(fp_dot(cuts[i].heading, cuts[i].heading) - 1) <= UNIT_TOLERANCE)) {
            return "have a direction whose length is not 1";
        }
        plan->lines[first + i].heading = cuts[i].heading;
    }
    plan->grouping.top[slot] = -first;
    fp_plan_weigh(plan, &work->grouper, slot, count);
    return NULL;
}

fatpart_status fp_plan_restore(fatpart_context *ctx, fp_plan *plan, const fp_saved_cut *cuts,
                               size_t count, int32_t *culprit)
{
    const fp_hierarchy *nodes = &plan->tree->nodes;
    fp_arena scratch = fp_arena_make(&ctx->allocator);
    restorer work = {.plan = plan};
    work.grouper = fp_grouper_make(&scratch, plan->tree, &plan->grouping);
    work.node_used = FP_NEW_ZEROED(&scratch, bool, nodes->count);
    work.split_used = FP_NEW_ZEROED(&scratch, bool, nodes->count);
    fatpart_status status = scratch.failed ? fp_fail_memory(ctx) : FATPART_OK;
    size_t end = 0;
    for (int32_t id = 0; id < nodes->count && status == FATPART_OK; id++) {
        size_t start = end;
        while (end < count && cuts[end].node == id) {
            end++;
        }
        const char *problem =
            restore_node(&work, nodes->slot[id], end > start ? &cuts[start] : NULL, end - start);
        if (problem) {
            *culprit = id;
            status = FP_FAIL(ctx, FATPART_ERROR_INPUT, "the \"cuts\" of %s %s",
                             fp_hierarchy_name(nodes, id).text, problem);
        }
    }
    fp_arena_release(&scratch);
    return status;
}
