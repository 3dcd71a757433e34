/* Counts the records of a large input while it arrives, so that one far past a limit is refused
 * before it has filled the memory. The counts err low; the parsers enforce the limits exactly. */
#ifndef FP_IO_READ_CENSUS_H
#define FP_IO_READ_CENSUS_H

#include "io/read/input.h"

/* Like fp_load(), for a tree or, if `distances`, an ultrametric. */
bool fp_load_with_census(fp_input *in, bool distances);

#endif
