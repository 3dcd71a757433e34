/* The columns that the reader was given by name or number, and the messages that ask for one. */
#ifndef FP_READ_TABLE_COLUMN_FLAGS_H
#define FP_READ_TABLE_COLUMN_FLAGS_H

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

typedef struct {
    fp_table *table;
    fp_input *in;
    fp_roles *roles;
} fp_chooser;

/* Sets each role to the column that was picked for it, or -1. */
bool fp_find_picked_columns(const fp_chooser *choice);

/* The first column from `from` on whose name matches, or -1. */
int32_t fp_find_column(const fp_table *table, int32_t from, fp_span name,
                       bool (*matches)(fp_span, fp_span));

/* These fail with the cause and as many of the columns' names as fit. */
bool fp_refuse_columns(const fp_chooser *choice, fatpart_status status, const char *cause);
bool fp_refuse_rivals(const fp_chooser *choice, int32_t role, int32_t first, int32_t second);

#endif
