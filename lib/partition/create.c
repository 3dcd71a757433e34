/* The public calls that make a partition. They check their arguments, and leave the rest to the
 * method's operations. */
#include "kernel/polygon.h"
#include "partition/engines/methods.h"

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
    const fp_method *row = fp_method_numbered(method);
    if (!row) {
        return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT, "the method %d is no FATPART_CUT_ constant",
                       method);
    }
    fatpart_status status =
        container ? fp_partition_begin(ctx, tree, row, container->points, container->count, out)
                  : fp_partition_begin(ctx, tree, row, UNIT_SQUARE, 4, out);
    if (status == FATPART_OK) {
        (*out)->epsilon = options->epsilon;
        status = row->operations->lay_out(ctx, *out, options);
    }
    return fp_partition_finish(status, out);
}

/* As fp_partition_begin(), with the method and the container of `model`. */
static fatpart_status begin_like(fatpart_context *ctx, const fatpart_tree *tree,
                                 const fatpart_partition *model, fp_padding padding,
                                 fatpart_partition **out)
{
    fatpart_status status =
        fp_partition_begin(ctx, tree, model->method, model->container, model->corners, out);
    if (status != FATPART_OK) {
        return status;
    }
    (*out)->epsilon = model->epsilon;
    return fp_partition_set_padding(ctx, *out, padding);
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
    if (!paddings) {
        return fp_fail_null(ctx, "paddings");
    }
    if (count == 0) {
        return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT,
                       "the count of paddings is 0; give at least one");
    }
    fatpart_status status =
        begin_like(ctx, partition->tree, partition, (fp_padding){paddings, count}, out);
    if (status == FATPART_OK) {
        (*out)->fresh_aspect = fp_partition_fresh_aspect(partition);
        status = partition->method->operations->pad(ctx, *out, partition);
    }
    return fp_partition_finish(status, out);
}

static fatpart_status match_slots(fatpart_context *ctx, fp_arena *scratch, const fatpart_tree *tree,
                                  const fatpart_tree *previous, const int32_t *previous_ids,
                                  int32_t **out)
{
    int32_t *slots = *out = FP_NEW(scratch, int32_t, tree->nodes.count);
    bool *taken = FP_NEW_ZEROED(scratch, bool, previous->nodes.count);
    if (scratch->failed) {
        return fp_fail_memory(ctx);
    }
    for (int32_t id = 0; id < tree->nodes.count; id++) {
        int32_t old = previous_ids ? previous_ids[id] : id;
        bool exists = fp_hierarchy_has(&previous->nodes, old);
        if (exists ? taken[old] : previous_ids && old != -1) {
            return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT, "%s has the previous id %d, which %s",
                           fp_hierarchy_name(&tree->nodes, id).text, old,
                           exists ? "another node has too" : "is out of range");
        }
        slots[tree->nodes.slot[id]] = exists ? previous->nodes.slot[old] : -1;
        if (exists) {
            taken[old] = true;
        }
    }
    return FATPART_OK;
}

fatpart_status fatpart_partition_update(fatpart_context *ctx, const fatpart_tree *tree,
                                        const fatpart_partition *previous,
                                        const int32_t *previous_ids, const fatpart_options *options,
                                        fatpart_partition **out)
{
    fatpart_context fallback;
    ctx = fp_context_enter(ctx, &fallback);
    options = fp_options_or_defaults(options);
    if (!out) {
        return fp_fail_null(ctx, "out");
    }
    *out = NULL;
    if (!tree || !previous) {
        return fp_fail_null(ctx, tree ? "previous" : "tree");
    }
    fp_arena scratch = fp_arena_make(&ctx->allocator);
    int32_t *previous_slot = NULL;
    fatpart_status status =
        match_slots(ctx, &scratch, tree, previous->tree, previous_ids, &previous_slot);
    if (status == FATPART_OK) {
        status = begin_like(ctx, tree, previous, previous->padding, out);
    }
    if (status == FATPART_OK) {
        status = previous->method->operations->follow(ctx, *out, previous, previous_slot, options);
    }
    fp_arena_release(&scratch);
    return fp_partition_finish(status, out);
}
