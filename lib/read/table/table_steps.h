/* Steps in time, from a long table with a column of times or a wide one with a column for each. */
#ifndef FP_READ_TABLE_TABLE_STEPS_H
#define FP_READ_TABLE_TABLE_STEPS_H

#include "read/table/column_roles.h"

/* Fills the draft's steps, each by a call of `build` on a table of that step's rows alone. */
void fp_split_steps(fp_table *table, const fp_roles *roles,
                    void (*build)(fp_table *table, const fp_roles *roles));

#endif
