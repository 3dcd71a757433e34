/* JSON: a few members about the whole, then "nodes" with a line a node. Keys may be added in later
 * releases, and none is ever removed. */
#include "write/formats/json.h"

#include "write/formats/formats.h"
#include "write/formats/json_plan.h"
#include "write/text/escape.h"

#include <math.h>

void fp_put_json_members(fp_output *out, const fp_records *records, int32_t id)
{
    fp_print(out, "\"id\":%d,\"parent\":%d,\"label\":", id, records->parents[id]);
    fp_put_json_string(out, fp_record_label(records, id));
    if (records->tree) {
        fp_print(out, ",\"weight\":%g,\"own\":%g", records->values[id], records->own[id]);
    } else {
        fp_print(out, ",\"distance\":%g", records->values[id]);
    }
    if (records->color_name) {
        fp_put(out, ",\"color_value\":");
        fp_put_record_color(out, records, id, fp_put_json_string, "null");
    }
    if (records->aspects) {
        fp_print(out, ",\"aspect\":%g", records->aspects[id]);
    }
}

void fp_put_json_array(fp_output *out, const double *values, size_t count)
{
    fp_put(out, "[");
    fp_put_numbers(out, values, count, ",");
    fp_put(out, "]");
}

void fp_put_json_pairs(fp_output *out, const double *xy, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        fp_print(out, i > 0 ? ",[%g,%g]" : "[%g,%g]", xy[2 * i], xy[2 * i + 1]);
    }
}

void fp_json_open_document(fp_output *out, int format, const char *kind)
{
    fp_print(out, "{\"format\":%d,\"kind\":\"%s\"", format, kind);
}

void fp_json_open_node(fp_output *out, const fp_records *records, int32_t id)
{
    if (id == 0 && records->color_name) {
        fp_put(out, ",\"color_by\":");
        fp_put_json_string(out, records->color_name);
    }
    fp_put(out, id > 0 ? "},\n{" : ",\"nodes\":[\n{");
    fp_put_json_members(out, records, id);
}

void fp_json_close_nodes(fp_output *out)
{
    fp_put(out, "}\n]");
}

void fp_json_close_document(fp_output *out)
{
    fp_put(out, "}\n");
}

static void put_aspect_summary(fp_output *out, const fp_records *records)
{
    double sum = 0;
    double most = 0;
    double cells = 0;
    for (int32_t id = 0; id < records->count; id++) {
        sum += records->aspects[id];
        most = fmax(most, records->aspects[id]);
        cells += records->values[id] > 0;
    }
    fp_print(out, ",\"mean_aspect\":%g,\"max_aspect\":%g", sum / cells, most);
}

/* `time` is NULL unless the partition is a step. */
static void put_partition(fp_output *out, const fatpart_partition *partition, const char *time)
{
    fp_records records = fp_partition_records(out, partition);
    if (!fp_output_ok(out)) {
        return;
    }
    fp_json_open_document(out, fp_json_format_of(partition), "partition");
    if (time) {
        fp_put(out, ",\"time\":");
        fp_put_json_string(out, time);
    }
    fp_print(out, ",\"method\":\"%s\"", fatpart_cut_name(fatpart_partition_method(partition)));
    put_aspect_summary(out, &records);
    fp_put_json_settings(out, partition);
    for (int32_t id = 0; fp_output_continues(out, id, records.count); id++) {
        fp_json_open_node(out, &records, id);
        fp_put(out, ",\"polygon\":[");
        fp_put_json_pairs(out, records.xy, fp_record_cell(&records, partition, id));
        fp_put(out, "]");
        fp_put_json_cuts(out, partition, id);
    }
    fp_json_close_nodes(out);
}

void fp_json_partition(fp_output *out, const fatpart_partition *partition)
{
    put_partition(out, partition, NULL);
    fp_json_close_document(out);
}

void fp_json_steps(fp_output *out, size_t count, const char *const *times,
                   const fatpart_partition *const *partitions)
{
    fp_json_open_document(out, FP_SECOND_FORMAT, "steps");
    fp_arena document = out->scratch;
    for (size_t i = 0; i < count && fp_output_ok(out); i++) {
        out->scratch = fp_arena_make(&out->ctx.allocator); /* one step's records at a time */
        fp_output_stage(out, (double)(i + 1) / (double)count);
        fp_put(out, i > 0 ? "},\n" : ",\"steps\":[\n");
        put_partition(out, partitions[i], times[i]);
        fp_arena_release(&out->scratch);
        out->scratch = document;
    }
    fp_put(out, "}\n]");
    fp_json_close_document(out);
}

void fp_json_boxes(fp_output *out, const fatpart_boxes *boxes)
{
    fp_records records = fp_tree_records(out, fatpart_boxes_tree(boxes));
    int32_t dim = 0;
    double epsilon = 0;
    (void)fatpart_boxes_parameters(boxes, &dim, &epsilon);
    fp_json_open_document(out, FP_FIRST_FORMAT, "boxes");
    fp_print(out, ",\"dim\":%d,\"epsilon\":%g", dim, epsilon);
    for (int32_t id = 0; fp_output_continues(out, id, records.count); id++) {
        double low[FP_MAX_DIM];
        double size[FP_MAX_DIM];
        (void)fatpart_boxes_get(boxes, id, low, size);
        fp_json_open_node(out, &records, id);
        fp_put(out, ",\"low\":");
        fp_put_json_array(out, low, (size_t)dim);
        fp_put(out, ",\"size\":");
        fp_put_json_array(out, size, (size_t)dim);
    }
    fp_json_close_nodes(out);
    fp_json_close_document(out);
}
