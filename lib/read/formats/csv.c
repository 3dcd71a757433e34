/* Tables in CSV, TSV and their kin. */
#include "read/formats/formats.h"
#include "read/table/fields.h"
#include "read/table/grid.h"
#include "read/table/table_tree.h"

typedef struct {
    char separator;
    const char *first_row;
    fp_span rest;
} source;

static void rewind_rows(fp_table *table)
{
    source *csv = table->source;
    csv->rest = (fp_span){csv->first_row, table->draft->in->text.end};
}

static bool fetch_row(fp_table *table)
{
    source *csv = table->source;
    fp_input *in = table->draft->in;
    if (!fp_skip_empty_rows(&csv->rest, csv->separator)) {
        return false;
    }
    table->where = csv->rest.at;
    int32_t count = 0;
    for (bool more = true; more;) {
        fp_field field = fp_take_field(&csv->rest, csv->separator);
        fp_span text;
        if (!fp_field_text(in, &field, &text)) {
            return false;
        }
        if (count < table->width) {
            fp_table_set(table, count++, (fp_figure){text, false});
        } else if (!fp_span_is_empty(text)) {
            return FP_REFUSE(in, table->where,
                             "this row goes on with %s after the header's %d column%s; put quotes "
                             "round a field that holds the separator",
                             fp_span_quote(text).text, table->width, fp_plural(table->width));
        }
        more = !field.last;
    }
    table->absent = table->width - count;
    if (table->absent > 0 && csv->rest.at[-1] != '\n') {
        return FP_REFUSE(in, table->where, "the file is cut short: this row has %d of %d fields",
                         count, table->width);
    }
    return true;
}

/* Nameless columns at the end are left by a separator after every row. */
static bool read_header(fp_table *table, source *csv)
{
    fp_input *in = table->draft->in;
    int32_t named = 1;
    for (bool more = true; more;) {
        fp_field field = fp_take_field(&csv->rest, csv->separator);
        fp_span name;
        if (!fp_field_text(in, &field, &name)) {
            return false;
        }
        if (table->width == 0 && fp_span_take(&name, "#") && fp_span_is_empty(name)) {
            name.at--;
        }
        if (!fp_table_add_column(table, fp_span_trim(name), table->header)) {
            return false;
        }
        named = fp_span_is_empty(name) ? named : table->width;
        more = !field.last;
    }
    csv->first_row = csv->rest.at;
    table->absent = table->width - named;
    table->width = named;
    return true;
}

static bool first_row_is_data(const fp_table *table)
{
    bool data = table->width == 1 && table->absent > 0 && table->absent <= 2;
    for (int32_t i = 0; i < table->width; i++) {
        data |= fp_is_datum(table->columns[i].name);
    }
    return data;
}

/* Without a header, two columns are a name and a value, and three an id, a parent and a value.
 * Other tables need flags, which give columns by number. */
static void supply_header(fp_table *table, source *csv)
{
    static const char *const NAMES[][3] = {
        {"name", "value", ""}, {"value", "name", ""}, {"id", "parent", "value"}};
    fp_input *in = table->draft->in;
    const fp_column *cells = table->columns;
    int32_t width = table->width + table->absent;
    bool usual = (width == 2 || width == 3) && !fp_reader_picks_columns(in->reader);
    int form =
        width == 3 ? 2 : width == 2 && fp_is_amount(cells[0].name) && !fp_is_amount(cells[1].name);
    const char *const *names = usual ? NAMES[form] : fp_number_labels(in, 1, width);
    for (int32_t i = 0; names && i < width; i++) {
        table->columns[i].name = fp_span_of(names[i]);
    }
    table->width = width;
    csv->first_row = table->header;
    fp_input_note(in, table->header, "found no header, so this is the first row%s",
                  usual && width == 3 ? ", with the columns id, parent and value" : "");
}

bool fp_parse_csv(fp_draft *draft)
{
    fp_input *in = draft->in;
    fp_dialect dialect = fp_find_dialect(in);
    source csv = {.separator = dialect.separator, .rest = {dialect.header, in->text.end}};
    fp_table table = {.draft = draft,
                      .header = dialect.header,
                      .rewind = rewind_rows,
                      .fetch = fetch_row,
                      .source = &csv};
    draft->notation.separator = dialect.separator;
    if (dialect.titled) {
        fp_input_note(in, dialect.header, "the table starts here; skipped the lines above");
    }
    if (read_header(&table, &csv) && dialect.known_names < 2 && first_row_is_data(&table)) {
        supply_header(&table, &csv);
    }
    return fp_table_finish(&table);
}

bool fp_probe_csv(const fp_input *in)
{
    fp_dialect dialect = fp_find_dialect(in);
    return dialect.known_names >= 2 ||
           (10 * dialect.regular_rows > 8 * dialect.rows && (!dialect.titled || dialect.rows > 2));
}
