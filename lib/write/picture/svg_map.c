/* A partition as SVG, in three layers: the cells, the outlines of groups, and the captions. */
#include "write/picture/captions.h"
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
enum {
    LEAST_TOOLTIP_SIDE = 5,
    LEAST_EDGED_SIDE = 4,
    LEAST_OUTLINED_SIDE = 10,
    LEAST_SWATCH = 22,
    MOST_SWATCH = 36,
    LEGEND_NAME_WIDTH = 42,
    LEGEND_TEXT_SIZE = 10
};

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

/* The path below the root, whose name the heading gives, and then the amount. */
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
        const char *label = fatpart_tree_label(tree, tree->nodes.id[path[count]]);
        fp_put_markup(out, label, TOOLTIP_LABEL_BYTES);
        fp_put(out, count > 0 && label[0] != '\0' ? "/" : "");
    }
    double weight = tree->total[cell->slot];
    fp_print(out, "\n%s, %s</title>", fp_amount(weight, out->writer->unit).text,
             fp_percentage(weight / tree->total[0]).text);
}

static void put_cells(fp_output *out, const fp_scene *scene)
{
    fp_put(out, "<g stroke-width=\".7\" stroke-opacity=\".3\">\n");
    for (int32_t i = 0; fp_output_continues(out, i, scene->count); i++) {
        const fp_scene_cell *cell = &scene->cells[i];
        fp_print(out, "<path data-id=\"%d\" fill=\"#%x\"", cell->id, cell->fill);
        if (cell->side >= LEAST_EDGED_SIDE && !cell->is_trunk) {
            bool dark = fp_ink_on(cell->fill) == FP_WHITE;
            fp_print(out, " stroke=\"#%x\"", dark ? FP_WHITE : FP_HUES[cell->hue].deep);
        }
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

/* The deepest come first, so that the heavier lines of their ancestors cover them. */
static void put_outlines(fp_output *out, const fp_scene *scene)
{
    fp_put(out, "<g fill=\"none\" pointer-events=\"none\">\n");
    for (int32_t i = scene->count - 1; i > 0; i--) {
        const fp_scene_cell *cell = &scene->cells[i];
        if (cell->is_wrapped || !cell->is_group || cell->side < LEAST_OUTLINED_SIDE) {
            continue;
        }
        double width = fmin(2.0 / cell->level + 0.2, cell->side / 30);
        fp_print(out, "<path stroke=\"#%x\" stroke-width=\"%f\"",
                 fp_mix(FP_HUES[cell->hue].deep, cell->fill, cell->level > 1 ? 0.25 : 0), width);
        put_path_data(out, scene, cell);
        fp_put(out, "/>\n");
    }
    fp_put(out, "</g>\n");
}

static void put_legend_text(fp_output *out, const char *text, double x, double y)
{
    fp_line line = fp_line_make(text, false);
    fp_svg_text(out, &line, x, y, LEGEND_TEXT_SIZE, "");
}

/* A row of swatches with their values, at the right of the heading, whose room it takes. */
static void put_legend(fp_output *out, fp_scene *scene)
{
    static const double ASPECTS[] = {1.5, 2, 2.5, 3, 5, 10, 100};
    fp_rect *free = &scene->sheet.heading;
    bool by_depth = out->writer->color == FATPART_COLOR_DEPTH;
    int32_t count = (int32_t)FP_COUNT_OF(ASPECTS);
    count = by_depth && scene->deepest < count ? scene->deepest + 1 : count;
    double step = fmin(fmax((free->right - free->left) / 2 / count, LEAST_SWATCH), MOST_SWATCH);
    double y = (free->top + free->bottom) / 2;
    free->right -= count * step;
    for (int32_t i = 0; i < count; i++) {
        double value =
            by_depth ? round((double)i * scene->deepest / fmax(count - 1, 1)) : ASPECTS[i];
        uint32_t fill = fp_ramp_color(by_depth ? value / fmax(scene->deepest, 1)
                                               : 1 - FP_RAMP_LEAST_ASPECT / value);
        double x = free->right + i * step;
        fp_print(
            out,
            "<g fill=\"#%x\"><rect x=\"%f\" y=\"%f\" width=\"%f\" height=\"%d\" fill=\"#%x\"/>",
            fp_ink_on(fill), x, y - LEGEND_TEXT_SIZE + 1, step, 2 * LEGEND_TEXT_SIZE - 2, fill);
        put_legend_text(out, fp_amount(value, FATPART_UNIT_NONE).text, x + step / 2, y);
        fp_put(out, "</g>\n");
    }
    free->right -= LEGEND_NAME_WIDTH;
    put_legend_text(out, by_depth ? "depth" : "aspect", free->right + LEGEND_NAME_WIDTH / 2.0, y);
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

static void put_heading(fp_output *out, fp_scene *scene)
{
    if (out->writer->color != FATPART_COLOR_BRANCH && scene->sheet.heading.right > 0) {
        put_legend(out, scene);
    }
    const char *root_label = fatpart_tree_label(scene->tree, scene->cells[0].id);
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
        fp_output_stage(out, 1);
        fp_svg_captions(out, &scene);
        fp_svg_close(out);
    }
    fp_scene_free(&scene);
}
