/* Numbers as people read them. */
#ifndef FP_WRITE_TEXT_AMOUNT_H
#define FP_WRITE_TEXT_AMOUNT_H

#include "base/text.h"

/* To three significant digits: "0.25", "4,510", "31.8k", "7.31B"; or in FATPART_UNIT_BYTES,
 * "912 B", "1.5 MiB". */
fp_phrase fp_amount(double value, int32_t unit);

/* An amount, and then all its digits if it hides some: "1.38B (1,376,048,943)". */
fp_phrase fp_exact_amount(double value, int32_t unit);

/* A number of either sign, to `digits` significant digits or all its whole ones. Four digits have
 * no comma, as they may be a year: "-0.125", "1990", "12,346". */
fp_phrase fp_figure(double value, int digits);

/* The same for a round number on a scale, which is short if the scale's `largest` would be long:
 * "2000" beside 5000, but "2k" beside "50k". */
fp_phrase fp_tick(double value, int digits, double largest);

/* "12.5%" for 0.125, and "<0.01%" for a speck. It must be escaped in markup. */
fp_phrase fp_percentage(double share);

#endif
