/* Tables in CSV, TSV and their kin. */
#include "read/formats/formats.h"
#include "read/table/column_names.h"
#include "read/table/fields.h"
#include "read/table/table_tree.h"
#include "read/text/number.h"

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

/* What the rows under a header have in common. */
typedef struct {
    int32_t rows;
    int32_t widest;   /* in fields */
    int32_t longer;   /* rows that have exactly one field more than the header */
    int32_t spilling; /* those of them in which the last is filled */
    int32_t numbered; /* rows that start with a whole number above the one before */
    int32_t hundreds; /* cells in `column` with a whole number of the order of a year */
} body;

/* Reads on past the sample only while all rows are short of the header. */
static body survey_body(const fp_table *table, source csv, int32_t column)
{
    enum { LEAST = 100, MOST = 40000 };
    body found = {0};
    uint64_t above = 0;
    for (; (found.rows < FP_SAMPLE_LINES || found.widest < table->width) &&
           found.rows < INT32_MAX && fp_skip_empty_rows(&csv.rest, csv.separator);
         found.rows++) {
        fp_field field = {0};
        int32_t count = 0;
        for (; !field.last && count <= FP_MAX_COLUMNS; count++) {
            field = fp_take_field(&csv.rest, csv.separator);
            uint64_t number = 0;
            bool whole = (count == 0 || count == column) && fp_parse_count(field.text, &number);
            found.numbered +=
                count == 0 && whole && (found.rows == 0 ? number <= 1 : number > above);
            found.hundreds += count == column && whole && number >= LEAST && number <= MOST;
            above = count == 0 ? number : above;
        }
        found.widest = count > found.widest ? count : found.widest;
        found.longer += count == table->width + 1;
        found.spilling += count == table->width + 1 && !fp_span_is_empty(field.text);
    }
    return found;
}

/* R leaves out the name of its row names, and some programs add a remark after the last name. A
 * separator that is not quoted also makes a row longer, so that takes more evidence. */
static void fit_header(fp_table *table, const source *csv)
{
    fp_input *in = table->draft->in;
    body found = survey_body(table, *csv, -1);
    fp_span last = table->columns[table->width - 1].name;
    bool quoted = fp_span_peek((fp_span){table->header, in->text.end}) == '"';
    bool row_names = quoted || found.numbered == found.rows ||
                     (csv->separator == '\t' && fp_rank_for_role(in->reader, FATPART_COLUMN_LABEL,
                                                                 table->columns[0].name) < 0);
    if (found.longer == found.rows && 2 * found.spilling > found.rows && row_names &&
        table->absent == 0 && fp_table_add_column(table, last, table->header)) {
        memmove(table->columns + 1, table->columns,
                (size_t)(table->width - 1) * sizeof *table->columns);
        table->columns[0].name.end = table->columns[0].name.at;
        fp_input_note(in, table->header,
                      "the header is one field short, so took the first column for row names");
    } else if (found.widest == table->width - 1 && found.widest > 1 &&
               !fp_is_column_name(in->reader, last)) {
        table->width--;
        fp_input_note(in, table->header, "no row has a field under %s", fp_span_quote(last).text);
    }
}

/* One year beside unknown names may head a column, or be the first of its values. */
static void check_year(const fp_table *table, const source *csv)
{
    int32_t year = -1;
    int32_t clues = 0;
    for (int32_t i = 0; i < table->width; i++) {
        fp_span name = table->columns[i].name;
        year = fp_is_amount(name) ? i : year;
        clues += fp_is_amount(name) || fp_span_is_empty(name) ||
                 fp_span_among(name, "country|region|state|city|item|product|account|sector");
    }
    if (year >= 0 && clues == 1 && survey_body(table, *csv, year).hundreds > 0) {
        fp_phrase name = fp_span_quote(table->columns[year].name);
        fp_input_set_error(table->draft->in, FATPART_ERROR_AMBIGUOUS, table->header,
                           "%s could be a year in a header, or a value in the first row; give "
                           "--value %s if this is the header, or else add one",
                           name.text, name.text);
    }
}

static bool first_row_is_data(const fp_table *table)
{
    bool data = table->width == 1 && table->absent > 0 && table->absent <= 2;
    for (int32_t i = 0; i < table->width; i++) {
        data |= fp_is_datum(table->columns[i].name);
    }
    return data;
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
    bool headed = read_header(&table, &csv);
    if (headed && dialect.known_names < 2 && first_row_is_data(&table)) {
        table.width += table.absent;
        csv.first_row = table.header;
        fp_table_supply_header(&table);
    } else if (headed && fp_input_ok(in)) {
        if (dialect.known_names == 0) {
            check_year(&table, &csv);
        }
        fit_header(&table, &csv);
    }
    return fp_table_finish(&table);
}

bool fp_probe_csv(const fp_input *in)
{
    fp_dialect dialect = fp_find_dialect(in);
    return dialect.known_names >= 2 ||
           (10 * dialect.regular_rows > 8 * dialect.rows && (!dialect.titled || dialect.rows > 2));
}
