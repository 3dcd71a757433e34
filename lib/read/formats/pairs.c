/* Distances as a row for each pair: two names side by side, and a number. */
#include "metric/ultrametric.h"
#include "read/build/summary.h"
#include "read/formats/distances.h"
#include "read/formats/tuples.h"
#include "read/text/name_index.h"
#include "read/text/number.h"

typedef struct {
    fp_tuples table;
    int32_t names; /* the first of their two columns */
    int32_t column;
    fp_index points;
    int32_t *ends;
    size_t capacity;
    fp_numbers distances;
} pair_table;

static bool is_name(fp_field field)
{
    return !fp_is_missing(field.text) && !fp_is_amount(field.text);
}

/* The first two columns of words, or else -1. */
static int32_t find_names(const fp_tuples *table)
{
    for (int32_t column = table->lead; column + 1 < table->first.width; column++) {
        if (is_name(table->first.fields[column]) && is_name(table->first.fields[column + 1])) {
            return column;
        }
    }
    return -1;
}

/* Numbers may be names, in rows too narrow for a matrix or without its diagonal of zeros. */
bool fp_probe_pairs(const fp_input *in)
{
    fp_tuples table = fp_find_tuples(in);
    if (!table.first.start || fp_phylip_points(in) > 0 || fp_starts_like_matrix(in)) {
        return false;
    }
    int32_t names = find_names(&table);
    if (names >= 0) {
        return names + 2 < table.first.width || table.header.start;
    }
    int rows = 0;
    int zeros = 0;
    for (fp_tuple row = fp_take_tuple(&table.body); row.start && rows < 4; rows++) {
        uint64_t unused = 0;
        for (int32_t column = 0; column < table.lead + 2; column++) {
            if (row.width != table.lead + 3 || !fp_parse_count(row.fields[column].text, &unused)) {
                return false;
            }
        }
        zeros += rows < 2 && fp_is_zero(row.fields[table.lead + rows].text);
        row = fp_take_tuple(&table.body);
    }
    return rows > 3 || (rows == 3 && zeros < 2);
}

/* A melted triangle has rows without a distance. */
static bool has_distance(const pair_table *self, const fp_tuple *row)
{
    return !fp_is_missing(row->fields[self->column].text);
}

static bool read_pair(fp_draft *draft, pair_table *self, const fp_tuple *row)
{
    fp_input *in = draft->in;
    size_t count = 2 * self->distances.count;
    if (!FP_RESERVE(in, self->ends, self->capacity, count + 2)) {
        return false;
    }
    for (int32_t end = 0; end < 2; end++) {
        fp_span name;
        if (fp_field_text(in, &row->fields[self->names + end], &name)) {
            int32_t point = fp_index_intern(in, &self->points, 0, name, draft->count);
            self->ends[count + (size_t)end] = point;
            (void)(point == draft->count && fp_add_matrix_row(draft, name, row->start));
        }
    }
    return fp_input_ok(in) && fp_check_tuple(in, &self->table, row) &&
           (!has_distance(self, row) ||
            fp_numbers_read(&self->distances, row->fields[self->column].text));
}

static bool make_ultrametric(fp_draft *draft, const pair_table *self)
{
    fp_draft_arrays points;
    if (!fp_draft_export(draft, &points)) {
        return false;
    }
    fp_pair_list list = {draft->count, self->distances.count, self->ends, self->distances.values,
                         points.labels};
    size_t culprit = 0;
    fatpart_status status =
        fp_ultrametric_from_pairs(draft->in->ctx, &list, &culprit, &draft->ultrametric);
    if (status == FATPART_ERROR_INPUT) {
        fp_set_message(draft->in->ctx, "read as pairs, %s", draft->in->ctx->message);
    }
    fp_grid grid = self->table.body;
    const char *where = NULL;
    for (size_t taken = 0; culprit < list.count && taken <= culprit;) {
        fp_tuple row = fp_take_tuple(&grid);
        taken += has_distance(self, &row);
        where = row.start;
    }
    return fp_input_adopt(draft->in, where, status);
}

bool fp_parse_pairs(fp_draft *draft)
{
    fp_input *in = draft->in;
    pair_table self = {.table = fp_find_tuples(in)};
    self.names = find_names(&self.table) < 0 ? self.table.lead : find_names(&self.table);
    self.column = fp_distance_column(draft, &self.table, self.names);
    self.distances = fp_numbers_make(draft, self.table.body.separator);
    fp_say_shape(draft, "a row for each pair");
    fp_grid grid = self.table.body;
    for (bool going = self.column >= 0; going;) {
        fp_tuple row = fp_take_tuple(&grid);
        going = row.start && read_pair(draft, &self, &row);
    }
    bool made = fp_input_ok(in) && make_ultrametric(draft, &self);
    fp_index_release(in, &self.points);
    fp_input_release(in, self.ends);
    fp_input_release(in, self.distances.values);
    return made;
}
