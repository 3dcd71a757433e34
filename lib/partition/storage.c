#include "partition/storage.h"

#include "partition/engines/methods.h"

fp_saved_settings fp_saved_settings_of(const fatpart_partition *partition)
{
    return (fp_saved_settings){partition->method->number, partition->epsilon,
                               fp_partition_fresh_aspect(partition), partition->container,
                               partition->corners};
}

int32_t fp_saved_cut_count(const fatpart_partition *partition, int32_t node)
{
    return partition->method->operations->cut_count(partition, partition->tree->nodes.slot[node]);
}

fp_saved_cut fp_saved_cut_of(const fatpart_partition *partition, int32_t node, int32_t number)
{
    return fp_plan_save(&partition->plan, node, number);
}

fatpart_status fp_partition_restore(fatpart_context *ctx, const fatpart_tree *tree,
                                    const fp_saved_settings *settings, const fp_saved_cut *cuts,
                                    size_t count, int32_t *culprit, fatpart_partition **out)
{
    *culprit = -1;
    const fp_method *method = fp_method_numbered(settings->method);
    fatpart_status status =
        fp_partition_begin(ctx, tree, method, settings->container, settings->corners, out);
    if (status == FATPART_OK) {
        (*out)->epsilon = settings->epsilon;
        (*out)->fresh_aspect = settings->fresh_aspect;
        status = method->operations->restore(ctx, *out, cuts, count, culprit);
    }
    return fp_partition_finish(status, out);
}
