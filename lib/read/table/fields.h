/* Rows of separated fields (RFC 4180), for tables and matrices. */
#ifndef FP_READ_TABLE_FIELDS_H
#define FP_READ_TABLE_FIELDS_H

#include "read/text/input_state.h"

typedef struct {
    fp_span text;        /* without its quotes, or else without spaces round it */
    bool doubled_quotes; /* which fp_field_text() makes single */
    bool last;           /* in its row */
    const char *problem; /* with its quotes, or NULL */
} fp_field;

/* Takes a field off `rest`, and the separator or line feed after it. If the separator is a space,
 * any run of spaces and tabs is one. */
fp_field fp_take_field(fp_span *rest, char separator);

/* The text of a field that has no problem; otherwise a failure. */
bool fp_field_text(fp_input *in, const fp_field *field, fp_span *text);

/* Takes rows with nothing but separators or a rule off `rest`. False if that leaves no row. */
bool fp_skip_empty_rows(fp_span *rest, char separator);

/* How a text is laid out as a table. */
typedef struct {
    char separator;
    const char *header; /* or the first row, if there is no header */
    bool titled;        /* there is other text before it */
    int known_names;    /* in the header: usual names of columns, or the reader's */
    int rows;           /* in the sample, from the header on */
    int regular_rows;   /* those of them with as many fields as most, and at least two */
} fp_dialect;

fp_dialect fp_find_dialect(const fp_input *in);

#endif
