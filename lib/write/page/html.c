/* HTML: a fixed page and script, with the result as data between them. Nodes are in slot order, so
 * their numbers of children are enough to give the tree. */
#include "write/page/html.h"
#include "tree/tree.h"
#include "write/page/assets.h"
#include "write/page/packed_cells.h"
#include "write/picture/clades.h"
#include "write/picture/svg.h"
#include "write/text/escape.h"

static const char *const COLOR_NAMES[] = {[FATPART_COLOR_BRANCH] = "branch",
                                          [FATPART_COLOR_DEPTH] = "depth",
                                          [FATPART_COLOR_ASPECT] = "aspect"};

static void put_palette(fp_output *out)
{
    for (size_t i = 0; i < FP_COUNT_OF(FP_HUES); i++) {
        fp_print(out, "%s{\"fill\":\"#%x\",\"strong\":\"#%x\",\"deep\":\"#%x\"}",
                 i > 0 ? "," : ",\n\"hues\":[", FP_HUES[i].fill, FP_HUES[i].strong,
                 FP_HUES[i].deep);
    }
    for (size_t i = 0; i < FP_COUNT_OF(FP_RAMP); i++) {
        fp_print(out, "%s\"#%x\"", i > 0 ? "," : "],\n\"ramp\":[", FP_RAMP[i]);
    }
    fp_print(out, "],\"leastAspect\":%g", FP_RAMP_LEAST_ASPECT);
}

/* Writes what comes before item `slot` of the array under `key`. */
static void put_separator(fp_output *out, const char *key, int32_t slot)
{
    fp_print(out, slot > 0 ? "," : ",\n\"%s\":[", key);
}

static void put_numbers(fp_output *out, const char *key, const double *values, size_t count)
{
    put_separator(out, key, 0);
    fp_put_numbers(out, values, count, ",");
    fp_put(out, "]");
}

static void put_integers(fp_output *out, const char *key, const int32_t *values, int32_t count)
{
    for (int32_t slot = 0; slot < count; slot++) {
        put_separator(out, key, slot);
        fp_print(out, "%d", values[slot]);
    }
    fp_put(out, "]");
}

/* Leaves the data open for more members. */
static void open_page(fp_output *out, const fp_hierarchy *nodes)
{
    const char *title = fp_title(out->writer, fp_hierarchy_label(nodes, nodes->id[0]));
    fp_put(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                "<link rel=\"icon\" href=\"data:,\">\n<title>");
    fp_put_markup(out, title[0] != '\0' ? title : "fatpart", FP_TITLE_SIZE);
    fp_print(out, "</title>\n<style>%s</style>\n</head>\n<body>%s", (const char *)FP_PAGE_STYLE,
             (const char *)FP_PAGE_BODY);
    fp_put(out, "<script type=\"application/json\" id=\"data\">{\"title\":");
    fp_put_json_string(out, title);
    put_palette(out);
    for (int32_t slot = 0; slot < nodes->count; slot++) {
        put_separator(out, "children", slot);
        fp_print(out, "%d", fp_child_count(nodes, slot));
    }
    fp_put(out, "]");
    for (int32_t slot = 0; fp_output_continues(out, slot, nodes->count); slot++) {
        put_separator(out, "labels", slot);
        fp_put_json_string(out, fp_hierarchy_label(nodes, nodes->id[slot]));
    }
    fp_put(out, "]");
}

static void close_page(fp_output *out, const unsigned char *script)
{
    fp_print(out, "</script>\n<script type=\"module\">%s</script>\n</body>\n</html>\n",
             (const char *)script);
}

void fp_html_partition(fp_output *out, const fatpart_partition *partition)
{
    const fatpart_tree *tree = fatpart_partition_tree(partition);
    const fatpart_writer *writer = out->writer;
    fp_output_stage(out, 0.4);
    open_page(out, &tree->nodes);
    put_numbers(out, "weights", tree->total, (size_t)tree->nodes.count);
    fp_print(out, ",\n\"bytes\":%s,\"color\":\"%s\",\"padding\":%g}</script>\n",
             writer->unit == FATPART_UNIT_BYTES ? "true" : "false", COLOR_NAMES[writer->color],
             writer->padding);
    fp_put(out, "<script type=\"text/plain\" id=\"cells\">");
    fp_output_stage(out, 1);
    fp_put_packed_cells(out, partition);
    close_page(out, FP_PAGE_MAP_SCRIPT);
}

void fp_html_embedding(fp_output *out, const fatpart_embedding *embedding)
{
    fp_clades clades = fp_clades_make(out, embedding);
    if (!fp_output_ok(out)) {
        return;
    }
    int32_t count = clades.nodes.count;
    open_page(out, &clades.nodes);
    put_integers(out, "weights", clades.leaves, count);
    put_integers(out, "clades", clades.hues, count);
    put_numbers(out, "distances", clades.distances, (size_t)count);
    put_numbers(out, "xy", clades.xy, 2 * (size_t)count);
    fp_print(out, ",\n\"remark\":\"%s\"}", fp_clades_remark(&clades, embedding).text);
    close_page(out, FP_PAGE_EMBEDDING_SCRIPT);
}
