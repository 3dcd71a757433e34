#include "layout/partition.h"

#include "layout/polygon.h"
#include "layout/rectangles.h"
#include "layout/walk.h"

#include <string.h>

static const fp_engine *const ENGINES[] = {
    [FATPART_CUT_ANGULAR] = &FP_ENGINE_ANGULAR, [FATPART_CUT_GREEDY] = &FP_ENGINE_GREEDY,
    [FATPART_CUT_BEST] = &FP_ENGINE_BEST,       [FATPART_CUT_RANDOM] = &FP_ENGINE_RANDOM,
    [FATPART_CUT_RECT] = &FP_ENGINE_RECT,       [FATPART_CUT_SLACK] = NULL,
};

static void set_container(fatpart_partition *partition, const fp_point *points, int32_t corners)
{
    double largest = 0;
    for (int32_t i = 0; i < corners; i++) {
        partition->container[i] = points[i];
        largest = fp_max(largest, fp_max(fabs(points[i].x), fabs(points[i].y)));
    }
    partition->corners = corners;
    /* The root has vertices in any case: they are the container's. */
    partition->smallest_size =
        fp_min(FP_RESOLUTION * largest, sqrt(fp_outline_area(points, corners)));
}

fatpart_status fp_partition_begin(fatpart_context *ctx, const fatpart_tree *tree, int32_t method,
                                  const fp_point *container, int32_t corners,
                                  fatpart_partition **out)
{
    *out = NULL;
    if (method < 1 || (size_t)method >= FP_COUNT_OF(ENGINES)) {
        return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT, "the method %d is no FATPART_CUT_ constant",
                       method);
    }
    fp_arena arena = fp_arena_make(&ctx->allocator);
    fatpart_partition *made = FP_NEW(&arena, fatpart_partition, 1);
    if (!made) {
        return fp_fail_memory(ctx);
    }
    *made = (fatpart_partition){.arena = arena,
                                .tree = fp_tree_hold(tree),
                                .method = method,
                                .engine = ENGINES[method],
                                .cell_arena = fp_arena_make(&ctx->allocator)};
    *out = made;
    made->container = FP_NEW(&made->arena, fp_point, corners);
    made->cells = FP_NEW(&made->arena, const fp_cell *, tree->nodes.count);
    if (made->engine) {
        made->grouping = fp_grouping_make(&made->arena, tree);
        made->lines = FP_NEW(&made->arena, fp_line, tree->nodes.count);
    }
    if (made->arena.failed) {
        return fp_fail_memory(ctx);
    }
    set_container(made, container, corners);
    return FATPART_OK;
}

fatpart_status fp_partition_finish(fatpart_status status, fatpart_partition **out)
{
    if (status != FATPART_OK) {
        fatpart_partition_free(*out);
        *out = NULL;
    }
    return status;
}

fatpart_status fp_partition_lay_out_afresh(fatpart_context *ctx, fatpart_partition *partition,
                                           const fatpart_options *options)
{
    if (!partition->engine) {
        return fp_lay_out_rectangles(ctx, partition, (fp_padding){0});
    }
    fatpart_status status =
        fp_group_tree(ctx, partition->tree, &partition->grouping, partition->engine->group);
    if (status != FATPART_OK) {
        return status;
    }
    partition->fresh_aspect = 0;
    memset(partition->lines, 0, (size_t)partition->tree->nodes.count * sizeof *partition->lines);
    return fp_walk(ctx, partition, options, FP_FRESH, (fp_padding){0});
}

fatpart_status fatpart_partition_create(fatpart_context *ctx, const fatpart_tree *tree,
                                        const fatpart_polygon *container, int32_t method,
                                        const fatpart_options *options, fatpart_partition **out)
{
    static const fp_point UNIT_SQUARE[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    fatpart_context fallback;
    ctx = fp_context_enter(ctx, &fallback);
    options = fp_options_or_defaults(options);
    if (!out) {
        return fp_fail_null(ctx, "out");
    }
    *out = NULL;
    if (!tree) {
        return fp_fail_null(ctx, "tree");
    }
    fatpart_status status =
        container ? fp_partition_begin(ctx, tree, method, container->points, container->count, out)
                  : fp_partition_begin(ctx, tree, method, UNIT_SQUARE, 4, out);
    if (status == FATPART_OK) {
        (*out)->epsilon = options->epsilon;
        status = fp_partition_lay_out_afresh(ctx, *out, options);
    }
    return fp_partition_finish(status, out);
}

static fatpart_status check_padding(fatpart_context *ctx, fp_padding padding)
{
    if (!padding.amounts) {
        return fp_fail_null(ctx, "paddings");
    }
    if (padding.count == 0) {
        return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT,
                       "the count of paddings is 0; give at least one");
    }
    for (size_t depth = 0; depth < padding.count; depth++) {
        if (!isfinite(padding.amounts[depth]) || padding.amounts[depth] < 0) {
            return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT,
                           "the padding at depth %zu is %s; it must be finite and not negative",
                           depth, fp_number(padding.amounts[depth]).text);
        }
    }
    return FATPART_OK;
}

/* Makes the same cuts again, each in the inset cell of its node. */
static fatpart_status lay_out_padded(fatpart_context *ctx, fatpart_partition *padded,
                                     const fatpart_partition *exact, fp_padding padding)
{
    padded->padded = true;
    padded->epsilon = exact->epsilon;
    padded->fresh_aspect = fp_partition_fresh_aspect(exact);
    if (!padded->engine) {
        return fp_lay_out_rectangles(ctx, padded, padding);
    }
    size_t count = (size_t)exact->tree->nodes.count;
    memcpy(padded->grouping.splits, exact->grouping.splits, count * sizeof(fp_split));
    memcpy(padded->grouping.top, exact->grouping.top, count * sizeof(fp_part));
    memcpy(padded->lines, exact->lines, count * sizeof(fp_line));
    return fp_walk(ctx, padded, fp_options_or_defaults(NULL), FP_ADAPT, padding);
}

fatpart_status fatpart_partition_pad(fatpart_context *ctx, const fatpart_partition *partition,
                                     size_t count, const double *paddings, fatpart_partition **out)
{
    fatpart_context fallback;
    ctx = fp_context_enter(ctx, &fallback);
    if (!out) {
        return fp_fail_null(ctx, "out");
    }
    *out = NULL;
    if (!partition) {
        return fp_fail_null(ctx, "partition");
    }
    fp_padding padding = {paddings, count};
    fatpart_status status = check_padding(ctx, padding);
    if (status == FATPART_OK) {
        status = fp_partition_begin(ctx, partition->tree, partition->method, partition->container,
                                    partition->corners, out);
    }
    if (status == FATPART_OK) {
        status = lay_out_padded(ctx, *out, partition, padding);
    }
    return fp_partition_finish(status, out);
}

double fp_partition_fresh_aspect(const fatpart_partition *partition)
{
    if (partition->fresh_aspect > 0) {
        return partition->fresh_aspect;
    }
    double worst = 0;
    for (int32_t slot = 0; slot < partition->tree->nodes.count; slot++) {
        const fp_cell *cell = fp_partition_cell(partition, slot);
        worst = cell ? fp_max(worst, fp_cell_aspect(cell)) : worst;
    }
    return worst;
}

const fatpart_tree *fatpart_partition_tree(const fatpart_partition *partition)
{
    return partition ? partition->tree : NULL;
}

int32_t fatpart_partition_method(const fatpart_partition *partition)
{
    return partition ? partition->method : 0;
}

void fatpart_partition_free(fatpart_partition *partition)
{
    if (partition) {
        fp_tree_drop(partition->tree);
        fp_arena_release(&partition->cell_arena);
        fp_arena_release(&partition->arena);
    }
}
