/* An embedding as SVG: a dot a leaf, over the tree that joins them, with names where there is room.
 */
#include "write/picture/clades.h"
#include "write/picture/pictures.h"
#include "write/picture/svg.h"
#include "write/text/amount.h"
#include "write/text/escape.h"

#include <math.h>

#include <string.h>

enum {
    MOST_DOTS = 40000, /* beyond, dots that would overlap are merged, and have no tooltips */
    MOST_TWIGS = 20000,
    GRID_SIDE = 512, /* of the map of what is taken */
    GRID_CELLS = GRID_SIDE * GRID_SIDE,
    FEW_LEAVES = 300, /* up to here, the drawing leaves a wider border for their names */
    TOOLTIP_BYTES = 200,
    MOST_NAME_EMS = 16,
    FEWEST_NAMED_LEAVES = 3
};

static const double LEAST_NAMED_SHARE = 0.015; /* of the leaves, for a clade to get a tab */

typedef struct {
    fp_clades clades; /* in pixels */
    fp_sheet sheet;
    double radius;
    double grid_step;
    bool *taken;
} plot;

static size_t grid_index(const plot *p, double pixels)
{
    return (size_t)fmin(fmax(pixels / p->grid_step, 0), GRID_SIDE - 1);
}

/* Returns whether any of the box was taken, and takes all of it if `take` is true. */
static bool visit(const plot *p, fp_rect box, bool take)
{
    bool any = false;
    for (size_t row = grid_index(p, box.top); row <= grid_index(p, box.bottom); row++) {
        for (size_t at = grid_index(p, box.left); at <= grid_index(p, box.right); at++) {
            any |= p->taken[row * GRID_SIDE + at];
            p->taken[row * GRID_SIDE + at] |= take;
            if (any && !take) {
                return true;
            }
        }
    }
    return any;
}

static fp_rect box_round(double x, double y, double width, double height)
{
    return (fp_rect){x - width / 2, y - height / 2, x + width / 2, y + height / 2};
}

static bool is_free(const plot *p, fp_rect box)
{
    return box.left >= 0 && box.right <= p->sheet.width && box.top >= p->sheet.heading.bottom &&
           box.bottom <= p->sheet.height && !visit(p, box, false);
}

static bool is_leaf(const plot *p, int32_t slot)
{
    return fp_child_count(&p->clades.nodes, slot) == 0;
}

static fp_rect dot_box(const plot *p, int32_t slot)
{
    const double *at = fp_clades_point(&p->clades, slot);
    return box_round(at[0], at[1], 2 * p->radius, 2 * p->radius);
}

/* Within each clade, a line from each node to its parent, as thick as its share of the leaves. */
static void put_twigs(fp_output *out, const plot *p)
{
    const fp_clades *clades = &p->clades;
    double least_leaves = 2.0 * clades->leaves[0] / MOST_TWIGS;
    int32_t drawn = 0;
    fp_put(out, "<g fill=\"none\" opacity=\".45\">\n");
    for (int32_t slot = 1; slot < clades->nodes.count && drawn < MOST_TWIGS; slot++) {
        const double *from = fp_clades_point(clades, clades->nodes.parent[slot]);
        const double *to = fp_clades_point(clades, slot);
        if (clades->leaves[slot] >= least_leaves &&
            clades->hues[clades->nodes.parent[slot]] != FP_NEUTRAL_HUE &&
            fabs(to[0] - from[0]) + fabs(to[1] - from[1]) > p->radius) {
            double share = (double)clades->leaves[slot] / clades->leaves[0];
            fp_print(out, "<path d=\"M%f,%f %f,%f\" stroke=\"#%x\" stroke-width=\"%f\"/>\n",
                     from[0], from[1], to[0], to[1], FP_HUES[clades->hues[slot]].strong,
                     0.5 + 4 * sqrt(share));
            drawn++;
        }
    }
    fp_put(out, "</g>\n");
}

static void put_dots(fp_output *out, const plot *p)
{
    const fp_clades *clades = &p->clades;
    bool crowded = clades->leaves[0] > MOST_DOTS;
    for (int32_t slot = 0; fp_output_continues(out, slot, clades->nodes.count); slot++) {
        const double *at = fp_clades_point(clades, slot);
        if (!is_leaf(p, slot) || (crowded && visit(p, box_round(at[0], at[1], 0, 0), false))) {
            continue;
        }
        (void)visit(p, dot_box(p, slot), true);
        fp_print(out, "<circle data-id=\"%d\" cx=\"%f\" cy=\"%f\" r=\"%f\" fill=\"#%x\"",
                 clades->nodes.id[slot], at[0], at[1], p->radius,
                 FP_HUES[clades->hues[slot]].strong);
        if (crowded) {
            fp_put(out, "/>\n");
            continue;
        }
        fp_put(out, "><title>");
        fp_put_markup(out, fp_clades_label(clades, slot), TOOLTIP_BYTES);
        fp_put(out, "</title></circle>\n");
    }
}

/* Inner labels that are numbers are support values or ages, not names. */
static bool is_named(const fp_clades *clades, int32_t slot)
{
    const char *label = fp_clades_label(clades, slot);
    return label[strspn(label, "0123456789./")] != '\0';
}

/* Tries the middle of the clade, and then just above and below it. */
static void put_clade_tab(fp_output *out, const plot *p, int32_t slot)
{
    static const double SHIFTS[] = {0, -1, 1};
    uint32_t deep = FP_HUES[p->clades.hues[slot]].deep;
    fp_tab tab = {
        fp_line_make(fp_clades_label(&p->clades, slot), true), {.count = 0}, 11, deep, false};
    (void)fp_line_shorten(&tab.name, MOST_NAME_EMS);
    const double *at = fp_clades_point(&p->clades, slot);
    for (size_t i = 0; i < FP_COUNT_OF(SHIFTS); i++) {
        double y = at[1] + SHIFTS[i] * 2 * fp_tab_height(&tab);
        fp_rect place = box_round(at[0], y, fp_tab_width(&tab), fp_tab_height(&tab));
        if (is_free(p, place)) {
            (void)visit(p, place, true);
            fp_svg_tab(out, &tab, p->clades.nodes.id[slot], place);
            return;
        }
    }
}

/* In a crowd, a name keeps others at a distance, or they would bury the dots. */
static void reserve_name(const plot *p, double x, double y, double width, double size)
{
    double air = p->clades.leaves[0] > FEW_LEAVES ? 2 * size : 0;
    (void)visit(p, box_round(x, y, width + size + air, size + air), true);
}

/* Tries the four sides of the dot. */
static void put_name(fp_output *out, const plot *p, int32_t slot, double size)
{
    fp_line name = fp_line_make(fp_clades_label(&p->clades, slot), false);
    (void)fp_line_shorten(&name, MOST_NAME_EMS);
    const double *at = fp_clades_point(&p->clades, slot);
    double width = fp_line_room(&name) * size;
    double gap = p->radius + 1.01 * p->grid_step;
    double inward = fmin(fmax(at[0], width / 2 + 1), p->sheet.width - width / 2 - 1) - at[0];
    const double shifts[][2] = {{inward, gap + size / 2},
                                {inward, -gap - size / 2},
                                {gap + width / 2, 0},
                                {-gap - width / 2, 0}};
    for (size_t side = 0; side < FP_COUNT_OF(shifts) && width > 0; side++) {
        double x = at[0] + shifts[side][0];
        double y = at[1] + shifts[side][1];
        fp_rect place = box_round(x, y, width, size);
        if (is_free(p, place)) {
            reserve_name(p, x, y, width, size);
            fp_print(out, "<g data-for=\"%d\" fill=\"#%x\">", p->clades.nodes.id[slot],
                     FP_HUES[p->clades.hues[slot]].deep);
            fp_svg_text(out, &name, x, y, size, "");
            fp_put(out, "</g>\n");
            return;
        }
    }
}

/* A bar whose length is a round distance, at the right of the heading, whose room it takes. */
static void put_scale_bar(fp_output *out, fp_sheet *sheet)
{
    fp_rect *free = &sheet->heading;
    double most = (free->right - free->left) / 8 / sheet->scale;
    if (!(most > DBL_MIN && most < DBL_MAX / 10)) {
        return;
    }
    double length = 1;
    while (length > most || 10 * length <= most) {
        length = length > most ? length / 10 : length * 10;
    }
    length *= 5 * length <= most ? 5 : 1 + (2 * length <= most);
    fp_line text = fp_line_make(fp_amount(length, FATPART_UNIT_NONE).text, false);
    double pixels = length * sheet->scale;
    free->right -= pixels;
    fp_print(out, "<g fill=\"#%x\"><path d=\"M%f,%fv4h%fv-4\" fill=\"none\" stroke=\"#%x\"/>",
             FP_FAINT_INK, free->right, free->bottom - 10, pixels, FP_FAINT_INK);
    fp_svg_text(out, &text, free->right + pixels / 2, free->bottom - 15, 11, "");
    fp_put(out, "</g>\n");
}

/* In a crowd, the tab of a clade may cover dots: it would find no place otherwise. */
static void put_names(fp_output *out, const plot *p)
{
    const fp_clades *clades = &p->clades;
    int32_t leaves = clades->leaves[0];
    fp_put(out, "<g pointer-events=\"none\">\n");
    if (leaves > FEW_LEAVES) {
        memset(p->taken, 0, GRID_CELLS * sizeof *p->taken);
    }
    for (int32_t slot = 1; slot < clades->nodes.count; slot++) {
        if (clades->leaves[slot] >= fmax(LEAST_NAMED_SHARE * leaves, FEWEST_NAMED_LEAVES) &&
            clades->hues[slot] != FP_NEUTRAL_HUE && is_named(clades, slot)) {
            put_clade_tab(out, p, slot);
        }
    }
    for (int32_t slot = 0; slot < clades->nodes.count; slot++) {
        (void)visit(p, dot_box(p, slot), is_leaf(p, slot));
    }
    for (int32_t slot = 0; slot < clades->nodes.count && leaves <= MOST_DOTS; slot++) {
        if (is_leaf(p, slot)) {
            put_name(out, p, slot, leaves <= FEW_LEAVES / 4 ? 12 : 9.5);
        }
    }
    fp_put(out, "</g>\n");
}

void fp_svg_embedding(fp_output *out, const fatpart_embedding *embedding)
{
    plot p = {.clades = fp_clades_make(out, embedding)};
    p.taken = FP_NEW_ZEROED(&out->scratch, bool, GRID_CELLS);
    if (!fp_output_ok(out)) {
        return;
    }
    int32_t count = p.clades.nodes.count;
    bool few = p.clades.leaves[0] <= FEW_LEAVES;
    p.sheet = fp_sheet_make(out->writer, p.clades.xy, (size_t)count, few ? 48 : 16, 0);
    fp_sheet_project(&p.sheet, p.clades.xy, (size_t)count);
    p.grid_step = fmax(p.sheet.width, p.sheet.height) / GRID_SIDE;
    double spacing = sqrt(p.sheet.width * p.sheet.height / fmin(p.clades.leaves[0], MOST_DOTS));
    p.radius = fmin(0.7 + 0.08 * spacing, 5);
    fp_svg_open(out, &p.sheet);
    put_scale_bar(out, &p.sheet);
    fp_svg_heading(out, &p.sheet, fp_title(out->writer, fp_clades_label(&p.clades, 0)),
                   fp_clades_remark(&p.clades, embedding).text);
    put_twigs(out, &p);
    put_dots(out, &p);
    put_names(out, &p);
    fp_svg_close(out);
}
