/* HTML: a fixed page and script, with the result as data between them. Nodes are in slot order, so
 * their numbers of children are enough to give the tree. */
#include "write/page/html.h"
#include "tree/tree.h"
#include "write/page/assets.h"
#include "write/page/packed_cells.h"
#include "write/picture/clades.h"
#include "write/picture/scale.h"
#include "write/picture/svg.h"
#include "write/text/escape.h"

#include <math.h>
#include <string.h>

static const char *const COLOR_NAMES[] = {[FATPART_COLOR_BRANCH] = "branch",
                                          [FATPART_COLOR_DEPTH] = "depth",
                                          [FATPART_COLOR_ASPECT] = "aspect",
                                          [FATPART_COLOR_VALUE] = "value"};

static const double DATA_SHARE = 0.4; /* of the work, before the cells */

static void put_palette(fp_output *out)
{
    for (size_t i = 0; i < FP_COUNT_OF(FP_HUES); i++) {
        fp_print(out, "%s{\"fill\":\"#%x\",\"strong\":\"#%x\",\"deep\":\"#%x\"}",
                 i > 0 ? "," : ",\n\"hues\":[", FP_HUES[i].fill, FP_HUES[i].strong,
                 FP_HUES[i].deep);
    }
    fp_put(out, "]");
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

static bool has_same_shape(const fp_hierarchy *one, const fp_hierarchy *other)
{
    bool same = one->count == other->count;
    for (int32_t slot = 0; same && slot < one->count; slot++) {
        same = one->first_child[slot] == other->first_child[slot] &&
               strcmp(fp_hierarchy_caption(one, one->id[slot]),
                      fp_hierarchy_caption(other, other->id[slot])) == 0;
    }
    return same;
}

/* Leaves the step open for more members. `last` is the nodes of the step before, or NULL. */
static void open_step(fp_output *out, const char *time, const fp_hierarchy *nodes,
                      const fp_hierarchy *last)
{
    fp_put(out, last ? ",\n{\"time\":" : ",\n\"steps\":[{\"time\":");
    fp_put_json_string(out, time);
    if (last && has_same_shape(nodes, last)) {
        return;
    }
    for (int32_t slot = 0; slot < nodes->count; slot++) {
        put_separator(out, "children", slot);
        fp_print(out, "%d", fp_child_count(nodes, slot));
    }
    fp_put(out, "]");
    for (int32_t slot = 0; fp_output_continues(out, slot, nodes->count); slot++) {
        put_separator(out, "labels", slot);
        fp_put_json_string(out, fp_hierarchy_caption(nodes, nodes->id[slot]));
    }
    fp_put(out, "]");
}

static void put_values(fp_output *out, const fatpart_tree *tree)
{
    const fp_colors *colors = &tree->colors;
    for (int32_t slot = 0; slot < tree->nodes.count; slot++) {
        put_separator(out, "values", slot);
        if (isnan(colors->values[slot])) {
            fp_put(out, "null");
        } else {
            fp_print(out, "%g", colors->values[slot]);
        }
    }
    fp_put(out, colors->categories ? "],\n\"categories\":[" : "");
    for (int32_t i = 0; colors->categories && i < colors->category_count; i++) {
        fp_put(out, i > 0 ? "," : "");
        fp_put_json_string(out, colors->categories[i]);
    }
    fp_put(out, "]");
}

static void put_scale(fp_output *out, const fp_scale *scale)
{
    fp_put(out, ",\n\"scale\":{\"name\":");
    fp_put_json_string(out, scale->name);
    put_numbers(out, "ticks", scale->ticks.values, (size_t)scale->ticks.count);
    fp_put(out, ",\"keys\":[");
    for (int32_t i = 0; i < scale->count; i++) {
        const fp_key *key = &scale->keys[i];
        fp_print(out, "%s{\"fill\":\"#%x\",\"isCategory\":%s,\"text\":", i > 0 ? "," : "",
                 key->fill, key->category ? "true" : "false");
        fp_put_json_string(out, fp_key_text(key));
        fp_put(out, "}");
    }
    fp_print(out, "],\"other\":\"#%x\",\"missing\":\"#%x\"}", FP_OTHER_FILL, FP_MISSING_FILL);
}

/* Leaves the data open for more members. */
static void open_page(fp_output *out, const fp_hierarchy *nodes)
{
    const char *title = fp_title(out->writer, fp_hierarchy_caption(nodes, nodes->id[0]));
    fp_put(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                "<link rel=\"icon\" href=\"data:,\">\n<title>");
    fp_put_markup(out, title[0] != '\0' ? title : "fatpart", FP_TITLE_SIZE);
    fp_print(out, "</title>\n<style>%s</style>\n</head>\n<body>%s", (const char *)FP_PAGE_STYLE,
             (const char *)FP_PAGE_BODY);
    fp_put(out, "<script type=\"application/json\" id=\"data\">{\"title\":");
    fp_put_json_string(out, title);
    put_palette(out);
}

static void close_page(fp_output *out, const unsigned char *script)
{
    fp_print(out, "</script>\n<script type=\"module\">%s</script>\n</body>\n</html>\n",
             (const char *)script);
}

static void put_settings(fp_output *out, size_t count, const fatpart_partition *const *partitions)
{
    const fatpart_writer *writer = out->writer;
    fp_print(out, ",\n\"bytes\":%s,\"color\":\"%s\",\"padding\":%g",
             writer->unit == FATPART_UNIT_BYTES ? "true" : "false", COLOR_NAMES[writer->color],
             writer->padding);
    const char *value_name = fatpart_partition_tree(partitions[0])->colors.name;
    if (value_name) {
        fp_put(out, ",\"valueName\":");
        fp_put_json_string(out, value_name);
    }
    fp_scale scale = fp_scale_make(out, count, partitions);
    if (scale.name) {
        put_scale(out, &scale);
    }
}

void fp_html_steps(fp_output *out, size_t count, const char *const *times,
                   const fatpart_partition *const *partitions)
{
    open_page(out, &fatpart_partition_tree(partitions[0])->nodes);
    put_settings(out, count, partitions);
    for (size_t i = 0; i < count && fp_output_ok(out); i++) {
        const fatpart_tree *tree = fatpart_partition_tree(partitions[i]);
        fp_output_stage(out, DATA_SHARE * (double)(i + 1) / (double)count);
        open_step(out, times[i], &tree->nodes,
                  i > 0 ? &fatpart_partition_tree(partitions[i - 1])->nodes : NULL);
        put_numbers(out, "weights", tree->total, (size_t)tree->nodes.count);
        if (tree->colors.name) {
            put_values(out, tree);
        }
        fp_put(out, "}");
    }
    fp_put(out, "]}</script>\n<script type=\"text/plain\" id=\"cells\">");
    fp_put_packed_cells(out, count, partitions);
    close_page(out, FP_PAGE_MAP_SCRIPT);
}

void fp_html_partition(fp_output *out, const fatpart_partition *partition)
{
    fp_html_steps(out, 1, (const char *[]){""}, &partition);
}

void fp_html_embedding(fp_output *out, const fatpart_embedding *embedding)
{
    fp_clades clades = fp_clades_make(out, embedding);
    if (!fp_output_ok(out)) {
        return;
    }
    int32_t count = clades.nodes.count;
    open_page(out, &clades.nodes);
    open_step(out, "", &clades.nodes, NULL);
    put_integers(out, "weights", clades.leaves, count);
    fp_put(out, "}]");
    put_integers(out, "clades", clades.hues, count);
    put_numbers(out, "distances", clades.distances, (size_t)count);
    put_numbers(out, "xy", clades.xy, 2 * (size_t)count);
    fp_print(out, ",\n\"fitted\":%s,\"remark\":\"%s\"}", clades.is_fitted ? "true" : "false",
             fp_clades_remark(&clades, embedding).text);
    close_page(out, FP_PAGE_EMBEDDING_SCRIPT);
}
