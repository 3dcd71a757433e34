#include "write/text/escape.h"

#include "base/text.h"

#include <string.h>

enum { CONTROL_PICTURES = 0x2400 }; /* Unicode's symbols for the codes below a space */

uint32_t fp_next_visible(const char **text)
{
    uint32_t code = fp_next_code(text);
    if (code == '\t' || code == '\n' || code == '\r') {
        return ' ';
    }
    if (code < ' ') {
        return CONTROL_PICTURES + code;
    }
    bool outside_xml = code == 0xFFFE || code == 0xFFFF;
    return outside_xml || fp_is_control(code) ? FP_REPLACEMENT_CHARACTER : code;
}

static void put_code(fp_output *out, uint32_t code)
{
    char bytes[FP_UTF8_MAX];
    fp_put_bytes(out, bytes, fp_utf8_encode(code, bytes));
}

void fp_put_json_string(fp_output *out, const char *text)
{
    fp_put(out, "\"");
    while (*text != '\0') {
        uint32_t code = fp_next_code(&text);
        if (code == '<' || code == '>' || fp_is_control(code)) {
            fp_put(out, "\\u");
            fp_put_hexadecimal(out, code, 4);
            continue;
        }
        if (code == '"' || code == '\\') {
            fp_put(out, "\\");
        }
        put_code(out, code);
    }
    fp_put(out, "\"");
}

void fp_put_markup(fp_output *out, const char *text, size_t size)
{
    static const char *const ENTITIES[] = {
        ['"'] = "&quot;", ['&'] = "&amp;", ['<'] = "&lt;", ['>'] = "&gt;"};
    for (const char *at = text; (size_t)(at - text) < size && *at != '\0';) {
        uint32_t code = fp_next_visible(&at);
        if (code < FP_COUNT_OF(ENTITIES) && ENTITIES[code]) {
            fp_put(out, ENTITIES[code]);
        } else {
            put_code(out, code);
        }
    }
}

void fp_put_csv_field(fp_output *out, const char *text)
{
    size_t size = strlen(text);
    bool padded = size > 0 && (text[0] == ' ' || text[size - 1] == ' '); /* readers trim these */
    const char *quote = padded || strpbrk(text, ",;\"\t\r\n") ? "\"" : "";
    fp_print(out, "%s%s", quote, fp_looks_like_formula(text, size) ? "'" : "");
    while (*text != '\0') {
        if (*text == '"') {
            fp_put(out, "\"");
        }
        put_code(out, strchr("\t\r\n", *text) ? fp_next_code(&text) : fp_next_visible(&text));
    }
    fp_put(out, quote);
}
