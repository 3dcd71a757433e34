/* Room for one more region, which leaves the others where they are. */
#ifndef FP_KERNEL_JUNCTION_H
#define FP_KERNEL_JUNCTION_H

#include "kernel/diagram.h"

/* Adds a site to a drawn diagram that has room for it and lists the largest regions first, and
 * draws it again. Its region is a fat triangle at a point where others met, with about the area
 * `share` or less. False on failure. */
bool fp_diagram_wedge_in(fp_diagram *diagram, double share);

#endif
