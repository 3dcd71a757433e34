/* A path on each line, as from find or git ls-files, perhaps with a size before or after it. */
#include "read/build/file_size.h"
#include "read/build/path_trie.h"
#include "read/formats/formats.h"
#include "read/text/decode.h"

typedef struct {
    fp_span path;
    fp_span size; /* empty if there is none */
} entry;

typedef entry (*splitter)(fp_span line);

static entry no_size(fp_span line)
{
    return (entry){line, {line.end, line.end}};
}

static entry size_after_tab(fp_span line)
{
    fp_span path = fp_span_split(&line, '\t');
    return (entry){path, line};
}

static entry size_before_tab(fp_span line)
{
    entry swapped = size_after_tab(line);
    return fp_span_has(line, '\t') ? (entry){swapped.size, swapped.path} : no_size(line);
}

static entry size_after_space(fp_span line)
{
    entry parts = {.path = line};
    parts.size = fp_span_last_word(&parts.path);
    return !fp_span_is_empty(parts.path) && fp_is_size(parts.size) ? parts : no_size(line);
}

static entry size_before_space(fp_span line)
{
    entry parts = {.path = line};
    parts.size = fp_span_word(&parts.path);
    fp_span_skip_space(&parts.path);
    return !fp_span_is_empty(parts.path) && fp_is_size(parts.size) ? parts : no_size(line);
}

typedef struct {
    long long lines;
    long long sized;
    fp_span first_bare; /* a line with no size */
} census;

static census count_sizes(const fp_input *in, splitter split)
{
    census found = {0};
    fp_span line;
    for (fp_span rest = in->text; fp_span_line(&rest, in->line_end, &line); found.lines++) {
        fp_span size = split(line).size;
        if (!fp_span_is_empty(size) && fp_is_size(size)) {
            found.sized++;
        } else if (!found.first_bare.at) {
            found.first_bare = line;
        }
    }
    return found;
}

/* After a tab a number is a size. After a space it may be part of a name, as in "Season 2", so the
 * lines must agree. Returns NULL on failure. */
static splitter choose_splitter(fp_input *in)
{
    if (fp_span_has(in->text, '\t')) {
        long long after = count_sizes(in, size_after_tab).sized;
        long long before = count_sizes(in, size_before_tab).sized;
        if (after + before > 0) {
            return after >= before ? size_after_tab : size_before_tab;
        }
    }
    int32_t meaning = in->reader->values;
    if (meaning == FATPART_VALUES_COUNT || !fp_span_has(in->text, ' ')) {
        return no_size;
    }
    census after = count_sizes(in, size_after_space);
    if (meaning != FATPART_VALUES_AUTO) {
        return after.sized > 0 ? size_after_space : size_before_space;
    }
    if (after.sized == after.lines) {
        fp_input_note(in, NULL,
                      "took the number that ends each line for a size; if it is part of the name, "
                      "give --values count");
        return size_after_space;
    }
    if (2 * after.sized >= after.lines) {
        fp_input_set_error(in, FATPART_ERROR_AMBIGUOUS, after.first_bare.at,
                           "%s does not end in a size, as other lines do; mend it, or give "
                           "--values own if those are sizes, or --values count if they are part "
                           "of the names",
                           fp_span_quote(after.first_bare).text);
        return NULL;
    }
    return count_sizes(in, size_before_space).sized == after.lines ? size_before_space : no_size;
}

static char take_escape(fp_span *rest)
{
    static const char LETTERS[] = "abfnrtv";
    static const char CONTROLS[] = "\a\b\f\n\r\t\v";
    if (fp_is_one_of(*rest->at, LETTERS)) {
        return CONTROLS[strchr(LETTERS, *rest->at++) - LETTERS];
    }
    if (!fp_is_digit(*rest->at)) {
        return *rest->at++;
    }
    unsigned byte = 0;
    for (int i = 0; i < 3 && fp_is_digit(fp_span_peek(*rest)); i++) {
        byte = 8 * byte + (unsigned)(*rest->at++ - '0');
    }
    return (char)byte;
}

/* Git writes a path with unusual bytes as a C string. It stays so if they are not UTF-8. */
static fp_span unquote(fp_input *in, fp_span path, char separator)
{
    fp_span rest = path;
    if (!fp_span_take(&rest, "\"") || !fp_span_take_last(&rest, "\"") || fp_span_is_empty(rest)) {
        return path;
    }
    fp_span quoted = rest;
    char *start = separator == '\\' ? NULL : fp_input_scratch(in, fp_span_size(rest));
    if (!start) {
        return quoted;
    }
    char *out = start;
    while (!fp_span_is_empty(rest)) {
        *out = *rest.at++;
        if (*out == '\\' && !fp_span_is_empty(rest)) {
            *out = take_escape(&rest);
        }
        out++;
    }
    fp_span plain = {start, out};
    return fp_is_utf8(plain) && !fp_span_has(plain, '\0') ? plain : quoted;
}

static void list_line(fp_trie *trie, fp_span line, splitter split)
{
    fp_draft *draft = trie->draft;
    fp_input *in = draft->in;
    entry parts = split(line);
    fp_span path = unquote(in, parts.path, trie->separator);
    double size = 0;
    if (line.end == in->text.end && in->line_end == '\0') {
        fp_input_set_error(in, FATPART_ERROR_INPUT, line.at, "the list is cut short at %s",
                           fp_span_quote(line).text);
    } else if (fp_span_is_empty(path)) {
        fp_input_set_error(in, FATPART_ERROR_INPUT, line.at, "this line has no path");
    } else if (fp_parse_size(draft, parts.size, 1024, path, line.at, &size)) {
        draft->sums = isnan(size) ? draft->sums : FP_SUMS_UNKNOWN;
        fp_trie_list(trie, path, size, line.at);
    }
}

/* A table with only a column of paths is such a list, under a header. */
static fp_span skip_header(fp_input *in)
{
    fp_span rest = in->text;
    fp_span first = fp_span_split(&rest, in->line_end);
    if (!fp_span_resembles(first, fp_span_of("path")) || fp_span_is_empty(rest) ||
        fp_span_starts_with(rest, "path/")) {
        return in->text;
    }
    fp_input_note(in, first.at, "took %s for a header", fp_span_quote(first).text);
    return rest;
}

bool fp_parse_paths(fp_draft *draft)
{
    fp_input *in = draft->in;
    splitter split = choose_splitter(in);
    if (!split) {
        return false;
    }
    fp_trie trie = {.draft = draft, .separator = fp_path_separator(in, in->text)};
    draft->sums = FP_SUMS_NONE;
    draft->notation.separator = '\t';
    bool padded = fp_lines_are_padded(in);
    fp_span line;
    for (fp_span rest = skip_header(in);
         fp_input_ok(in) && fp_span_line(&rest, in->line_end, &line);) {
        list_line(&trie, padded ? fp_span_trim(line) : line, split);
    }
    return fp_trie_finish(&trie);
}

static bool is_path(fp_span line)
{
    if (fp_span_has(line, '/') || fp_span_has(line, '\\')) {
        return true;
    }
    fp_span name = fp_span_trim(size_after_space(line).path);
    fp_span extension = name;
    fp_span_split(&extension, '.');
    bool file = !fp_span_is_empty(extension) && !fp_span_has(extension, ' ');
    return !fp_span_has(name, ',') && !fp_span_has(name, ';') && (file || !fp_span_has(name, ' '));
}

/* Any text is a list of names, so this only keeps prose and markup out. */
bool fp_probe_paths(const fp_input *in)
{
    fp_line_survey survey = fp_survey_lines(in, is_path);
    return 2 * survey.fitting > survey.lines &&
           !fp_is_one_of(fp_span_peek(fp_span_trim(in->text)), "<>");
}
