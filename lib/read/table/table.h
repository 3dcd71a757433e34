/* Rows under named columns, whether they come from CSV or from JSON records. */
#ifndef FP_READ_TABLE_TABLE_H
#define FP_READ_TABLE_TABLE_H

#include "read/build/parsed_tree.h"

/* As in Excel. */
enum { FP_MAX_COLUMNS = 16384 };

typedef struct {
    fp_span name;
    fp_figure cell;
    bool is_step;     /* in the range of --value */
    bool holds_codes; /* such as EU and APAC, among which NA is no blank */
    long long row;    /* that the cell is from: a sparse row leaves the others alone */
} fp_column;

typedef struct fp_table fp_table;

struct fp_table {
    fp_draft *draft;
    fp_column *columns;
    int32_t width;
    size_t capacity;
    const char *header; /* a place for messages about columns */

    /* The format's own part. fetch() fills the cells of the next row and returns true, or returns
     * false at the end or on failure. */
    void (*rewind)(fp_table *table);
    bool (*fetch)(fp_table *table);
    void *source;

    long long row; /* grows with every fetch, also after a rewind */
    const char *where;
    int32_t absent; /* how many fields the row lacks at its end */
};

bool fp_table_add_column(fp_table *table, fp_span name, const char *where);

static inline void fp_table_set(fp_table *table, int32_t column, fp_figure cell)
{
    table->columns[column].cell = cell;
    table->columns[column].row = table->row;
}

static inline bool fp_table_next(fp_table *table)
{
    table->row++;
    return fp_input_ok(table->draft->in) && table->fetch(table);
}

/* Empty if the row has no such cell, or if `column` is -1. */
static inline fp_figure fp_table_cell(const fp_table *table, int32_t column)
{
    bool present = column >= 0 && table->columns[column].row == table->row;
    return present ? table->columns[column].cell : (fp_figure){{table->where, table->where}, false};
}

#endif
