/* JSON: a few members about the whole, then "nodes" with a line a node. Keys may be added in later
 * releases, and none is ever removed. */
#include "io/write/json.h"

#include "io/write/escape.h"
#include "io/write/writer.h"
#include "layout/saved.h"

#include <math.h>

enum { FORMAT_VERSION = 1 };

static const char *const EMBED_NAMES[] = {[FATPART_EMBED_PAPER] = "paper",
                                          [FATPART_EMBED_FAST] = "fast",
                                          [FATPART_EMBED_REFINED] = "refined"};

void fp_put_json_members(fp_output *out, const fp_records *records, int32_t id)
{
    fp_print(out, "\"id\":%d,\"parent\":%d,\"label\":", id, records->parents[id]);
    fp_put_json_string(out, fp_record_label(records, id));
    if (records->tree) {
        fp_print(out, ",\"weight\":%g,\"own\":%g", records->values[id], records->own[id]);
    } else {
        fp_print(out, ",\"distance\":%g", records->values[id]);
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

static void open_document(fp_output *out, const char *kind)
{
    fp_print(out, "{\"format\":%d,\"kind\":\"%s\"", FORMAT_VERSION, kind);
}

static void open_node(fp_output *out, const fp_records *records, int32_t id)
{
    fp_put(out, id > 0 ? "},\n{" : ",\"nodes\":[\n{");
    fp_put_json_members(out, records, id);
}

static void close_nodes(fp_output *out)
{
    fp_put(out, "}\n]");
}

static void close_document(fp_output *out)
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

/* These and the cuts are what fatpart_read_partition() needs beside the tree. */
static void put_settings(fp_output *out, fp_saved_settings settings)
{
    fp_print(out, ",\"fresh_aspect\":%g", settings.fresh_aspect);
    if (settings.method == FATPART_CUT_SLACK) {
        fp_print(out, ",\"epsilon\":%g", settings.epsilon);
    }
    for (int32_t i = 0; i < settings.corners; i++) {
        fp_put(out, i > 0 ? "," : ",\"container\":[");
        fp_print(out, "[%g,%g]", settings.container[i].x, settings.container[i].y);
    }
    fp_put(out, "]");
}

static void put_cuts(fp_output *out, const fatpart_partition *partition, int32_t id)
{
    int32_t count = fp_saved_cut_count(partition, id);
    for (int32_t i = 0; i < count; i++) {
        fp_saved_cut cut = fp_saved_cut_of(partition, id, i);
        fp_put(out, i > 0 ? "," : ",\"cuts\":[");
        fp_print(out, "[%g,%g,%d,%d]", cut.heading.x, cut.heading.y, cut.parts[0], cut.parts[1]);
    }
    fp_put(out, count > 0 ? "]" : "");
}

void fp_json_partition(fp_output *out, const fatpart_partition *partition)
{
    fp_records records = fp_partition_records(out, partition);
    if (!fp_output_ok(out)) {
        return;
    }
    open_document(out, "partition");
    fp_print(out, ",\"method\":\"%s\"", fp_method_name(fatpart_partition_method(partition)));
    put_aspect_summary(out, &records);
    put_settings(out, fp_saved_settings_of(partition));
    for (int32_t id = 0; fp_output_continues(out, id, records.count); id++) {
        open_node(out, &records, id);
        fp_put(out, ",\"polygon\":[");
        fp_put_json_pairs(out, records.xy, fp_record_cell(&records, partition, id));
        fp_put(out, "]");
        put_cuts(out, partition, id);
    }
    close_nodes(out);
    close_document(out);
}

void fp_json_boxes(fp_output *out, const fatpart_boxes *boxes)
{
    fp_records records = fp_tree_records(out, fatpart_boxes_tree(boxes));
    int32_t dim = 0;
    double epsilon = 0;
    (void)fatpart_boxes_parameters(boxes, &dim, &epsilon);
    open_document(out, "boxes");
    fp_print(out, ",\"dim\":%d,\"epsilon\":%g", dim, epsilon);
    for (int32_t id = 0; fp_output_continues(out, id, records.count); id++) {
        double low[FP_MAX_DIM];
        double size[FP_MAX_DIM];
        (void)fatpart_boxes_get(boxes, id, low, size);
        open_node(out, &records, id);
        fp_put(out, ",\"low\":");
        fp_put_json_array(out, low, (size_t)dim);
        fp_put(out, ",\"size\":");
        fp_put_json_array(out, size, (size_t)dim);
    }
    close_nodes(out);
    close_document(out);
}

static void put_certificate(fp_output *out, const fatpart_embedding *embedding)
{
    int32_t least[2];
    int32_t most[2];
    (void)fatpart_embedding_extremes(embedding, least, most);
    fp_print(out, ",\"distortion\":%g,\"lower_bound\":%g", fatpart_embedding_distortion(embedding),
             fatpart_embedding_lower_bound(embedding));
    fp_print(out, ",\"least_stretched\":[%d,%d],\"most_stretched\":[%d,%d]", least[0], least[1],
             most[0], most[1]);
    fp_print(out, ",\"largest_change\":%g",
             fatpart_ultrametric_largest_change(fatpart_embedding_ultrametric(embedding)));
}

void fp_json_embedding(fp_output *out, const fatpart_embedding *embedding)
{
    fp_records records = fp_embedding_records(out, embedding);
    int32_t dim = 0;
    int32_t method = 0;
    (void)fatpart_embedding_parameters(embedding, &dim, &method);
    open_document(out, "embedding");
    fp_print(out, ",\"method\":\"%s\",\"dim\":%d", EMBED_NAMES[method], dim);
    put_certificate(out, embedding);
    for (int32_t id = 0; fp_output_continues(out, id, records.count); id++) {
        double point[FP_MAX_DIM];
        open_node(out, &records, id);
        if (fp_record_point(embedding, id, point) > 0) {
            fp_put(out, ",\"point\":");
            fp_put_json_array(out, point, (size_t)dim);
        }
    }
    close_nodes(out);
    close_document(out);
}
