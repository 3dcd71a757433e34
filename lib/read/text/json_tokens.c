#include "read/text/json_tokens.h"

#include "read/text/decode.h"
#include "read/text/number.h"

#include <math.h>

void fp_json_start(fp_json *json, fp_input *in, const char *at)
{
    *json = (fp_json){.in = in,
                      .rest = {at, in->text.end},
                      .token = {at, at},
                      .closers = json->closers,
                      .capacity = json->capacity};
}

void fp_json_release(fp_json *json)
{
    if (json->closers) {
        fp_input_release(json->in, json->closers);
    }
}

static fp_json_kind unexpected(fp_json *json, const char *expected)
{
    fp_span rest = json->rest;
    if (fp_span_is_empty(rest)) {
        fp_input_set_error(json->in, FATPART_ERROR_INPUT, fp_span_trim(json->in->text).end,
                           "the JSON is cut short: expected %s", expected);
    } else {
        fp_input_set_error(json->in, FATPART_ERROR_INPUT, json->rest.at,
                           "invalid JSON: expected %s at %s", expected,
                           fp_span_quote(fp_span_word(&rest)).text);
    }
    return FP_JSON_STOP;
}

static bool take_hex_unit(fp_span *rest, uint32_t *unit)
{
    static const char DIGITS[] = "0123456789abcdef0123456789ABCDEF";
    *unit = 0;
    for (int i = 0; i < 4; i++) {
        if (!fp_is_one_of(fp_span_peek(*rest), DIGITS)) {
            return false;
        }
        *unit = 16 * *unit + (uint32_t)(strchr(DIGITS, *rest->at++) - DIGITS) % 16;
    }
    return true;
}

/* Takes what follows a backslash. */
static bool take_escape(fp_span *rest, uint32_t *code)
{
    static const char LETTERS[] = "\"\\/bfnrt";
    static const char MEANINGS[] = "\"\\/\b\f\n\r\t";
    if (fp_is_one_of(fp_span_peek(*rest), LETTERS)) {
        *code = (uint32_t)MEANINGS[strchr(LETTERS, *rest->at++) - LETTERS];
        return true;
    }
    if (!fp_span_take(rest, "u") || !take_hex_unit(rest, code)) {
        return false;
    }
    if (fp_is_surrogate(*code) || *code == 0) {
        fp_span after = *rest;
        uint32_t low = 0;
        bool follows = fp_span_take(&after, "\\u") && take_hex_unit(&after, &low);
        *code = fp_join_surrogates(*code, follows ? low : 0);
        *rest = *code == FP_REPLACEMENT_CHARACTER ? *rest : after;
    }
    return true;
}

static fp_json_kind scan_string(fp_json *json, fp_json_kind kind)
{
    fp_span *rest = &json->rest;
    json->token.at = ++rest->at;
    for (;;) {
        const char *at = rest->at;
        while (at < rest->end && *at != '"' && *at != '\\' && *at != '\n' && *at != '\0') {
            at++;
        }
        rest->at = json->token.end = at;
        if (fp_span_take(rest, "\"")) {
            return kind;
        }
        uint32_t unused = 0;
        if (!fp_span_take(rest, "\\")) {
            rest->at = at < rest->end ? json->token.at - 1 : at;
            return unexpected(json, "a closing quote");
        }
        if (!take_escape(rest, &unused)) {
            rest->at = fp_span_is_empty(*rest) ? rest->at : at;
            return unexpected(json, "an escape such as \\\\ or \\u00e9");
        }
        json->escaped = true;
    }
}

static bool take_number(fp_span *rest)
{
    fp_span_take(rest, "-");
    if (fp_span_take_digits(rest) == 0) {
        return fp_span_take(rest, "NaN") || fp_span_take(rest, "Infinity");
    }
    if (fp_span_take(rest, ".") && fp_span_take_digits(rest) == 0) {
        return false;
    }
    if (!fp_span_take(rest, "e") && !fp_span_take(rest, "E")) {
        return true;
    }
    rest->at += fp_is_one_of(fp_span_peek(*rest), "+-");
    return fp_span_take_digits(rest) > 0;
}

static bool is_start_of(fp_span text, const char *word)
{
    return fp_span_size(text) < strlen(word) && memcmp(text.at, word, fp_span_size(text)) == 0;
}

static fp_json_kind scan_literal(fp_json *json)
{
    fp_span rest = json->rest;
    fp_json_kind kind = FP_JSON_NUMBER;
    if (fp_span_take(&rest, "true")) {
        kind = FP_JSON_TRUE;
    } else if (fp_span_take(&rest, "false")) {
        kind = FP_JSON_FALSE;
    } else if (fp_span_take(&rest, "null")) {
        kind = FP_JSON_NULL;
    } else if (!take_number(&rest)) {
        bool cut = fp_span_is_empty(rest) || is_start_of(rest, "true") ||
                   is_start_of(rest, "false") || is_start_of(rest, "null");
        json->rest.at = cut ? rest.end : json->rest.at;
        return unexpected(json, "a value");
    }
    json->token.end = json->rest.at = rest.at;
    return kind;
}

static fp_json_kind scan_value(fp_json *json)
{
    char first = fp_span_peek(json->rest);
    if (first == '"') {
        return scan_string(json, FP_JSON_STRING);
    }
    if (first != '{' && first != '[') {
        return scan_literal(json);
    }
    if (!FP_RESERVE(json->in, json->closers, json->capacity, json->depth + 1)) {
        return FP_JSON_STOP;
    }
    json->closers[json->depth++] = first == '{' ? '}' : ']';
    json->token.end = ++json->rest.at;
    return first == '{' ? FP_JSON_OBJECT : FP_JSON_ARRAY;
}

static void move_to_token(fp_json *json)
{
    fp_span_skip_space(&json->rest);
    json->token = (fp_span){json->rest.at, json->rest.at};
    json->escaped = false;
}

static bool take_punctuation(fp_json *json, char mark)
{
    if (fp_span_peek(json->rest) != mark) {
        return false;
    }
    json->rest.at++;
    move_to_token(json);
    return true;
}

static fp_json_kind scan(fp_json *json)
{
    move_to_token(json);
    if (json->depth == 0) {
        return fp_span_is_empty(json->rest) ? FP_JSON_STOP : scan_value(json);
    }
    if (json->kind == FP_JSON_KEY) {
        return take_punctuation(json, ':') ? scan_value(json) : unexpected(json, "a colon");
    }
    char closer = json->closers[json->depth - 1];
    if (take_punctuation(json, closer)) {
        json->depth--;
        return FP_JSON_CLOSE;
    }
    bool first = json->kind == FP_JSON_OBJECT || json->kind == FP_JSON_ARRAY;
    if (!first && !take_punctuation(json, ',')) {
        return unexpected(json, closer == '}' ? "a comma or }" : "a comma or ]");
    }
    if (closer == ']') {
        return scan_value(json);
    }
    return fp_span_peek(json->rest) == '"' ? scan_string(json, FP_JSON_KEY)
                                           : unexpected(json, "a key in double quotes");
}

fp_json_kind fp_json_next(fp_json *json)
{
    json->kind = fp_input_ok(json->in) ? scan(json) : FP_JSON_STOP;
    return json->kind;
}

bool fp_json_member(fp_json *json, fp_span *key)
{
    if (fp_json_next(json) != FP_JSON_KEY) {
        return false;
    }
    *key = fp_json_text(json);
    return fp_json_next(json) != FP_JSON_STOP;
}

bool fp_json_element(fp_json *json)
{
    return fp_json_next(json) > FP_JSON_KEY;
}

bool fp_json_opens_object(const fp_json *json)
{
    fp_span rest = json->rest;
    fp_span_skip_space(&rest);
    return json->kind == FP_JSON_OBJECT ||
           (json->kind == FP_JSON_ARRAY && fp_span_peek(rest) == '{');
}

static bool leave_to(fp_json *json, size_t depth)
{
    while (json->depth > depth && fp_input_ok(json->in)) {
        fp_json_next(json);
    }
    return fp_input_ok(json->in);
}

bool fp_json_skip(fp_json *json)
{
    bool opened = json->kind == FP_JSON_OBJECT || json->kind == FP_JSON_ARRAY;
    return leave_to(json, json->depth - opened);
}

fp_span fp_json_text(fp_json *json)
{
    fp_span rest = json->token;
    char *start = json->escaped ? fp_input_scratch(json->in, fp_span_size(rest)) : NULL;
    if (!start) {
        return rest;
    }
    char *out = start;
    while (!fp_span_is_empty(rest)) {
        out = fp_span_copy(out, fp_span_split(&rest, '\\'));
        uint32_t code = 0;
        if (take_escape(&rest, &code)) {
            out += fp_utf8_encode(code, out);
        }
    }
    return (fp_span){start, out};
}

bool fp_json_expect(fp_json *json, fp_json_kind kind, const char *what)
{
    static const char *const NAMES[] = {
        [FP_JSON_STOP] = "the end",    [FP_JSON_CLOSE] = "a closing bracket",
        [FP_JSON_KEY] = "a key",       [FP_JSON_OBJECT] = "an object",
        [FP_JSON_ARRAY] = "an array",  [FP_JSON_STRING] = "a string",
        [FP_JSON_NUMBER] = "a number", [FP_JSON_TRUE] = "true",
        [FP_JSON_FALSE] = "false",     [FP_JSON_NULL] = "null"};
    if (json->kind == kind) {
        return fp_input_ok(json->in);
    }
    return FP_REFUSE(json->in, json->token.at, "%s should be %s, not %s", what, NAMES[kind],
                     NAMES[json->kind]);
}

bool fp_json_number(fp_json *json, double *value)
{
    return fp_json_expect(json, FP_JSON_NUMBER, "this") &&
           ((fp_parse_number(json->token, value) && isfinite(*value)) ||
            FP_REFUSE(json->in, json->token.at, "%s is not a finite number",
                      fp_span_quote(json->token).text));
}

bool fp_json_finish(fp_json *json)
{
    if (leave_to(json, 0)) {
        move_to_token(json);
        if (!fp_span_is_empty(json->rest)) {
            unexpected(json, "the end of the text");
        }
    }
    return fp_input_ok(json->in);
}
