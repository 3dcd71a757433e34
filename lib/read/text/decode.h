/* From bytes, as any editor or spreadsheet saved them, to the one kind of text that parsers see. */
#ifndef FP_READ_TEXT_DECODE_H
#define FP_READ_TEXT_DECODE_H

#include "read/text/input_state.h"

static inline bool fp_is_surrogate(uint32_t unit)
{
    return unit >= 0xD800 && unit <= 0xDFFF;
}

/* The code point of two UTF-16 units, or U+FFFD if they are not a pair. */
static inline uint32_t fp_join_surrogates(uint32_t high, uint32_t low)
{
    if (high >> 10 != 0xD800 >> 10 || low >> 10 != 0xDC00 >> 10) {
        return FP_REPLACEMENT_CHARACTER;
    }
    return 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF));
}

bool fp_is_utf8(fp_span bytes);

/* Fails unless the start of `bytes` looks like text. */
bool fp_check_is_text(fp_input *in, fp_span bytes);

/* Whether `bytes` take two or four to a character. */
bool fp_is_wide_text(const fp_input *in, fp_span bytes);

/* A line feed, or NUL if that is what ends the records in `text`. */
char fp_find_line_end(fp_span text);

/* Sets in->text: UTF-8 with no byte-order mark, one kind of line end, and no NUL but as that.
 * `bytes` may be in in->buffer, which is replaced if they need a change. */
bool fp_decode(fp_input *in, fp_span bytes);

#endif
