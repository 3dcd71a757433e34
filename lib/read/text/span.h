/* Pieces of the input's text. A span has no NUL at its end, and doubles as a cursor. */
#ifndef FP_READ_TEXT_SPAN_H
#define FP_READ_TEXT_SPAN_H

#include "base/text.h"

#include <string.h>

typedef struct {
    const char *at;
    const char *end;
} fp_span;

static inline fp_span fp_span_of(const char *text)
{
    return (fp_span){text, text + strlen(text)};
}

static inline size_t fp_span_size(fp_span span)
{
    return (size_t)(span.end - span.at);
}

static inline bool fp_span_is_empty(fp_span span)
{
    return span.at == span.end;
}

static inline bool fp_span_equals(fp_span a, fp_span b)
{
    return fp_span_size(a) == fp_span_size(b) &&
           (fp_span_is_empty(a) || memcmp(a.at, b.at, fp_span_size(a)) == 0);
}

static inline bool fp_span_is(fp_span span, const char *text)
{
    return fp_span_equals(span, fp_span_of(text));
}

/* The first byte, or NUL if there is none. */
static inline char fp_span_peek(fp_span span)
{
    return *(span.at < span.end ? span.at : "");
}

/* The first `byte`, or the span's end. */
static inline const char *fp_span_find(fp_span span, char byte)
{
    const char *found = fp_span_is_empty(span) ? NULL : memchr(span.at, byte, fp_span_size(span));
    return found ? found : span.end;
}

static inline bool fp_span_has(fp_span span, char byte)
{
    return fp_span_find(span, byte) != span.end;
}

/* Takes all up to the next `separator` off `rest`, and the separator too. */
static inline fp_span fp_span_split(fp_span *rest, char separator)
{
    fp_span piece = {rest->at, fp_span_find(*rest, separator)};
    rest->at = piece.end == rest->end ? piece.end : piece.end + 1;
    return piece;
}

/* Takes `prefix` off `rest`, if it starts with that. */
static inline bool fp_span_take(fp_span *rest, const char *prefix)
{
    size_t size = strlen(prefix);
    if (fp_span_size(*rest) < size || memcmp(rest->at, prefix, size) != 0) {
        return false;
    }
    rest->at += size;
    return true;
}

static inline bool fp_span_starts_with(fp_span span, const char *prefix)
{
    return fp_span_take(&span, prefix);
}

static inline bool fp_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline char fp_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool fp_is_letter(char c)
{
    return fp_lower(c) >= 'a' && fp_lower(c) <= 'z';
}

static inline bool fp_is_space(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline bool fp_is_one_of(char c, const char *set)
{
    return c != '\0' && strchr(set, c);
}

/* Takes the bytes off `rest` up to the first that does not belong. */
static inline fp_span fp_span_take_while(fp_span *rest, bool (*belongs)(char))
{
    const char *start = rest->at;
    while (rest->at < rest->end && belongs(*rest->at)) {
        rest->at++;
    }
    return (fp_span){start, rest->at};
}

static inline void fp_span_skip_space(fp_span *rest)
{
    fp_span_take_while(rest, fp_is_space);
}

/* Returns how many it took. */
static inline size_t fp_span_take_digits(fp_span *rest)
{
    return fp_span_size(fp_span_take_while(rest, fp_is_digit));
}

/* Returns the end of the copy. */
static inline char *fp_span_copy(char *out, fp_span span)
{
    if (!fp_span_is_empty(span)) {
        memcpy(out, span.at, fp_span_size(span));
    }
    return out + fp_span_size(span);
}

static inline fp_phrase fp_span_quote(fp_span span)
{
    return fp_quote_span(span.at, fp_span_size(span));
}

/* Takes `suffix` off `rest`, if it ends with that. */
bool fp_span_take_last(fp_span *rest, const char *suffix);

/* Without the white space and no-break spaces at either end. */
fp_span fp_span_trim(fp_span span);

/* Takes the next run of anything but white space off `rest`. Empty at the end. */
fp_span fp_span_word(fp_span *rest);

/* Takes the last such run off `rest`, and the white space before it. */
fp_span fp_span_last_word(fp_span *rest);

/* Takes all after the last `separator` off `rest`, and that too. With none, returns all of `rest`
 * and leaves it empty. */
fp_span fp_span_split_last(fp_span *rest, char separator);

/* All up to the first `text`, or to the end. */
fp_span fp_span_before(fp_span span, const char *text);

static inline bool fp_span_holds(fp_span span, const char *text)
{
    return fp_span_before(span, text).end < span.end;
}

bool fp_span_is_ascii(fp_span span);

/* Takes the next line that is not blank off `rest`. False if there is none. */
bool fp_span_line(fp_span *rest, char line_end, fp_span *line);

size_t fp_span_count(fp_span span, char byte);

/* Whether two names are the same but for ASCII case, spaces, hyphens and underscores. */
bool fp_span_resembles(fp_span a, fp_span b);

/* Where `span` resembles one of `names`, which are in lower case and joined by bars: less for an
 * earlier one, and -1 for none. */
int fp_span_rank(fp_span span, const char *names);

static inline bool fp_span_among(fp_span span, const char *names)
{
    return fp_span_rank(span, names) >= 0;
}

#endif
