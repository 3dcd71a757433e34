/* The regions of a power diagram as shapes, ready to be divided in turn. */
#ifndef FP_KERNEL_REGION_H
#define FP_KERNEL_REGION_H

#include "kernel/diagram.h"

/* Gives the regions that meet at a corner the same bits for it. For a diagram that was just drawn.
 * False if rounding has spoilt a region, so that it makes no shape. */
bool fp_diagram_weld(fp_diagram *diagram);

/* Fills piece->edges, which has room for the region's borders. Returns the origin of the piece's
 * frame in the cell's. `size` is the square root of the cell's area in the container. */
fp_point fp_region_shape(const fp_diagram *diagram, int32_t site, double size, fp_shape *piece);

#endif
