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

typedef struct mender mender;

typedef struct {
    /* Changes those splits of a node that are on trial. Returns whether it found any to change. */
    bool (*apply)(mender *work, int32_t slot);
    double clear_gain; /* the factor in aspect that is worth the movement */
} remedy;

struct mender {
    fatpart_partition *partition;
    fp_standard standard;
    double *aspects;
    double *tried;  /* by slot: the aspect on trial */
    fp_plan backup; /* from before the trial */
    fp_regrouper regrouper;
    const remedy *remedy;
    int64_t tried_size; /* parts of up to so many nodes have had their round */
    bool mean_too_high;
    bool stale; /* the cells are not those of the plan */

    /* Patches are numbered from 1. Number 0 takes the cells above them, and is never on trial. */
    patch *patches;
    int32_t patch_count;
    int32_t *patch_of_node;  /* by slot */
    int32_t *patch_of_split; /* by split; negative at the top of a patch */
};

static void assign(mender *work, fp_part part, int32_t number)
{
    if (part > 0) {
        work->patch_of_node[part] = number;
    } else if (part < 0) {
        const fp_plan *plan = &work->partition->plan;
        int32_t size = plan->grouping.splits[-part].size;
        bool is_whole = fp_role_of(plan, part) != FP_WITHIN_DIAGRAM;
        if (number == 0 && is_whole && size > work->tried_size &&
            size <= GROWTH * work->tried_size) {
            work->patches[++work->patch_count] = (patch){0};
            number = -work->patch_count;
        }
        work->patch_of_split[-part] = number;
    }
}

static void find_patches(mender *work)
{
    const fatpart_tree *tree = work->partition->tree;
    const fp_grouping *grouping = &work->partition->plan.grouping;
    work->patch_count = 0;
    work->patches[0] = (patch){0};
    for (int32_t slot = 0; slot < tree->nodes.count; slot++) {
        assign(work, grouping->top[slot], work->patch_of_node[slot]);
        int32_t first = tree->nodes.first_child[slot];
        for (int32_t i = first, end = first + fp_split_count(tree, slot); i < end; i++) {
            int32_t number = abs(work->patch_of_split[i]);
            assign(work, grouping->splits[i].smaller, number);
            assign(work, grouping->splits[i].larger, number);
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

static bool split_is_on_trial(const mender *work, int32_t split)
{
    return work->patches[abs(work->patch_of_split[split])].on_trial;
}

static bool loosen_diagrams(mender *work, int32_t slot)
{
    fp_plan *plan = &work->partition->plan;
    int32_t first = -plan->grouping.top[slot];
    bool changed = false;
    for (int32_t i = first, end = first + fp_split_count(plan->tree, slot); i < end; i++) {
        plan->forks[i].loose = plan->forks[i].role == FP_ATOP_DIAGRAM &&
                               split_is_on_trial(work, i) &&
                               plan->grouping.splits[i].size > work->tried_size;
        changed |= plan->forks[i].loose;
    }
    return changed;
}

static bool plan_afresh(mender *work, int32_t slot)
{
    fp_plan *plan = &work->partition->plan;
    const fp_grouper *grouper = &work->regrouper.grouper;
    fp_part top = plan->grouping.top[slot];
    if (split_is_on_trial(work, -top)) {
        fp_plan_afresh(plan, grouper, slot);
        return true;
    }
    bool changed = false;
    int32_t count = fp_split_count(plan->tree, slot);
    for (int32_t i = -top; i < count - top; i++) {
        if (work->patch_of_split[i] < 0 && split_is_on_trial(work, i)) {
            fp_regroup(&work->regrouper, slot, i);
            changed = true;
        }
    }
    if (changed) {
        fp_plan_weigh(plan, grouper, slot, count);
    }
    return changed;
}

/* Thinness that has only gone over to other cells is no gain. */
static bool is_clearly_fatter(const mender *work, const patch *cells)
{
    tally before = cells->before;
    tally after = cells->after;
    bool cured = before.offence > 0 && after.offence <= before.offence / 2 &&
                 work->remedy->clear_gain * after.offenders <= before.offenders &&
                 before.excess - after.excess >= before.offence;
    return cured || (is_too_thin_on_average(work, cells) && after.excess <= before.excess &&
                     work->remedy->clear_gain * after.leaves <= before.leaves);
}

static bool node_is_on_trial(const mender *work, int32_t slot)
{
    return work->patches[work->patch_of_node[slot]].on_trial;
}

static void measure_trials(mender *work)
{
    for (int32_t slot = 0; slot < work->partition->tree->nodes.count; slot++) {
        if (node_is_on_trial(work, slot)) {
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
        if (node_is_on_trial(work, slot) &&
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
        if (split_is_on_trial(work, i)) {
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

static fatpart_status run_trials(fatpart_context *ctx, mender *work, const fatpart_options *options)
{
    fatpart_partition *partition = work->partition;
    fp_plan_copy(&work->backup, &partition->plan);
    bool changed = false;
    for (int32_t slot = 0; slot < partition->tree->nodes.count; slot++) {
        changed |= partition->plan.grouping.top[slot] < 0 && work->remedy->apply(work, slot);
    }
    if (!changed) {
        return FATPART_OK;
    }
    fatpart_status status = fp_walk(ctx, partition, options, FP_ADAPT);
    if (status == FATPART_OK) {
        measure_trials(work);
        keep_gains(work);
    } else if (!fp_forgive_geometry(ctx, status)) {
        return status;
    }
    work->stale = false;
    for (int32_t slot = 0; slot < partition->tree->nodes.count; slot++) {
        work->stale |= put_back(work, slot);
    }
    return FATPART_OK;
}

static fatpart_status run_rounds(fatpart_context *ctx, mender *work, const fatpart_options *options)
{
    /* The gentler first. Gains are under MEAN_HEADROOM, so that a fresh layout always mends the
     * mean. */
    static const remedy REMEDIES[] = {{loosen_diagrams, 1.01}, {plan_afresh, 1.06}};
    fatpart_status status = FATPART_OK;
    for (work->tried_size = 1; work->tried_size < work->standard.reach;
         work->tried_size *= GROWTH) {
        for (size_t i = work->partition->plan.forks ? 0 : 1;
             i < FP_COUNT_OF(REMEDIES) && status == FATPART_OK; i++) {
            find_patches(work);
            if (!survey(work)) {
                return FATPART_OK;
            }
            if (choose_trials(work)) {
                work->remedy = &REMEDIES[i];
                status = run_trials(ctx, work, options);
            }
        }
    }
    return status;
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
    return status == FATPART_OK && work.stale ? fp_walk(ctx, partition, options, FP_ADAPT) : status;
}
