/* An ultrametric from a dated tree, in which the distance of two leaves is the path between them.
 * Paths are summed from the leaves up, so that a young clade of an old tree keeps its digits. */
#include "metric/midpoint.h"
#include "metric/repair.h"

#include <math.h>

/* The shortest and the longest path from a node down to a leaf, and those leaves' slots. */
typedef struct {
    double shortest;
    double longest;
    int32_t nearest;
    int32_t farthest;
} reach;

static fp_phrase name_of(const fp_hierarchy *nodes, int32_t id)
{
    return fp_ultrametric_name(fp_hierarchy_label(nodes, id), id);
}

static fatpart_status check_finite(fp_fitting *fitting, const double *lengths)
{
    const fp_hierarchy *nodes = &fitting->made->nodes;
    for (int32_t id = 0; id < nodes->count; id++) {
        if (id != nodes->id[0] && !isfinite(lengths[id])) {
            fitting->culprit = id;
            return FP_FAIL(fitting->ctx, FATPART_ERROR_INPUT,
                           "the branch above %s has length %s; a length must be finite",
                           name_of(nodes, id).text, fp_number(lengths[id]).text);
        }
    }
    return FATPART_OK;
}

/* Sets the reach and the range of a node from its children's reaches. */
static void measure(fp_fitting *fitting, const double *lengths, reach *reaches, int32_t slot)
{
    const fp_hierarchy *nodes = &fitting->made->nodes;
    if (fp_child_count(nodes, slot) == 0) {
        reaches[slot] = (reach){0, 0, slot, slot};
        return;
    }
    reach own = {HUGE_VAL, -HUGE_VAL, slot, slot};
    fitting->low[slot] = HUGE_VAL;
    for (int32_t child = nodes->first_child[slot]; child < nodes->first_child[slot + 1]; child++) {
        double shortest = reaches[child].shortest + lengths[nodes->id[child]];
        double longest = reaches[child].longest + lengths[nodes->id[child]];
        fitting->low[slot] = fmin(fitting->low[slot], own.shortest + shortest);
        fitting->high[slot] = fmax(fitting->high[slot], own.longest + longest);
        if (shortest < own.shortest) {
            own.shortest = shortest;
            own.nearest = reaches[child].nearest;
        }
        if (longest > own.longest) {
            own.longest = longest;
            own.farthest = reaches[child].farthest;
        }
    }
    reaches[slot] = own;
}

/* Whether the average leaf is more like the farthest than like the nearest. */
static bool nearest_is_the_outlier(const fp_hierarchy *nodes, const double *lengths, reach root,
                                   double *depth)
{
    double lean = 0;
    depth[0] = 0;
    for (int32_t slot = 1; slot < nodes->count; slot++) {
        depth[slot] = depth[nodes->parent[slot]] + lengths[nodes->id[slot]];
        if (fp_child_count(nodes, slot) == 0) {
            lean += (depth[slot] - root.shortest) - (root.longest - depth[slot]);
        }
    }
    return lean >= 0;
}

static fatpart_status check_leaves_are_level(fp_fitting *fitting, const double *lengths, reach root)
{
    const fp_hierarchy *nodes = &fitting->made->nodes;
    double gap = root.longest - root.shortest;
    if (gap == 0 || fp_gap_is_allowed(fitting->ctx, gap, root.longest)) {
        return FATPART_OK;
    }
    bool near = nearest_is_the_outlier(nodes, lengths, root, fitting->low);
    fitting->culprit = nodes->id[near ? root.nearest : root.farthest];
    return FP_FAIL(fitting->ctx, FATPART_ERROR_NOT_ULTRAMETRIC,
                   "not ultrametric: the leaf %s is %s from the root, but %s is %s: %s",
                   name_of(nodes, fitting->culprit).text,
                   fp_rounded(near ? root.shortest : root.longest, 9).text,
                   name_of(nodes, nodes->id[near ? root.farthest : root.nearest]).text,
                   fp_rounded(near ? root.longest : root.shortest, 9).text,
                   fp_gap_phrase(fitting->ctx, gap, fabs(root.longest)).text);
}

/* Summaries of a sample of trees often have a few negative branches. They are gaps like others. */
static fatpart_status check_signs(fp_fitting *fitting, const double *lengths, double height)
{
    const fp_hierarchy *nodes = &fitting->made->nodes;
    double gap = 0;
    int32_t worst = -1;
    for (int32_t id = 0; id < nodes->count; id++) {
        if (id != nodes->id[0] && -lengths[id] > gap) {
            gap = -lengths[id];
            worst = id;
        }
    }
    if (worst < 0 || fp_gap_is_allowed(fitting->ctx, gap, height)) {
        return FATPART_OK;
    }
    fitting->culprit = worst;
    return FP_FAIL(fitting->ctx, FATPART_ERROR_NOT_ULTRAMETRIC,
                   "not ultrametric: the branch above %s has the negative length %s: %s",
                   name_of(nodes, worst).text, fp_number(-gap).text,
                   fp_gap_phrase(fitting->ctx, gap, fmax(height, gap)).text);
}

/* No leaves meet at a node with one child. It keeps its date as far as its neighbours allow. */
static void date_one_child_nodes(fatpart_ultrametric *made, const reach *reaches)
{
    const fp_hierarchy *nodes = &made->nodes;
    for (int32_t slot = nodes->count - 1; slot >= 0; slot--) {
        if (fp_child_count(nodes, slot) == 1) {
            made->distance[slot] = fmax(reaches[slot].shortest + reaches[slot].longest,
                                        made->distance[nodes->first_child[slot]]);
        }
    }
    for (int32_t slot = 1; slot < nodes->count; slot++) {
        made->distance[slot] = fmin(made->distance[slot], made->distance[nodes->parent[slot]]);
    }
}

/* Shapes the tree, and sets each node's range and reach. */
static fatpart_status survey(fp_fitting *fitting, const fp_branches *tree, reach **out)
{
    fatpart_status status = fp_fitting_shape(fitting, tree->count, tree->parents, tree->labels);
    if (status == FATPART_OK) {
        status = tree->lengths ? check_finite(fitting, tree->lengths)
                               : fp_fail_null(fitting->ctx, "lengths");
    }
    if (status != FATPART_OK) {
        return status;
    }
    const fp_hierarchy *nodes = &fitting->made->nodes;
    reach *reaches = *out = FP_NEW_ZEROED(&fitting->scratch, reach, nodes->count);
    if (!reaches) {
        return fp_fail_memory(fitting->ctx);
    }
    for (int32_t slot = nodes->count - 1; slot >= 0; slot--) {
        measure(fitting, tree->lengths, reaches, slot);
        if (!isfinite(2 * (fabs(reaches[slot].shortest - reaches[slot].longest) +
                           fabs(reaches[slot].longest)))) {
            fitting->culprit = nodes->id[slot];
            return FP_FAIL(fitting->ctx, FATPART_ERROR_INPUT,
                           "the paths under %s overflow a double; scale the lengths down",
                           name_of(nodes, fitting->culprit).text);
        }
    }
    return FATPART_OK;
}

static fatpart_status fit_branches(fp_fitting *fitting, fp_branches tree, bool may_reroot)
{
    reach *reaches = NULL;
    fatpart_status status = survey(fitting, &tree, &reaches);
    double tolerance = fitting->ctx->tolerance;
    if (status == FATPART_OK && may_reroot &&
        reaches->longest - reaches->shortest > tolerance * fabs(reaches->longest) &&
        fp_root_at_midpoint(&fitting->scratch, &fitting->made->nodes, tolerance, &tree)) {
        status = survey(fitting, &tree, &reaches);
    }
    if (status == FATPART_OK) {
        status = fitting->scratch.failed ? fp_fail_memory(fitting->ctx)
                                         : check_signs(fitting, tree.lengths, reaches->longest);
    }
    if (status == FATPART_OK) {
        status = check_leaves_are_level(fitting, tree.lengths, *reaches);
    }
    if (status != FATPART_OK) {
        return status;
    }
    fp_fit_ranges(fitting);
    date_one_child_nodes(fitting->made, reaches);
    return fp_keep_branches(fitting, tree.lengths);
}

static fatpart_status make(fatpart_context *ctx, fp_branches tree, bool may_reroot,
                           int32_t *culprit, fatpart_ultrametric **out)
{
    fp_fitting fitting;
    fatpart_status status = fp_fitting_start(&fitting, ctx, out);
    if (status == FATPART_OK) {
        status = fit_branches(&fitting, tree, may_reroot);
    }
    if (fitting.culprit == tree.count) {
        fitting.culprit = -1; /* the added root */
    }
    return fp_fitting_finish(&fitting, status, culprit, out);
}

fatpart_status fp_ultrametric_from_branches(fatpart_context *ctx, int32_t count,
                                            const int32_t *parents, const double *lengths,
                                            const char *const *labels, int32_t *culprit,
                                            fatpart_ultrametric **out)
{
    return make(ctx, (fp_branches){count, parents, lengths, labels}, true, culprit, out);
}

/* A repair keeps the caller's tree: programs written for 1.0 size their arrays by its count. */
fatpart_status fatpart_ultrametric_from_branches(fatpart_context *ctx, int32_t count,
                                                 const int32_t *parents, const double *lengths,
                                                 const char *const *labels,
                                                 fatpart_ultrametric **out)
{
    fatpart_context fallback;
    ctx = fp_context_enter(ctx, &fallback);
    return make(ctx, (fp_branches){count, parents, lengths, labels}, ctx->metric || !ctx->repair,
                NULL, out);
}
