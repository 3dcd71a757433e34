/* A partition as SVG, in three layers: the cells, the outlines of groups, and the captions. */
#include "tree/colors.h"
#include "write/picture/captions.h"
#include "write/picture/legend.h"
#include "write/picture/palette.h"
#include "write/picture/pictures.h"
#include "write/text/amount.h"
#include "write/text/escape.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    TOOLTIP_LEVELS = 8,
    TOOLTIP_LABEL_BYTES = 200,
    MANY_CELLS = 10000 /* beyond, tooltips that can hardly be aimed at are left out */
};

/* In pixels. */
enum { LEAST_TOOLTIP_SIDE = 5, LEAST_EDGED_SIDE = 4, LEAST_OUTLINED_SIDE = 14 };

static const double PALE_LUMINANCE = 0.8;

enum { VALUE_DIGITS = 12, MEAN_DIGITS = 4 };

static double to_tenths(double pixels)
{
    return rint(10 * pixels);
}

/* In relative steps of a tenth of a pixel, leaving out those that go nowhere. */
static void put_path_data(fp_output *out, const fp_scene *scene, const fp_scene_cell *cell)
{
    size_t count = fp_scene_outline(scene, cell);
    double pen[2] = {0, 0};
    fp_put(out, " d=\"");
    for (size_t i = 0; i < count; i++) {
        double dx = to_tenths(scene->xy[2 * i]) - pen[0];
        double dy = to_tenths(scene->xy[2 * i + 1]) - pen[1];
        if (i == 0 || dx != 0 || dy != 0) {
            fp_print(out, "%s%f,%f", i == 0 ? "m" : " ", dx / 10, dy / 10);
            pen[0] += dx;
            pen[1] += dy;
        }
    }
    fp_put(out, count > 0 ? "z\"" : "\"");
}

/* A group of mixed categories has no value to tell. */
static void put_value(fp_output *out, const fatpart_tree *tree, int32_t slot)
{
    const fp_colors *colors = &tree->colors;
    double value = colors->values[slot];
    bool is_group = fp_child_count(&tree->nodes, slot) > 0;
    if (is_group && isnan(value)) {
        return;
    }
    fp_put(out, "\n");
    fp_put_markup(out, colors->name, TOOLTIP_LABEL_BYTES);
    fp_put(out, colors->name[0] != '\0' ? ": " : "");
    if (isnan(value)) {
        fp_put(out, "no value");
    } else if (colors->categories) {
        fp_put_markup(out, fp_color_category(colors, value), TOOLTIP_LABEL_BYTES);
    } else {
        fp_print(out, is_group ? "%s on average" : "%s",
                 fp_figure(value, is_group ? MEAN_DIGITS : VALUE_DIGITS).text);
    }
}

/* The path below the root, whose name the heading gives, the amount, and any colour value. */
static void put_tooltip(fp_output *out, const fp_scene *scene, const fp_scene_cell *cell)
{
    const fatpart_tree *tree = scene->tree;
    int32_t path[TOOLTIP_LEVELS] = {cell->slot};
    size_t count = 1;
    for (; count < TOOLTIP_LEVELS && tree->nodes.parent[path[count - 1]] > 0; count++) {
        path[count] = tree->nodes.parent[path[count - 1]];
    }
    fp_put(out, cell->depth > TOOLTIP_LEVELS ? "<title>" FP_ELLIPSIS_TEXT "/" : "<title>");
    while (count-- > 0) {
        const char *label = fp_hierarchy_caption(&tree->nodes, tree->nodes.id[path[count]]);
        fp_put_markup(out, label, TOOLTIP_LABEL_BYTES);
        fp_put(out, count > 0 && label[0] != '\0' ? "/" : "");
    }
    double weight = tree->total[cell->slot];
    fp_print(out, "\n%s, ", fp_exact_amount(weight, scene->unit).text);
    fp_put_markup(out, fp_percentage(weight / tree->total[0]).text, sizeof(fp_phrase));
    if (tree->colors.name) {
        put_value(out, tree, cell->slot);
    }
    fp_put(out, "</title>");
}

/* White, unless that would not show, and thinner on a small cell, which it would bleach. */
static void put_edge(fp_output *out, const fp_scene_cell *cell)
{
    if (cell->side < LEAST_EDGED_SIDE || cell->is_group) {
        fp_put(out, " stroke=\"none\"");
    } else if (fp_luminance(cell->fill) > PALE_LUMINANCE) {
        fp_print(out, " stroke=\"#%x\" stroke-width=\".5\"", fp_mix(cell->fill, FP_INK, 0.2));
    } else if (cell->side < LEAST_OUTLINED_SIDE) {
        fp_put(out, " stroke-width=\".4\"");
    }
}

static void put_cells(fp_output *out, const fp_scene *scene)
{
    fp_put(out, "<g stroke=\"#fff\" stroke-width=\".8\" stroke-opacity=\".85\">\n");
    for (int32_t i = 0; fp_output_continues(out, i, scene->count); i++) {
        const fp_scene_cell *cell = &scene->cells[i];
        fp_print(out, "<path data-id=\"%d\" fill=\"#%x\"", cell->id, cell->fill);
        put_edge(out, cell);
        put_path_data(out, scene, cell);
        if (cell->side < LEAST_TOOLTIP_SIDE && scene->count > MANY_CELLS) {
            fp_put(out, "/>\n");
            continue;
        }
        fp_put(out, ">");
        put_tooltip(out, scene, cell);
        fp_put(out, "</path>\n");
    }
    fp_put(out, "</g>\n");
}

/* White lanes part the groups: the higher, the wider. */
static void put_outlines(fp_output *out, const fp_scene *scene)
{
    fp_put(out, "<g fill=\"none\" stroke=\"#fff\" pointer-events=\"none\">\n");
    for (int32_t i = 1; i < scene->count; i++) {
        const fp_scene_cell *cell = &scene->cells[i];
        if (cell->is_wrapped || !cell->is_group || cell->side < LEAST_OUTLINED_SIDE) {
            continue;
        }
        double width = cell->level == 1 ? fmax(3.5 - 2 * out->writer->padding, 0.8)
                                        : 12.0 / (cell->level * cell->level);
        fp_print(out, "<path stroke-width=\"%f\"", fmin(fmax(width, 0.8), cell->side / 30));
        put_path_data(out, scene, cell);
        fp_put(out, "/>\n");
    }
    fp_put(out, "</g>\n");
}

/* The total, and how much detail was left out, if any was. */
static fp_phrase remark_on(const fp_scene *scene, int32_t unit)
{
    const fatpart_tree *tree = scene->tree;
    int32_t cells = 0;
    for (int32_t slot = 0; slot < tree->nodes.count; slot++) {
        cells += tree->total[slot] > 0;
    }
    fp_phrase remark = fp_amount(tree->total[0], unit);
    size_t used = strlen(remark.text);
    if (cells > scene->count) {
        (void)snprintf(remark.text + used, sizeof remark.text - used, "; %.16s small %s merged",
                       fp_amount(cells - scene->count, FATPART_UNIT_NONE).text,
                       cells - scene->count > 1 ? "cells" : "cell");
    }
    return remark;
}

static void put_heading(fp_output *out, const fp_scene *scene)
{
    const char *root_label = fp_hierarchy_caption(&scene->tree->nodes, scene->cells[0].id);
    fp_svg_heading(out, &scene->sheet, fp_title(out->writer, root_label),
                   remark_on(scene, out->writer->unit).text);
}

void fp_svg_partition(fp_output *out, const fatpart_partition *partition)
{
    fp_scene scene = fp_scene_make(out, partition);
    if (fp_output_ok(out)) {
        fp_svg_open(out, &scene.sheet);
        put_heading(out, &scene);
        fp_output_stage(out, 0.9);
        put_cells(out, &scene);
        put_outlines(out, &scene);
        fp_svg_captions(out, &scene);
        fp_svg_legend(out, &scene.scale, &scene.sheet);
        fp_svg_close(out);
    }
    fp_scene_free(&scene);
}
