#include "embedding/stretch/best_so_far.h"

#include <string.h>

/* A smaller gain might not survive the rounding of the final scaling. */
static const double LEAST_GAIN = 1e-9;

/* Below what six printed digits show. */
static const double NEAR_ENOUGH = 1e-7;

void fp_contest_reserve(fp_contest *contest, fatpart_context *ctx, fp_arena *arena,
                        const fp_clusters *clusters, int32_t dim, int32_t parts)
{
    *contest = (fp_contest){.ctx = ctx, .clusters = clusters, .dim = dim, .parts = parts};
    contest->searching = fp_arena_make(&ctx->allocator);
    contest->entry = fp_arena_zeroed(arena, (size_t)clusters->count, (size_t)dim * sizeof(double));
    contest->best = fp_arena_array(arena, (size_t)clusters->count, (size_t)dim * sizeof(double));
}

fatpart_status fp_contest_start(fp_contest *contest, const fp_yardstick *yardstick)
{
    contest->distortion = HUGE_VAL;
    fp_arena_release(&contest->searching);
    fp_pair_finder_reserve(&contest->finder, contest->ctx, &contest->searching, contest->clusters,
                           yardstick, contest->dim, contest->parts);
    contest->finder.progress = contest->stage_end;
    return contest->searching.failed ? fp_fail_memory(contest->ctx) : FATPART_OK;
}

fatpart_status fp_contest_report(fp_contest *contest, double progress)
{
    double length = contest->stage_end - contest->stage_start;
    contest->finder.progress = contest->stage_start + fp_min(progress, 1) * length;
    return fp_report_progress(contest->ctx, contest->finder.progress);
}

fatpart_status fp_contest_judge(fp_contest *contest)
{
    fp_extremes found;
    fatpart_status status =
        fp_find_extremes(&contest->finder, contest->entry, contest->distortion, &found);
    bool complete = status == FATPART_OK && !contest->finder.gave_up;
    if (complete && fp_distortion(&found) < contest->distortion * (1 - LEAST_GAIN)) {
        size_t numbers = (size_t)contest->clusters->count * (size_t)contest->dim;
        memcpy(contest->best, contest->entry, numbers * sizeof(double));
        contest->extremes = found;
        contest->distortion = fp_distortion(&found);
    }
    return status;
}

bool fp_contest_is_won(const fp_contest *contest)
{
    return contest->distortion <= contest->lower_bound * (1 + NEAR_ENOUGH);
}
