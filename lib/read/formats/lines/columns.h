/* The columns that stand before each line's name, or after it. Every line of a sample proposes
 * its own, and those that fit the most lines are the file's. */
#ifndef FP_READ_FORMATS_LINES_COLUMNS_H
#define FP_READ_FORMATS_LINES_COLUMNS_H

#include "read/text/input_state.h"

enum { FP_MOST_FIELDS = 15 };

/* A line, taken apart. */
typedef struct {
    bool fits;
    fp_span name;
    fp_span size;    /* empty if there is none */
    char type;       /* the first letter of its permissions, or NUL */
    const char *gap; /* the end of the columns before the name */
    fp_span line;
} fp_entry;

typedef struct {
    char forms[FP_MOST_FIELDS + 1]; /* an FP_FORM_ for each column; "" if there are none */
    bool tabbed;                    /* the name follows the last tab */
    bool bracketed;                 /* as from tree -s */
    int trailing;                   /* how many words they are, if they follow the name */

    unsigned sizes; /* a bit for each column that may be the size */
    int size;       /* the column that is, or -1 */
    fp_span example[FP_MOST_FIELDS];
    fp_span fields[FP_MOST_FIELDS]; /* of the line that was split last */
} fp_columns;

fp_columns fp_find_columns(const fp_input *in);
fp_entry fp_columns_split(fp_columns *columns, fp_span line);

/* Whether some column is more than a number or a word, so that a footer will not pass for an entry.
 */
bool fp_columns_are_telling(const fp_columns *columns);

/* Whether they hold permissions or a time of day, so that one line of them makes a listing. */
bool fp_columns_are_unmistakable(const fp_columns *columns);

/* From 1, counting words as awk does. */
int fp_column_number(const fp_columns *columns, int column);

/* Sets columns->size to what --value says, or to the only candidate. */
bool fp_choose_size(fp_input *in, fp_columns *columns);

#endif
