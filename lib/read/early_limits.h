/* Counts the records of a large input while it arrives, so that one far past a limit is refused
 * before it has filled the memory. The counts err low; the parsers enforce the limits exactly. */
#ifndef FP_READ_EARLY_LIMITS_H
#define FP_READ_EARLY_LIMITS_H

#include "read/text/input_state.h"

/* Like fp_load(), for a tree or, if `distances`, an ultrametric. */
bool fp_load_with_census(fp_input *in, bool distances);

#endif
