/* What tools print beside a name, known by its form and in any language. */
#ifndef FP_READ_FORMATS_LINES_FORMS_H
#define FP_READ_FORMATS_LINES_FORMS_H

#include "read/text/input_state.h"

/* They are letters, so that the columns of a line spell a word. */
enum {
    FP_FORM_MODE = 'm',   /* drwxr-xr-x */
    FP_FORM_TIME = 't',   /* 2024-01-02 10:00, Jan  2  2023, 2. Jan 10:00 */
    FP_FORM_HASH = 'h',   /* 3f786850e387 */
    FP_FORM_NUMBER = 'n', /* 1200, 1.2K, 1.2 KiB, or a dash for none */
    FP_FORM_BYTES = 'b',  /* 300 B; in a column of plain numbers, that B would start the name */
    FP_FORM_WORD = 'w'    /* anything */
};

/* Takes a field of this form off `rest`. If there is none, it is empty, and `rest` stays. */
fp_span fp_take_form(fp_span *rest, char form);

/* Seconds since 1970, between 2001 and 2039. */
bool fp_is_epoch(fp_span text);

/* Takes spaces, bullets and the lines of a drawn tree off `rest`. True if there were such lines. */
bool fp_take_indent(fp_span *rest);

/* Whether `name` still holds what a layout should have taken off it. */
bool fp_holds_columns(fp_span name);

/* Git writes a name with unusual bytes as a C string; tar and tree use its `escapes` without the
 * quotes. They stay if the bytes are not UTF-8, or if a backslash is the `separator`. */
fp_span fp_unquote(fp_input *in, fp_span name, bool escapes, char separator);

#endif
