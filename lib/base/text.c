#include "base/text.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* Enough to tell coordinates apart, and few enough to hide the rounding of sums. */
enum { MESSAGE_DIGITS = 12 };

size_t fp_utf8_decode(const char *text, size_t size, uint32_t *code)
{
    static const uint32_t SMALLEST[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] < 0x80) {
        *code = bytes[0];
        return 1;
    }
    size_t length = 2U + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4 || length > size) {
        return 0;
    }
    uint32_t value = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        value = value << 6 | (bytes[i] & 0x3FU);
    }
    bool surrogate = value >= 0xD800 && value <= 0xDFFF;
    if (value < SMALLEST[length] || value > 0x10FFFF || surrogate) {
        return 0;
    }
    *code = value;
    return length;
}

uint32_t fp_next_code(const char **text)
{
    uint32_t code = 0;
    size_t length = fp_utf8_decode(*text, SIZE_MAX, &code);
    *text += length > 0 ? length : 1;
    return length > 0 ? code : FP_REPLACEMENT_CHARACTER;
}

size_t fp_utf8_encode(uint32_t code, char *out)
{
    static const unsigned char LEAD[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t length = 1U + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    for (size_t i = length - 1; i > 0; i--) {
        out[i] = (char)(0x80 | (code & 0x3F));
        code >>= 6;
    }
    out[0] = (char)(LEAD[length] | code);
    return length;
}

bool fp_is_control(uint32_t code)
{
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069);
}

/* The character at *at, which moves on; 0 at the end. Spreadsheets in East Asian settings take the
 * full-width forms for ASCII, so this does too. */
static uint32_t next_narrow(const char *text, size_t size, size_t *at)
{
    enum { WIDE_SPACE = 0x3000, FIRST_WIDE = 0xFF01, LAST_WIDE = 0xFF5E };
    if (*at == size) {
        return 0;
    }
    uint32_t code = 0;
    size_t length = fp_utf8_decode(text + *at, size - *at, &code);
    *at += length > 0 ? length : 1;
    if (length == 0 || code == WIDE_SPACE) {
        return length == 0 ? FP_REPLACEMENT_CHARACTER : ' ';
    }
    return code >= FIRST_WIDE && code <= LAST_WIDE ? code - FIRST_WIDE + '!' : code;
}

/* The next character that is not in `set`. */
static uint32_t next_but(const char *set, const char *text, size_t size, size_t *at)
{
    uint32_t code = next_narrow(text, size, at);
    while (code > 0 && code < 0x80 && strchr(set, (int)code)) {
        code = next_narrow(text, size, at);
    }
    return code;
}

bool fp_looks_like_formula(const char *text, size_t size)
{
    size_t at = 0;
    uint32_t first = next_but("' \t\r\n", text, size, &at);
    if (first == '+' || first == '-') {
        return next_but("0123456789.", text, size, &at) != 0;
    }
    return first == '=' || first == '@';
}

void fp_copy_printable(char *out, size_t capacity, const char *text, size_t size)
{
    static const char ELLIPSIS[] = "...";
    size_t used = 0;
    for (size_t at = 0; at < size && text[at] != '\0';) {
        char escape[sizeof "\\u10FFFF"];
        uint32_t code = 0;
        size_t length = fp_utf8_decode(text + at, size - at, &code);
        const char *piece = text + at;
        size_t width = length;
        if (length == 0 || fp_is_control(code)) {
            unsigned shown = length > 1 ? code : (unsigned char)text[at];
            width = (size_t)snprintf(escape, sizeof escape, length > 1 ? "\\u%04X" : "\\x%02X",
                                     shown & 0xFFFF);
            piece = escape;
        }
        if (used + width + sizeof ELLIPSIS > capacity) {
            memcpy(out + used, ELLIPSIS, sizeof ELLIPSIS);
            return;
        }
        memcpy(out + used, piece, width);
        used += width;
        at += length > 0 ? length : 1;
    }
    out[used] = '\0';
}

fp_phrase fp_quote(const char *text)
{
    return fp_quote_span(text, SIZE_MAX);
}

fp_phrase fp_quote_span(const char *text, size_t size)
{
    fp_phrase quoted = {"\""};
    fp_copy_printable(quoted.text + 1, sizeof quoted.text - 2, text, size);
    memcpy(quoted.text + strlen(quoted.text), "\"", 2);
    return quoted;
}

fp_phrase fp_number(double value)
{
    return fp_rounded(value, MESSAGE_DIGITS);
}

fp_phrase fp_rounded(double value, int digits)
{
    if (isnan(value)) {
        return (fp_phrase){"NaN"};
    }
    if (isinf(value)) {
        return value > 0 ? (fp_phrase){"infinity"} : (fp_phrase){"-infinity"};
    }
    /* The locale's decimal mark, of whatever length, is all that is not in this set. */
    fp_phrase number = {""};
    (void)snprintf(number.text, sizeof number.text, "%.*g", digits, value);
    char *mark = number.text + strspn(number.text, "0123456789+-e");
    if (*mark != '\0') {
        const char *fraction = mark + strcspn(mark, "0123456789");
        *mark = '.';
        memmove(mark + 1, fraction, strlen(fraction) + 1);
    }
    return number;
}
