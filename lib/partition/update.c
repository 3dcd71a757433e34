/* The stable update: make the old cuts again for the new weights, and then mend what came out too
 * thin. Mending forgets the cuts under an ancestor in the binary tree, first the nearest one and
 * then ever higher ones, so that as little as possible is laid out afresh. */
#include "partition/update.h"

#include "partition/plan/inherit.h"
#include "partition/walk.h"

/* The default limit leaves this much room above the worst cell of the last fresh layout... */
static const double HEADROOM = 1.2;

/* ...and always admits a tiny new leaf in a corner that is a little wider than a right angle. */
static const double LOWEST_DEFAULT_LIMIT = 4.5;

typedef struct {
    fatpart_partition *partition;
    fp_grouper grouper;
    double limit;
    int32_t *above_node;  /* by slot: the nearest split above the node, or 0 for none */
    int32_t *above_split; /* by split: the same */
    bool *fresh_node;     /* by slot: to be grouped afresh */
    bool *fresh_split;    /* by split: to be chosen afresh, with all below it */
} mender;

static void link_part(mender *work, fp_part part, int32_t above)
{
    if (part > 0) {
        work->above_node[part] = above;
        work->fresh_node[part] = false;
    } else if (part < 0) {
        work->above_split[-part] = above;
        work->fresh_split[-part] = false;
    }
}

static void link_upward(mender *work)
{
    const fatpart_tree *tree = work->partition->tree;
    const fp_grouping *grouping = &work->partition->plan.grouping;
    for (int32_t slot = 0; slot < tree->nodes.count; slot++) {
        link_part(work, grouping->top[slot], work->above_node[slot]);
        int32_t first = tree->nodes.first_child[slot];
        for (int32_t i = first, end = first + fp_split_count(tree, slot); i < end; i++) {
            link_part(work, grouping->splits[i].smaller, i);
            link_part(work, grouping->splits[i].larger, i);
        }
    }
}

typedef enum { ALL_FAT, SOME_MARKED, BEYOND_MENDING } verdict;

/* Marks the split that is `climb` above each cell that is too thin. */
static verdict mark_thin_cells(mender *work, int32_t climb)
{
    verdict found = ALL_FAT;
    for (int32_t slot = 1; slot < work->partition->tree->nodes.count; slot++) {
        const fp_cell *cell = fp_partition_cell(work->partition, slot);
        if (!cell || work->above_node[slot] == 0 || fp_cell_aspect(cell) <= work->limit) {
            continue;
        }
        int32_t split = work->above_node[slot];
        for (int32_t step = 1; step < climb && split != 0 && !work->fresh_split[split]; step++) {
            work->fresh_split[split] = true;
            split = work->above_split[split];
        }
        if (split == 0) {
            return BEYOND_MENDING;
        }
        work->fresh_split[split] = true;
        found = SOME_MARKED;
    }
    return found;
}

static void mark_part(mender *work, fp_part part)
{
    if (part != FP_PART_OWN) {
        *(part > 0 ? &work->fresh_node[part] : &work->fresh_split[-part]) = true;
    }
}

static void forget_marked(mender *work)
{
    fatpart_partition *partition = work->partition;
    const fatpart_tree *tree = partition->tree;
    for (int32_t slot = 0; slot < tree->nodes.count; slot++) {
        fp_part top = partition->plan.grouping.top[slot];
        if (work->fresh_node[slot] || (top < 0 && work->fresh_split[-top])) {
            fp_plan_afresh(&partition->plan, &work->grouper, slot);
            mark_part(work, partition->plan.grouping.top[slot]);
        }
        int32_t first = tree->nodes.first_child[slot];
        for (int32_t i = first, end = first + fp_split_count(tree, slot); i < end; i++) {
            if (work->fresh_split[i]) {
                partition->plan.lines[i].heading = (fp_point){0, 0};
                mark_part(work, partition->plan.grouping.splits[i].smaller);
                mark_part(work, partition->plan.grouping.splits[i].larger);
            }
        }
    }
}

/* The number of rounds is not known ahead, so each reports within half of what is left. */
typedef struct {
    fatpart_progress_fn progress;
    void *user;
    double left;
} rounds;

static int32_t report_round(void *user, double fraction)
{
    const rounds *callers = user;
    return callers->progress(callers->user, 1 - callers->left * (1 - fraction / 2));
}

/* The climb grows by half each round, so the rounds are logarithmic in the height. */
static fatpart_status lay_out_in_rounds(fatpart_context *ctx, mender *work,
                                        const fatpart_options *options, double *progress_left)
{
    for (int32_t climb = 1;; climb += climb < INT32_MAX / 2 ? 1 + climb / 2 : 0) {
        fatpart_status status = fp_walk(ctx, work->partition, options, FP_ADAPT);
        *progress_left /= 2;
        verdict found = BEYOND_MENDING; /* if the old cuts make a cell that cannot be held */
        if (status == FATPART_OK) {
            link_upward(work);
            found = mark_thin_cells(work, climb);
        } else if (status != FATPART_ERROR_PRECISION && status != FATPART_ERROR_LIMIT) {
            return status;
        }
        if (found == ALL_FAT) {
            return FATPART_OK;
        }
        if (found == BEYOND_MENDING) {
            ctx->message[0] = '\0';
            return fp_walk_afresh(ctx, work->partition, options);
        }
        forget_marked(work);
    }
}

static fatpart_status lay_out_and_mend(fatpart_context *ctx, mender *work,
                                       const fatpart_options *options)
{
    rounds callers = {ctx->progress, ctx->progress_user, 1};
    ctx->progress = callers.progress ? report_round : NULL;
    ctx->progress_user = &callers;
    fatpart_status status = lay_out_in_rounds(ctx, work, options, &callers.left);
    ctx->progress = callers.progress;
    ctx->progress_user = callers.user;
    return status == FATPART_OK ? fp_report_progress(ctx, 1) : status;
}

fatpart_status fp_update(fatpart_context *ctx, fatpart_partition *partition,
                         const fatpart_partition *previous, const int32_t *previous_slot,
                         const fatpart_options *options)
{
    fatpart_status status = fp_inherit_plan(ctx, &partition->plan, &previous->plan, previous_slot);
    if (status != FATPART_OK) {
        return status;
    }
    int32_t count = partition->tree->nodes.count;
    partition->fresh_aspect = fp_partition_fresh_aspect(previous);
    mender work = {.partition = partition, .limit = options->aspect_limit};
    if (work.limit == 0) {
        work.limit = fp_max(HEADROOM * partition->fresh_aspect, LOWEST_DEFAULT_LIMIT);
    }
    fp_arena scratch = fp_arena_make(&ctx->allocator);
    work.grouper = fp_grouper_make(&scratch, partition->tree, &partition->plan.grouping);
    work.above_node = FP_NEW_ZEROED(&scratch, int32_t, count);
    work.above_split = FP_NEW(&scratch, int32_t, count);
    work.fresh_node = FP_NEW_ZEROED(&scratch, bool, count);
    work.fresh_split = FP_NEW_ZEROED(&scratch, bool, count);
    status = scratch.failed ? fp_fail_memory(ctx) : lay_out_and_mend(ctx, &work, options);
    fp_arena_release(&scratch);
    return status;
}
