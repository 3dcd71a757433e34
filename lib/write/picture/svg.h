/* What the SVG of a map and of an embedding share: the sheet, its heading, and text. Styles are
 * attributes, so that a picture can sit inside a page or an editor without a style sheet. */
#ifndef FP_WRITE_PICTURE_SVG_H
#define FP_WRITE_PICTURE_SVG_H

#include "write/picture/text_line.h"
#include "write/text/output.h"

/* In pixels, with y pointing down. */
typedef struct {
    double left;
    double top;
    double right;
    double bottom;
} fp_rect;

typedef struct {
    double width;
    double height;
    fp_rect drawing;
    fp_rect heading;  /* what is still free of it; empty on a small sheet */
    fp_rect footer;   /* for a legend; likewise */
    double origin[2]; /* the result's point at the drawing's top left */
    double scale;     /* pixels for one unit of the result */
} fp_sheet;

/* Fits the bounding box of `count` points, with `border` pixels round it, to the writer's size.
 * It leaves `footer` pixels free below. */
fp_sheet fp_sheet_make(const fatpart_writer *writer, const double *xy, size_t count, double border,
                       double footer);

/* Turns points of the result into pixels, in place. */
void fp_sheet_project(const fp_sheet *sheet, double *xy, size_t count);

/* The writer's title, or else the root's label. */
const char *fp_title(const fatpart_writer *writer, const char *root_label);

void fp_svg_open(fp_output *out, const fp_sheet *sheet);
void fp_svg_close(fp_output *out);

/* Writes into the free part of the heading, as much as fits. */
void fp_svg_heading(fp_output *out, const fp_sheet *sheet, const char *title, const char *remark);

/* A line that is centred on (x, y). `attributes` is "", or starts with a space. */
void fp_svg_text(fp_output *out, const fp_line *line, double x, double y, double size,
                 const char *attributes);

/* A name and an optional remark, on a tab of a deep colour, or bare: in that colour with a halo. */
typedef struct {
    fp_line name;
    fp_line remark;
    double size;
    uint32_t color;
    bool is_bare;
} fp_tab;

/* In pixels. */
double fp_tab_width(const fp_tab *tab);
double fp_tab_height(const fp_tab *tab);

void fp_svg_tab(fp_output *out, const fp_tab *tab, int32_t id, fp_rect place);

#endif
