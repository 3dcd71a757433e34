/* The tree that the rows of a table describe. */
#ifndef FP_READ_TABLE_TABLE_TREE_H
#define FP_READ_TABLE_TABLE_TREE_H

#include "read/table/table.h"

/* Reads all rows into the draft and releases the columns, also after a failure. */
bool fp_table_finish(fp_table *table);

#endif
