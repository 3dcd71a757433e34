/* UTF-8, and the pieces that messages are made of. Nothing here depends on the locale. */
#ifndef FP_BASE_TEXT_H
#define FP_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { FP_REPLACEMENT_CHARACTER = 0xFFFD, FP_UTF8_MAX = 4 };

/* Decodes one code point from `size` > 0 bytes and returns its length, or 0 if the bytes are not
 * valid UTF-8. It never reads past a NUL, so SIZE_MAX serves as the size of a C string. */
size_t fp_utf8_decode(const char *text, size_t size, uint32_t *code);

/* Takes one code point from a C string, with U+FFFD for an invalid byte. */
uint32_t fp_next_code(const char **text);

/* Writes up to FP_UTF8_MAX bytes and returns their number. */
size_t fp_utf8_encode(uint32_t code, char *out);

/* True for what a terminal would act on: C0, C1, line separators and bidirectional overrides. */
bool fp_is_control(uint32_t code);

/* Whether a spreadsheet would run the `size` bytes, but for the apostrophes that they start with.
 */
bool fp_looks_like_formula(const char *text, size_t size);

/* Copies up to `size` bytes or a NUL, with controls and invalid bytes as visible escapes. Ends in
 * "..." if `capacity`, at least 16, is too small. */
void fp_copy_printable(char *out, size_t capacity, const char *text, size_t size);

/* A short string by value, for use within the expression that makes it. */
typedef struct {
    char text[128];
} fp_phrase;

/* Users' text in double quotes, printable, and shortened if long. */
fp_phrase fp_quote(const char *text);
fp_phrase fp_quote_span(const char *text, size_t size);

/* A number with up to 12 significant digits, or with up to `digits`. */
fp_phrase fp_number(double value);
fp_phrase fp_rounded(double value, int digits);

#endif
