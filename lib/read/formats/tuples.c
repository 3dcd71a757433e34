#include "read/formats/tuples.h"

#include "read/build/summary.h"
#include "read/text/number.h"

enum { MOST_TITLE_ROWS = 12 };

fp_tuple fp_take_tuple(fp_grid *grid)
{
    bool more = fp_grid_find_row(grid);
    fp_tuple row = {.start = more ? grid->rest.at : NULL};
    for (int32_t column = 0; column < FP_TUPLE_FIELDS; column++) {
        row.fields[column].text = (fp_span){grid->rest.at, grid->rest.at};
    }
    for (int32_t column = 0; more && column < INT32_MAX; column++) {
        fp_field field = fp_take_field(&grid->rest, grid->separator);
        row.fields[column < FP_TUPLE_FIELDS ? column : FP_TUPLE_FIELDS - 1] = field;
        row.width = fp_span_is_empty(field.text) ? row.width : column + 1;
        more = !field.last;
    }
    return row;
}

static bool may_be_distance(fp_span text)
{
    return fp_is_amount(text) || (!fp_span_is_empty(text) && fp_is_missing(text));
}

/* pandas heads columns with blanks and numbers. */
static bool starts_body(const fp_tuple *row, const fp_tuple *next)
{
    bool numbers = false;
    for (int32_t column = 0; column < row->width && column < FP_TUPLE_FIELDS; column++) {
        numbers = numbers || may_be_distance(row->fields[column].text);
    }
    bool heading = fp_span_is_empty(row->fields[0].text) ||
                   (fp_span_is(row->fields[0].text, "0") && fp_span_is(row->fields[1].text, "1") &&
                    next->start && !fp_is_amount(next->fields[0].text));
    return numbers && !heading && row->width >= 3 && row->width < FP_TUPLE_FIELDS &&
           (!next->start || next->width >= row->width - 1);
}

fp_tuples fp_find_tuples(const fp_input *in)
{
    const char given[] = {in->reader->separators[FATPART_SEPARATOR_COLUMN], '\0'};
    for (const char *separator = *given ? given : "\t;,| "; *separator; separator++) {
        fp_grid ahead = {in->text, *separator};
        fp_tuples table = {.body = ahead, .first = fp_take_tuple(&ahead)};
        for (int i = 0; i < MOST_TITLE_ROWS && table.first.start; i++) {
            fp_tuple next = fp_take_tuple(&ahead);
            if (!starts_body(&table.first, &next)) {
                table.header = table.first;
                table.first = next;
                continue;
            }
            table.body.rest.at = table.first.start;
            fp_field *names = table.header.fields;
            if (table.header.width == table.first.width - 1 && table.first.width > 3) {
                memmove(names + 1, names, (size_t)table.header.width++ * sizeof *names);
                names[0] = (fp_field){0};
            }
            table.header = table.header.width == table.first.width ? table.header : (fp_tuple){0};
            table.lead =
                table.header.start && table.first.width > 3 && fp_span_is_empty(names[0].text);
            return table;
        }
    }
    return (fp_tuples){.body = {in->text, ' '}};
}

static bool is_distance_name(fp_span name)
{
    return fp_span_among(name, "distance|dist|d|dissimilarity|height");
}

int32_t fp_distance_column(fp_draft *draft, const fp_tuples *table, int32_t ends)
{
    fp_input *in = draft->in;
    fp_span picked = fp_span_of(in->reader->columns[FATPART_COLUMN_VALUE]);
    uint64_t number = 0;
    (void)fp_parse_count(picked, &number);
    int32_t named = -1;
    int32_t first = ends + 2 < table->first.width ? ends + 2 : -1;
    int32_t choices = 0;
    for (int32_t column = table->first.width - 1; column >= table->lead; column--) {
        fp_span name = table->header.fields[column].text;
        if ((column < ends || column > ends + 1) &&
            may_be_distance(table->first.fields[column].text)) {
            bool fits = fp_span_is_empty(picked)
                            ? is_distance_name(name)
                            : fp_span_resembles(name, picked) || number == (uint64_t)column + 1;
            named = fits ? column : named;
            first = column > ends ? column : first;
            choices++;
        }
    }
    int32_t column = named >= 0 || !fp_span_is_empty(picked) ? named : first;
    if (column < 0) {
        fp_input_set_error(in, FATPART_ERROR_INPUT, table->first.start, "%s",
                           fp_span_is_empty(picked)
                               ? "no column of distances follows the two that they are between; "
                                 "add one, or pick it with --value"
                               : "--value names no column of distances");
    } else if (named < 0 && choices > 1 && table->header.start) {
        fp_input_set_error(in, FATPART_ERROR_AMBIGUOUS, table->header.start,
                           "%d columns could hold the distances; pick one with --value", choices);
    } else if (table->header.start) {
        fp_say_source(draft, "the column %s",
                      fp_span_quote(table->header.fields[column].text).text);
    } else {
        fp_say_source(draft, "column %d", column + 1);
    }
    return fp_input_ok(in) ? column : -1;
}

bool fp_check_tuple(fp_input *in, const fp_tuples *table, const fp_tuple *row)
{
    return (row->width <= table->first.width ||
            FP_REFUSE(in, row->start, "this row has %d fields, but the first has %d", row->width,
                      table->first.width)) &&
           fp_input_reach(in, row->start);
}
