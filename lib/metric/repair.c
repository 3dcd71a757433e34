#include "metric/repair.h"

#include <math.h>
#include <stdio.h>

/* Distances that are taken as they are cost time for each pair: minutes, for this many leaves. */
enum { MOST_METRIC_LEAVES = 50000 };

/* Input is rough if the distances that meet at one node differ by more than this factor. */
static const double ROUGH_RATIO = 1.1;

static fatpart_status check_metric_limit(fatpart_context *ctx, int32_t leaves)
{
    if (ctx->metric && leaves > MOST_METRIC_LEAVES) {
        return FP_FAIL(ctx, FATPART_ERROR_LIMIT,
                       "there are %d leaves, and at most %d can be embedded by their own "
                       "distances; embed a part of them, or their repair",
                       leaves, MOST_METRIC_LEAVES);
    }
    return FATPART_OK;
}

fatpart_status fp_fitting_start(fp_fitting *fitting, fatpart_context *ctx,
                                fatpart_ultrametric **out)
{
    *fitting = (fp_fitting){.ctx = ctx, .scratch = fp_arena_make(&ctx->allocator), .culprit = -1};
    if (!out) {
        return fp_fail_null(ctx, "out");
    }
    *out = NULL;
    fp_arena arena = fp_arena_make(&ctx->allocator);
    fitting->made = FP_NEW_ZEROED(&arena, fatpart_ultrametric, 1);
    if (!fitting->made) {
        return fp_fail_memory(ctx);
    }
    fitting->made->arena = arena;
    return FATPART_OK;
}

fatpart_status fp_fitting_shape(fp_fitting *fitting, int32_t count, const int32_t *parents,
                                const char *const *labels)
{
    fatpart_ultrametric *made = fitting->made;
    fatpart_status status =
        fp_hierarchy_build(fitting->ctx, &made->arena, count, parents, labels, &made->nodes);
    if (status != FATPART_OK) {
        return status;
    }
    made->holders = FP_NEW(&made->arena, atomic_int, 1);
    made->distance = FP_NEW(&made->arena, double, count);
    fitting->low = FP_NEW_ZEROED(&fitting->scratch, double, count);
    fitting->high = FP_NEW_ZEROED(&fitting->scratch, double, count);
    if (made->arena.failed || fitting->scratch.failed) {
        return fp_fail_memory(fitting->ctx);
    }
    atomic_init(made->holders, 1);
    int32_t leaves = 0;
    for (int32_t slot = 0; slot < count; slot++) {
        leaves += fp_child_count(&made->nodes, slot) == 0;
    }
    return check_metric_limit(fitting->ctx, leaves);
}

fatpart_status fp_fitting_check_leaves(fatpart_context *ctx, int32_t leaves)
{
    const int32_t most = INT32_MAX / 2; /* so that the inner nodes have ids too */
    if (leaves < 1 || leaves > most) {
        return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT,
                       "the number of leaves is %d; it must be from 1 to %d", leaves, most);
    }
    return check_metric_limit(ctx, leaves);
}

fatpart_status fp_fitting_shape_over_leaves(fp_fitting *fitting, int32_t count,
                                            const int32_t *parents, int32_t leaves,
                                            const char *const *leaf_labels)
{
    const char **labels = NULL;
    if (leaf_labels) {
        labels = FP_NEW(&fitting->scratch, const char *, count);
        if (!labels) {
            return fp_fail_memory(fitting->ctx);
        }
        for (int32_t id = 0; id < count; id++) {
            labels[id] = id < leaves ? leaf_labels[id] : NULL;
        }
    }
    return fp_fitting_shape(fitting, count, parents, labels);
}

/* A node's distance can be neither below what meets under it nor above what meets over it, so a
 * change of half their difference is forced. Their midpoint needs no more, and never grows on the
 * way down (isotonic regression in the maximum norm). */
void fp_fit_ranges(fp_fitting *fitting)
{
    fatpart_ultrametric *made = fitting->made;
    const int32_t *parent = made->nodes.parent;
    double *low = fitting->low;
    double *high = fitting->high;
    for (int32_t slot = made->nodes.count - 1; slot > 0; slot--) {
        high[parent[slot]] = fmax(high[parent[slot]], high[slot]);
    }
    for (int32_t slot = 0; slot < made->nodes.count; slot++) {
        double ceiling = slot > 0 ? made->distance[parent[slot]] : DBL_MAX;
        double least = slot > 0 ? fmin(low[slot], low[parent[slot]]) : low[slot];
        double middle = least + (high[slot] - least) / 2;
        double fitted = isinf(least) ? high[slot] : fmin(middle, ceiling);
        made->distance[slot] = fitted > 0 ? fitted : 0;
        double change = fmax(made->distance[slot] - low[slot], high[slot] - made->distance[slot]);
        made->largest_change = fmax(made->largest_change, change);
        made->rough |= high[slot] > ROUGH_RATIO * least;
        low[slot] = least;
    }
}

fatpart_status fp_keep_branches(fp_fitting *fitting, const double *lengths)
{
    fatpart_ultrametric *made = fitting->made;
    if (made->largest_change == 0) {
        return FATPART_OK;
    }
    fp_given_number_points(&made->given, &made->arena, &fitting->scratch, &made->nodes);
    made->given.lengths = FP_NEW(&made->arena, double, made->nodes.count);
    if (made->arena.failed || fitting->scratch.failed) {
        return fp_fail_memory(fitting->ctx);
    }
    for (int32_t slot = 1; slot < made->nodes.count; slot++) {
        made->given.lengths[slot] = lengths[made->nodes.id[slot]];
    }
    fp_given_scale_branches(&made->given, fitting->low);
    return FATPART_OK;
}

/* A node is half its distance above the leaves, so a gap is a branch of negative length. */
static fatpart_status keep_distances(fp_fitting *fitting, const double *distances)
{
    const fp_hierarchy *nodes = &fitting->made->nodes;
    double *lengths = fitting->high;
    for (int32_t slot = 1; slot < nodes->count; slot++) {
        int32_t id = nodes->id[slot];
        lengths[id] = (distances[nodes->id[nodes->parent[slot]]] - distances[id]) / 2;
    }
    return fp_keep_branches(fitting, lengths);
}

fatpart_status fp_fit_distances(fp_fitting *fitting, const double *distances, fp_name_fn name)
{
    const fp_hierarchy *nodes = &fitting->made->nodes;
    int32_t *lowest =
        FP_NEW(&fitting->scratch, int32_t, nodes->count); /* on the path to the root */
    if (!lowest) {
        return fp_fail_memory(fitting->ctx);
    }
    double *given = fitting->low;
    double height = 0;
    int32_t worst = 0;
    for (int32_t slot = 0; slot < nodes->count; slot++) {
        given[slot] = fitting->high[slot] = distances[nodes->id[slot]];
        int32_t above = slot > 0 ? lowest[nodes->parent[slot]] : 0;
        lowest[slot] = given[slot] <= given[above] ? slot : above;
        height = fmax(height, given[slot]);
        if (given[slot] - given[lowest[slot]] > given[worst] - given[lowest[worst]]) {
            worst = slot;
        }
    }
    int32_t ancestor = lowest[worst];
    double gap = given[worst] - given[ancestor];
    if (!fp_gap_is_allowed(fitting->ctx, gap, height)) {
        fitting->culprit = nodes->id[ancestor];
        return FP_FAIL(fitting->ctx, FATPART_ERROR_NOT_ULTRAMETRIC,
                       "not ultrametric: %s has distance %s, less than the %s of %s below it: %s",
                       name(nodes, nodes->id[ancestor]).text, fp_number(given[ancestor]).text,
                       fp_number(given[worst]).text, name(nodes, nodes->id[worst]).text,
                       fp_gap_phrase(fitting->ctx, gap, height).text);
    }
    fp_fit_ranges(fitting);
    return keep_distances(fitting, distances);
}

fatpart_status fp_fitting_finish(fp_fitting *fitting, fatpart_status status, int32_t *culprit,
                                 fatpart_ultrametric **out)
{
    fp_arena_release(&fitting->scratch);
    if (status == FATPART_OK) {
        *out = fitting->made;
        (*out)->metric = fitting->ctx->metric;
        (*out)->largest_change = (*out)->metric ? 0 : (*out)->largest_change;
    } else if (fitting->made) {
        fp_arena_release(&fitting->made->arena);
    }
    if (culprit) {
        *culprit = fitting->culprit;
    }
    return status;
}

bool fp_gap_is_allowed(const fatpart_context *ctx, double gap, double height)
{
    return ctx->metric || ctx->repair || gap <= ctx->tolerance * height;
}

fp_phrase fp_gap_phrase(const fatpart_context *ctx, double gap, double height)
{
    fp_phrase phrase;
    (void)snprintf(phrase.text, sizeof phrase.text,
                   "a gap of %.20s, %.20s%% of the height, where %.20s%% is tolerated",
                   fp_rounded(gap, 6).text, fp_rounded(gap / height * 100, 3).text,
                   fp_rounded(ctx->tolerance * 100, 3).text);
    return phrase;
}
