/* The first places of a diagram's sites. */
#ifndef FP_PARTITION_ENGINES_ROUND_SOW_H
#define FP_PARTITION_ENGINES_ROUND_SOW_H

#include "kernel/balance.h"

/* The shares are in descending order, and the heaviest is within 1e6 of the lightest. `edges` is
 * scratch, with room for fp_sowing_room(). The higher the `daring`, from 0 to 1, the more the
 * result depends on the random state. */
void fp_sow(fp_balance *balance, fp_edge *edges, uint64_t *random, double daring);

/* Puts the lightest in the middle, and the rest in a ring. For a cell with many even edges. */
void fp_sow_rosette(fp_balance *balance);

size_t fp_sowing_room(int32_t walls);

#endif
