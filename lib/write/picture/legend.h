/* The keys of a scale as SVG, in rows under the drawing. */
#ifndef FP_WRITE_PICTURE_LEGEND_H
#define FP_WRITE_PICTURE_LEGEND_H

#include "write/picture/scale.h"
#include "write/picture/svg.h"

/* The pixels that it needs under the drawing of a sheet as wide as this one. */
double fp_legend_height(const fp_scale *scale, const fp_sheet *sheet);

/* Writes into the sheet's footer, if it has one. */
void fp_svg_legend(fp_output *out, const fp_scale *scale, const fp_sheet *sheet);

#endif
