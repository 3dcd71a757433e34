/* The stable update: make the old cuts again for the new weights, and mend what has become thin.
 *
 * Thin means thinner than in a fresh layout. But making one is costly, and its cells differ from
 * ours by chance alone. So each cell remembers its settled aspect: the one that it had when it was
 * last cut afresh or compared. That shrinks with each change of the cell's share, since the reason
 * for a thin cell may have gone. Only cells that have worn, by outgrowing their settled aspect, are
 * compared again. */
#include "partition/update.h"

#include "partition/mend.h"
#include "partition/plan/inherit.h"
#include "partition/walk.h"

/* How far an aspect may outgrow the settled one, or a fresh one that no cut can better. */
static const double WEAR = 1.1;

/* The same for the mean of the leaves. */
static const double MEAN_WEAR = 1.04;

/* A cell's default limit is this much above its aspect in a fresh layout. With WEAR on top, it
 * stays under 1.5. */
static const double HEADROOM = 1.25;

/* No cell this fat is worth moving others for, whatever a fresh layout has. */
static const double FAT_ASPECT = 3;

/* That of a tiny leaf in a corner that is a little wider than a right angle. */
static const double HARMLESS_ASPECT = 4.5;

/* A patch of about one in so many of the nodes is cheap to try, beside a fresh layout. */
enum { NEARBY_SHARE = 16 };

typedef struct {
    fatpart_partition *partition;
    const fatpart_options *options;
    double *aspects; /* by slot, as all below; 0 without a cell */
    double *fresh;
    double *limits;
} review;

static void measure(const fatpart_partition *partition, double *aspects)
{
    for (int32_t slot = 0; slot < partition->tree->nodes.count; slot++) {
        const fp_cell *cell = fp_partition_cell(partition, slot);
        aspects[slot] = cell ? fp_cell_aspect(cell) : 0;
    }
}

static double share_of(const fatpart_tree *tree, int32_t slot)
{
    return slot > 0 && tree->total[slot] > 0
               ? tree->total[slot] / tree->total[tree->nodes.parent[slot]]
               : 1;
}

/* A new cell gets 0. The fourth root lets a steady jitter of a few percent go on for many updates
 * before it costs a comparison. */
static void inherit_settled(fatpart_partition *partition, const fatpart_partition *previous,
                            const int32_t *previous_slot)
{
    for (int32_t slot = 0; slot < partition->tree->nodes.count; slot++) {
        int32_t old = previous_slot[slot];
        partition->settled[slot] = 0;
        if (old >= 0 && partition->tree->total[slot] > 0) {
            double now = share_of(partition->tree, slot);
            double then = share_of(previous->tree, old);
            double left = now == then ? 1 : fp_min(now, then) / fp_max(now, then);
            partition->settled[slot] = sqrt(sqrt(left)) * fp_partition_settled(previous, old);
        }
    }
}

/* The aspect past which a single cell is due for a comparison. */
static double tolerance(const review *work, int32_t slot)
{
    double given = work->options->aspect_limit;
    return given > 0 ? given : fp_max(HARMLESS_ASPECT, WEAR * work->partition->settled[slot]);
}

static bool any_cell_is_due(const review *work)
{
    int32_t slot = work->partition->tree->nodes.count - 1;
    while (slot >= 0 && work->aspects[slot] <= tolerance(work, slot)) {
        slot--;
    }
    return slot >= 0;
}

/* Whether the old leaves have worn on average, or the worst of them has in a layout so fat that
 * even a harmless aspect would stand out. */
static bool leaves_have_worn(const review *work)
{
    const fatpart_partition *partition = work->partition;
    double sums[2] = {0, 0}; /* of the aspects, and of the settled ones */
    double worst[2] = {0, 0};
    for (int32_t slot = 0; slot < partition->tree->nodes.count; slot++) {
        if (partition->settled[slot] > 0 && fp_partition_is_leaf(partition, slot)) {
            sums[0] += work->aspects[slot];
            sums[1] += partition->settled[slot];
            worst[0] = fp_max(worst[0], work->aspects[slot]);
            worst[1] = fp_max(worst[1], partition->settled[slot]);
        }
    }
    return sums[0] > MEAN_WEAR * sums[1] || (worst[0] > fp_max(WEAR * worst[1], FAT_ASPECT) &&
                                             HEADROOM * worst[1] < HARMLESS_ASPECT);
}

/* Most thin cells can be mended among a few neighbours, which spares the fresh layout. */
static fatpart_status mend_nearby(fatpart_context *ctx, const review *work)
{
    int32_t count = work->partition->tree->nodes.count;
    for (int32_t slot = 0; slot < count; slot++) {
        work->limits[slot] = tolerance(work, slot);
    }
    double given = work->options->aspect_limit;
    fp_standard standard = {work->limits, given > 0 ? given : HARMLESS_ASPECT, NULL,
                            count / NEARBY_SHARE};
    return fp_mend(ctx, work->partition, work->options, standard, work->aspects);
}

static fatpart_status measure_fresh_layout(fatpart_context *ctx, const review *work)
{
    fatpart_partition *partition = work->partition;
    fatpart_partition *fresh = NULL;
    fatpart_status status = fp_partition_begin(ctx, partition->tree, partition->method,
                                               partition->container, partition->corners, &fresh);
    if (status == FATPART_OK) {
        fresh->padding = partition->padding;
        status = partition->method->operations->lay_out(ctx, fresh, work->options);
    }
    if (status == FATPART_OK) {
        measure(fresh, work->fresh);
    }
    fatpart_partition_free(fresh);
    return status;
}

/* A fresh layout meets every limit. Which of its leaves are the thin ones is chance, so by default
 * any cell may be about as thin as those, within reason. */
static fp_standard set_standard(const review *work, bool all_due)
{
    fatpart_partition *partition = work->partition;
    double given = work->options->aspect_limit;
    double worst_leaf = 0;
    partition->fresh_aspect = 0;
    for (int32_t slot = 0; slot < partition->tree->nodes.count; slot++) {
        partition->fresh_aspect = fp_max(partition->fresh_aspect, work->fresh[slot]);
        if (fp_partition_is_leaf(partition, slot)) {
            worst_leaf = fp_max(worst_leaf, work->fresh[slot]);
        }
    }
    double fat =
        given > 0 ? given : fp_min(fp_max(HEADROOM * worst_leaf, FAT_ASPECT), HARMLESS_ASPECT);
    for (int32_t slot = 0; slot < partition->tree->nodes.count; slot++) {
        double fresh = work->fresh[slot];
        double limit = fp_max(fat, HEADROOM * fresh);
        if (given > 0) {
            limit = fresh > given ? WEAR * fresh : given;
        }
        if (all_due || work->aspects[slot] > tolerance(work, slot)) {
            partition->settled[slot] = work->aspects[slot];
        } else {
            limit = fp_max(limit, work->aspects[slot]);
        }
        work->limits[slot] = limit;
    }
    return (fp_standard){work->limits, fat, all_due ? work->fresh : NULL,
                         partition->tree->nodes.count};
}

static fatpart_status mend_by_fresh_layout(fatpart_context *ctx, const review *work, bool all_due)
{
    fatpart_status status = measure_fresh_layout(ctx, work);
    if (status != FATPART_OK) {
        return fp_forgive_geometry(ctx, status) ? FATPART_OK : status;
    }
    return fp_mend(ctx, work->partition, work->options, set_standard(work, all_due), work->aspects);
}

static fatpart_status mend_what_is_due(fatpart_context *ctx, const review *work)
{
    fatpart_partition *partition = work->partition;
    fatpart_status status = FATPART_OK;
    measure(partition, work->aspects);
    bool all_due = work->options->aspect_limit == 0 && leaves_have_worn(work);
    if (!all_due && any_cell_is_due(work)) {
        status = mend_nearby(ctx, work);
    }
    if (status == FATPART_OK && (all_due || any_cell_is_due(work))) {
        status = mend_by_fresh_layout(ctx, work, all_due);
    }
    for (int32_t slot = 0; slot < partition->tree->nodes.count; slot++) {
        if (partition->settled[slot] == 0) {
            partition->settled[slot] = work->aspects[slot];
        }
    }
    return status;
}

static fatpart_status lay_out(fatpart_context *ctx, const review *work)
{
    fatpart_partition *partition = work->partition;
    fatpart_status status = fp_walk(ctx, partition, work->options, FP_ADAPT);
    if (fp_forgive_geometry(ctx, status)) { /* the old cuts make a cell that cannot be held */
        partition->settled = NULL;
        return fp_walk_afresh(ctx, partition, work->options);
    }
    return status == FATPART_OK ? mend_what_is_due(ctx, work) : status;
}

/* The number of walks is not known ahead, so each reports within a third of what is left. */
typedef struct {
    fatpart_progress_fn progress;
    void *user;
    double left;
    double reached; /* by the walk at work */
} walks;

static int32_t report_walk(void *user, double fraction)
{
    walks *callers = user;
    if (fraction < callers->reached) {
        callers->left *= 1 - callers->reached / 3;
    }
    callers->reached = fraction;
    return callers->progress(callers->user, 1 - callers->left * (1 - fraction / 3));
}

static fatpart_status lay_out_with_progress(fatpart_context *ctx, const review *work)
{
    walks callers = {ctx->progress, ctx->progress_user, 1, 0};
    ctx->progress = callers.progress ? report_walk : NULL;
    ctx->progress_user = &callers;
    fatpart_status status = lay_out(ctx, work);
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
    partition->settled = FP_NEW(&partition->arena, double, count);
    fp_arena scratch = fp_arena_make(&ctx->allocator);
    review work = {.partition = partition, .options = options};
    work.aspects = FP_NEW(&scratch, double, count);
    work.fresh = FP_NEW(&scratch, double, count);
    work.limits = FP_NEW(&scratch, double, count);
    if (scratch.failed || !partition->settled) {
        status = fp_fail_memory(ctx);
    } else {
        inherit_settled(partition, previous, previous_slot);
        status = lay_out_with_progress(ctx, &work);
    }
    fp_arena_release(&scratch);
    return status;
}
