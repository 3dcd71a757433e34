#include "read/table/table.h"

bool fp_table_add_column(fp_table *table, fp_span name, const char *where)
{
    fp_input *in = table->draft->in;
    if (table->width == FP_MAX_COLUMNS) {
        fp_input_set_error(in, FATPART_ERROR_LIMIT, where, "a table may have up to %d columns",
                           FP_MAX_COLUMNS);
        return false;
    }
    fp_column *columns = fp_input_grow(in, table->columns, &table->capacity,
                                       (size_t)table->width + 1, sizeof *columns);
    if (!columns) {
        return false;
    }
    table->columns = columns;
    columns[table->width++] = (fp_column){.name = name, .row = -1};
    return true;
}
