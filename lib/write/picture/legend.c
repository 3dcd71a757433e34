#include "write/picture/legend.h"

#include <math.h>

/* In pixels. */
enum { TEXT_SIZE = 11, KEY_HEIGHT = 18, KEY_MARGIN = 6, GAP = 4, TOP_GAP = 8, TICK_WIDTH = 46 };

enum { MOST_EMS = 22, MOST_ROWS = 4, MOST_ITEMS = FP_MOST_KEYS + 1 };

/* The scale's name, and then its keys. */
typedef struct {
    fp_line text;
    double width;
    double left;
    int32_t row;
} item;

typedef struct {
    item items[MOST_ITEMS];
    int32_t count;
    double row_widths[MOST_ITEMS];
} layout;

/* A ramp is one piece, which narrows to fit beside the name, or else a row of its own. */
static layout flow(const fp_scale *scale, double room, double most_ems)
{
    layout rows = {.count = scale->count + 1};
    int32_t ticks = scale->ticks.count;
    double tick_width = 0;
    for (int32_t i = 0; i < rows.count; i++) {
        item *it = &rows.items[i];
        it->text = fp_line_make(i > 0 ? fp_key_text(&scale->keys[i - 1]) : scale->name, i == 0);
        bool is_tick = i > 0 && i <= ticks;
        (void)fp_line_shorten(&it->text, is_tick ? HUGE_VAL : most_ems);
        it->width = fp_line_room(&it->text) * TEXT_SIZE + (is_tick ? 1 : 2) * KEY_MARGIN;
        tick_width = is_tick ? fmax(tick_width, it->width) : tick_width;
    }
    double beside_name = floor((room - rows.items[0].width - GAP) / fmax(ticks, 1));
    tick_width =
        fmax(tick_width, beside_name >= tick_width ? fmin(beside_name, TICK_WIDTH) : TICK_WIDTH);
    for (int32_t i = 0, row = 0; i < rows.count; i++) {
        item *it = &rows.items[i];
        bool is_tick = i > 0 && i <= ticks;
        bool is_joined = is_tick && i > 1;
        it->width = is_tick ? floor(fmin(tick_width, room / ticks)) : it->width;
        double end = rows.row_widths[row] + GAP + it->width * (is_tick ? ticks : 1);
        row += i > 0 && !is_joined && end > room;
        it->row = row;
        it->left = rows.row_widths[row] + (is_joined || rows.row_widths[row] == 0 ? 0 : GAP);
        rows.row_widths[row] = it->left + it->width;
    }
    return rows;
}

static int32_t row_count(const layout *rows)
{
    return rows->items[rows->count - 1].row + 1;
}

/* Names are cut shorter while the rows would crowd the drawing. */
static layout lay_out(const fp_scale *scale, const fp_sheet *sheet)
{
    double room = sheet->footer.right - sheet->footer.left;
    int most_ems = (int)fmin(MOST_EMS, (room - 2 * KEY_MARGIN) / TEXT_SIZE);
    layout rows = flow(scale, room, most_ems);
    while (row_count(&rows) > MOST_ROWS && most_ems > MOST_EMS / 3) {
        rows = flow(scale, room, --most_ems);
    }
    return rows;
}

double fp_legend_height(const fp_scale *scale, const fp_sheet *sheet)
{
    if (!scale->name || sheet->footer.right == 0) {
        return 0;
    }
    layout rows = lay_out(scale, sheet);
    return TOP_GAP + row_count(&rows) * (KEY_HEIGHT + GAP) - GAP;
}

/* Digits are made smaller, never cut. */
static void put_item(fp_output *out, const item *it, uint32_t fill, int radius, double x, double y)
{
    double size = fmin(TEXT_SIZE, (it->width - 2) / fmax(fp_line_width(&it->text), 1));
    fp_print(out,
             "<g fill=\"#%x\"><rect x=\"%f\" y=\"%f\" width=\"%f\" rx=\"%d\" height=\"%d\" "
             "fill=\"#%x\"/>",
             fp_ink_on(fill), x, y, it->width, radius, KEY_HEIGHT, fill);
    fp_svg_text(out, &it->text, x + it->width / 2, y + KEY_HEIGHT / 2.0, size, "");
    fp_put(out, "</g>\n");
}

void fp_svg_legend(fp_output *out, const fp_scale *scale, const fp_sheet *sheet)
{
    if (fp_legend_height(scale, sheet) == 0) {
        return;
    }
    layout rows = lay_out(scale, sheet);
    fp_put(out, "<g data-legend=\"\">\n");
    for (int32_t i = 0; i < rows.count; i++) {
        const item *it = &rows.items[i];
        put_item(out, it, i > 0 ? scale->keys[i - 1].fill : FP_WHITE,
                 i > scale->ticks.count ? GAP : 0,
                 round((sheet->width - rows.row_widths[it->row]) / 2 + it->left),
                 round(sheet->footer.top) + TOP_GAP + it->row * (KEY_HEIGHT + GAP));
    }
    fp_put(out, "</g>\n");
}
