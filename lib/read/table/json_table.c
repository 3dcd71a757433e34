#include "read/table/json_table.h"

#include "read/table/column_names.h"
#include "read/table/table_tree.h"
#include "read/text/name_index.h"

/* A column that is an array or an object of its own. */
typedef struct {
    fp_json json;
    const char *start;
    int32_t column;
} cursor;

typedef struct {
    fp_json *json;
    const fp_json_shape *shape;
    fp_index keys; /* to columns, within the column of an outer key or -1 */
    int32_t names; /* the column of the rows' keys, or -1 */
    bool flattens;
    bool headed; /* the first row is the header */
    bool noted;
    cursor *cursors;
    size_t cursor_count;
    size_t cursor_capacity;
} source;

void fp_json_enter(fp_json *json, fp_input *in, const fp_json_shape *shape)
{
    fp_json_start(json, in, shape->start);
    if (shape->holds_roots && !shape->series) {
        fp_json_next(json);
    }
}

fp_figure fp_json_figure(fp_json *json)
{
    fp_figure figure = {fp_json_text(json), json->kind != FP_JSON_STRING};
    if (json->kind == FP_JSON_NULL) {
        figure.text.end = figure.text.at;
    }
    fp_json_skip(json);
    return figure;
}

fp_figure fp_json_first_figure(fp_json *json, bool *noted)
{
    if (json->kind != FP_JSON_ARRAY) {
        return fp_json_figure(json);
    }
    if (!fp_json_element(json)) {
        return (fp_figure){{json->token.at, json->token.at}, false};
    }
    fp_figure first = fp_json_figure(json);
    for (; fp_json_element(json); *noted = true) {
        if (!*noted) {
            fp_input_note(json->in, json->token.at,
                          "took the first element of each array for its value");
        }
        fp_json_skip(json);
    }
    return first;
}

/* Records mostly have the same keys in the same order, so `expected` saves the look-up. A key of
 * an inner object is called "outer.inner". */
static int32_t column_for(fp_table *table, int32_t outer, fp_span key, int32_t expected)
{
    source *rows = table->source;
    fp_input *in = table->draft->in;
    if (outer < 0 && expected < table->width && expected != rows->names &&
        fp_span_equals(table->columns[expected].name, key)) {
        return expected;
    }
    int32_t column = fp_index_intern(in, &rows->keys, outer, key, table->width);
    if (column == table->width && outer >= 0) {
        fp_span prefix = table->columns[outer].name;
        char *name = fp_input_scratch(in, fp_span_size(prefix) + 1 + fp_span_size(key));
        key = name ? (fp_span){name,
                               fp_span_copy(
                                   fp_span_copy(fp_span_copy(name, prefix), fp_span_of(".")), key)}
                   : key;
    }
    return column < table->width || fp_table_add_column(table, key, table->where) ? column : -1;
}

static bool read_record(fp_table *table)
{
    source *rows = table->source;
    fp_json *json = rows->json;
    int32_t outer = -1;
    fp_span key;
    for (int32_t column = rows->names; fp_input_ok(json->in);) {
        if (!fp_json_member(json, &key)) {
            if (outer < 0) {
                break;
            }
            outer = -1;
            continue;
        }
        column = column_for(table, outer, key, column + 1);
        if (column >= 0 && table->columns[column].row == table->row) {
            return FP_REFUSE(json->in, table->where, "record %lld has the key %s twice",
                             table->draft->record, fp_span_quote(key).text);
        }
        if (rows->flattens && outer < 0 && json->kind == FP_JSON_OBJECT) {
            outer = column;
        } else if (column >= 0) {
            bool value = json->kind == FP_JSON_ARRAY &&
                         (fp_rank_for_role(json->in->reader, FATPART_COLUMN_VALUE, key) >= 0 ||
                          fp_rank_for_role(json->in->reader, FATPART_COLUMN_LABEL, key) >= 0);
            fp_table_set(table, column,
                         value ? fp_json_first_figure(json, &rows->noted) : fp_json_figure(json));
        }
    }
    return fp_input_ok(json->in);
}

static bool read_row(fp_table *table)
{
    fp_json *json = ((source *)table->source)->json;
    int32_t width = table->width - (int32_t)((source *)table->source)->cursor_count;
    long long count = 0;
    for (; fp_json_element(json); count++) {
        fp_figure figure = fp_json_figure(json);
        if (count < width) {
            fp_table_set(table, (int32_t)count, figure);
        }
    }
    return fp_input_ok(json->in) &&
           (count == width ||
            FP_REFUSE(json->in, table->where, "row %lld has %lld value%s, but should have %d",
                      table->draft->record, count, fp_plural(count), width));
}

/* Moves every cursor on. All must have a cell if `more` says so, or else if the first has. */
static bool read_across(fp_table *table, bool more)
{
    source *rows = table->source;
    fp_span name = {NULL, NULL};
    for (size_t i = 0; i < rows->cursor_count; i++) {
        cursor *at = &rows->cursors[i];
        fp_span key = name;
        bool found =
            *at->start == '{' ? fp_json_member(&at->json, &key) : fp_json_element(&at->json);
        if (i == 0 && rows->shape->form == FP_FORM_COLUMNS) {
            more = found;
            name = key;
            table->where = at->json.token.at;
        }
        if (found != more || !fp_span_equals(key, name)) {
            return FP_REFUSE(
                at->json.in, at->start,
                "the column %s does not have the same rows as the first, from row %lld on",
                fp_span_quote(table->columns[at->column].name).text, table->draft->record);
        }
        if (found) {
            fp_table_set(table, at->column, fp_json_figure(&at->json));
        }
    }
    if (more && name.at) {
        fp_table_set(table, rows->names, (fp_figure){name, false});
    }
    return more;
}

static bool fetch(fp_table *table)
{
    source *rows = table->source;
    fp_json *json = rows->json;
    fp_json_form form = rows->shape->form;
    fp_span key;
    table->draft->record++;
    if (form == FP_FORM_COLUMNS) {
        return read_across(table, true);
    }
    if (form == FP_FORM_ENTRIES ? !fp_json_member(json, &key) : !fp_json_element(json)) {
        return false;
    }
    table->where = json->token.at;
    if (form == FP_FORM_ROWS) {
        return fp_json_expect(json, FP_JSON_ARRAY, "a row") && read_row(table) &&
               read_across(table, true);
    }
    if (form == FP_FORM_ENTRIES) {
        fp_table_set(table, rows->names, (fp_figure){key, false});
    }
    if (form == FP_FORM_ENTRIES && json->kind != FP_JSON_OBJECT) {
        int32_t column = column_for(table, -1, fp_span_of("value"), 1);
        if (column >= 0) {
            fp_table_set(table, column, fp_json_figure(json));
        }
        return column >= 0;
    }
    return fp_json_expect(json, FP_JSON_OBJECT, "a record") && read_record(table);
}

static void rewind_rows(fp_table *table)
{
    source *rows = table->source;
    fp_json_enter(rows->json, table->draft->in, rows->shape);
    if (rows->headed && fp_json_element(rows->json)) {
        fp_json_skip(rows->json);
    }
    for (size_t i = 0; i < rows->cursor_count; i++) {
        fp_json_start(&rows->cursors[i].json, table->draft->in, rows->cursors[i].start);
        fp_json_next(&rows->cursors[i].json);
    }
    table->draft->record = 0;
}

static void add_cursor(fp_table *table, fp_span name, const char *start)
{
    source *rows = table->source;
    if (FP_RESERVE(table->draft->in, rows->cursors, rows->cursor_capacity,
                   rows->cursor_count + 1) &&
        fp_table_add_column(table, name, start)) {
        rows->cursors[rows->cursor_count++] = (cursor){.start = start, .column = table->width - 1};
    }
}

/* The keys of rows are a column too: nameless, as in CSV, if they only number them from 0. */
static void add_names(fp_table *table, const char *object)
{
    fp_span rest = fp_span_trim((fp_span){object + 1, table->draft->in->text.end});
    ((source *)table->source)->names = table->width;
    fp_table_add_column(table, fp_span_of(fp_span_starts_with(rest, "\"0\"") ? "" : "key"), object);
}

static void find_columns(fp_table *table, fp_json *json, const fp_json_shape *shape)
{
    fp_span key;
    rewind_rows(table);
    while (fp_json_member(json, &key)) {
        if (json->kind == (shape->keyed_columns ? FP_JSON_OBJECT : FP_JSON_ARRAY)) {
            if (table->width == 0 && shape->keyed_columns) {
                add_names(table, json->token.at);
            }
            add_cursor(table, key, json->token.at);
        } else if (json->kind == FP_JSON_OBJECT &&
                   fp_rank_for_role(json->in->reader, FATPART_COLUMN_VALUE, key) >= 0) {
            fp_input_set_error(
                json->in, FATPART_ERROR_INPUT, json->token.at,
                "the column %s is packed in an object; write it as an array of numbers",
                fp_span_quote(key).text);
        }
        fp_json_skip(json);
    }
}

/* The names are given apart, or are the first row, or are supplied as for CSV. */
static void find_header(fp_table *table, fp_json *json, const fp_json_shape *shape)
{
    source *rows = table->source;
    fp_json_start(json, table->draft->in, shape->header ? shape->header : shape->start);
    fp_json_next(json);
    if (!shape->header && !shape->series) {
        fp_json_next(json);
    }
    rows->headed = fp_json_expect(json, FP_JSON_ARRAY, "a row") && !shape->header;
    while (fp_json_element(json)) {
        bool described = json->kind == FP_JSON_OBJECT;
        rows->headed &= json->kind == FP_JSON_STRING && !fp_is_datum(json->token);
        fp_span name = described ? fp_span_of("") : fp_json_figure(json).text;
        for (fp_span key; described && fp_json_member(json, &key);) {
            fp_span text = fp_json_figure(json).text;
            name = fp_span_among(key, FP_USUAL_NAMES[FATPART_COLUMN_LABEL]) ? text : name;
        }
        fp_table_add_column(table, name, shape->start);
    }
    if (!rows->headed && !shape->header && fp_input_ok(json->in)) {
        fp_table_supply_header(table);
    }
    if (shape->index) {
        add_cursor(table, fp_span_of(""), shape->index);
    }
}

bool fp_parse_json_table(fp_draft *draft, fp_json *json, const fp_json_shape *shape)
{
    fp_input *in = draft->in;
    source rows = {.json = json, .shape = shape, .names = -1};
    fp_table table = {.draft = draft,
                      .header = shape->start,
                      .rewind = rewind_rows,
                      .fetch = fetch,
                      .source = &rows};
    rows.flattens = shape->flattens;
    for (int32_t role = FATPART_COLUMN_ID; role <= FATPART_COLUMN_TIME; role++) {
        const char *dot = strchr(in->reader->columns[role], '.');
        rows.flattens |= dot && dot[1] != '.';
    }
    if (shape->form == FP_FORM_COLUMNS) {
        find_columns(&table, json, shape);
    } else if (shape->form == FP_FORM_ROWS) {
        find_header(&table, json, shape);
    } else {
        if (shape->form == FP_FORM_ENTRIES) {
            add_names(&table, shape->start);
        }
        /* Any record may bring a new key, so the columns are known only after a first pass. */
        for (rewind_rows(&table); fp_table_next(&table);) {
        }
    }
    if (table.width == 0) {
        fp_input_set_error(in, FATPART_ERROR_INPUT, shape->start, "there are no records");
    }
    fp_table_finish(&table);
    for (size_t i = 0; i < rows.cursor_count; i++) {
        fp_json_release(&rows.cursors[i].json);
    }
    fp_input_release(in, rows.cursors);
    fp_index_release(in, &rows.keys);
    return fp_input_ok(in);
}
