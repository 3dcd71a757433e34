#include "write/picture/text_line.h"

#include "write/text/escape.h"

#include <string.h>

enum {
    FEWEST_KEPT = 5, /* characters before an ellipsis: fewer name nothing */
    MOST_MARKS = 2   /* on one letter: Vietnamese needs two, and a taller stack leaves its line */
};

/* In hundredths of an em. */
typedef struct {
    uint16_t usual;
    uint16_t room;
} advance;

/* From the space to the tilde, measured on Liberation Sans, which has Arial's widths, and on DejaVu
 * Sans. Their bold faces are wider by about the factors below. */
static const uint8_t ASCII_USUAL[] = {
    28, 28, 35, 56, 56, 89, 67, 19, 33,  33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56,
    56, 56, 28, 28, 58, 58, 58, 56, 102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72, 78,
    67, 78, 72, 67, 61, 72, 67, 94, 67,  67, 61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28, 56,
    56, 22, 22, 50, 22, 83, 56, 56, 56,  56, 33, 50, 28, 56, 50, 72, 50, 50, 50, 33, 26, 33, 58};
static const uint8_t ASCII_ROOM[] = {
    32, 41, 46, 84, 64, 96, 78, 28, 40,  40, 50, 84, 32, 37, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64,
    64, 64, 34, 34, 84, 84, 84, 56, 102, 69, 69, 73, 78, 67, 62, 78, 76, 30, 50, 67, 56, 87, 75, 79,
    67, 79, 73, 67, 62, 74, 69, 99, 69,  67, 69, 40, 34, 40, 84, 56, 50, 62, 64, 55, 64, 62, 36, 64,
    64, 28, 28, 58, 28, 98, 64, 62, 64,  64, 42, 53, 40, 64, 60, 82, 60, 60, 53, 64, 34, 64, 84};
static const double BOLD_USUAL = 1.07;
static const double BOLD_ROOM = 1.15;

/* The rest of Unicode: each entry serves up to its `last` code point. */
static const struct {
    uint32_t last;
    advance size;
} BLOCKS[] = {
    {0x00DF, {68, 100}},    /* Latin-1 signs and capitals */
    {0x02FF, {56, 103}},    /* other Latin */
    {0x036F, {0, 0}},       /* combining marks */
    {0x03AB, {68, 90}},     /* Greek capitals */
    {0x03FF, {55, 84}},     /* Greek small letters */
    {0x042F, {72, 110}},    /* Cyrillic capitals */
    {0x058F, {56, 95}},     /* Cyrillic small letters, Armenian */
    {0x08FF, {48, 100}},    /* Hebrew, Arabic */
    {0x10FF, {55, 120}},    /* the scripts of South and South East Asia */
    {0x1DFF, {80, 165}},    /* Ethiopic, Canadian syllabics and others */
    {0x1FFF, {56, 100}},    /* Vietnamese, polytonic Greek */
    {0x200A, {40, 100}},    /* spaces */
    {0x200F, {0, 0}},       /* joiners */
    {0x2025, {45, 100}},    /* dashes, quotation marks */
    {0x2026, {100, 100}},   /* the ellipsis */
    {0x2263, {85, 175}},    /* symbols */
    {0x2265, {55, 84}},     /* at most, at least */
    {0x2E7F, {85, 175}},    /* symbols */
    {0xD7FF, {100, 103}},   /* Chinese, Japanese, Korean */
    {0xFDFF, {100, 160}},   /* private use, compatibility forms, ligatures */
    {0xFE0F, {0, 0}},       /* variation selectors */
    {0xFFFF, {100, 105}},   /* full-width forms, the replacement character */
    {0x1FFFF, {120, 165}},  /* emoji, historic scripts */
    {0x10FFFF, {100, 125}}, /* rare ideographs */
};

static advance advance_of(uint32_t code)
{
    if (code - ' ' < sizeof ASCII_USUAL) {
        return (advance){ASCII_USUAL[code - ' '], ASCII_ROOM[code - ' ']};
    }
    size_t block = 0;
    while (code > BLOCKS[block].last) {
        block++;
    }
    return BLOCKS[block].size;
}

static bool is_mark(uint32_t code)
{
    return advance_of(code).room == 0;
}

static bool is_redundant(const fp_line *line, uint32_t code)
{
    if (code == ' ') {
        return line->count == 0 || line->codes[line->count - 1] == ' ';
    }
    int32_t marks = 0;
    while (marks < line->count && is_mark(line->codes[line->count - 1 - marks])) {
        marks++;
    }
    return marks >= MOST_MARKS && is_mark(code);
}

void fp_line_append(fp_line *line, const char *text)
{
    while (*text != '\0' && line->count < FP_LINE_CAPACITY) {
        uint32_t code = fp_next_visible(&text);
        if (!is_redundant(line, code)) {
            line->codes[line->count++] = code;
        }
    }
    if (*text != '\0') {
        line->codes[FP_LINE_CAPACITY - 1] = FP_ELLIPSIS;
    }
}

fp_line fp_line_make(const char *text, bool bold)
{
    fp_line line = {.bold = bold};
    fp_line_append(&line, text);
    return fp_line_part(&line, 0, line.count);
}

void fp_line_join(fp_line *path, const fp_line *part)
{
    fp_line_append(path, path->count > 0 && part->count > 0 ? "/" : "");
    for (int32_t i = 0; i < part->count; i++) {
        if (path->count == FP_LINE_CAPACITY) {
            path->codes[FP_LINE_CAPACITY - 1] = FP_ELLIPSIS;
            return;
        }
        path->codes[path->count++] = part->codes[i];
    }
}

fp_line fp_line_part(const fp_line *line, int32_t start, int32_t end)
{
    start += start < end && line->codes[start] == ' ';
    end -= start < end && line->codes[end - 1] == ' ';
    fp_line part = {.count = end - start, .bold = line->bold};
    memcpy(part.codes, line->codes + start, (size_t)part.count * sizeof *part.codes);
    return part;
}

static advance total_advance(const fp_line *line)
{
    advance total = {0, 0};
    for (int32_t i = 0; i < line->count; i++) {
        advance size = advance_of(line->codes[i]);
        total = (advance){(uint16_t)(total.usual + size.usual), (uint16_t)(total.room + size.room)};
    }
    return total;
}

double fp_line_width(const fp_line *line)
{
    return total_advance(line).usual * (line->bold ? BOLD_USUAL : 1) / 100;
}

double fp_line_room(const fp_line *line)
{
    return total_advance(line).room * (line->bold ? BOLD_ROOM : 1) / 100;
}

bool fp_line_shorten(fp_line *line, double ems)
{
    const fp_line whole = *line;
    for (int32_t kept = whole.count - 1; fp_line_room(line) > ems; kept--) {
        if (kept < FEWEST_KEPT) {
            line->count = 0;
            return false;
        }
        *line = fp_line_part(&whole, 0, kept);
        line->codes[line->count++] = FP_ELLIPSIS;
    }
    return true;
}

static bool is_ideograph(uint32_t code)
{
    return (code >= 0x3041 && code <= 0x9FFF) || (code >= 0x20000 && code <= 0x3FFFF);
}

/* After a space or a separator, before a long extension or a camel's hump, and in Chinese and
 * Japanese anywhere. */
static bool may_break_before(const fp_line *line, int32_t at)
{
    uint32_t before = line->codes[at - 1];
    uint32_t code = line->codes[at];
    bool after_letter = before >= 'a' && before <= 'z';
    if (before == ' ' || before == '/' || before == '-' || before == '_' || before == ':') {
        return code != before && at > 1;
    }
    bool long_extension = code == '.' && line->count - at > FEWEST_KEPT;
    return (after_letter && (long_extension || code == '(' || (code >= 'A' && code <= 'Z'))) ||
           is_ideograph(code);
}

int32_t fp_line_wrap(const fp_line *line, double ems, fp_line *rows, int32_t capacity)
{
    int32_t count = 0;
    for (int32_t start = 0, end = 0; start < line->count; start = end) {
        for (int32_t at = start + 1; at <= line->count && count < capacity; at++) {
            if (at < line->count && !may_break_before(line, at)) {
                continue;
            }
            fp_line row = fp_line_part(line, start, at);
            if (fp_line_room(&row) >= ems) {
                break;
            }
            rows[count] = row;
            end = at;
        }
        if (end == start) {
            return 0;
        }
        count++;
    }
    return count;
}
