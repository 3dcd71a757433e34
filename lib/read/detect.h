/* Which format a text is in. Only its start and its last few bytes are looked at. */
#ifndef FP_READ_DETECT_H
#define FP_READ_DETECT_H

#include "read/text/input_state.h"

/* The FATPART_FROM_ format that the reader was given, or else the one that the text looks like, or
 * FATPART_FROM_AUTO. If the caller wants `distances`, any rows of numbers pass for a matrix. */
int32_t fp_detect_format(const fp_input *in, bool distances);

#endif
