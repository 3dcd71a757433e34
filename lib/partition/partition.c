#include "partition/partition.h"

#include <string.h>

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

fatpart_status fp_partition_begin(fatpart_context *ctx, const fatpart_tree *tree,
                                  const fp_method *method, const fp_point *container,
                                  int32_t corners, fatpart_partition **out)
{
    *out = NULL;
    fp_arena arena = fp_arena_make(&ctx->allocator);
    fatpart_partition *made = FP_NEW(&arena, fatpart_partition, 1);
    if (!made) {
        return fp_fail_memory(ctx);
    }
    *made = (fatpart_partition){.arena = arena,
                                .tree = fp_tree_hold(tree),
                                .method = method,
                                .cell_arena = fp_arena_make(&ctx->allocator)};
    *out = made;
    made->container = FP_NEW(&made->arena, fp_point, corners);
    made->cells = FP_NEW(&made->arena, const fp_cell *, tree->nodes.count);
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

bool fp_forgive_geometry(fatpart_context *ctx, fatpart_status status)
{
    if (status != FATPART_ERROR_PRECISION && status != FATPART_ERROR_LIMIT) {
        return false;
    }
    ctx->message[0] = '\0';
    return true;
}

fatpart_status fp_partition_set_padding(fatpart_context *ctx, fatpart_partition *partition,
                                        fp_padding padding)
{
    bool any = false;
    for (size_t depth = 0; depth < padding.count; depth++) {
        if (!isfinite(padding.amounts[depth]) || padding.amounts[depth] < 0) {
            return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT,
                           "the padding at depth %zu is %s; it must be finite and not negative",
                           depth, fp_number(padding.amounts[depth]).text);
        }
        any |= padding.amounts[depth] > 0;
    }
    if (!any) {
        return FATPART_OK;
    }
    double *amounts = FP_NEW(&partition->arena, double, padding.count);
    if (!amounts) {
        return fp_fail_memory(ctx);
    }
    memcpy(amounts, padding.amounts, padding.count * sizeof *amounts);
    partition->padding = (fp_padding){amounts, padding.count};
    return FATPART_OK;
}

double fp_partition_settled(const fatpart_partition *partition, int32_t slot)
{
    const fp_cell *cell = fp_partition_cell(partition, slot);
    if (!cell) {
        return 0;
    }
    bool known = partition->settled && !isnan(partition->settled[slot]);
    return known ? partition->settled[slot] : fp_cell_aspect(cell);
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
    return partition ? partition->method->number : 0;
}

void fatpart_partition_free(fatpart_partition *partition)
{
    if (partition) {
        fp_tree_drop(partition->tree);
        fp_arena_release(&partition->cell_arena);
        fp_arena_release(&partition->arena);
    }
}
