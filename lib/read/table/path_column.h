/* Whether a column of a table holds paths, and what stands between their parts. */
#ifndef FP_READ_TABLE_PATH_COLUMN_H
#define FP_READ_TABLE_PATH_COLUMN_H

#include "read/build/lineage.h"
#include "read/table/table.h"

/* The separator that the reader was given, or else the one that the rows show, or NUL. */
char fp_find_path_separator(fp_table *table, int32_t column, fp_name_kind kind);

#endif
