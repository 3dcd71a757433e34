/* Mending goes in rounds. Each divides the binary tree into patches, the largest subtrees up to
 * some number of nodes, and tries a fresh plan on those that fall short of the standard. A cell
 * depends only on the cuts above it, so one walk tries them all, and each is then kept or put back
 * on its own. Patches grow until one is the whole tree, so as little as possible is laid out
 * afresh. */
#include "partition/mend.h"

#include "partition/plan/regroup.h"
#include "partition/walk.h"

#include <stdlib.h>

/* Each round's patches have up to this many times as many nodes as the last one's. */
enum { GROWTH = 4 };

/* How far the mean aspect of the leaves may be above the usual one. */
static const double MEAN_HEADROOM = 1.09;

/* The factor in aspect that is worth moving cells for. Below MEAN_HEADROOM, so that a fresh layout
 * always mends the mean. */
static const double CLEAR_GAIN = 1.06;

/* Sums over the cells of a patch. An offender is a cell that passed its limit before the trial. */
typedef struct {
    double leaves;    /* aspects of the leaves */
    double offenders; /* aspects of the offenders */
    double offence;   /* of theirs, what is above their limits */
    double excess;    /* of all aspects, what is above `fat` */
} tally;

typedef struct {
    tally before, after;
    double usual; /* of the leaves */
    bool on_trial;
} patch;

typedef struct {
    fatpart_partition *partition;
    fp_standard standard;
    double *aspects;
    double *tried;  /* by slot: the aspect on trial */
    fp_plan backup; /* from before the trial */
    fp_regrouper regrouper;
    bool mean_too_high;

    /* Patches are numbered from 1. Number 0 takes the cells above them, and is never on trial. */
    patch *patches;
    int32_t patch_count;
    int32_t *patch_of_node;  /* by slot */
    int32_t *patch_of_split; /* by split; negative at the top of a patch */
} mender;

/* Parts of up to `tried_size` nodes have had their round. */
static void assign(mender *work, fp_part part, int32_t number, int64_t tried_size)
{
    if (part > 0) {
        work->patch_of_node[part] = number;
    } else if (part < 0) {
        const fp_plan *plan = &work->partition->plan;
        int32_t size = plan->grouping.splits[-part].size;
        bool is_whole = fp_role_of(plan, part) != FP_WITHIN_DIAGRAM;
        if (number == 0 && is_whole && size > tried_size && size <= GROWTH * tried_size) {
            work->patches[++work->patch_count] = (patch){0};
            number = -work->patch_count;
        }
        work->patch_of_split[-part] = number;
    }
}

static void find_patches(mender *work, int64_t tried_size)
{
    const fatpart_tree *tree = work->partition->tree;
    const fp_grouping *grouping = &work->partition->plan.grouping;
    work->patch_count = 0;
    work->patches[0] = (patch){0};
    for (int32_t slot = 0; slot < tree->nodes.count; slot++) {
        assign(work, grouping->top[slot], work->patch_of_node[slot], tried_size);
        int32_t first = tree->nodes.first_child[slot];
        for (int32_t i = first, end = first + fp_split_count(tree, slot); i < end; i++) {
            int32_t number = abs(work->patch_of_split[i]);
            assign(work, grouping->splits[i].smaller, number, tried_size);
            assign(work, grouping->splits[i].larger, number, tried_size);
        }
    }
}

static void add_cell(const mender *work, int32_t slot, double aspect, tally *sums)
{
    double limit = work->standard.limits[slot];
    if (fp_partition_is_leaf(work->partition, slot)) {
        sums->leaves += aspect;
    }
    if (work->aspects[slot] > limit) {
        sums->offenders += aspect;
        sums->offence += fp_max(aspect - limit, 0);
    }
    sums->excess += fp_max(aspect - work->standard.fat, 0);
}

static bool is_too_thin_on_average(const mender *work, const patch *cells)
{
    return work->mean_too_high && cells->before.leaves > MEAN_HEADROOM * cells->usual;
}

/* Returns whether anything is left to mend, in this round or a later one. */
static bool survey(mender *work)
{
    const double *usual = work->standard.usual;
    for (int32_t slot = 0; slot < work->partition->tree->nodes.count; slot++) {
        if (fp_partition_cell(work->partition, slot)) {
            patch *cells = &work->patches[work->patch_of_node[slot]];
            add_cell(work, slot, work->aspects[slot], &cells->before);
            cells->usual += usual && fp_partition_is_leaf(work->partition, slot) ? usual[slot] : 0;
        }
    }
    patch all = {0};
    for (int32_t i = 0; i <= work->patch_count; i++) {
        all.before.leaves += work->patches[i].before.leaves;
        all.before.offence += work->patches[i].before.offence;
        all.usual += work->patches[i].usual;
    }
    work->mean_too_high = usual && all.before.leaves > MEAN_HEADROOM * all.usual;
    return work->mean_too_high || all.before.offence > 0;
}

static bool choose_trials(mender *work)
{
    bool any = false;
    for (int32_t i = 1; i <= work->patch_count; i++) {
        patch *cells = &work->patches[i];
        cells->on_trial = cells->before.offence > 0 || is_too_thin_on_average(work, cells);
        any |= cells->on_trial;
    }
    return any;
}

static void plan_afresh(mender *work, int32_t slot)
{
    fp_plan *plan = &work->partition->plan;
    const fp_grouper *grouper = &work->regrouper.grouper;
    fp_part top = plan->grouping.top[slot];
    if (top >= 0) {
        return;
    }
    if (work->patches[abs(work->patch_of_split[-top])].on_trial) {
        fp_plan_afresh(plan, grouper, slot);
        return;
    }
    bool changed = false;
    int32_t count = fp_split_count(plan->tree, slot);
    for (int32_t i = -top; i < count - top; i++) {
        if (work->patch_of_split[i] < 0 && work->patches[-work->patch_of_split[i]].on_trial) {
            fp_regroup(&work->regrouper, slot, i);
            changed = true;
        }
    }
    if (changed) {
        fp_plan_weigh(plan, grouper, slot, count);
    }
}

/* Thinness that has only gone over to other cells is no gain. */
static bool is_clearly_fatter(const mender *work, const patch *cells)
{
    tally before = cells->before;
    tally after = cells->after;
    bool cured = before.offence > 0 && after.offence <= before.offence / 2 &&
                 CLEAR_GAIN * after.offenders <= before.offenders &&
                 before.excess - after.excess >= before.offence;
    return cured || (is_too_thin_on_average(work, cells) && after.excess <= before.excess &&
                     CLEAR_GAIN * after.leaves <= before.leaves);
}

static bool is_on_trial(const mender *work, int32_t slot)
{
    return work->patches[work->patch_of_node[slot]].on_trial;
}

static void measure_trials(mender *work)
{
    for (int32_t slot = 0; slot < work->partition->tree->nodes.count; slot++) {
        if (is_on_trial(work, slot)) {
            work->tried[slot] = fp_cell_aspect(work->partition->cells[slot]);
            add_cell(work, slot, work->tried[slot],
                     &work->patches[work->patch_of_node[slot]].after);
        }
    }
}

/* Ends the trial of each patch that is clearly fatter. */
static void keep_gains(mender *work)
{
    fatpart_partition *partition = work->partition;
    for (int32_t slot = 0; slot < partition->tree->nodes.count; slot++) {
        if (is_on_trial(work, slot) &&
            is_clearly_fatter(work, &work->patches[work->patch_of_node[slot]])) {
            partition->settled[slot] = work->aspects[slot] = work->tried[slot];
        }
    }
    for (int32_t i = 1; i <= work->patch_count; i++) {
        work->patches[i].on_trial &= !is_clearly_fatter(work, &work->patches[i]);
    }
}

/* Gives the patches that are still on trial their old splits. Returns whether the node has any. */
static bool put_back(mender *work, int32_t slot)
{
    fp_plan *plan = &work->partition->plan;
    int32_t first = plan->tree->nodes.first_child[slot];
    int32_t count = fp_split_count(plan->tree, slot);
    bool changed = false;
    for (int32_t i = first; i < first + count; i++) {
        if (work->patches[abs(work->patch_of_split[i])].on_trial) {
            plan->grouping.splits[i] = work->backup.grouping.splits[i];
            plan->lines[i] = work->backup.lines[i];
            if (plan->forks) {
                plan->forks[i] = work->backup.forks[i];
            }
            changed = true;
        }
    }
    if (changed) {
        fp_plan_weigh(plan, &work->regrouper.grouper, slot, count);
    }
    return changed;
}

bool fp_forgive_geometry(fatpart_context *ctx, fatpart_status status)
{
    if (status != FATPART_ERROR_PRECISION && status != FATPART_ERROR_LIMIT) {
        return false;
    }
    ctx->message[0] = '\0';
    return true;
}

/* Afterwards the cells are `stale` if they are not those of the plan. */
static fatpart_status run_trials(fatpart_context *ctx, mender *work, const fatpart_options *options,
                                 bool *stale)
{
    fatpart_partition *partition = work->partition;
    fp_plan_copy(&work->backup, &partition->plan);
    for (int32_t slot = 0; slot < partition->tree->nodes.count; slot++) {
        plan_afresh(work, slot);
    }
    fatpart_status status = fp_walk(ctx, partition, options, FP_ADAPT);
    if (status == FATPART_OK) {
        measure_trials(work);
        keep_gains(work);
    } else if (!fp_forgive_geometry(ctx, status)) {
        return status;
    }
    *stale = false;
    for (int32_t slot = 0; slot < partition->tree->nodes.count; slot++) {
        *stale |= put_back(work, slot);
    }
    return FATPART_OK;
}

static fatpart_status run_rounds(fatpart_context *ctx, mender *work, const fatpart_options *options)
{
    fatpart_status status = FATPART_OK;
    bool stale = false;
    for (int64_t tried_size = 1; tried_size < work->standard.reach && status == FATPART_OK;
         tried_size *= GROWTH) {
        find_patches(work, tried_size);
        if (!survey(work)) {
            break;
        }
        if (choose_trials(work)) {
            status = run_trials(ctx, work, options, &stale);
        }
    }
    return status == FATPART_OK && stale ? fp_walk(ctx, work->partition, options, FP_ADAPT)
                                         : status;
}

fatpart_status fp_mend(fatpart_context *ctx, fatpart_partition *partition,
                       const fatpart_options *options, fp_standard standard, double *aspects)
{
    int32_t count = partition->tree->nodes.count;
    fp_arena scratch = fp_arena_make(&ctx->allocator);
    mender work = {.partition = partition, .standard = standard};
    work.aspects = aspects;
    work.tried = FP_NEW(&scratch, double, count);
    work.backup = fp_plan_make(&scratch, partition->tree, partition->plan.rule,
                               partition->plan.forks != NULL);
    work.regrouper = fp_regrouper_make(&scratch, &partition->plan);
    work.patches = FP_NEW(&scratch, patch, count);
    work.patch_of_node = FP_NEW_ZEROED(&scratch, int32_t, count);
    work.patch_of_split = FP_NEW(&scratch, int32_t, count);
    fatpart_status status = scratch.failed ? fp_fail_memory(ctx) : run_rounds(ctx, &work, options);
    fp_arena_release(&scratch);
    return status;
}
