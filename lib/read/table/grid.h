/* Rows that are mostly numbers, under any separator or just spaces: matrices, linkages, polygons.
 */
#ifndef FP_READ_TABLE_GRID_H
#define FP_READ_TABLE_GRID_H

#include "read/build/parsed_tree.h"
#include "read/table/fields.h"

typedef struct {
    fp_span rest;
    char separator;
} fp_grid;

/* With the reader's separator, or else the one that shows the most numbers. */
fp_grid fp_grid_open(const fp_input *in);

/* Moves to the next row that is neither empty nor a # comment. False if there is none. */
bool fp_grid_find_row(fp_grid *grid);

enum { FP_ROW_LEAD = 5 };

typedef struct {
    const char *start;
    size_t filled;
    size_t numbers;
    size_t words;              /* neither numbers nor the marks of missing ones */
    fp_span lead[FP_ROW_LEAD]; /* the first fields; empty beyond the row's end */
} fp_grid_row;

/* Finds the next row and takes it. If there is none, it is empty and has no `start`. */
fp_grid_row fp_grid_take_row(fp_grid *grid);

/* Moves to the first row with a number in it, past titles and headers. */
void fp_grid_skip_words(fp_grid *grid);

/* A growing array of the numbers that were read. */
typedef struct {
    fp_input *in;
    fp_notation *notation;
    double *values;
    size_t count;
    size_t capacity;
} fp_numbers;

fp_numbers fp_numbers_make(fp_draft *draft, char separator);
bool fp_numbers_push(fp_numbers *numbers, double value);

/* Parses `text` and pushes it, or refuses it. */
bool fp_numbers_read(fp_numbers *numbers, fp_span text);

/* Reads all rows that are left, which must have `width` numbers each. `content` says what those
 * are, for the message. */
bool fp_numbers_read_rows(fp_numbers *numbers, fp_grid grid, size_t width, const char *content);

/* `count` numerals from `first` on, in the input's arena. NULL on failure. */
const char **fp_number_labels(fp_input *in, int32_t first, int32_t count);

#endif
