#include "read/table/table.h"

bool fp_table_add_column(fp_table *table, fp_span name, const char *where)
{
    fp_input *in = table->draft->in;
    if (table->width == FP_MAX_COLUMNS) {
        fp_input_set_error(in, FATPART_ERROR_LIMIT, where, "a table may have up to %d columns",
                           FP_MAX_COLUMNS);
    } else if (FP_RESERVE(in, table->columns, table->capacity, table->width + 1)) {
        table->columns[table->width++] = (fp_column){.name = name, .row = -1};
    }
    return fp_input_ok(in);
}
