/* Rows for long lists of siblings. */
#ifndef FP_PARTITION_ENGINES_BEST_ROWS_H
#define FP_PARTITION_ENGINES_BEST_ROWS_H

#include "partition/search/engine.h"

/* Regroups a long list of siblings in a rectangular cell as rows, and sets their headings. */
void fp_arrange_in_rows(const fp_shape *cell, const fp_grouper *grouper, int32_t slot,
                        fp_line *lines, fp_meter *meter);

#endif
