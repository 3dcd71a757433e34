/* Each method runs the engines of the one before it, and then its own. Distances that are not
 * ultrametric start from the embedding of an ultrametric near them, and keep its tree for the
 * variables, so that a cluster can move as one. */
#include "embedding/course.h"

#include "embedding/engines/fast.h"
#include "embedding/engines/hst.h"
#include "embedding/engines/projection.h"
#include "embedding/engines/refined/refined.h"
#include "embedding/stretch/given_bound.h"
#include "metric/average.h"

#include <string.h>

/* The share of its part of the progress at which each engine has ended, by method. */
static const double PROGRESS[][3] = {[FATPART_EMBED_PAPER] = {0.6},
                                     [FATPART_EMBED_FAST] = {0.1, 0.9},
                                     [FATPART_EMBED_REFINED] = {0.005, 0.03, 0.99}};

/* The same for the steps with given distances. */
static const double CLUSTERED = 0.15;
static const double STARTED = 0.35;
static const double BOUNDED = 0.4;
static const double REFINED = 0.99;

static void begin_stage(fp_contest *contest, double end)
{
    contest->stage_start = contest->stage_end;
    contest->stage_end = end;
}

static bool is_improvable(const fp_contest *contest, int32_t method)
{
    return method == FATPART_EMBED_REFINED && isfinite(contest->distortion) &&
           !fp_contest_is_won(contest);
}

/* Takes the progress from the contest's last stage up to `end`. */
static fatpart_status embed_clusters(fp_contest *contest, int32_t method,
                                     const fatpart_options *options, fp_refinement kind, double end)
{
    double start = contest->stage_end;
    fatpart_status status = fp_contest_start(contest, NULL);
    if (status == FATPART_OK) {
        contest->lower_bound =
            fp_clusters_lower_bound(contest->clusters, contest->dim, contest->best);
        begin_stage(contest, start + (end - start) * PROGRESS[method][0]);
        status = fp_hst_embed(contest);
    }
    if (status == FATPART_OK && method >= FATPART_EMBED_FAST && !fp_contest_is_won(contest)) {
        begin_stage(contest, start + (end - start) * PROGRESS[method][1]);
        status = fp_fast_embed(contest);
    }
    if (status == FATPART_OK && is_improvable(contest, method)) {
        begin_stage(contest, start + (end - start) * PROGRESS[method][2]);
        status = fp_refine(contest, options, kind);
    }
    return status;
}

fatpart_status fp_turn_to_given(fp_course *course, fp_arena *arena, const fp_given *given)
{
    fp_arena_release(&course->contest.searching);
    fatpart_status status = fp_yardstick_build(course->contest.ctx, arena, given, &course->clusters,
                                               &course->yardstick);
    return status == FATPART_OK ? fp_contest_start(&course->contest, &course->yardstick) : status;
}

static fatpart_status embed_given(fp_course *course, fp_arena *arena, const fp_given *given,
                                  int32_t method, const fatpart_options *options,
                                  fp_refinement kind)
{
    fp_contest *contest = &course->contest;
    memcpy(contest->entry, contest->best,
           (size_t)course->clusters.count * (size_t)contest->dim * sizeof(double));
    fatpart_status status = fp_turn_to_given(course, arena, given);
    if (status == FATPART_OK) {
        status = fp_contest_judge(contest);
    }
    if (status == FATPART_OK && method >= FATPART_EMBED_FAST) {
        status = fp_projection_embed(contest);
    }
    if (status == FATPART_OK) {
        begin_stage(contest, BOUNDED);
        status = fp_bound_given(contest, given);
    }
    if (status == FATPART_OK && is_improvable(contest, method)) {
        begin_stage(contest, REFINED);
        status = fp_refine(contest, options, kind);
    }
    return status;
}

/* The leaves of the joins are the given points. */
static fatpart_status cluster_joins(fatpart_context *ctx, fp_arena *arena, fp_arena *scratch,
                                    const fp_given *given, fp_joins joins, fp_clusters *clusters)
{
    fatpart_ultrametric average = {.distance = FP_NEW(scratch, double, joins.count)};
    int32_t *homes = FP_NEW_ZEROED(arena, int32_t, given->nodes->count);
    fatpart_status status =
        scratch->failed || arena->failed
            ? fp_fail_memory(ctx)
            : fp_hierarchy_build(ctx, scratch, joins.count, joins.parents, NULL, &average.nodes);
    if (status != FATPART_OK) {
        return status;
    }
    for (int32_t id = 0; id < joins.count; id++) {
        average.distance[average.nodes.slot[id]] = joins.distances[id];
    }
    status = fp_clusters_build(ctx, arena, &average, clusters);
    for (int32_t point = 0; point < given->points && status == FATPART_OK; point++) {
        homes[given->slots[point]] = clusters->home[average.nodes.slot[point]];
    }
    clusters->home = homes;
    return status;
}

/* A phylogeny's own shape is a poor guide: it puts a long branch beside a short one. */
static fatpart_status cluster_by_average(fatpart_context *ctx, fp_arena *arena,
                                         const fp_given *given, fp_clusters *clusters)
{
    fp_arena scratch = fp_arena_make(&ctx->allocator);
    fp_joins joins;
    fatpart_status status = fp_average_linkage(ctx, &scratch, given, 0, CLUSTERED, &joins);
    if (status == FATPART_OK) {
        status = cluster_joins(ctx, arena, &scratch, given, joins, clusters);
    }
    fp_arena_release(&scratch);
    return status;
}

fatpart_status fp_run_course(fatpart_context *ctx, fp_arena *arena,
                             const fatpart_ultrametric *ultrametric, int32_t dim, int32_t method,
                             const fatpart_options *options, fp_course *course)
{
    const fp_given *given = &ultrametric->given;
    bool metric = ultrametric->metric && given->points > 0;
    bool rough = metric && ultrametric->rough;
    fp_contest *contest = &course->contest;
    contest->searching = fp_arena_make(&ctx->allocator);
    /* The tree of a rough matrix is its average linkage already. */
    fatpart_status status = rough && !given->matrix
                                ? cluster_by_average(ctx, arena, given, &course->clusters)
                                : fp_clusters_build(ctx, arena, ultrametric, &course->clusters);
    if (status != FATPART_OK) {
        return status;
    }
    fp_contest_reserve(
        contest, ctx, arena, &course->clusters, dim,
        method == FATPART_EMBED_REFINED ? fp_refinement_parts(course->clusters.points) : 1);
    if (arena->failed) {
        return fp_fail_memory(ctx);
    }
    contest->stage_end = metric ? CLUSTERED : 0;
    status = embed_clusters(contest, method, options, rough ? FP_REFINE_ROUGHLY : FP_REFINE_FULLY,
                            metric ? STARTED : 1);
    if (status == FATPART_OK && metric && isfinite(contest->distortion)) {
        status = embed_given(course, arena, given, method, options,
                             rough ? FP_REFINE_AGAIN : FP_REFINE_SLIGHTLY);
    }
    return status;
}
