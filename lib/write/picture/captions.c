#include "write/picture/captions.h"

#include "write/picture/free_spot.h"
#include "write/picture/palette.h"
#include "write/picture/tabs.h"

#include <math.h>

enum { MOST_ROWS = 3 };

/* In pixels. */
static const double LEAST_SIZE = 9;
static const double MOST_SIZE = 20;
static const double LEAST_SIDE = 16;
static const double MARGINS = 4; /* on both sides together */

/* In ems of the name. */
static const double ROW_HEIGHT = 1.15;
static const double AMOUNT_SIZE = 0.85;
static const double OVERHANG = 0.25; /* of tall fonts, above and below the rows together */

static const double SHORTENING = 0.9;   /* of a name, at each try */
static const double GOOD_ENOUGH = 0.85; /* of the ideal size: no more rows are tried */

/* A cell that is being named. */
typedef struct {
    const fp_scene *scene;
    const fp_scene_cell *cell;
    fp_space space;
    fp_words words;
} subject;

typedef struct {
    fp_line rows[MOST_ROWS];
    int32_t row_count;
    bool has_amount;
    double size; /* 0 if it does not fit */
    fp_rect place;
} caption;

/* It depends on the cell's area alone, so that equal cells get equal type. */
static double ideal_size(const fp_scene_cell *cell)
{
    return fmin(LEAST_SIZE + 0.04 * cell->side, MOST_SIZE);
}

/* Finds the largest size, and a place, for the rows of `text`. */
static void fit(const subject *at, caption *text)
{
    double ems_wide = text->has_amount ? AMOUNT_SIZE * fp_line_room(&at->words.amount) : 0;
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
    fp_scene_centre(at->scene, at->cell, centre);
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
        text.row_count = fp_line_wrap(&at->words.name, ems, text.rows, MOST_ROWS);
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
static caption whole_caption(const subject *at)
{
    caption text = wrapped_caption(at, true);
    return text.size * AMOUNT_SIZE < LEAST_SIZE - 1 ? wrapped_caption(at, false) : text;
}

/* A name that is cut would seem to be its outermost wrapper's, so it takes that one's amount. */
static caption choose_caption(subject *at)
{
    caption text = {.size = 0};
    if (at->cell->is_wrapped) {
        at->words = fp_scene_words(at->scene, at->cell, false);
        text = at->words.name.count < FP_LINE_CAPACITY ? whole_caption(at) : text;
    }
    if (text.size == 0) {
        at->words = fp_scene_words(at->scene, at->cell, true);
    }
    double ems = at->cell->side / LEAST_SIZE * MOST_ROWS * 1.5; /* a quick bound */
    while (text.size == 0 && fp_line_room(&at->words.name) > 0 &&
           fp_line_shorten(&at->words.name, ems)) {
        text = whole_caption(at);
        ems = SHORTENING * fp_line_room(&at->words.name);
    }
    return text;
}

static void put_caption(fp_output *out, subject *at)
{
    caption text = choose_caption(at);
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
        fp_svg_text(out, &at->words.amount, x, y + size * ROW_HEIGHT / 2, size, " opacity=\".72\"");
    }
    fp_put(out, "</g>\n");
}

void fp_svg_captions(fp_output *out, const fp_scene *scene)
{
    fp_put(out, "<g pointer-events=\"none\">\n");
    fp_output_stage(out, 0.93);
    const fp_tab_stack *tabs = fp_svg_tabs(out, scene);
    fp_output_stage(out, 1);
    for (int32_t i = 0; fp_output_continues(out, i, scene->count); i++) {
        const fp_scene_cell *cell = &scene->cells[i];
        if (cell->is_group || cell->side < LEAST_SIDE) {
            continue;
        }
        subject at = {.scene = scene, .cell = cell};
        at.space = (fp_space){scene->xy, fp_scene_outline(scene, cell), tabs[i].places,
                              (size_t)tabs[i].count};
        if (at.space.count > 0) {
            put_caption(out, &at);
        }
    }
    fp_put(out, "</g>\n");
}
