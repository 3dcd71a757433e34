/* The embedding handle: it runs the engines, scales the winner, and certifies the very coordinates
 * that it hands out. */
#include "embedding/course.h"
#include "kernel/packing.h"

#include <string.h>

struct fatpart_embedding {
    fp_arena arena; /* holds the handle itself */
    const fatpart_ultrametric *ultrametric;
    int32_t dim;
    int32_t method;
    double *points; /* a row an id; NaN for an inner node */
    double distortion;
    double input_distortion;
    double lower_bound;
    int32_t extremes[FP_SIDES][2]; /* ids */
};

/* Rounding the scaled points moves each stretch a little, so they are scaled by this much more. If
 * that was too little, the next try allows for a multiple of what was seen. */
static const double FIRST_HEADROOM = 1e-11;
enum { HEADROOM_GROWTH = 4, SCALING_TRIES = 8 };

/* Makes the best times `scale` the entry, rounded as it will be in the input's units. */
static bool scale_best(fp_contest *contest, double scale)
{
    const fp_clusters *clusters = contest->clusters;
    bool finite = true;
    for (int32_t node = 0; node < clusters->count; node++) {
        for (int32_t axis = 0; axis < contest->dim && fp_is_point(clusters, node); axis++) {
            double scaled = FP_ROW(contest->best, node, contest->dim)[axis] * scale;
            double stored = ldexp(scaled, clusters->exponent);
            FP_ROW(contest->entry, node, contest->dim)[axis] = ldexp(stored, -clusters->exponent);
            finite = finite && isfinite(stored);
        }
    }
    return finite;
}

/* Leaves in the entry the best, scaled so that no distance shrinks, and finds its extremes. */
static fatpart_status certify(fp_contest *contest, fp_extremes *extremes)
{
    const fp_clusters *clusters = contest->clusters;
    double largest = ldexp(clusters->distance[0], clusters->exponent);
    double headroom = FIRST_HEADROOM;
    fp_pair_finder_ration(&contest->finder, FP_UNLIMITED_VISITS);
    for (int i = 0; i < SCALING_TRIES && isfinite(contest->distortion); i++) {
        double scale = (1 + headroom) / contest->extremes.stretch[FP_NEAR];
        double longest = largest * (1 + headroom) * contest->distortion;
        if (!scale_best(contest, scale) || isinf(longest)) {
            return FP_FAIL(contest->ctx, FATPART_ERROR_PRECISION,
                           "the largest distance is %s, and stretched %s times it overflows a "
                           "double; scale the distances down",
                           fp_rounded(largest, 6).text, fp_rounded(contest->distortion, 3).text);
        }
        fatpart_status status =
            fp_find_extremes(&contest->finder, contest->entry, HUGE_VAL, extremes);
        if (status != FATPART_OK || extremes->stretch[FP_NEAR] >= 1) {
            return status;
        }
        headroom = HEADROOM_GROWTH * (headroom + 1 - extremes->stretch[FP_NEAR]);
    }
    return FP_FAIL(contest->ctx, FATPART_ERROR_PRECISION,
                   "the distances run from %s to %s, and doubles cannot keep the nearest leaves "
                   "apart; set the smallest to 0, or embed their clade alone",
                   fp_rounded(ldexp(clusters->smallest, clusters->exponent), 6).text,
                   fp_rounded(largest, 6).text);
}

static void keep_result(fatpart_embedding *embedding, const fp_contest *contest,
                        const fp_extremes *extremes)
{
    const fp_hierarchy *nodes = &embedding->ultrametric->nodes;
    const fp_clusters *clusters = contest->clusters;
    int32_t dim = embedding->dim;
    embedding->distortion = embedding->input_distortion = fp_distortion(extremes);
    /* Where the bound is attained, rounding may leave it a last digit above. */
    embedding->lower_bound = fp_min(contest->lower_bound, embedding->distortion);
    memset(embedding->extremes, -1, sizeof embedding->extremes);
    for (int32_t slot = 0; slot < nodes->count; slot++) {
        bool leaf = fp_child_count(nodes, slot) == 0;
        int32_t home = clusters->home[slot];
        for (int32_t axis = 0; axis < dim; axis++) {
            FP_ROW(embedding->points, nodes->id[slot], dim)
            [axis] = leaf ? ldexp(FP_ROW(contest->entry, home, dim)[axis], clusters->exponent)
                          : (double)NAN;
        }
        for (fp_side side = FP_NEAR; side < FP_SIDES && leaf; side++) {
            fp_pair pair = extremes->pair[side];
            if (home == pair.one || home == pair.other) {
                embedding->extremes[side][home == pair.other] = nodes->id[slot];
            }
        }
    }
}

/* Leaves that share a point may yet differ in their given distances from others. */
static void name_given_extremes(fatpart_embedding *embedding, const fp_extremes *extremes)
{
    const fp_given *given = &embedding->ultrametric->given;
    for (fp_side side = FP_NEAR; side < FP_SIDES; side++) {
        for (int end = 0; end < 2 && extremes->pair[side].one >= 0; end++) {
            embedding->extremes[side][end] =
                given->nodes->id[given->slots[extremes->pair[side].points[end]]];
        }
    }
}

/* Of the certified entry, which was made for mended distances. */
static fatpart_status measure_against_input(fatpart_embedding *embedding, fp_course *course,
                                            fp_arena *scratch)
{
    fp_extremes extremes;
    fatpart_status status = fp_turn_to_given(course, scratch, &embedding->ultrametric->given);
    if (status == FATPART_OK) {
        status =
            fp_find_extremes(&course->contest.finder, course->contest.entry, HUGE_VAL, &extremes);
        embedding->input_distortion = fp_distortion(&extremes);
    }
    return status;
}

static fatpart_status embed(fatpart_context *ctx, fp_arena *scratch, const fatpart_options *options,
                            fatpart_embedding *embedding)
{
    const fatpart_ultrametric *ultrametric = embedding->ultrametric;
    embedding->points = fp_arena_array(&embedding->arena, (size_t)ultrametric->nodes.count,
                                       (size_t)embedding->dim * sizeof(double));
    if (!embedding->points) {
        return fp_fail_memory(ctx);
    }
    fp_course course;
    fp_extremes extremes;
    fatpart_status status = fp_run_course(ctx, scratch, ultrametric, embedding->dim,
                                          embedding->method, options, &course);
    if (status == FATPART_OK) {
        status = certify(&course.contest, &extremes);
    }
    if (status == FATPART_OK) {
        keep_result(embedding, &course.contest, &extremes);
        if (course.contest.finder.yardstick) {
            name_given_extremes(embedding, &extremes);
        } else if (ultrametric->given.points > 0) {
            status = measure_against_input(embedding, &course, scratch);
        }
    }
    fp_arena_release(&course.contest.searching);
    return status;
}

const char *fatpart_embed_name(int32_t method)
{
    static const char *const NAMES[] = {[FATPART_EMBED_PAPER] = "paper",
                                        [FATPART_EMBED_FAST] = "fast",
                                        [FATPART_EMBED_REFINED] = "refined"};
    return method > 0 && (size_t)method < FP_COUNT_OF(NAMES) ? NAMES[method] : NULL;
}

fatpart_status fatpart_embedding_create(fatpart_context *ctx,
                                        const fatpart_ultrametric *ultrametric, int32_t dim,
                                        int32_t method, const fatpart_options *options,
                                        fatpart_embedding **out)
{
    fatpart_context fallback;
    ctx = fp_context_enter(ctx, &fallback);
    if (!out) {
        return fp_fail_null(ctx, "out");
    }
    *out = NULL;
    if (!fatpart_embed_name(method)) {
        return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT, "the method is %d, not a FATPART_EMBED_ value",
                       method);
    }
    fatpart_status status = ultrametric ? fp_check_dim(ctx, dim) : fp_fail_null(ctx, "ultrametric");
    if (status != FATPART_OK) {
        return status;
    }
    fp_arena arena = fp_arena_make(&ctx->allocator);
    fatpart_embedding *embedding = FP_NEW(&arena, fatpart_embedding, 1);
    if (!embedding) {
        return fp_fail_memory(ctx);
    }
    *embedding = (fatpart_embedding){.arena = arena,
                                     .ultrametric = fp_ultrametric_hold(ultrametric),
                                     .dim = dim,
                                     .method = method};
    fp_arena scratch = fp_arena_make(&ctx->allocator);
    status = embed(ctx, &scratch, fp_options_or_defaults(options), embedding);
    fp_arena_release(&scratch);
    if (status != FATPART_OK) {
        fatpart_embedding_free(embedding);
        return status;
    }
    *out = embedding;
    return FATPART_OK;
}

const fatpart_ultrametric *fatpart_embedding_ultrametric(const fatpart_embedding *embedding)
{
    return embedding ? embedding->ultrametric : NULL;
}

fatpart_status fatpart_embedding_parameters(const fatpart_embedding *embedding, int32_t *dim,
                                            int32_t *method)
{
    if (embedding && dim) {
        *dim = embedding->dim;
    }
    if (embedding && method) {
        *method = embedding->method;
    }
    return embedding ? FATPART_OK : FATPART_ERROR_ARGUMENT;
}

fatpart_status fatpart_embedding_point(const fatpart_embedding *embedding, int32_t leaf,
                                       double *point)
{
    if (!embedding || !point || !fp_hierarchy_has(&embedding->ultrametric->nodes, leaf)) {
        return FATPART_ERROR_ARGUMENT;
    }
    const double *row = FP_ROW(embedding->points, leaf, embedding->dim);
    if (isnan(row[0])) {
        return FATPART_ERROR_ARGUMENT;
    }
    memcpy(point, row, (size_t)embedding->dim * sizeof *point);
    return FATPART_OK;
}

fatpart_status fatpart_embedding_export(const fatpart_embedding *embedding, double *points)
{
    if (!embedding || !points) {
        return FATPART_ERROR_ARGUMENT;
    }
    size_t rows = (size_t)embedding->ultrametric->nodes.count;
    memcpy(points, embedding->points, rows * (size_t)embedding->dim * sizeof *points);
    return FATPART_OK;
}

double fatpart_embedding_distortion(const fatpart_embedding *embedding)
{
    return embedding ? embedding->distortion : 0;
}

double fatpart_embedding_input_distortion(const fatpart_embedding *embedding)
{
    return embedding ? embedding->input_distortion : 0;
}

double fatpart_embedding_lower_bound(const fatpart_embedding *embedding)
{
    return embedding ? embedding->lower_bound : 0;
}

fatpart_status fatpart_embedding_extremes(const fatpart_embedding *embedding, int32_t *least,
                                          int32_t *most)
{
    if (embedding && least) {
        memcpy(least, embedding->extremes[FP_NEAR], sizeof embedding->extremes[FP_NEAR]);
    }
    if (embedding && most) {
        memcpy(most, embedding->extremes[FP_FAR], sizeof embedding->extremes[FP_FAR]);
    }
    return embedding ? FATPART_OK : FATPART_ERROR_ARGUMENT;
}

void fatpart_embedding_free(fatpart_embedding *embedding)
{
    if (embedding) {
        fp_ultrametric_drop(embedding->ultrametric);
        fp_arena_release(&embedding->arena);
    }
}
