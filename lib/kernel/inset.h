/* Padding: moving every edge of a shape inward. */
#ifndef FP_KERNEL_INSET_H
#define FP_KERNEL_INSET_H

#include "kernel/shape.h"

/* How much of `padding` a cell can afford. `reach` is its area over its perimeter. */
double fp_affordable_padding(double padding, double reach);

/* Insets a shape by what it can afford of `padding`, which is in the container's units. `size` is
 * the square root of its area there. Returns the new shape's place in the old one's frame. */
fp_placement fp_shape_inset(fp_shape *shape, double padding, double size);

#endif
