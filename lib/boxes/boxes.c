/* The boxes handle: the slack engine's result in the unit cube. */
#include "boxes/slack.h"
#include "kernel/packing.h"

#include <string.h>

struct fatpart_boxes {
    fp_arena arena; /* holds the handle itself */
    const fatpart_tree *tree;
    int32_t dim;
    double epsilon;
    double *low;   /* a row a slot */
    double *sides; /* a row a slot */
};

static fatpart_status lay_out(fatpart_context *ctx, fatpart_boxes *boxes)
{
    double cube[FP_MAX_DIM];
    for (int32_t axis = 0; axis < FP_MAX_DIM; axis++) {
        cube[axis] = 1;
    }
    int32_t dim = boxes->dim;
    fp_slack_boxes nested;
    fatpart_status status =
        fp_slack_lay_out(ctx, boxes->tree, dim, boxes->epsilon, cube, &boxes->arena, &nested);
    if (status != FATPART_OK) {
        return status;
    }
    boxes->low = nested.offsets;
    boxes->sides = nested.sides;
    const fp_hierarchy *nodes = &boxes->tree->nodes;
    for (int32_t slot = 1; slot < nodes->count; slot++) {
        for (int32_t axis = 0; axis < dim; axis++) {
            FP_ROW(boxes->low, slot, dim)
            [axis] += FP_ROW(boxes->low, nodes->parent[slot], dim)[axis];
        }
    }
    return FATPART_OK;
}

fatpart_status fatpart_boxes_create(fatpart_context *ctx, const fatpart_tree *tree, int32_t dim,
                                    double epsilon, fatpart_boxes **out)
{
    fatpart_context fallback;
    ctx = fp_context_enter(ctx, &fallback);
    if (out) {
        *out = NULL;
    }
    if (!out || !tree) {
        return fp_fail_null(ctx, out ? "tree" : "out");
    }
    fp_arena arena = fp_arena_make(&ctx->allocator);
    fatpart_boxes *boxes = FP_NEW(&arena, fatpart_boxes, 1);
    if (!boxes) {
        return fp_fail_memory(ctx);
    }
    *boxes =
        (fatpart_boxes){.arena = arena, .tree = fp_tree_hold(tree), .dim = dim, .epsilon = epsilon};
    fatpart_status status = lay_out(ctx, boxes);
    if (status != FATPART_OK) {
        fatpart_boxes_free(boxes);
        return status;
    }
    *out = boxes;
    return FATPART_OK;
}

const fatpart_tree *fatpart_boxes_tree(const fatpart_boxes *boxes)
{
    return boxes ? boxes->tree : NULL;
}

fatpart_status fatpart_boxes_parameters(const fatpart_boxes *boxes, int32_t *dim, double *epsilon)
{
    if (!boxes) {
        return FATPART_ERROR_ARGUMENT;
    }
    if (dim) {
        *dim = boxes->dim;
    }
    if (epsilon) {
        *epsilon = boxes->epsilon;
    }
    return FATPART_OK;
}

/* Copies a node's box to the given row of each array that is not NULL. */
static void copy_box(const fatpart_boxes *boxes, int32_t node, int32_t row, double *low,
                     double *size)
{
    int32_t dim = boxes->dim;
    int32_t slot = boxes->tree->nodes.slot[node];
    if (low) {
        memcpy(FP_ROW(low, row, dim), FP_ROW(boxes->low, slot, dim), (size_t)dim * sizeof *low);
    }
    if (size) {
        memcpy(FP_ROW(size, row, dim), FP_ROW(boxes->sides, slot, dim), (size_t)dim * sizeof *size);
    }
}

fatpart_status fatpart_boxes_get(const fatpart_boxes *boxes, int32_t node, double *low,
                                 double *size)
{
    if (!boxes || !fp_hierarchy_has(&boxes->tree->nodes, node)) {
        return FATPART_ERROR_ARGUMENT;
    }
    copy_box(boxes, node, 0, low, size);
    return FATPART_OK;
}

fatpart_status fatpart_boxes_export(const fatpart_boxes *boxes, double *low, double *size)
{
    if (!boxes) {
        return FATPART_ERROR_ARGUMENT;
    }
    for (int32_t node = 0; node < boxes->tree->nodes.count; node++) {
        copy_box(boxes, node, node, low, size);
    }
    return FATPART_OK;
}

void fatpart_boxes_free(fatpart_boxes *boxes)
{
    if (boxes) {
        fp_tree_drop(boxes->tree);
        fp_arena_release(&boxes->arena);
    }
}
