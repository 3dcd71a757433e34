#include "read/text/span.h"

static const char NO_BREAK_SPACE[] = "\xC2\xA0";

bool fp_span_take_last(fp_span *rest, const char *suffix)
{
    size_t size = strlen(suffix);
    if (fp_span_size(*rest) < size || memcmp(rest->end - size, suffix, size) != 0) {
        return false;
    }
    rest->end -= size;
    return true;
}

fp_span fp_span_trim(fp_span span)
{
    do {
        fp_span_skip_space(&span);
    } while (fp_span_take(&span, NO_BREAK_SPACE));
    do {
        while (span.at < span.end && fp_is_space(span.end[-1])) {
            span.end--;
        }
    } while (fp_span_take_last(&span, NO_BREAK_SPACE));
    return span;
}

fp_span fp_span_word(fp_span *rest)
{
    fp_span_skip_space(rest);
    const char *start = rest->at;
    while (rest->at < rest->end && !fp_is_space(*rest->at)) {
        rest->at++;
    }
    return (fp_span){start, rest->at};
}

fp_span fp_span_last_word(fp_span *rest)
{
    *rest = fp_span_trim(*rest);
    fp_span word = {rest->end, rest->end};
    while (word.at > rest->at && !fp_is_space(word.at[-1])) {
        word.at--;
    }
    *rest = fp_span_trim((fp_span){rest->at, word.at});
    return word;
}

fp_span fp_span_split_last(fp_span *rest, char separator)
{
    fp_span piece = {rest->end, rest->end};
    while (piece.at > rest->at && piece.at[-1] != separator) {
        piece.at--;
    }
    rest->end = piece.at - (piece.at > rest->at);
    return piece;
}

fp_span fp_span_before(fp_span span, const char *text)
{
    fp_span rest = {fp_span_find(span, *text), span.end};
    while (!fp_span_is_empty(rest) && !fp_span_starts_with(rest, text)) {
        rest.at = fp_span_find((fp_span){rest.at + 1, rest.end}, *text);
    }
    return (fp_span){span.at, rest.at};
}

bool fp_span_is_ascii(fp_span span)
{
    while (!fp_span_is_empty(span) && (unsigned char)*span.at < 0x80) {
        span.at++;
    }
    return fp_span_is_empty(span);
}

bool fp_span_line(fp_span *rest, char line_end, fp_span *line)
{
    while (!fp_span_is_empty(*rest)) {
        *line = fp_span_split(rest, line_end);
        if (!fp_span_is_empty(fp_span_trim(*line))) {
            return true;
        }
    }
    return false;
}

size_t fp_span_count(fp_span span, char byte)
{
    size_t count = 0;
    for (const char *at = span.at; at < span.end; at++) {
        count += *at == byte;
    }
    return count;
}

/* The next byte of a name that tells it from others, in lower case, or -1. */
static int next_significant(fp_span *rest)
{
    while (rest->at < rest->end) {
        char byte = *rest->at++;
        if (!fp_is_space(byte) && byte != '_' && byte != '-') {
            return (unsigned char)fp_lower(byte);
        }
    }
    return -1;
}

bool fp_span_resembles(fp_span a, fp_span b)
{
    for (;;) {
        int byte = next_significant(&a);
        if (byte != next_significant(&b)) {
            return false;
        }
        if (byte < 0) {
            return true;
        }
    }
}

int fp_span_rank(fp_span span, const char *names)
{
    int first = next_significant(&(fp_span){span.at, span.end});
    for (const char *at = first > 0 ? strchr(names, first) : NULL; at; at = strchr(at + 1, first)) {
        if ((at == names || at[-1] == '|') &&
            fp_span_resembles(span, (fp_span){at, at + strcspn(at, "|")})) {
            return (int)(at - names);
        }
    }
    return -1;
}
