/* From the values in a file, which may be totals, own weights or absent, to own weights. */
#ifndef FP_IO_READ_WEIGHTS_H
#define FP_IO_READ_WEIGHTS_H

#include "io/read/draft.h"

/* Rewrites arrays->values. Also refuses a cycle, since here its place in the input is known. */
bool fp_settle_weights(const fp_draft *draft, const fp_draft_arrays *arrays);

#endif
