#include "write/formats/json_plan.h"

#include "partition/storage.h"

int fp_json_format_of(const fatpart_partition *partition)
{
    bool is_new = partition->padding.count > 0 || partition->method->number > FATPART_CUT_SLACK;
    return is_new ? FP_SECOND_FORMAT : FP_FIRST_FORMAT;
}

void fp_put_json_settings(fp_output *out, const fatpart_partition *partition)
{
    fp_saved_settings settings = fp_saved_settings_of(partition);
    fp_print(out, ",\"fresh_aspect\":%g", settings.fresh_aspect);
    if (settings.method == FATPART_CUT_SLACK) {
        fp_print(out, ",\"epsilon\":%g", settings.epsilon);
    }
    if (settings.padding.count > 0) {
        fp_put(out, ",\"padding\":[");
        fp_put_numbers(out, settings.padding.amounts, settings.padding.count, ",");
        fp_put(out, "]");
    }
    for (int32_t i = 0; i < settings.corners; i++) {
        fp_put(out, i > 0 ? "," : ",\"container\":[");
        fp_print(out, "[%g,%g]", settings.container[i].x, settings.container[i].y);
    }
    fp_put(out, "]");
}

static void put_sites(fp_output *out, const fatpart_partition *partition, int32_t id, int32_t cuts)
{
    bool any = false;
    for (int32_t i = 0; i < cuts; i++) {
        for (int side = 0; side < 2; side++) {
            const fp_site *site = fp_saved_site_of(partition, id, i, side);
            if (site) {
                fp_put(out, any ? "," : ",\"sites\":[");
                fp_print(out, "[%d,%g,%g,%g]", fp_saved_cut_of(partition, id, i).parts[side],
                         site->at.x, site->at.y, site->power);
                any = true;
            }
        }
    }
    fp_put(out, any ? "]" : "");
}

void fp_put_json_cuts(fp_output *out, const fatpart_partition *partition, int32_t id)
{
    double settled = fp_saved_settled_aspect(partition, id);
    if (!isnan(settled)) {
        fp_print(out, ",\"settled_aspect\":%g", settled);
    }
    int32_t count = fp_saved_cut_count(partition, id);
    for (int32_t i = 0; i < count; i++) {
        fp_saved_cut cut = fp_saved_cut_of(partition, id, i);
        fp_put(out, i > 0 ? "," : ",\"cuts\":[");
        fp_print(out, "[%g,%g,%d,%d]", cut.heading.x, cut.heading.y, cut.parts[0], cut.parts[1]);
    }
    fp_put(out, count > 0 ? "]" : "");
    put_sites(out, partition, id, count);
}
