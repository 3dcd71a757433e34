/* A spreadsheet's rows of totals, which would double the whole. Such a row is the sum of a run of
 * rows above it, and is called "Total", "Europe Total" or nothing. */
#ifndef FP_READ_TABLE_TOTAL_ROWS_H
#define FP_READ_TABLE_TOTAL_ROWS_H

#include "read/table/column_roles.h"

typedef struct {
    double sum;
    long long rows;
} fp_run;

typedef struct {
    fp_run all;
    fp_run section;               /* since the last total */
    fp_run groups[FP_MAX_GROUPS]; /* since the group of each level began */
    fp_span group_names[FP_MAX_GROUPS];
} fp_runs;

typedef enum {
    FP_NO_TOTAL,
    FP_TOTAL,
    FP_TOTAL_IN_NAME_ONLY /* is the sum of no run */
} fp_total_kind;

/* Both are about the table's current row. `name` is the most particular one that it has. */
fp_total_kind fp_judge_total(const fp_runs *above, const fp_table *table, const fp_roles *roles,
                             fp_span name, double value);
void fp_extend_runs(fp_runs *runs, const fp_table *table, const fp_roles *roles, double value);

#endif
