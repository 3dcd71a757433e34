#include "partition/storage.h"

#include "partition/engines/methods.h"

fp_saved_settings fp_saved_settings_of(const fatpart_partition *partition)
{
    return (fp_saved_settings){
        partition->method->number, partition->epsilon, fp_partition_fresh_aspect(partition),
        partition->container,      partition->corners, partition->padding};
}

int32_t fp_saved_cut_count(const fatpart_partition *partition, int32_t node)
{
    return partition->method->operations->cut_count(partition, partition->tree->nodes.slot[node]);
}

fp_saved_cut fp_saved_cut_of(const fatpart_partition *partition, int32_t node, int32_t number)
{
    return fp_plan_save(&partition->plan, node, number);
}

const fp_site *fp_saved_site_of(const fatpart_partition *partition, int32_t node, int32_t number,
                                int side)
{
    return fp_plan_saved_site(&partition->plan, node, number, side);
}

double fp_saved_settled_aspect(const fatpart_partition *partition, int32_t node)
{
    int32_t slot = partition->tree->nodes.slot[node];
    const fp_cell *cell = fp_partition_cell(partition, slot);
    bool differs = cell && partition->settled && partition->settled[slot] != fp_cell_aspect(cell);
    return differs ? partition->settled[slot] : (double)NAN;
}

static fatpart_status restore_settled(fatpart_context *ctx, fatpart_partition *partition,
                                      const fp_saved_partition *saved)
{
    const fp_hierarchy *nodes = &partition->tree->nodes;
    partition->settled = FP_NEW(&partition->arena, double, nodes->count);
    if (!partition->settled) {
        return fp_fail_memory(ctx);
    }
    for (int32_t id = 0; id < nodes->count; id++) {
        partition->settled[nodes->slot[id]] =
            (size_t)id < saved->settled_count ? saved->settled[id] : (double)NAN;
    }
    return FATPART_OK;
}

fatpart_status fp_partition_restore(fatpart_context *ctx, const fatpart_tree *tree,
                                    const fp_saved_partition *saved, int32_t *culprit,
                                    fatpart_partition **out)
{
    *culprit = -1;
    const fp_saved_settings *settings = &saved->settings;
    const fp_method *method = fp_method_numbered(settings->method);
    fatpart_status status =
        fp_partition_begin(ctx, tree, method, settings->container, settings->corners, out);
    if (status == FATPART_OK) {
        status = fp_partition_set_padding(ctx, *out, settings->padding);
    }
    if (status == FATPART_OK && saved->settled_count > 0) {
        status = restore_settled(ctx, *out, saved);
    }
    if (status == FATPART_OK) {
        (*out)->epsilon = settings->epsilon;
        (*out)->fresh_aspect = settings->fresh_aspect;
        status = method->operations->restore(ctx, *out, &saved->plan, culprit);
    }
    return fp_partition_finish(status, out);
}
