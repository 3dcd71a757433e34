#include "read/formats/lines/forms.h"

#include "read/build/file_size.h"
#include "read/text/decode.h"
#include "read/text/number.h"

static const char HEX[] = "0123456789abcdefABCDEF";
static const char DIGITS[] = "0123456789";

/* Returns how many bytes it took. */
static size_t take_all(fp_span *rest, const char *set)
{
    const char *start = rest->at;
    while (fp_is_one_of(fp_span_peek(*rest), set)) {
        rest->at++;
    }
    return (size_t)(rest->at - start);
}

static bool consists_of(fp_span text, const char *set)
{
    return take_all(&text, set) > 0 && fp_span_is_empty(text);
}

static bool is_between(fp_span text, uint64_t least, uint64_t most)
{
    uint64_t number = 0;
    return fp_parse_count(text, &number) && number >= least && number <= most;
}

bool fp_is_epoch(fp_span text)
{
    return is_between(fp_span_split(&text, '.'), 1000000000, 2200000000);
}

/* A type, which ar leaves out, nine permissions, and perhaps a mark for further ones. */
static bool is_mode(fp_span word)
{
    word.at += fp_span_size(word) > 9 && fp_is_one_of(*word.at, "-?bcdhlpsCD");
    if (fp_span_size(word) < 9 || !fp_is_one_of(*word.at, "r-")) {
        return false;
    }
    bool permits = fp_span_has(word, '-') ? fp_span_count(word, '-') < 9 : word.at[1] == 'w';
    return take_all(&word, "rwxsStT-") == 9 && permits && fp_span_size(word) <= 1;
}

static bool is_clock(fp_span word)
{
    size_t hours = fp_span_take_digits(&word);
    return hours > 0 && hours <= 2 && fp_span_take(&word, ":") && fp_span_take_digits(&word) == 2 &&
           (fp_span_is_empty(word) || consists_of(word, "0123456789:.+-ZAPM"));
}

static bool is_dotted_clock(fp_span word)
{
    return fp_span_size(word) == 5 && word.at[2] == '.' && consists_of(word, "0123456789.");
}

/* 2024-01-02, 1/2/2024 or 24-Jan-02, perhaps with the time attached. */
static bool is_date(fp_span word)
{
    size_t size = fp_span_size(word);
    size_t first = fp_span_take_digits(&word);
    char mark = fp_span_peek(word);
    if (size < 8 || first == 0 || first > 4 || !fp_is_one_of(mark, "-/.")) {
        return false;
    }
    word.at++;
    size_t month = fp_span_size(fp_span_split(&word, mark));
    size_t last = fp_span_take_digits(&word);
    bool clock =
        fp_is_one_of(fp_span_peek(word), "T+") && is_clock((fp_span){word.at + 1, word.end});
    return month <= 3 && last > 0 && last <= 4 && (fp_span_is_empty(word) || clock);
}

/* 2, or with what some languages put after it. */
static bool is_day(fp_span word)
{
    fp_span number = word;
    fp_span_take_digits(&word);
    number.end = word.at;
    return is_between(number, 1, 31) &&
           (fp_span_is_empty(word) || *word.at == '.' || (unsigned char)*word.at >= 0x80);
}

static bool is_month(fp_span word)
{
    return is_day(word) || (!fp_span_is_empty(word) && !fp_is_digit(*word.at) && !is_mode(word));
}

/* Takes the next word off `rest` if it `fits`. */
static bool take_if(fp_span *rest, bool (*fits)(fp_span word))
{
    fp_span ahead = *rest;
    bool found = fits(fp_span_word(&ahead));
    *rest = found ? ahead : *rest;
    return found;
}

static bool is_year(fp_span word)
{
    return is_between(word, 1900, 2100);
}

static bool is_zone(fp_span word)
{
    bool offset = fp_span_size(word) == 5 && fp_is_one_of(*word.at, "+-");
    word.at += offset;
    return offset ? consists_of(word, DIGITS) : fp_span_is(word, "AM") || fp_span_is(word, "PM");
}

/* After a clock without seconds, a year is more likely the start of a name. */
static bool take_clock(fp_span *rest, bool needs_year)
{
    fp_span clock = *rest;
    if (!take_if(rest, is_clock)) {
        return false;
    }
    clock.end = rest->at;
    take_if(rest, is_zone);
    fp_span ahead = *rest;
    if (needs_year && fp_span_count(clock, ':') == 2 &&
        (take_if(&ahead, is_year) || (take_if(&ahead, is_month) && take_if(&ahead, is_year)))) {
        *rest = ahead; /* with the name of a zone before it */
    }
    return true;
}

static bool take_time(fp_span *rest)
{
    fp_span first = fp_span_word(rest);
    if (is_date(first)) {
        take_clock(rest, false);
        return true;
    }
    bool joined =
        fp_span_count(first, '.') == 2 || (fp_span_size(first) == 5 && first.at[2] == '-');
    if (joined && consists_of(first, "0123456789-.")) { /* 01-02 or 2.1. */
        return take_clock(rest, false) || take_if(rest, is_year);
    }
    fp_span second = fp_span_word(rest);
    if (is_year(first)) {
        return is_month(second) && !is_day(second) && take_if(rest, is_day);
    }
    return ((is_day(first) && is_month(second)) || (is_day(second) && is_month(first))) &&
           (take_clock(rest, true) || take_if(rest, is_year) || take_if(rest, is_dotted_clock));
}

static bool take_number(fp_span *rest, bool bytes)
{
    fp_span number = fp_span_word(rest);
    fp_span ahead = *rest;
    fp_span unit = fp_span_word(&ahead);
    /* A device has two numbers in the place of a size. */
    bool device = !fp_span_is_empty(number) && number.end[-1] == ',' && consists_of(unit, DIGITS);
    bool united = unit.at == number.end + 1 && fp_span_size(unit) >= (bytes ? 1U : 2U) &&
                  (fp_span_has(unit, 'B') || fp_span_starts_with(ahead, "  ")) &&
                  !fp_is_digit(*unit.at) && fp_is_size((fp_span){number.at, unit.end});
    *rest = device || united ? ahead : *rest;
    bool plain = fp_span_is(number, "-") || fp_span_is(number, "NA") ||
                 (fp_is_size(number) && number.end[-1] != '.');
    return united || (!bytes && (device || plain));
}

static bool take(fp_span *rest, char form)
{
    if (form == FP_FORM_TIME) {
        return take_time(rest);
    }
    if (form == FP_FORM_NUMBER || form == FP_FORM_BYTES) {
        return take_number(rest, form == FP_FORM_BYTES);
    }
    fp_span word = fp_span_word(rest);
    if (form == FP_FORM_HASH) {
        return fp_span_size(word) >= 7 && consists_of(word, HEX);
    }
    return form == FP_FORM_WORD || is_mode(word);
}

fp_span fp_take_form(fp_span *rest, char form)
{
    fp_span ahead = *rest;
    fp_span_skip_space(&ahead);
    const char *start = ahead.at;
    if (!take(&ahead, form)) {
        return (fp_span){start, start};
    }
    *rest = ahead;
    return (fp_span){start, ahead.at};
}

/* From U+2500 to U+257F. */
static bool take_box_line(fp_span *rest)
{
    bool found = fp_span_take(rest, "\xE2\x94") || fp_span_take(rest, "\xE2\x95");
    rest->at += found && !fp_span_is_empty(*rest);
    return found;
}

bool fp_take_indent(fp_span *rest)
{
    bool drawn = false;
    for (;;) {
        fp_span ahead = *rest;
        size_t strokes = take_all(&ahead, "|`+\\-_*");
        bool branch = strokes > 1 && fp_is_one_of(*rest->at, "|`+\\") && rest->at[1] == '-';
        bool spaced = fp_span_peek(ahead) == ' ' || fp_span_is(*rest, "|");
        if (strokes > 0 && strokes <= 5 && (branch || spaced)) {
            drawn |= branch;
            *rest = ahead;
        } else if (take_box_line(rest)) {
            drawn = true;
        } else if (take_all(rest, " \t") == 0 && !fp_span_take(rest, "\u00A0") &&
                   !fp_span_take(rest, "\u2022 ")) {
            return drawn;
        }
    }
}

bool fp_holds_columns(fp_span name)
{
    int settings = 0; /* words such as size=90; one may well be part of a name */
    for (fp_span rest = name; !fp_span_is_empty(rest);) {
        const char *gap = rest.at;
        fp_span word = fp_span_word(&rest);
        fp_span piece = word;
        bool address = fp_span_size(word) >= 16 && word.end < name.end && consists_of(word, HEX);
        bool apart = word.at - gap > 1 || (word.at > gap && *gap == '\t');
        settings += word.at > gap && fp_span_peek(word) >= 'a' && fp_span_peek(word) <= 'z' &&
                    fp_span_has(word, '=');
        if (!fp_span_is_empty(word) &&
            (apart || address || settings > 1 || is_mode(word) || is_clock(word) ||
             fp_take_indent(&piece) || fp_span_is(word, "|"))) {
            return true;
        }
    }
    bool drawn = fp_span_holds(name, "\u2500");
    return drawn || (fp_span_take_digits(&name) > 0 && fp_is_one_of(fp_span_peek(name), ",;") &&
                     name.at + 1 < name.end && name.at[1] > '9');
}

static char take_escape(fp_span *rest)
{
    static const char LETTERS[] = "abfnrtv";
    static const char CONTROLS[] = "\a\b\f\n\r\t\v";
    if (fp_is_one_of(*rest->at, LETTERS)) {
        return CONTROLS[strchr(LETTERS, *rest->at++) - LETTERS];
    }
    if (!fp_is_digit(*rest->at)) {
        return (char)(fp_is_one_of(*rest->at, " \"\\") ? *rest->at++ : '\\');
    }
    unsigned byte = 0;
    for (int i = 0; i < 3 && fp_is_digit(fp_span_peek(*rest)); i++) {
        byte = 8 * byte + (unsigned)(*rest->at++ - '0');
    }
    return (char)byte;
}

fp_span fp_unquote(fp_input *in, fp_span name, bool escapes, char separator)
{
    fp_span rest = name;
    bool quoted = fp_span_size(rest) > 2 && *rest.at == '"' && rest.end[-1] == '"';
    fp_span inside = rest = (fp_span){rest.at + quoted, rest.end - quoted};
    bool escaped = (quoted || escapes) && separator != '\\' && fp_span_has(rest, '\\');
    char *start = escaped ? fp_input_scratch(in, fp_span_size(rest)) : NULL;
    if (!start) {
        return inside;
    }
    char *out = start;
    for (; !fp_span_is_empty(rest); out++) {
        *out = *rest.at++;
        if (*out == '\\' && !fp_span_is_empty(rest)) {
            *out = take_escape(&rest);
        }
    }
    fp_span plain = {start, out};
    return fp_is_utf8(plain) && !fp_span_has(plain, '\0') ? plain : inside;
}
