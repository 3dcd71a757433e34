#include "tree/tree.h"

#include <math.h>

static fatpart_status check_weights(fatpart_context *ctx, const fp_hierarchy *nodes,
                                    const double *weights)
{
    for (int32_t id = 0; id < nodes->count; id++) {
        if (!(weights[id] >= 0 && weights[id] <= DBL_MAX)) {
            return FP_FAIL(ctx, FATPART_ERROR_INPUT,
                           "%s has weight %s; a weight must be finite and not negative",
                           fp_hierarchy_name(nodes, id).text, fp_number(weights[id]).text);
        }
    }
    return FATPART_OK;
}

static fatpart_status add_up(fatpart_context *ctx, fatpart_tree *tree, const double *weights)
{
    const fp_hierarchy *nodes = &tree->nodes;
    for (int32_t slot = 0; slot < nodes->count; slot++) {
        tree->own[slot] = tree->total[slot] = fabs(weights[nodes->id[slot]]); /* -0 becomes 0 */
    }
    for (int32_t slot = nodes->count - 1; slot > 0; slot--) {
        tree->total[nodes->parent[slot]] += tree->total[slot];
    }
    if (tree->total[0] == 0) {
        return FP_FAIL(ctx, FATPART_ERROR_INPUT,
                       "the total weight under the root, %s, is zero: there is nothing to lay out",
                       fp_hierarchy_name(nodes, nodes->id[0]).text);
    }
    if (isinf(tree->total[0])) {
        int32_t deepest = nodes->count - 1;
        while (!isinf(tree->total[deepest])) {
            deepest--;
        }
        return FP_FAIL(ctx, FATPART_ERROR_INPUT,
                       "the total weight under %s overflows a double; scale the weights down",
                       fp_hierarchy_name(nodes, nodes->id[deepest]).text);
    }
    return FATPART_OK;
}

static fatpart_status build(fatpart_context *ctx, fatpart_tree *tree, int32_t count,
                            const int32_t *parents, const double *weights,
                            const char *const *labels)
{
    fatpart_status status =
        fp_hierarchy_build(ctx, &tree->arena, count, parents, labels, &tree->nodes);
    if (status != FATPART_OK) {
        return status;
    }
    if (!weights) {
        return fp_fail_null(ctx, "weights");
    }
    tree->own = FP_NEW(&tree->arena, double, count);
    tree->total = FP_NEW(&tree->arena, double, count);
    if (tree->arena.failed) {
        return fp_fail_memory(ctx);
    }
    status = check_weights(ctx, &tree->nodes, weights);
    return status == FATPART_OK ? add_up(ctx, tree, weights) : status;
}

static fatpart_tree *make_handle(const fatpart_context *ctx)
{
    fp_arena arena = fp_arena_make(&ctx->allocator);
    fatpart_tree *tree = FP_NEW(&arena, fatpart_tree, 1);
    atomic_int *holders = FP_NEW(&arena, atomic_int, 1);
    if (arena.failed) {
        fp_arena_release(&arena);
        return NULL;
    }
    atomic_init(holders, 1);
    *tree = (fatpart_tree){.arena = arena, .holders = holders};
    return tree;
}

fatpart_tree *fp_tree_share(fatpart_context *ctx, const fatpart_tree *tree)
{
    fatpart_tree *made = make_handle(ctx);
    if (made) {
        made->base = fp_tree_hold(tree->base ? tree->base : tree);
        made->nodes = tree->nodes;
        made->own = tree->own;
        made->total = tree->total;
    }
    return made;
}

fatpart_status fp_tree_finish(fatpart_status status, fatpart_tree *made, fatpart_tree **out)
{
    if (status == FATPART_OK) {
        *out = made;
    } else {
        fp_tree_drop(made);
    }
    return status;
}

fatpart_status fatpart_tree_from_labelled_parents(fatpart_context *ctx, int32_t count,
                                                  const int32_t *parents, const double *weights,
                                                  const char *const *labels, fatpart_tree **out)
{
    fatpart_context fallback;
    ctx = fp_context_enter(ctx, &fallback);
    if (!out) {
        return fp_fail_null(ctx, "out");
    }
    *out = NULL;
    fatpart_tree *tree = make_handle(ctx);
    if (!tree) {
        return fp_fail_memory(ctx);
    }
    return fp_tree_finish(build(ctx, tree, count, parents, weights, labels), tree, out);
}

fatpart_status fatpart_tree_from_parents(fatpart_context *ctx, int32_t count,
                                         const int32_t *parents, const double *weights,
                                         fatpart_tree **out)
{
    return fatpart_tree_from_labelled_parents(ctx, count, parents, weights, NULL, out);
}

int32_t fatpart_tree_count(const fatpart_tree *tree)
{
    return tree ? tree->nodes.count : 0;
}

const char *fatpart_tree_label(const fatpart_tree *tree, int32_t node)
{
    return tree ? fp_hierarchy_label(&tree->nodes, node) : NULL;
}

fatpart_status fatpart_tree_export_labels(const fatpart_tree *tree, const char **labels)
{
    if (!tree || !labels) {
        return FATPART_ERROR_ARGUMENT;
    }
    for (int32_t id = 0; id < tree->nodes.count; id++) {
        labels[id] = fp_hierarchy_label(&tree->nodes, id);
    }
    return FATPART_OK;
}

fatpart_status fatpart_tree_export(const fatpart_tree *tree, int32_t *parents, double *weights,
                                   double *totals)
{
    if (!tree) {
        return FATPART_ERROR_ARGUMENT;
    }
    fp_hierarchy_export_parents(&tree->nodes, parents);
    fp_hierarchy_export_values(&tree->nodes, tree->own, weights);
    fp_hierarchy_export_values(&tree->nodes, tree->total, totals);
    return FATPART_OK;
}

const fatpart_tree *fp_tree_hold(const fatpart_tree *tree)
{
    atomic_fetch_add(tree->holders, 1);
    return tree;
}

void fp_tree_drop(const fatpart_tree *tree)
{
    while (tree && atomic_fetch_sub(tree->holders, 1) == 1) {
        fp_arena arena = tree->arena;
        tree = tree->base;
        fp_arena_release(&arena);
    }
}

void fatpart_tree_free(fatpart_tree *tree)
{
    fp_tree_drop(tree);
}
