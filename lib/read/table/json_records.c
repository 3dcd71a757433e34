#include "read/table/json_records.h"

#include "read/table/table_tree.h"
#include "read/text/name_index.h"

typedef struct {
    fp_json *json;
    const char *start;
    fp_index keys; /* to columns */
} source;

void fp_json_start_list(fp_json *json, fp_input *in, const char *start)
{
    fp_json_start(json, in, start);
    if (*start == '[') {
        fp_json_next(json);
    }
}

fp_figure fp_json_figure(fp_json *json)
{
    fp_figure figure = {fp_json_text(json), json->kind == FP_JSON_NUMBER};
    if (json->kind == FP_JSON_NULL) {
        figure.text.end = figure.text.at;
    }
    fp_json_skip(json);
    return figure;
}

static void rewind_records(fp_table *table)
{
    source *records = table->source;
    fp_json_start_list(records->json, table->draft->in, records->start);
    table->draft->record = 0;
}

/* Records mostly have the same keys in the same order, so `expected` saves the look-up. */
static int32_t column_for(fp_table *table, fp_span key, int32_t expected)
{
    if (expected < table->width && fp_span_equals(table->columns[expected].name, key)) {
        return expected;
    }
    source *records = table->source;
    int32_t column = fp_index_intern(table->draft->in, &records->keys, 0, key, table->width);
    return column < table->width || fp_table_add_column(table, key, table->where) ? column : -1;
}

static bool fetch_record(fp_table *table)
{
    fp_json *json = ((source *)table->source)->json;
    if (!fp_json_element(json) || !fp_json_expect(json, FP_JSON_OBJECT, "a record")) {
        return false;
    }
    table->where = json->token.at;
    table->draft->record++;
    fp_span key;
    for (int32_t column = -1; fp_json_member(json, &key);) {
        column = column_for(table, key, column + 1);
        if (column < 0) {
            return false;
        }
        if (table->columns[column].row == table->row) {
            return FP_REFUSE(json->in, table->where, "record %lld has the key %s twice",
                             table->draft->record, fp_span_quote(key).text);
        }
        fp_table_set(table, column, fp_json_figure(json));
    }
    return fp_input_ok(json->in);
}

bool fp_parse_records(fp_draft *draft, fp_json *json, const char *start)
{
    source records = {.json = json, .start = start};
    fp_table table = {.draft = draft,
                      .header = start,
                      .rewind = rewind_records,
                      .fetch = fetch_record,
                      .source = &records};
    /* Any record may bring a new key, so the columns are known only after a first pass. */
    rewind_records(&table);
    while (fp_table_next(&table)) {
    }
    if (table.width == 0) {
        fp_input_set_error(draft->in, FATPART_ERROR_INPUT, start, "there are no records");
    }
    fp_table_finish(&table);
    fp_index_release(draft->in, &records.keys);
    return fp_input_ok(draft->in);
}
