#include "partition/cutting.h"

#include "partition/rival.h"
#include "partition/update.h"
#include "partition/walk.h"

static bool make_plan(fatpart_partition *partition)
{
    const fp_engine *engine = partition->method->engine;
    partition->plan =
        fp_plan_make(&partition->arena, partition->tree, engine->group, engine->makes_diagrams);
    return !partition->arena.failed;
}

static fatpart_status lay_out(fatpart_context *ctx, fatpart_partition *partition,
                              const fatpart_options *options)
{
    if (!make_plan(partition)) {
        return fp_fail_memory(ctx);
    }
    return partition->method->rival ? fp_walk_against_rival(ctx, partition, options)
                                    : fp_walk_afresh(ctx, partition, options);
}

/* Makes the same cuts again, each in the inset cell of its node. */
static fatpart_status pad(fatpart_context *ctx, fatpart_partition *partition,
                          const fatpart_partition *exact)
{
    if (!make_plan(partition)) {
        return fp_fail_memory(ctx);
    }
    fp_plan_copy(&partition->plan, &exact->plan);
    return fp_walk(ctx, partition, fp_options_or_defaults(NULL), FP_ADAPT);
}

static fatpart_status follow(fatpart_context *ctx, fatpart_partition *partition,
                             const fatpart_partition *previous, const int32_t *previous_slot,
                             const fatpart_options *options)
{
    return make_plan(partition) ? fp_update(ctx, partition, previous, previous_slot, options)
                                : fp_fail_memory(ctx);
}

static fatpart_status restore(fatpart_context *ctx, fatpart_partition *partition,
                              const fp_saved_plan *saved, int32_t *culprit)
{
    if (!make_plan(partition)) {
        return fp_fail_memory(ctx);
    }
    fatpart_status status = fp_plan_restore(ctx, &partition->plan, saved, culprit);
    if (status != FATPART_OK) {
        return status;
    }
    return fp_walk(ctx, partition, fp_options_or_defaults(NULL), FP_REPLAY);
}

static int32_t cut_count(const fatpart_partition *partition, int32_t slot)
{
    return fp_split_count(partition->tree, slot);
}

static fp_part member_at(const fatpart_partition *partition, int32_t slot, fp_point point)
{
    const fp_plan *plan = &partition->plan;
    fp_part part = plan->grouping.top[slot];
    while (part < 0) {
        const fp_split *split = &plan->grouping.splits[-part];
        const fp_line *line = &plan->lines[-part];
        if (fp_role_of(plan, part) == FP_ATOP_DIAGRAM) {
            part = fp_part_at(plan, -part, point);
        } else {
            part = fp_dot(line->heading, point) < line->offset ? split->smaller : split->larger;
        }
    }
    bool in_padding =
        partition->padding.count > 0 && part > 0 && !fp_child_holds(partition->cells[part], point);
    return in_padding ? FP_PART_OWN : part;
}

const fp_operations FP_CUTTING = {lay_out, pad, follow, restore, cut_count, member_at};
