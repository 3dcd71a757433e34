/* FATPART_CUT_SLACK: the slack engine's boxes in the plane, stored as the cells of a partition. */
#ifndef FP_LAYOUT_RECTANGLES_H
#define FP_LAYOUT_RECTANGLES_H

#include "layout/partition.h"

fatpart_status fp_lay_out_rectangles(fatpart_context *ctx, fatpart_partition *partition,
                                     fp_padding padding);

#endif
