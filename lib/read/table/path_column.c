#include "read/table/path_column.h"

enum { SAMPLE_ROWS = 10000 };

/* How a sample of rows uses a separator. */
typedef struct {
    int rows;
    int holding;
    int one_root;  /* start like the first row */
    int following; /* start like the row above */
    int dates;
} usage;

/* Such as 1/2/2024, 2024/01/02 9:30, 03/2024 or 1.2.2024: a year among two or three numbers. */
static bool is_date(fp_span text, char separator)
{
    fp_span date = fp_span_word(&text);
    int parts = 0;
    bool year = false;
    for (; !fp_span_is_empty(date); parts++) {
        fp_span part = fp_span_split(&date, separator);
        if (!fp_is_amount(part)) {
            return false;
        }
        year |= !fp_is_datum(part);
    }
    return parts == 3 ? year || separator == '/' : parts == 2 && year;
}

static usage survey(fp_table *table, int32_t column, char separator)
{
    usage found = {0};
    fp_span root = {NULL, NULL};
    fp_span above = {NULL, NULL};
    for (table->rewind(table); found.rows < SAMPLE_ROWS && fp_table_next(table); found.rows++) {
        fp_span path = fp_table_cell(table, column).text;
        fp_span rest = path;
        fp_span top = fp_span_split(&rest, separator);
        root = found.rows == 0 ? top : root;
        found.one_root += fp_span_equals(top, root);
        found.following += found.rows > 0 && fp_span_equals(top, above);
        above = top;
        if (!fp_span_is_empty(rest) && !(separator == '.' && fp_span_is(rest, "0"))) {
            found.holding++;
            found.dates += is_date(path, separator);
        }
    }
    return found;
}

static bool separates(usage found, char separator, fp_column_content content)
{
    bool common = found.holding > 0 && 2 * found.holding >= found.rows;
    bool dates = found.dates == found.holding;
    switch (content) {
    case FP_HOLDS_FILES: /* A dot starts an extension, unless all share one root. */
        if (separator == '.') {
            return common && found.rows > 1 && found.one_root == found.rows;
        }
        return separator == '/' ? found.holding > 0 : common;
    case FP_HOLDS_IDS:
        return common && !dates;
    default: /* "Gas/Electric" is one name, unless all are so or others start with "Gas". */
        return common && !dates && separator != '.' &&
               (found.holding == found.rows || found.one_root > 1 || found.following > 0);
    }
}

char fp_find_path_separator(fp_table *table, int32_t column, fp_column_content content)
{
    const char *given = table->draft->in->reader->separators;
    if (given[FATPART_SEPARATOR_PATH]) {
        return given[FATPART_SEPARATOR_PATH];
    }
    if (given[FATPART_SEPARATOR_COLUMN] &&
        given[FATPART_SEPARATOR_COLUMN] != table->draft->notation.separator) {
        return given[FATPART_SEPARATOR_COLUMN];
    }
    for (const char *other = content == FP_HOLDS_LABELS ? "" : "/\\>."; *other; other++) {
        if (!separates(survey(table, column, *other), *other, content)) {
            continue;
        }
        if (content == FP_HOLDS_NAMES) {
            fp_input_note(table->draft->in, table->header,
                          "read the names as paths, split at \"%c\"; --label %d keeps them whole",
                          *other, column + 1);
        }
        return *other;
    }
    return (char)(content == FP_HOLDS_FILES ? '/' : '\0');
}
