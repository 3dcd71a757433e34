/* The cells of a partition as page/cells.js reads them: a line a node, in slot order, and one step
 * after another.
 *
 * Each cell has a frame, the least upright square round it, from -1 to 1. A line gives the frame's
 * centre and size within the parent's frame, and then the vertices within its own. No number ever
 * relates a node to a distant ancestor, so a few digits are enough at any zoom. A node of weight 0
 * has an empty line.
 *
 * Numbers are fixed-point in base 64, with the characters from '?' to '~' for digits. */
#ifndef FP_WRITE_PAGE_PACKED_CELLS_H
#define FP_WRITE_PAGE_PACKED_CELLS_H

#include "write/text/output.h"

/* It takes all the stages of progress that are left. */
void fp_put_packed_cells(fp_output *out, size_t count, const fatpart_partition *const *partitions);

#endif
