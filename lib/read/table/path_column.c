#include "read/table/path_column.h"

enum { SAMPLE_ROWS = 10000 };

char fp_find_path_separator(fp_table *table, int32_t column, fp_name_kind kind)
{
    const char *given = table->draft->in->reader->separators;
    if (given[FATPART_SEPARATOR_PATH]) {
        return given[FATPART_SEPARATOR_PATH];
    }
    if (given[FATPART_SEPARATOR_COLUMN] &&
        given[FATPART_SEPARATOR_COLUMN] != table->draft->notation.separator) {
        return given[FATPART_SEPARATOR_COLUMN];
    }
    fp_name_sample sample = {0};
    for (table->rewind(table); sample.names < SAMPLE_ROWS && fp_table_next(table);) {
        fp_sample_name(&sample, fp_table_cell(table, column).text);
    }
    char separator = fp_sample_separator(&sample, kind);
    if (separator && kind == FP_HOLDS_NAMES) {
        fp_input_note(table->draft->in, table->header,
                      "read the names as paths, split at \"%c\"; --label %d keeps them whole",
                      separator, column + 1);
    }
    return (char)(!separator && kind == FP_HOLDS_FILES ? '/' : separator);
}
