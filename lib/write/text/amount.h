/* Numbers as people read them, to three significant digits. */
#ifndef FP_WRITE_TEXT_AMOUNT_H
#define FP_WRITE_TEXT_AMOUNT_H

#include "base/text.h"

/* "0.25", "4,510", "31.8k", "7.31G"; or in FATPART_UNIT_BYTES, "912 B", "1.5 MiB". */
fp_phrase fp_amount(double value, int32_t unit);

/* "12.5%" for 0.125. */
fp_phrase fp_percentage(double share);

#endif
