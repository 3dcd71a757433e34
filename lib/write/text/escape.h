/* Users' text, made harmless for each format. Invalid UTF-8 becomes U+FFFD in all of them. */
#ifndef FP_WRITE_TEXT_ESCAPE_H
#define FP_WRITE_TEXT_ESCAPE_H

#include "write/text/output.h"

/* Decodes the code point at *text and steps over it. A control character that no picture can show
 * comes back as a visible stand-in. */
uint32_t fp_next_visible(const char **text);

/* With its quotes. It is also safe inside an HTML script element. */
void fp_put_json_string(fp_output *out, const char *text);

/* Up to `size` bytes or a NUL, for content or a quoted attribute in XML or HTML. */
void fp_put_markup(fp_output *out, const char *text, size_t size);

/* Quoted if need be, and with an apostrophe first if a spreadsheet would run it as a formula. */
void fp_put_csv_field(fp_output *out, const char *text);

#endif
