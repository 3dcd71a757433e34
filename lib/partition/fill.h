/* Lays pieces out: goes down their splits, cuts them, and stores each node's cell. */
#ifndef FP_PARTITION_FILL_H
#define FP_PARTITION_FILL_H

#include "partition/walker.h"

/* Gives the root its cell, and returns that to be filled. NULL after a failure. */
fp_piece *fp_settle_root(fp_walker *walker);

/* Lays a piece out, but for the parts of it that it leaves on the shared stack. */
void fp_fill(fp_walker *walker, fp_piece *whole);

#endif
