#include "partition/rival.h"

#include "partition/walk.h"

/* A worst cell counts against a layout if it is beyond a tiny one in a right angle, and beyond the
 * rival's by more than chance. Even then, a mean that is clearly lower is worth more. */
static const double HARMLESS_ASPECT = 4.2;
static const double CHANCE = 1.1;
static const double CLEAR_GAIN = 0.1;

/* The share of the work that a layout of the rival takes. */
static const double RIVALS_SHARE = 0.05;

typedef struct {
    double mean, worst;
} fatness;

static fatness fatness_of(const fatpart_partition *partition)
{
    fatness found = {0, 0};
    double cells = 0;
    for (int32_t slot = 0; slot < partition->tree->nodes.count; slot++) {
        const fp_cell *cell = fp_partition_cell(partition, slot);
        double aspect = cell ? fp_cell_aspect(cell) : 0;
        found = (fatness){found.mean + aspect, fp_max(found.worst, aspect)};
        cells += cell != NULL;
    }
    found.mean /= cells;
    return found;
}

static bool is_beaten(fatness own, fatness rival)
{
    bool thin = own.worst > fp_max(HARMLESS_ASPECT, CHANCE * rival.worst);
    return own.mean > rival.mean - (thin ? CLEAR_GAIN : 0);
}

/* The caller's progress function, which sees the walk at work as one stage of the whole. */
typedef struct {
    fatpart_progress_fn progress;
    void *user;
    double start, end;
} stages;

static int32_t report_stage(void *user, double fraction)
{
    const stages *callers = user;
    return callers->progress(callers->user,
                             callers->start + fraction * (callers->end - callers->start));
}

static void begin_stage(stages *callers, double end)
{
    callers->start = callers->end;
    callers->end = end;
}

static fatpart_status walk_as_rival(fatpart_context *ctx, fatpart_partition *partition,
                                    const fatpart_options *options)
{
    const fp_method *own = partition->method;
    fp_method rival = *own;
    rival.engine = own->rival;
    partition->method = &rival;
    partition->plan.rule = rival.engine->group;
    fatpart_status status = fp_walk_afresh(ctx, partition, options);
    partition->method = own;
    partition->plan.rule = own->engine->group;
    return status;
}

/* A rival that wins is laid out twice, which costs less than the memory to keep its plan. */
static fatpart_status compete(fatpart_context *ctx, fatpart_partition *partition,
                              const fatpart_options *options, stages *callers)
{
    fatness to_beat = {INFINITY, INFINITY};
    begin_stage(callers, RIVALS_SHARE);
    fatpart_status status = walk_as_rival(ctx, partition, options);
    if (status == FATPART_OK) {
        to_beat = fatness_of(partition);
    } else if (!fp_forgive_geometry(ctx, status)) {
        return status;
    }
    begin_stage(callers, 1 - RIVALS_SHARE);
    status = fp_walk_afresh(ctx, partition, options);
    bool beaten = status == FATPART_OK ? is_beaten(fatness_of(partition), to_beat)
                                       : isfinite(to_beat.mean) && fp_forgive_geometry(ctx, status);
    begin_stage(callers, 1);
    return beaten ? walk_as_rival(ctx, partition, options) : status;
}

fatpart_status fp_walk_against_rival(fatpart_context *ctx, fatpart_partition *partition,
                                     const fatpart_options *options)
{
    stages callers = {ctx->progress, ctx->progress_user, 0, 0};
    ctx->progress = callers.progress ? report_stage : NULL;
    ctx->progress_user = &callers;
    fatpart_status status = compete(ctx, partition, options, &callers);
    ctx->progress = callers.progress;
    ctx->progress_user = callers.user;
    return status == FATPART_OK ? fp_report_progress(ctx, 1) : status;
}
