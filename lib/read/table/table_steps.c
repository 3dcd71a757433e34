#include "read/table/table_steps.h"

#include "read/table/time_order.h"
#include "read/text/name_index.h"

typedef struct {
    const char *where;
    int32_t absent;
    int32_t next; /* row of the same step, or -1 */
} stored_row;

/* The cells that have a role are stored, so that the text is parsed once and not for each step. */
typedef struct {
    fp_input *in;
    int32_t *columns; /* those that all steps use, and then those of values */
    int32_t shared;
    int32_t stride;
    fp_figure *cells;
    stored_row *rows;
    int32_t row_count;
    fp_span *times;
    int32_t (*ends)[2]; /* the first and the last row of each step */
    int32_t count;
    size_t capacities[4];
    fp_index steps; /* by time */

    int32_t step; /* that is being read */
    int32_t value;
    int32_t row;
} store;

static bool add_step(store *kept, fp_span time)
{
    size_t count = (size_t)kept->count + 1;
    if (!FP_RESERVE(kept->in, kept->times, kept->capacities[0], count) ||
        !FP_RESERVE(kept->in, kept->ends, kept->capacities[1], count)) {
        return false;
    }
    kept->times[kept->count] = time;
    kept->ends[kept->count][0] = kept->ends[kept->count][1] = kept->row_count;
    kept->count++;
    return true;
}

static bool store_row(store *kept, const fp_table *table, int32_t step)
{
    fp_input *in = kept->in;
    size_t count = (size_t)kept->row_count + 1;
    size_t values = count * (size_t)(kept->stride - kept->shared);
    if (!fp_input_within(in, table->where, FATPART_LIMIT_NODES, values) ||
        !fp_input_reach(in, table->where) ||
        !FP_RESERVE(in, kept->rows, kept->capacities[2], count) ||
        !FP_RESERVE(in, kept->cells, kept->capacities[3], count * (size_t)kept->stride)) {
        return false;
    }
    for (int32_t i = 0; i < kept->stride; i++) {
        kept->cells[(count - 1) * (size_t)kept->stride + (size_t)i] =
            fp_table_cell(table, kept->columns[i]);
    }
    kept->rows[kept->ends[step][1]].next = kept->row_count;
    kept->rows[kept->row_count] = (stored_row){table->where, table->absent, -1};
    kept->ends[step][1] = kept->row_count++;
    return true;
}

static bool store_rows(store *kept, fp_table *table, const fp_roles *roles)
{
    fp_input *in = kept->in;
    const int32_t used[] = {roles->id, roles->parent, roles->label, roles->color};
    kept->shared = (int32_t)FP_COUNT_OF(used) + roles->group_count;
    kept->columns = FP_INPUT_NEW(in, int32_t, kept->shared + table->width);
    if (!kept->columns) {
        return false;
    }
    memcpy(kept->columns, used, sizeof used);
    memcpy(kept->columns + FP_COUNT_OF(used), roles->groups,
           (size_t)roles->group_count * sizeof *used);
    kept->columns[kept->shared] = roles->value;
    for (int32_t i = 0; i < table->width; i++) {
        if (table->columns[i].is_step && add_step(kept, table->columns[i].name)) {
            kept->columns[kept->shared + kept->count - 1] = i;
        }
    }
    kept->stride = kept->shared + (roles->time < 0 ? kept->count : 1);
    long long timeless = 0;
    const char *first = NULL;
    for (table->rewind(table); fp_table_next(table);) {
        fp_span time = fp_table_cell(table, roles->time).text;
        if (roles->time >= 0 && fp_is_missing(time)) {
            first = timeless++ == 0 ? table->where : first;
            continue;
        }
        int32_t step =
            roles->time < 0 ? 0 : fp_index_intern(in, &kept->steps, 0, time, kept->count);
        if (step >= 0 && (step < kept->count || add_step(kept, time))) {
            store_row(kept, table, step);
        }
    }
    if (timeless > 0) {
        fp_input_note(in, first, "left out %lld row%s without a time, from this line on", timeless,
                      fp_plural(timeless));
    }
    return fp_input_ok(in) && (kept->row_count > 0 ||
                               FP_REFUSE(in, table->header, "the table has no rows with a time"));
}

static void rewind_step(fp_table *table)
{
    store *kept = table->source;
    kept->row = kept->ends[kept->step][0];
}

static bool fetch_stored(fp_table *table)
{
    store *kept = table->source;
    if (kept->row < 0) {
        return false;
    }
    const fp_figure *cells = &kept->cells[(size_t)kept->row * (size_t)kept->stride];
    for (int32_t i = 0; i <= kept->shared; i++) {
        int32_t at = i < kept->shared ? i : kept->value;
        if (kept->columns[at] >= 0) {
            fp_table_set(table, kept->columns[at], cells[at]);
        }
    }
    table->where = kept->rows[kept->row].where;
    table->absent = kept->rows[kept->row].absent;
    kept->row = kept->rows[kept->row].next;
    return true;
}

void fp_split_steps(fp_table *table, const fp_roles *roles,
                    void (*build)(fp_table *table, const fp_roles *roles))
{
    fp_draft *whole = table->draft;
    fp_input *in = whole->in;
    store kept = {.in = in};
    bool stored = store_rows(&kept, table, roles);
    /* The columns of a wide table are in order already, unless they are named by numbers. */
    bool sorts = stored && (roles->time >= 0 || roles->numbered_steps);
    const fp_keyed *order = sorts ? fp_order_times(in, kept.times, kept.count) : NULL;
    fp_table rows = *table;
    rows.rewind = rewind_step;
    rows.fetch = fetch_stored;
    rows.source = &kept;
    for (int32_t i = 0; i < kept.count && fp_input_ok(in); i++) {
        kept.step = order ? order[i].item : roles->reversed_steps ? kept.count - 1 - i : i;
        kept.value = kept.shared + (roles->time < 0 ? kept.step : 0);
        fp_roles own = *roles;
        own.value = kept.columns[kept.value];
        rows.draft = fp_draft_begin_step(whole, kept.times[kept.step]);
        if (rows.draft) {
            build(&rows, &own);
            fp_draft_end_step(whole);
        }
    }
    if (whole->step_count == 0) {
        fp_input_set_error(in, FATPART_ERROR_INPUT, table->header, "no step has any weight");
    }
    void *arrays[] = {kept.cells, kept.rows, kept.times, kept.ends};
    for (size_t i = 0; i < FP_COUNT_OF(arrays); i++) {
        fp_input_release(in, arrays[i]);
    }
    fp_index_release(in, &kept.steps);
}
