#include "write/picture/captions.h"

#include "write/picture/free_spot.h"
#include "write/picture/palette.h"
#include "write/text/amount.h"

#include <math.h>

enum { MOST_ROWS = 3, FEWEST_MINOR_CHARACTERS = 10, MOST_TABS = 4 /* over any one cell */ };

/* In pixels. */
static const double LEAST_SIZE = 9;
static const double MOST_SIZE = 20;
static const double LEAST_SIDE = 16;
static const double MARGINS = 4; /* on both sides together */

/* In ems of the name. */
static const double ROW_HEIGHT = 1.15;
static const double AMOUNT_SIZE = 0.85;
static const double OVERHANG = 0.25; /* of tall fonts, above and below the rows together */

static const double MOST_TAB_SHARE = 0.14; /* of its cell's area */
static const double MOST_MAJOR_TAB_SHARE = 0.35;
static const double SHORTENING = 0.9;   /* of a name, at each try */
static const double GOOD_ENOUGH = 0.85; /* of the ideal size: no more rows are tried */

/* The tabs of a cell and its ancestors, which the captions inside it must avoid. */
typedef struct {
    fp_rect places[MOST_TABS];
    int32_t count;
} tab_stack;

/* A cell that is being named. */
typedef struct {
    const fp_scene *scene;
    const fp_scene_cell *cell;
    fp_space space;
    fp_line name;
    fp_line amount;
} subject;

typedef struct {
    fp_line rows[MOST_ROWS];
    int32_t row_count;
    bool has_amount;
    double size; /* 0 if it does not fit */
    fp_rect place;
} caption;

static const fp_scene_cell *outermost_wrapper(const fp_scene *scene, const fp_scene_cell *cell)
{
    while (cell->is_wrapped) {
        cell = &scene->cells[cell->parent];
    }
    return cell;
}

static void append_to_path(fp_line *path, const char *label)
{
    fp_line_append(path, path->count > 0 && label[0] != '\0' ? "/" : "");
    fp_line_append(path, label);
}

/* With its wrappers: "a/b", "a/b/c", or "a/.../z". */
static fp_line joined_name(const fp_scene *scene, const fp_scene_cell *cell)
{
    const fp_scene_cell *outermost = outermost_wrapper(scene, cell);
    fp_line name = fp_line_make(fatpart_tree_label(scene->tree, outermost->id), false);
    if (cell->depth > outermost->depth + 1) {
        const char *parent = fatpart_tree_label(scene->tree, scene->cells[cell->parent].id);
        append_to_path(&name, cell->depth == outermost->depth + 2 ? parent : FP_ELLIPSIS_TEXT);
    }
    if (cell != outermost) {
        append_to_path(&name, fatpart_tree_label(scene->tree, cell->id));
    }
    return fp_line_part(&name, 0, name.count);
}

/* It depends on the cell's area alone, so that equal cells get equal type. */
static double ideal_size(const fp_scene_cell *cell)
{
    return fmin(LEAST_SIZE + 0.04 * cell->side, MOST_SIZE);
}

/* Finds the largest size, and a place, for the rows of `text`. */
static void fit(const subject *at, caption *text)
{
    double ems_wide = text->has_amount ? AMOUNT_SIZE * fp_line_room(&at->amount) : 0;
    for (int32_t row = 0; row < text->row_count; row++) {
        ems_wide = fmax(ems_wide, fp_line_room(&text->rows[row]));
    }
    double ems_high = (text->row_count + text->has_amount * AMOUNT_SIZE) * ROW_HEIGHT + OVERHANG;
    const fatpart_partition *partition = fp_scene_partition(at->scene);
    double box[4] = {0};
    double centre[2] = {0};
    (void)fatpart_partition_label_box(
        partition, at->cell->id, FATPART_FRAME_CONTAINER,
        (ems_wide * LEAST_SIZE + MARGINS) / (ems_high * LEAST_SIZE + MARGINS), box);
    (void)fatpart_partition_measure(partition, at->cell->id, FATPART_FRAME_CONTAINER, NULL, centre,
                                    NULL);
    fp_sheet_project(&at->scene->sheet, centre, 1);
    double most = fmin((box[2] * at->scene->sheet.scale - MARGINS) / ems_wide,
                       (box[3] * at->scene->sheet.scale - MARGINS) / ems_high);
    text->size = floor(2 * fmin(most, ideal_size(at->cell))) / 2;
    while (text->size >= LEAST_SIZE && !fp_find_spot(&at->space, ems_wide * text->size,
                                                     ems_high * text->size, centre, &text->place)) {
        text->size -= 1;
    }
    text->size = text->size >= LEAST_SIZE ? text->size : 0;
}

/* Tries ever narrower wrappings. */
static caption wrapped_caption(const subject *at, bool has_amount)
{
    caption best = {.size = 0};
    caption text = {.has_amount = has_amount};
    for (double ems = HUGE_VAL; best.size < GOOD_ENOUGH * ideal_size(at->cell);) {
        text.row_count = fp_line_wrap(&at->name, ems, text.rows, MOST_ROWS);
        if (text.row_count == 0) {
            break;
        }
        fit(at, &text);
        best = text.size > best.size ? text : best;
        ems = 0;
        for (int32_t row = 0; row < text.row_count; row++) {
            ems = fmax(ems, fp_line_room(&text.rows[row]));
        }
    }
    return best;
}

/* The whole name comes before the amount. */
static caption choose_caption(subject at)
{
    double most_ems = at.cell->side / LEAST_SIZE * MOST_ROWS * 1.5; /* a quick bound */
    caption text = {.size = 0};
    for (double ems = most_ems; text.size == 0 && fp_line_shorten(&at.name, ems);) {
        text = wrapped_caption(&at, true);
        if (text.size * AMOUNT_SIZE < LEAST_SIZE - 1) {
            text = wrapped_caption(&at, false);
        }
        ems = SHORTENING * fp_line_room(&at.name);
    }
    return text;
}

static void put_caption(fp_output *out, const subject *at)
{
    caption text = choose_caption(*at);
    if (text.size == 0) {
        return;
    }
    double x = (text.place.left + text.place.right) / 2;
    double y = text.place.top + text.size * OVERHANG / 2;
    fp_print(out, "<g data-for=\"%d\" fill=\"#%x\">", at->cell->id, fp_ink_on(at->cell->fill));
    for (int32_t row = 0; row < text.row_count; row++) {
        fp_svg_text(out, &text.rows[row], x, y + text.size * ROW_HEIGHT / 2, text.size, "");
        y += text.size * ROW_HEIGHT;
    }
    if (text.has_amount) {
        double size = text.size * AMOUNT_SIZE;
        fp_svg_text(out, &at->amount, x, y + size * ROW_HEIGHT / 2, size, " opacity=\".72\"");
    }
    fp_put(out, "</g>\n");
}

/* As high as it goes, and there to the left: the wish is far above the cell. It never stands
 * above the tab of an ancestor, which would read as the wrong nesting. */
static bool place_tab(const subject *at, const fp_tab *tab, double most_share, fp_rect *place)
{
    double side = at->cell->side;
    double wish[] = {at->space.xy[0] - 4 * side, at->space.xy[1] - 20 * side};
    fp_rect columns[MOST_TABS];
    fp_space space = at->space;
    for (size_t i = 0; i < space.obstacle_count; i++) {
        columns[i] = space.obstacles[i];
        columns[i].top = -HUGE_VAL;
    }
    space.obstacles = columns;
    return fp_tab_width(tab) * fp_tab_height(tab) <= most_share * side * side &&
           fp_find_spot(&space, fp_tab_width(tab), fp_tab_height(tab), wish, place);
}

/* A tab sheds its amount, its size, and then the end of its name, until it fits. The name of a
 * minor group is not worth a stump. */
static bool fit_tab(const subject *at, fp_tab *tab, bool major, fp_rect *place)
{
    double most_share = major ? MOST_MAJOR_TAB_SHARE : MOST_TAB_SHARE;
    if (place_tab(at, tab, most_share / 3, place)) {
        return true;
    }
    tab->remark.count = 0;
    while (!place_tab(at, tab, most_share, place)) {
        if (tab->size >= LEAST_SIZE + 1) {
            tab->size -= 1;
        } else if (!fp_line_shorten(&tab->name, SHORTENING * fp_line_room(&tab->name)) ||
                   (!major && tab->name.count < FEWEST_MINOR_CHARACTERS)) {
            return false;
        }
    }
    return true;
}

/* The branches that have a hue are named in bold on their deep shade, and the groups in them on a
 * pale one. Where the wrappers would make a tab long, the outermost names them all. */
static void put_tab(fp_output *out, const subject *at, tab_stack *tabs)
{
    const fp_scene_cell *outermost = outermost_wrapper(at->scene, at->cell);
    const fp_hue *hue = &FP_HUES[at->cell->hue];
    double side = at->cell->side;
    bool major = at->scene->cells[outermost->parent].is_trunk;
    fp_tab tab = {at->name, at->amount,
                  major ? fmin(10 + side / 50, 15) : fmin(9.5 + side / 100, 12),
                  major ? hue->deep : fp_mix(hue->fill, FP_WHITE, 0.88), hue->deep};
    fp_line first = fp_line_make(fatpart_tree_label(at->scene->tree, outermost->id), false);
    if (first.count > 0 && fp_line_room(&tab.name) * tab.size > side / 2) {
        tab.name = first;
    }
    tab.name.bold = major;
    if (fit_tab(at, &tab, major, &tabs->places[tabs->count])) {
        fp_svg_tab(out, &tab, at->cell->id, tabs->places[tabs->count++]);
    }
}

void fp_svg_captions(fp_output *out, const fp_scene *scene)
{
    tab_stack *tabs = FP_NEW_ZEROED(&out->scratch, tab_stack, scene->count);
    fp_put(out, "<g pointer-events=\"none\">\n");
    for (int32_t i = 0; fp_output_continues(out, i, scene->count); i++) {
        const fp_scene_cell *cell = &scene->cells[i];
        tabs[i] = tabs[cell->parent >= 0 ? cell->parent : 0];
        if (cell->is_wrapper || cell->side < LEAST_SIDE || (cell->is_group && cell->level == 0)) {
            continue;
        }
        fp_phrase amount = fp_amount(scene->tree->total[cell->slot], out->writer->unit);
        fp_space space = {scene->xy, fp_scene_outline(scene, cell), tabs[i].places,
                          (size_t)tabs[i].count};
        subject at = {scene, cell, space, joined_name(scene, cell),
                      fp_line_make(amount.text, false)};
        if (fp_line_room(&at.name) == 0 || space.count == 0) {
            continue;
        }
        if (!cell->is_group) {
            put_caption(out, &at);
        } else if (tabs[i].count < MOST_TABS) {
            put_tab(out, &at, &tabs[i]);
        }
    }
    fp_put(out, "</g>\n");
}
