/* File sizes as du, ls and find print them: 4096, 1.5M, 12 KiB. */
#ifndef FP_READ_BUILD_FILE_SIZE_H
#define FP_READ_BUILD_FILE_SIZE_H

#include "read/build/parsed_tree.h"

/* A leading zero makes it the number of a track or a chapter instead. */
bool fp_is_size(fp_span text);

/* Like fp_draft_parse_weight(). A size with a unit is in bytes, and tells the reader so. A bare
 * prefix such as M is a power of `kilo`: 1024, or 1000 as from du --si. */
bool fp_parse_size(fp_draft *draft, fp_span text, double kilo, fp_span name, const char *where,
                   double *size);

/* The most by which a value of the draft can have changed when it was rounded for printing. */
double fp_rounding_step(const fp_draft *draft, double value);

#endif
