/* Which column of a table is for what. */
#ifndef FP_READ_TABLE_COLUMN_ROLES_H
#define FP_READ_TABLE_COLUMN_ROLES_H

#include "read/table/table.h"

/* A table has ids and parents, or paths in `id`, or else groups, perhaps none, above its labels.
 * Each is a column, or -1. */
typedef struct {
    int32_t id;
    int32_t parent;
    int32_t label;
    int32_t value;
    int32_t color;
    int32_t time;
    int32_t groups[FP_MAX_GROUPS];
    int32_t group_count;
    bool wide;           /* the columns that are marked as steps hold the values */
    bool numbered_steps; /* their names are numbers */
    bool reversed_steps; /* they run from right to left */
    char path_separator;
    bool own_output; /* fatpart's: a label may be empty, and in CSV a formula has an apostrophe */
} fp_roles;

/* May read rows to decide. A doubt is a failure that lists the columns. */
bool fp_choose_roles(fp_table *table, fp_roles *roles);

#endif
