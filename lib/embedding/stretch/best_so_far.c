#include "embedding/stretch/best_so_far.h"

#include <string.h>

/* A smaller gain might not survive the rounding of the final scaling. */
static const double LEAST_GAIN = 1e-9;

/* Below what six printed digits show. */
static const double NEAR_ENOUGH = 1e-7;

void fp_contest_reserve(fp_contest *contest, fatpart_context *ctx, fp_arena *arena,
                        const fp_clusters *clusters, int32_t dim)
{
    *contest = (fp_contest){.ctx = ctx, .clusters = clusters, .dim = dim, .distortion = HUGE_VAL};
    contest->entry = fp_arena_zeroed(arena, (size_t)clusters->count, (size_t)dim * sizeof(double));
    contest->best = fp_arena_array(arena, (size_t)clusters->count, (size_t)dim * sizeof(double));
    fp_pair_finder_reserve(&contest->finder, ctx, arena, clusters, dim);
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
    bool complete = status == FATPART_OK && !fp_search_gave_up(&contest->finder);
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
