#include "read/table/total_rows.h"

#include "read/build/path_trie.h"

#include <math.h>

/* How far a row of totals may be from the sum of rows that were each rounded, as a share of it. */
static const double ROUNDING = 0.005;

static bool is_called_total(const fp_table *table, const fp_roles *roles, fp_span name)
{
    return fp_is_total_word(name) || fp_is_total_word(fp_table_cell(table, roles->id).text) ||
           fp_is_total_word(fp_table_cell(table, 0).text) ||
           (roles->group_count > 0 &&
            fp_is_total_word(fp_table_cell(table, roles->groups[0]).text));
}

static bool is_sum_of(fp_run run, long long fewest_rows, double value)
{
    return run.rows >= fewest_rows && value > 0 && fabs(value - run.sum) <= ROUNDING * value;
}

fp_total_kind fp_judge_total(const fp_runs *above, const fp_table *table, const fp_roles *roles,
                             fp_span name, double value)
{
    bool called = is_called_total(table, roles, name);
    bool nameless = fp_span_is_empty(name);
    bool ends_so = fp_is_total_word(fp_span_last_word(&name));
    if (!called && !nameless && !ends_so) {
        return FP_NO_TOTAL;
    }
    /* As a group, "Europe Total" is as plain as "Total", and may sum up a single row. */
    called |= ends_so && roles->group_count > 0 &&
              fp_span_is_empty(fp_table_cell(table, roles->label).text);
    long long fewest = called ? 1 : 2;
    bool sum = is_sum_of(above->all, fewest, value) || is_sum_of(above->section, fewest, value);
    for (int32_t level = 0; level < roles->group_count; level++) {
        sum |= is_sum_of(above->groups[level], fewest, value);
    }
    if (sum) {
        return FP_TOTAL;
    }
    return called ? FP_TOTAL_IN_NAME_ONLY : FP_NO_TOTAL;
}

static void extend(fp_run *run, double value)
{
    run->sum += isnan(value) ? 0 : value;
    run->rows++;
}

void fp_extend_runs(fp_runs *runs, const fp_table *table, const fp_roles *roles, double value)
{
    extend(&runs->all, value);
    extend(&runs->section, value);
    bool same_group = true;
    for (int32_t level = 0; level < roles->group_count; level++) {
        fp_span name = fp_table_cell(table, roles->groups[level]).text;
        same_group = same_group && fp_span_equals(name, runs->group_names[level]);
        if (!same_group) {
            runs->groups[level] = (fp_run){0, 0};
            runs->group_names[level] = name;
        }
        extend(&runs->groups[level], value);
    }
}
