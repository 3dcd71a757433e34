/* Numbers as programs print them. Each is rounded correctly, whatever the locale. */
#ifndef FP_READ_TEXT_NUMBER_H
#define FP_READ_TEXT_NUMBER_H

#include "read/text/span.h"

/* Takes a number such as -1.5e3, 2. or .5 off `rest`. One beyond the doubles is infinite. */
bool fp_take_number(fp_span *rest, double *value);

/* The same for all of `text`. */
bool fp_parse_number(fp_span text, double *value);

/* All of `text` as digits alone. Saturates. */
bool fp_parse_count(fp_span text, uint64_t *value);

#endif
