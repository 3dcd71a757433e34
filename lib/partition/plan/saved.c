#include "layout/saved.h"

#include "layout/inherit.h"
#include "layout/walk.h"

/* How far the squared length of a heading may be from 1: rounding, and no more. */
static const double UNIT_TOLERANCE = 1e-9;

const char *fp_method_name(int32_t method)
{
    static const char *const NAMES[] = {
        [FATPART_CUT_ANGULAR] = "angular", [FATPART_CUT_GREEDY] = "greedy",
        [FATPART_CUT_BEST] = "best",       [FATPART_CUT_RANDOM] = "random",
        [FATPART_CUT_RECT] = "rect",       [FATPART_CUT_SLACK] = "slack"};
    return method > 0 && (size_t)method < FP_COUNT_OF(NAMES) ? NAMES[method] : NULL;
}

fp_saved_settings fp_saved_settings_of(const fatpart_partition *partition)
{
    return (fp_saved_settings){partition->method, partition->epsilon,
                               fp_partition_fresh_aspect(partition), partition->container,
                               partition->corners};
}

int32_t fp_saved_cut_count(const fatpart_partition *partition, int32_t node)
{
    const fatpart_tree *tree = partition->tree;
    return partition->engine ? fp_split_count(tree, tree->nodes.slot[node]) : 0;
}

fp_saved_cut fp_saved_cut_of(const fatpart_partition *partition, int32_t node, int32_t number)
{
    const fp_hierarchy *nodes = &partition->tree->nodes;
    int32_t first = nodes->first_child[nodes->slot[node]];
    const fp_split *split = &partition->grouping.splits[first + number];
    fp_saved_cut cut = {
        node, {split->smaller, split->larger}, partition->lines[first + number].heading};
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
    fatpart_partition *partition;
    fp_grouper grouper;
    bool *node_used;  /* by slot */
    bool *split_used; /* by split */
    bool own_used;    /* of the node at work */
} restorer;

/* With each part in range and used once, the 2 * count parts are all members and all later cuts. */
static bool claim_part(restorer *work, int32_t slot, int32_t number, int32_t count, int32_t saved,
                       fp_part *part)
{
    const fatpart_tree *tree = work->partition->tree;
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
    fatpart_partition *partition = work->partition;
    int32_t count = fp_split_count(partition->tree, slot);
    int32_t first = partition->tree->nodes.first_child[slot];
    if (given != (size_t)count) {
        return "are not one fewer than its parts of positive weight";
    }
    if (count == 0) {
        fp_plan_afresh(partition, &work->grouper, slot);
        return NULL;
    }
    work->own_used = false;
    for (int32_t i = 0; i < count; i++) {
        fp_split *split = &partition->grouping.splits[first + i];
        if (!claim_part(work, slot, i, count, cuts[i].parts[0], &split->smaller) ||
            !claim_part(work, slot, i, count, cuts[i].parts[1], &split->larger)) {
            return "do not name each of its parts once";
        }
        if (!(fabs(fp_dot(cuts[i].heading, cuts[i].heading) - 1) <= UNIT_TOLERANCE)) {
            return "have a direction whose length is not 1";
        }
        partition->lines[first + i].heading = cuts[i].heading;
    }
    partition->grouping.top[slot] = -first;
    fp_plan_weigh(partition, &work->grouper, slot, count);
    return NULL;
}

static fatpart_status restore_plan(fatpart_context *ctx, fatpart_partition *partition,
                                   const fp_saved_cut *cuts, size_t count, int32_t *culprit)
{
    const fp_hierarchy *nodes = &partition->tree->nodes;
    fp_arena scratch = fp_arena_make(&ctx->allocator);
    restorer work = {.partition = partition};
    work.grouper = fp_grouper_make(&scratch, partition->tree, &partition->grouping);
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

fatpart_status fp_partition_restore(fatpart_context *ctx, const fatpart_tree *tree,
                                    const fp_saved_settings *settings, const fp_saved_cut *cuts,
                                    size_t count, int32_t *culprit, fatpart_partition **out)
{
    const fatpart_options *defaults = fp_options_or_defaults(NULL);
    *culprit = -1;
    fatpart_status status = fp_partition_begin(ctx, tree, settings->method, settings->container,
                                               settings->corners, out);
    if (status != FATPART_OK) {
        return fp_partition_finish(status, out);
    }
    (*out)->epsilon = settings->epsilon;
    (*out)->fresh_aspect = settings->fresh_aspect;
    if (!(*out)->engine) {
        return fp_partition_finish(fp_partition_lay_out_afresh(ctx, *out, defaults), out);
    }
    status = restore_plan(ctx, *out, cuts, count, culprit);
    if (status == FATPART_OK) {
        status = fp_walk(ctx, *out, defaults, FP_REPLAY, (fp_padding){0});
    }
    return fp_partition_finish(status, out);
}
