/* From the values in a file, which may be totals, own weights or absent, to own weights. */
#ifndef FP_READ_BUILD_WEIGHTS_H
#define FP_READ_BUILD_WEIGHTS_H

#include "read/build/parsed_tree.h"

/* Rewrites arrays->values. Also refuses a cycle, since here its place in the input is known. */
bool fp_settle_weights(fp_draft *draft, const fp_draft_arrays *arrays);

#endif
