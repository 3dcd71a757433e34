/* Whether a column of a table holds paths, and what stands between their parts. */
#ifndef FP_READ_TABLE_PATH_COLUMN_H
#define FP_READ_TABLE_PATH_COLUMN_H

#include "read/table/table.h"

/* What the column's name, or a flag, says that it holds. Each takes more evidence to be split. */
typedef enum { FP_HOLDS_FILES, FP_HOLDS_IDS, FP_HOLDS_NAMES, FP_HOLDS_LABELS } fp_column_content;

/* The separator that the reader was given, or else the one that the rows show, or NUL. */
char fp_find_path_separator(fp_table *table, int32_t column, fp_column_content content);

#endif
