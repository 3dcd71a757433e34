/* Boxes with slack: each gets from 1 - epsilon to all of its share of its parent's volume, and has
 * a side ratio of at most 1 / epsilon (de Berg, Onak and Sidiropoulos 2013, section 6). */
#include "boxes/slack.h"

#include "kernel/packing.h"

#include <math.h>
#include <string.h>

/* A few milliseconds of work. */
enum { NODES_A_REPORT = 1 << 16 };

static fatpart_status check_arguments(fatpart_context *ctx, int32_t dim, double epsilon,
                                      const double *root)
{
    fatpart_status status = fp_check_dim(ctx, dim);
    if (status != FATPART_OK) {
        return status;
    }
    if (!(epsilon > 0 && epsilon <= 1.0 / 3)) {
        return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT,
                       "epsilon is %s; it must be above 0 and at most 1/3",
                       fp_number(epsilon).text);
    }
    double shortest = root[0];
    double longest = root[0];
    for (int32_t axis = 1; axis < dim; axis++) {
        shortest = fmin(shortest, root[axis]);
        longest = fmax(longest, root[axis]);
    }
    if (!(epsilon <= shortest / longest * (1 + 4 * DBL_EPSILON))) {
        return FP_FAIL(ctx, FATPART_ERROR_INPUT,
                       "the container is %s times as long as it is wide, but epsilon %s allows at "
                       "most %s; lower epsilon or use a squarer container",
                       fp_rounded(longest / shortest, 6).text, fp_rounded(epsilon, 6).text,
                       fp_rounded(1 / epsilon, 6).text);
    }
    return FATPART_OK;
}

/* The node's own weight is one more item, whose box goes to a spare row after all others. */
static void pack_children(fp_packing *packing, const fatpart_tree *tree, int32_t slot)
{
    const int32_t *first_child = tree->nodes.first_child;
    int32_t count = 0;
    for (int32_t child = first_child[slot]; child < first_child[slot + 1]; child++) {
        if (tree->total[child] > 0) {
            packing->items[count++] = (fp_keyed){tree->total[child], child};
        }
    }
    if (count > 0 && tree->own[slot] > 0) {
        packing->items[count++] = (fp_keyed){tree->own[slot], tree->nodes.count};
    }
    fp_pack(packing, count, FP_ROW(packing->sides, slot, packing->dim));
}

static fatpart_status descend(fatpart_context *ctx, fp_packing *packing, const fatpart_tree *tree)
{
    const fp_hierarchy *nodes = &tree->nodes;
    fatpart_status status = FATPART_OK;
    for (int32_t slot = 0; slot < nodes->count && status == FATPART_OK; slot++) {
        const double *sides = FP_ROW(packing->sides, slot, packing->dim);
        for (int32_t axis = 0; axis < packing->dim && tree->total[slot] > 0; axis++) {
            if (sides[axis] < DBL_MIN) {
                return FP_FAIL(ctx, FATPART_ERROR_PRECISION,
                               "the box of %s is too small for a double: a side would underflow",
                               fp_hierarchy_name(nodes, nodes->id[slot]).text);
            }
        }
        pack_children(packing, tree, slot);
        if (slot % NODES_A_REPORT == 0) {
            status = fp_report_progress(ctx, (double)slot / nodes->count);
        }
    }
    return status;
}

fatpart_status fp_slack_lay_out(fatpart_context *ctx, const fatpart_tree *tree, int32_t dim,
                                double epsilon, const double *root, fp_arena *arena,
                                fp_slack_boxes *out)
{
    fatpart_status status = check_arguments(ctx, dim, epsilon, root);
    if (status != FATPART_OK) {
        return status;
    }
    size_t rows = (size_t)tree->nodes.count + 1;
    size_t row_bytes = (size_t)dim * sizeof(double);
    out->offsets = fp_arena_zeroed(arena, rows, row_bytes);
    out->sides = fp_arena_zeroed(arena, rows, row_bytes);
    fp_arena scratch = fp_arena_make(&ctx->allocator);
    fp_packing packing = {
        .dim = dim, .epsilon = epsilon, .offsets = out->offsets, .sides = out->sides};
    fp_packing_reserve(&packing, &scratch, fp_most_children(&tree->nodes) + 1);
    if (arena->failed || scratch.failed) {
        status = fp_fail_memory(ctx);
    } else {
        memcpy(out->sides, root, row_bytes);
        status = descend(ctx, &packing, tree);
    }
    fp_arena_release(&scratch);
    return status;
}
