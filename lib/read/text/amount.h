/* Numbers as people and spreadsheets write them: 1,234.5 or 1.234,5 or 1 234,5 or ($12).
 *
 * One file has one decimal mark, which its first number with only one reading reveals. Until then
 * numbers are read with a point, so a file may have to be parsed a second time. */
#ifndef FP_READ_TEXT_AMOUNT_H
#define FP_READ_TEXT_AMOUNT_H

#include "read/text/input_state.h"

typedef struct {
    char mark;           /* '.' or ',', or NUL while it is unknown */
    char separator;      /* of columns, which hints at the mark; NUL if there is none */
    fp_span doubtful;    /* the first number with two readings, while the mark was unknown */
    const char *where;   /* of that number */
    const char *symbol;  /* the currency or percent sign of the numbers so far, or NULL */
    bool bare;           /* one of them has none, and is not 0 */
    const char *problem; /* why the last text was no amount: a phrase that follows it */
} fp_notation;

fp_notation fp_notation_make(const fp_input *in);

/* Gives a finite `value`, or returns false and sets notation->problem. */
bool fp_parse_amount(fp_notation *notation, fp_span text, const char *where, double *value);

/* Whether `text` is an amount with either decimal mark. */
bool fp_is_amount(fp_span text);

/* The same but for years, which may be the names of columns. */
bool fp_is_datum(fp_span text);

/* Whether `text` is blank, or a word such as NA that stands for no value. */
bool fp_is_missing(fp_span text);

/* Whether `text` is two or more capitals, as EU and APAC are. Among such codes, NA is a place. */
bool fp_is_code(fp_span text);

/* Whether a number was read with a point before the mark turned out to be a comma. */
static inline bool fp_notation_misread(const fp_notation *notation)
{
    return notation->mark == ',' && notation->where;
}

/* At the end of the input: fails, or leaves a note, if the mark mattered and is still unknown. */
bool fp_notation_settle(fp_input *in, const fp_notation *notation);

#endif
