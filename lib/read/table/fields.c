#include "read/table/fields.h"

#include "read/table/column_names.h"
#include "read/table/table.h"
#include "read/text/line_survey.h"

/* How many rows of titles and remarks may stand above a header. */
enum { MOST_TITLE_ROWS = 40 };

static bool is_padding(char c, char separator)
{
    return c == ' ' || (c == '\t' && separator != '\t');
}

static void skip_padding(fp_span *rest, char separator)
{
    while (is_padding(fp_span_peek(*rest), separator)) {
        rest->at++;
    }
}

static const char *find_field_end(fp_span rest, char separator)
{
    char other = (char)(separator == ' ' ? '\t' : separator);
    while (rest.at < rest.end && *rest.at != separator && *rest.at != '\n' && *rest.at != other) {
        rest.at++;
    }
    return rest.at;
}

static void take_quoted(fp_span *rest, fp_field *field)
{
    field->text.at = ++rest->at;
    for (;;) {
        field->text.end = fp_span_split(rest, '"').end;
        if (field->text.end == rest->end) {
            field->problem = "has no closing quote; is the file cut short?";
            return;
        }
        if (!fp_span_take(rest, "\"")) {
            return;
        }
        field->doubled_quotes = true;
    }
}

fp_field fp_take_field(fp_span *rest, char separator)
{
    fp_field field = {0};
    skip_padding(rest, separator);
    bool quoted = fp_span_peek(*rest) == '"';
    if (quoted) {
        take_quoted(rest, &field);
    }
    const char *end = find_field_end(*rest, separator);
    fp_span bare = fp_span_trim((fp_span){rest->at, end});
    if (!quoted) {
        field.text = bare;
    } else if (!fp_span_is_empty(bare)) {
        field.problem = "goes on after its closing quote; a quote inside a field must be doubled";
    }
    rest->at = end;
    if (separator == ' ') {
        skip_padding(rest, separator);
    }
    field.last = fp_span_is_empty(*rest) || *rest->at == '\n';
    rest->at += !fp_span_is_empty(*rest) && (field.last || separator != ' ');
    return field;
}

bool fp_field_text(fp_input *in, const fp_field *field, fp_span *text)
{
    *text = field->text;
    if (field->problem) {
        return FP_REFUSE(in, text->at, "the field that starts with %s %s",
                         fp_span_quote((fp_span){text->at, fp_span_find(*text, '\n')}).text,
                         field->problem);
    }
    if (!field->doubled_quotes) {
        return true;
    }
    char *out = fp_input_scratch(in, fp_span_size(*text));
    if (!out) {
        return false;
    }
    text->at = out;
    for (const char *at = field->text.at; at < field->text.end; at += 1 + (*at == '"')) {
        *out++ = *at;
    }
    text->end = out;
    return true;
}

static bool draws_rule(char c)
{
    return fp_is_one_of(c, "-+|: ");
}

/* Markdown and database shells draw lines such as |---|--:| between rows. */
static bool take_rule(fp_span *rest)
{
    fp_span ahead = *rest;
    bool dashed = fp_span_holds(fp_span_take_while(&ahead, draws_rule), "--");
    if (!dashed || !(fp_span_is_empty(ahead) || fp_span_take(&ahead, "\n"))) {
        return false;
    }
    *rest = ahead;
    return true;
}

bool fp_skip_empty_rows(fp_span *rest, char separator)
{
    for (fp_span ahead = *rest; !fp_span_is_empty(*rest);) {
        if (separator == '|' && ahead.at == rest->at && take_rule(&ahead)) {
            *rest = ahead;
            continue;
        }
        char first = fp_span_peek(ahead);
        if (first > '"' && first != separator) {
            return true;
        }
        fp_field field = fp_take_field(&ahead, separator);
        if (!fp_span_is_empty(field.text) || field.problem) {
            return true;
        }
        *rest = field.last ? ahead : *rest;
    }
    return false;
}

typedef struct {
    const char *start;
    size_t width;
    size_t filled;
    size_t numbers;
    int known_names;
    bool broken;
} row_shape;

static row_shape measure_row(const fp_input *in, fp_span *rest, char separator, bool near_top)
{
    row_shape row = {.start = rest->at};
    for (bool more = true; more; row.width++) {
        fp_field field = fp_take_field(rest, separator);
        more = !field.last;
        row.broken |= field.problem != NULL;
        row.filled += !fp_span_is_empty(field.text);
        if (near_top && row.width < FP_MAX_COLUMNS) {
            row.numbers += fp_is_datum(field.text);
            row.known_names += fp_is_column_name(in->reader, field.text);
        }
    }
    return row;
}

/* The first row without numbers that has the most known names, or -1. */
static int find_named_row(const row_shape *rows, int count)
{
    int named = -1;
    for (int i = 0; i < count; i++) {
        if (rows[i].numbers == 0 &&
            rows[i].known_names > (named < 0 ? 0 : rows[named].known_names)) {
            named = i;
        }
    }
    return named;
}

/* The header is the row with several known names. Otherwise it is the first row that fills the
 * table's width, but for a corner: titles leave most of it empty. If that row is data, there is no
 * header, and the sparse rows above are data too. */
static int find_header(const row_shape *rows, int count, size_t width)
{
    int named = find_named_row(rows, count);
    if (named >= 0 && rows[named].known_names >= 2) {
        return named;
    }
    size_t fullest = 0;
    for (int i = 0; i < count; i++) {
        fullest = rows[i].filled > fullest && rows[i].width == width ? rows[i].filled : fullest;
    }
    int full = 0;
    while (full < count && (rows[full].filled + 1 < fullest || rows[full].filled < 2)) {
        full++;
    }
    if (full == count) {
        return 0;
    }
    if (rows[full].numbers == 0) {
        bool remark = named > full && rows[named].filled > rows[full].filled;
        return remark ? named : full;
    }
    while (full > 0 && rows[full - 1].width == width) {
        full--;
    }
    return full;
}

static int count_of_width(const row_shape *rows, int count, size_t width)
{
    int found = 0;
    for (int i = 0; i < count; i++) {
        found += rows[i].width == width && !rows[i].broken;
    }
    return found;
}

static size_t usual_width(const row_shape *rows, int count)
{
    size_t usual = 0;
    int most = 0;
    for (int i = 0; i < count; i++) {
        int found = rows[i].width > 1 ? count_of_width(rows, count, rows[i].width) : 0;
        if (found > most || (found == most && rows[i].width > usual)) {
            usual = rows[i].width;
            most = found;
        }
    }
    return usual;
}

static fp_dialect try_separator(const fp_input *in, fp_span rest, char separator)
{
    row_shape rows[FP_SAMPLE_LINES];
    int count = 0;
    for (; count < FP_SAMPLE_LINES && fp_skip_empty_rows(&rest, separator); count++) {
        rows[count] = measure_row(in, &rest, separator, count <= MOST_TITLE_ROWS);
    }
    if (count == 0) {
        return (fp_dialect){.separator = separator, .header = rest.at};
    }
    size_t width = usual_width(rows, count);
    int header = find_header(rows, count <= MOST_TITLE_ROWS ? count : MOST_TITLE_ROWS + 1, width);
    int regular = width > 1 ? count_of_width(rows + header, count - header, width) : 0;
    /* A header may be one field off. */
    regular += regular > 1 && rows[header].numbers == 0 && !rows[header].broken &&
               (rows[header].width == width + 1 || rows[header].width + 1 == width);
    return (fp_dialect){.separator = separator,
                        .header = rows[header].start,
                        .titled = header > 0,
                        .known_names = rows[header].known_names,
                        .rows = count - header,
                        .regular_rows = regular};
}

static bool is_likelier(fp_dialect a, fp_dialect b)
{
    bool a_named = a.known_names >= 2;
    return a_named != (b.known_names >= 2) ? a_named : a.regular_rows > b.regular_rows;
}

fp_dialect fp_find_dialect(const fp_input *in)
{
    fp_span text = in->text;
    char given = in->reader->separators[FATPART_SEPARATOR_COLUMN];
    fp_span hint = text;
    bool hinted = fp_span_take(&hint, "sep=") && fp_span_size(hint) > 1 && hint.at[1] == '\n';
    if (hinted) { /* a first line for Excel */
        text.at = hint.at + 2;
    }
    if (given) {
        fp_dialect dialect = try_separator(in, text, given);
        fp_span header = {dialect.header, text.end};
        if (dialect.known_names >= 2 || (fp_is_one_of(given, ",;\t| ") && !dialect.titled &&
                                         !fp_take_field(&header, given).last)) {
            return dialect;
        }
    }
    /* In a tie the rarer character wins: a comma may also be a decimal mark. */
    fp_dialect best = try_separator(in, text, *(hinted ? hint.at : "\t"));
    fp_span second = text; /* R's write.table puts spaces between quoted names. */
    bool spaced = fp_span_take(&second, "\"") && fp_span_split(&second, '"').at &&
                  fp_span_take(&second, " \"");
    for (const char *other = hinted ? "" : spaced ? " " : ";,|"; *other; other++) {
        fp_dialect dialect = try_separator(in, text, *other);
        best = is_likelier(dialect, best) ? dialect : best;
    }
    return best;
}
