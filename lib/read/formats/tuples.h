/* Rows of a few columns with a distance among them: pairs, or the merges of a clustering. */
#ifndef FP_READ_FORMATS_TUPLES_H
#define FP_READ_FORMATS_TUPLES_H

#include "read/table/grid.h"

enum { FP_TUPLE_FIELDS = 16 };

typedef struct {
    const char *start; /* NULL if there is no such row */
    int32_t width;     /* up to its last field that is not empty */
    fp_field fields[FP_TUPLE_FIELDS];
} fp_tuple;

fp_tuple fp_take_tuple(fp_grid *grid);

typedef struct {
    fp_grid body;
    fp_tuple header; /* its fields are above their columns; all empty if there is none */
    fp_tuple first;  /* at least three wide, if there is one */
    int32_t lead;    /* 1 if the rows start with their own numbers or names, else 0 */
} fp_tuples;

fp_tuples fp_find_tuples(const fp_input *in);

/* The column of distances, among the numbers in all but the two from `ends` on: by `--value`, by
 * its name, or else the only or first one after those. -1 on failure. */
int32_t fp_distance_column(fp_draft *draft, const fp_tuples *table, int32_t ends);

/* Refuses a row that is wider than the first. */
bool fp_check_tuple(fp_input *in, const fp_tuples *table, const fp_tuple *row);

#endif
