/* The tree that the rows of a table describe. */
#ifndef FP_READ_TABLE_TABLE_TREE_H
#define FP_READ_TABLE_TABLE_TREE_H

#include "read/table/table.h"

/* Renames the columns, whose names are the cells of a first row that is no header. */
void fp_table_supply_header(fp_table *table);

/* Reads all rows into the draft and releases the columns, also after a failure. */
bool fp_table_finish(fp_table *table);

#endif
