/* The order of times as people write them: 1990, 2024-03-01, 3/1/2024, Mar 2024, Q1 2024, week 9.
 */
#ifndef FP_READ_TABLE_TIME_ORDER_H
#define FP_READ_TABLE_TIME_ORDER_H

#include "base/sort.h"
#include "read/build/parsed_tree.h"

/* The places of the steps, earliest first, in the input's arena; NULL on failure. If their times
 * have no clear order, they keep the one that they have, with a note. */
const fp_keyed *fp_order_times(fp_input *in, const fp_span *times, int32_t count);

#endif
