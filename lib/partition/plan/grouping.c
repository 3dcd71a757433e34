#include "partition/plan/grouping.h"

#include "base/workers.h"

#include <math.h>

/* The slots that a worker takes at a time: a few hundred microseconds of work. */
enum { BATCH = 4096 };

fp_grouping fp_grouping_make(fp_arena *arena, const fatpart_tree *tree)
{
    const fp_hierarchy *nodes = &tree->nodes;
    fp_grouping grouping = {0};
    grouping.splits = FP_NEW(arena, fp_split, nodes->count);
    grouping.top = FP_NEW(arena, fp_part, nodes->count);
    grouping.size = FP_NEW_ZEROED(arena, int32_t, nodes->count);
    if (arena->failed) {
        return grouping;
    }
    for (int32_t slot = nodes->count - 1; slot > 0; slot--) {
        grouping.size[nodes->parent[slot]] += ++grouping.size[slot];
    }
    grouping.size[0]++;
    return grouping;
}

static size_t most_members(const fp_hierarchy *nodes)
{
    return (size_t)fp_most_children(nodes) + 1;
}

fp_grouper fp_grouper_with_room(fp_arena *arena, const fatpart_tree *tree,
                                const fp_grouping *grouping, size_t members)
{
    fp_grouper grouper = {.tree = tree, .grouping = grouping};
    grouper.members = FP_NEW(arena, fp_keyed, members);
    grouper.spare = FP_NEW(arena, fp_keyed, members);
    grouper.weights = FP_NEW(arena, double, members);
    return grouper;
}

fp_grouper fp_grouper_make(fp_arena *arena, const fatpart_tree *tree, const fp_grouping *grouping)
{
    return fp_grouper_with_room(arena, tree, grouping, most_members(&tree->nodes));
}

int32_t fp_list_members(const fp_grouper *grouper, int32_t slot)
{
    const fatpart_tree *tree = grouper->tree;
    int32_t count = 0;
    for (int32_t child = tree->nodes.first_child[slot]; child < tree->nodes.first_child[slot + 1];
         child++) {
        grouper->members[count] = (fp_keyed){tree->total[child], child};
        count += tree->total[child] > 0;
    }
    grouper->members[count] = (fp_keyed){tree->own[slot], FP_PART_OWN};
    return count + (tree->own[slot] > 0);
}

int32_t fp_split_count(const fatpart_tree *tree, int32_t slot)
{
    int32_t members = tree->own[slot] > 0;
    for (int32_t child = tree->nodes.first_child[slot]; child < tree->nodes.first_child[slot + 1];
         child++) {
        members += tree->total[child] > 0;
    }
    return members > 0 ? members - 1 : 0;
}

/* From the smaller weight itself, never as 1 less the larger one's fraction. */
static double root_of_fraction(double smaller, double larger)
{
    double ratio = smaller / larger;
    return ratio >= DBL_MIN ? sqrt(ratio / (1 + ratio)) : sqrt(smaller) / sqrt(larger);
}

static double weight_of(const fp_grouper *grouper, int32_t slot, fp_part part)
{
    const fatpart_tree *tree = grouper->tree;
    const double *weight = &tree->own[slot];
    if (part != FP_PART_OWN) {
        weight = part > 0 ? &tree->total[part]
                          : &grouper->weights[-part - tree->nodes.first_child[slot]];
    }
    return *weight;
}

void fp_weigh_splits(const fp_grouper *grouper, int32_t slot, int32_t count)
{
    const fp_grouping *grouping = grouper->grouping;
    int32_t first = grouper->tree->nodes.first_child[slot];
    for (int32_t i = count - 1; i >= 0; i--) {
        fp_split *split = &grouping->splits[first + i];
        const fp_part parts[] = {split->smaller, split->larger};
        const double weights[] = {weight_of(grouper, slot, parts[0]),
                                  weight_of(grouper, slot, parts[1])};
        bool swap = weights[0] > weights[1];
        *split = (fp_split){parts[swap], parts[!swap],
                            fp_part_size(grouping, parts[0]) + fp_part_size(grouping, parts[1]),
                            swap, root_of_fraction(weights[swap], weights[!swap])};
        double sum = weights[0] + weights[1]; /* may round past a total that is nearly DBL_MAX */
        grouper->weights[i] = sum < DBL_MAX ? sum : DBL_MAX;
    }
}

void fp_group_node(const fp_grouper *grouper, int32_t slot, fp_grouping_rule rule)
{
    const fp_grouping *grouping = grouper->grouping;
    int32_t first = grouper->tree->nodes.first_child[slot];
    int32_t count =
        fp_child_count(&grouper->tree->nodes, slot) ? fp_list_members(grouper, slot) : 0;
    if (count < 2) {
        grouping->top[slot] = count == 1 ? grouper->members[0].item : FP_PART_OWN;
        return;
    }
    if (count == 2) {
        grouping->splits[first].smaller = grouper->members[0].item;
        grouping->splits[first].larger = grouper->members[1].item;
    } else {
        rule(grouper, count, first);
    }
    grouping->top[slot] = -first;
    fp_weigh_splits(grouper, slot, count - 1);
}

typedef struct {
    const fp_grouper *groupers; /* one a worker */
    fp_grouping_rule rule;
    atomic_int next_batch;
    fatpart_context *ctx;
    atomic_int status;
} grouping_job;

static void group_batches(void *shared, int32_t worker)
{
    grouping_job *job = shared;
    const fp_grouper *grouper = &job->groupers[worker];
    int64_t count = grouper->tree->nodes.count;
    for (;;) {
        int64_t start = (int64_t)atomic_fetch_add(&job->next_batch, 1) * BATCH;
        if (worker == 0 && start > 0) { /* it counts for nothing, but it can be cancelled */
            atomic_store(&job->status, fp_report_progress(job->ctx, 0));
        }
        if (start >= count || atomic_load(&job->status) != FATPART_OK) {
            return;
        }
        for (int64_t slot = start; slot < start + BATCH && slot < count; slot++) {
            fp_group_node(grouper, (int32_t)slot, job->rule);
        }
    }
}

fatpart_status fp_group_tree(fatpart_context *ctx, const fatpart_tree *tree,
                             const fp_grouping *grouping, fp_grouping_rule rule)
{
    /* Each worker needs a batch, and all their scratch together should stay O(n). */
    size_t members = most_members(&tree->nodes);
    size_t useful = 1 + (size_t)tree->nodes.count / (members > BATCH ? members : BATCH);
    int32_t workers = fp_worker_count(ctx);
    workers = (size_t)workers < useful ? workers : (int32_t)useful;

    fp_arena scratch = fp_arena_make(&ctx->allocator);
    fp_grouper *groupers = FP_NEW(&scratch, fp_grouper, workers);
    for (int32_t i = 0; groupers && i < workers; i++) {
        groupers[i] = fp_grouper_with_room(&scratch, tree, grouping, members);
    }
    fatpart_status status = scratch.failed ? fp_fail_memory(ctx) : FATPART_OK;
    if (status == FATPART_OK) {
        grouping_job job = {.groupers = groupers, .rule = rule, .ctx = ctx};
        fp_run_workers(workers, group_batches, &job);
        status = atomic_load(&job.status);
    }
    fp_arena_release(&scratch);
    return status;
}
