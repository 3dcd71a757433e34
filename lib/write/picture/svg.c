#include "write/picture/svg.h"

#include "base/text.h"
#include "write/picture/palette.h"
#include "write/text/escape.h"

#include <math.h>

/* In pixels. By default a drawing has the area of a square with DEFAULT_SIDE. */
enum {
    DEFAULT_SIDE = 960,
    MOST_DEFAULT_SIDE = 1600,
    LEAST_HEADED_SIDE = 240,
    MARGIN = 10,
    HEADING_HEIGHT = 28,
    HEADING_GAP = 13,
    LEAST_TITLE_ROOM = 200,
    TITLE_SIZE = 17,
    REMARK_SIZE = 13
};

/* In ems. */
static const double BASELINE_BELOW_MIDDLE = 0.35;
static const double TAB_HEIGHT = 1.5;
static const double BARE_TAB_HEIGHT = 1.3;
static const double TAB_MARGIN = 0.55;

static fp_rect bounding_box(const double *xy, size_t count)
{
    fp_rect box = {xy[0], xy[1], xy[0], xy[1]};
    for (size_t i = 1; i < count; i++) {
        box = (fp_rect){fmin(box.left, xy[2 * i]), fmax(box.top, xy[2 * i + 1]),
                        fmax(box.right, xy[2 * i]), fmin(box.bottom, xy[2 * i + 1])};
    }
    return box;
}

/* `wide` and `high` are the drawing's sides, as shares of the longer one. */
static void choose_size(fp_sheet *sheet, double wide, double high)
{
    double longer = fmin(DEFAULT_SIDE / sqrt(wide * high), MOST_DEFAULT_SIDE);
    sheet->width = fmax(round(longer * wide), 2 * LEAST_HEADED_SIDE) + 2 * MARGIN;
    sheet->height = fmax(round(longer * high), LEAST_HEADED_SIDE) + 2 * MARGIN + HEADING_HEIGHT;
}

fp_sheet fp_sheet_make(const fatpart_writer *writer, const double *xy, size_t count, double border,
                       double footer)
{
    fp_rect box = bounding_box(xy, count);
    double longer = fmax(box.right - box.left, box.top - box.bottom);
    bool is_point = !(longer > DBL_MIN * MOST_DEFAULT_SIDE);
    double wide = is_point ? 1 : (box.right - box.left) / longer;
    double high = is_point ? 1 : (box.top - box.bottom) / longer;
    fp_sheet sheet = {.width = writer->width, .height = writer->height};
    if (writer->width == 0) {
        choose_size(&sheet, wide, high);
        sheet.height += footer;
    }
    bool headed = fmin(sheet.width, sheet.height) >= LEAST_HEADED_SIDE;
    double margin = headed ? MARGIN : 0;
    double top = headed ? MARGIN + HEADING_HEIGHT : 0;
    border = fmin(border, fmin(sheet.width, sheet.height) / 8);
    double side = fmin((sheet.width - 2 * (margin + border)) / wide,
                       (sheet.height - top - margin - footer - 2 * border) / high);
    side = is_point ? 0 : side;
    double x = sheet.width / 2;
    double y = (top + sheet.height - margin - footer) / 2;
    sheet.drawing = (fp_rect){x - side * wide / 2, y - side * high / 2, x + side * wide / 2,
                              y + side * high / 2};
    double indent = fmax(fmin(sheet.drawing.left - border, sheet.width / 8), margin);
    if (headed) {
        sheet.heading = (fp_rect){indent, MARGIN / 2.0, sheet.width - indent, top - MARGIN / 2.0};
        sheet.footer = (fp_rect){margin, sheet.drawing.bottom, sheet.width - margin,
                                 sheet.drawing.bottom + footer};
    }
    sheet.origin[0] = box.left;
    sheet.origin[1] = box.top;
    sheet.scale = is_point ? 0 : side / longer;
    return sheet;
}

void fp_sheet_project(const fp_sheet *sheet, double *xy, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        xy[2 * i] = sheet->drawing.left + (xy[2 * i] - sheet->origin[0]) * sheet->scale;
        xy[2 * i + 1] = sheet->drawing.top + (sheet->origin[1] - xy[2 * i + 1]) * sheet->scale;
    }
}

const char *fp_title(const fatpart_writer *writer, const char *root_label)
{
    return writer->title[0] != '\0' ? writer->title : root_label;
}

void fp_svg_open(fp_output *out, const fp_sheet *sheet)
{
    fp_print(out,
             "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%f\" height=\"%f\" "
             "viewBox=\"0 0 %f %f\" font-family=\"Arial,Helvetica,'Liberation Sans',sans-serif\" "
             "text-anchor=\"middle\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n"
             "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
             sheet->width, sheet->height, sheet->width, sheet->height);
}

void fp_svg_close(fp_output *out)
{
    fp_put(out, "</svg>\n");
}

static void put_characters(fp_output *out, const fp_line *line)
{
    char text[FP_LINE_CAPACITY * FP_UTF8_MAX];
    size_t length = 0;
    for (int32_t i = 0; i < line->count; i++) {
        length += fp_utf8_encode(line->codes[i], text + length);
    }
    fp_put_markup(out, text, length);
}

void fp_svg_text(fp_output *out, const fp_line *line, double x, double y, double size,
                 const char *attributes)
{
    if (fp_line_room(line) == 0) {
        return;
    }
    fp_print(out,
             "<text x=\"%f\" y=\"%f\" font-size=\"%f\"%s%s textLength=\"%f\" "
             "lengthAdjust=\"spacingAndGlyphs\">",
             x, y + BASELINE_BELOW_MIDDLE * size, size, line->bold ? " font-weight=\"bold\"" : "",
             attributes, fp_line_width(line) * size);
    put_characters(out, line);
    fp_put(out, "</text>");
}

/* The title gives way to the remark, but keeps room for a few words. A left-to-right mark between
 * them keeps the remark's digits out of a title that runs the other way. */
void fp_svg_heading(fp_output *out, const fp_sheet *sheet, const char *title, const char *remark)
{
    const fp_rect *free = &sheet->heading;
    double room = free->right - free->left - HEADING_GAP;
    if (room <= 0) {
        return;
    }
    fp_line first = fp_line_make(title, true);
    fp_line second = fp_line_make(remark, false);
    double title_room =
        fmax(room - fp_line_room(&second) * REMARK_SIZE, fmin(room, LEAST_TITLE_ROOM));
    (void)fp_line_shorten(&first, title_room / TITLE_SIZE);
    (void)fp_line_shorten(&second, (room - fp_line_room(&first) * TITLE_SIZE) / REMARK_SIZE);
    fp_print(out,
             "<text x=\"%f\" y=\"%f\" text-anchor=\"start\"><tspan font-size=\"%d\" "
             "font-weight=\"bold\" fill=\"#%x\">",
             free->left, (free->top + free->bottom) / 2 + BASELINE_BELOW_MIDDLE * TITLE_SIZE,
             TITLE_SIZE, FP_INK);
    put_characters(out, &first);
    fp_print(out, "</tspan><tspan font-size=\"%d\" fill=\"#%x\">%s", REMARK_SIZE, FP_FAINT_INK,
             first.count > 0 ? "&#x200E;&#xA0;&#xA0;&#xA0;" : "");
    put_characters(out, &second);
    fp_put(out, "</tspan></text>\n");
}

/* In ems: the usual width with margins, or else what a wide font needs. */
static double name_part(const fp_tab *tab)
{
    double margins = tab->is_bare ? TAB_MARGIN : 2 * TAB_MARGIN;
    return fmax(fp_line_width(&tab->name) + margins, fp_line_room(&tab->name));
}

/* Even in a wide font, a gap is left before the remark. */
static double remark_part(const fp_tab *tab)
{
    return tab->remark.count > 0 ? fp_line_room(&tab->remark) + TAB_MARGIN : 0;
}

double fp_tab_width(const fp_tab *tab)
{
    return (name_part(tab) + remark_part(tab)) * tab->size;
}

double fp_tab_height(const fp_tab *tab)
{
    return (tab->is_bare ? BARE_TAB_HEIGHT : TAB_HEIGHT) * tab->size;
}

void fp_svg_tab(fp_output *out, const fp_tab *tab, int32_t id, fp_rect place)
{
    double height = place.bottom - place.top;
    if (tab->is_bare) {
        fp_print(out,
                 "<g data-for=\"%d\" fill=\"#%x\" stroke=\"#fff\" stroke-width=\"3\" "
                 "stroke-opacity=\".9\" paint-order=\"stroke\">",
                 id, tab->color);
    } else {
        fp_print(out,
                 "<g data-for=\"%d\" fill=\"#fff\"><rect x=\"%f\" y=\"%f\" width=\"%f\" "
                 "height=\"%f\" rx=\"%f\" fill=\"#%x\" opacity=\".9\"/>",
                 id, place.left, place.top, place.right - place.left, height, height / 2,
                 tab->color);
    }
    double y = (place.top + place.bottom) / 2;
    double split = place.left + name_part(tab) * tab->size;
    fp_svg_text(out, &tab->name, (place.left + split) / 2, y, tab->size, "");
    fp_svg_text(out, &tab->remark, (split + place.right) / 2, y, tab->size, " fill-opacity=\".8\"");
    fp_put(out, "</g>\n");
}
