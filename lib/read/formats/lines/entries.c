#include "read/formats/lines/entries.h"

#include "read/build/file_size.h"
#include "read/formats/formats.h"
#include "read/formats/lines/forms.h"
#include "read/text/line_survey.h"

/* rsync --stats has the longest footer, and 7-Zip the longest title. */
enum { MOST_FRAME_LINES = 30, SAMPLE_NAMES = 1000 };

fp_entries fp_entries_open(const fp_input *in, fp_entry (*split)(fp_span), fp_columns *columns)
{
    return (fp_entries){.in = in,
                        .rest = in->text,
                        .split = split,
                        .columns = columns,
                        .padded = fp_lines_are_padded(in),
                        .framed = columns && fp_columns_are_telling(columns)};
}

static bool is_heading(const fp_entries *walk, fp_span line)
{
    ptrdiff_t offset = line.at - walk->in->text.at;
    return line.end[-1] == ':' && (offset < 2 || line.at[-2] == '\n');
}

void fp_entries_find_headings(fp_entries *walk)
{
    fp_span first = {NULL, NULL};
    fp_span line;
    for (fp_span rest = walk->rest;
         walk->in->line_end == '\n' && !walk->heading.at && fp_span_line(&rest, '\n', &line);) {
        if (is_heading(walk, line)) {
            bool sure =
                first.at == walk->rest.at || fp_span_has(line, '/') || fp_span_is(line, ".:");
            first = first.at ? first : line;
            walk->heading = sure ? first : walk->heading;
        }
    }
}

static void skip(fp_skipped *lines, fp_span line)
{
    lines->first = lines->count++ == 0 ? line : lines->first;
}

/* A program's name, a colon and a message, from standard error. */
static bool is_complaint(fp_span line, bool fits)
{
    const char *start = line.at;
    while (fp_span_peek(line) >= 'a' && fp_span_peek(line) <= 'z') {
        line.at++;
    }
    if (line.at == start || !fp_span_take(&line, ": ") || fp_span_has(line, '\t')) {
        return false;
    }
    bool wordy = fp_span_count(line, ' ') > 1;
    fp_span_split(&line, ':');
    return (wordy && !fits) || fp_span_starts_with(line, " ");
}

static bool is_rule(fp_span line)
{
    fp_span word = fp_span_word(&line);
    return fp_span_size(word) > 2 && (fp_span_count(word, '-') == fp_span_size(word) ||
                                      fp_span_count(word, '=') == fp_span_size(word));
}

/* The last line of tree, which follows a blank one. */
static bool is_report(fp_span line)
{
    bool counts = fp_is_digit(fp_span_peek(fp_span_trim(line))) && !fp_span_has(line, '/');
    return counts && line.at[-2] == '\n' && fp_span_holds(line, " director");
}

/* A comment, a folder without columns as in S3, or the "total 8" under a heading. */
static bool is_aside(const fp_entries *walk, fp_span line)
{
    fp_span rest = line;
    fp_span_word(&rest);
    return *line.at == '#' || (walk->framed && line.end[-1] == '/') ||
           (walk->heading.at && fp_is_size(rest));
}

/* Such a line is a broken entry, and no title or footer. */
static bool starts_like_entry(const fp_entries *walk, fp_span line, const char *forms)
{
    const fp_columns *columns = walk->columns;
    return columns && !columns->trailing && fp_is_one_of(columns->forms[0], forms) &&
           !fp_span_is_empty(fp_take_form(&line, columns->forms[0]));
}

/* Returns whether the line is an entry, and else counts it as what it is. */
static bool classify(fp_entries *walk, fp_span line, fp_entry *entry)
{
    *entry = walk->split ? walk->split(line) : fp_columns_split(walk->columns, line);
    fp_span ahead = walk->rest;
    fp_span_skip_space(&ahead);
    walk->ruled |= fp_span_is_empty(ahead) && walk->count > 0 && is_report(line);
    bool footer = walk->ruled && fp_span_is_empty(ahead);
    bool comment = walk->count == 0 && fp_span_starts_with(line, "# ");
    if (walk->heading.at && is_heading(walk, line)) {
        *entry = (fp_entry){true,
                            {line.at, line.end - 1},
                            {line.end, line.end},
                            .type = FP_HEADING,
                            .gap = line.at};
        return true;
    }
    if (is_complaint(line, entry->fits)) {
        skip(&walk->complaints, line);
    } else if (entry->fits && !footer && !comment) {
        return true;
    } else if (walk->count == 0 && !(walk->heading.at && is_aside(walk, line)) &&
               !starts_like_entry(walk, line, "mthnb")) {
        skip(&walk->titles, line);
    } else if (is_rule(line)) {
        walk->ruled = true;
    } else {
        skip(is_aside(walk, line) ? &walk->asides : &walk->strays, line);
    }
    return false;
}

bool fp_entries_next(fp_entries *walk, fp_entry *entry)
{
    fp_span line;
    while (fp_span_line(&walk->rest, walk->in->line_end, &line)) {
        bool found = classify(walk, walk->padded ? fp_span_trim(line) : line, entry);
        if (walk->titles.count > FP_SAMPLE_LINES || (found && walk->strays.count > 0)) {
            walk->framed = walk->ruled = false;
            return false;
        }
        if (found) {
            entry->line = line;
            walk->start = walk->count++ == 0 ? line.at : walk->start;
            walk->ruled = false;
            return true;
        }
    }
    return false;
}

static bool has_stray(const fp_entries *walk)
{
    bool footer = walk->ruled || (walk->strays.count > 0 && walk->framed &&
                                  !starts_like_entry(walk, walk->strays.first, "mth"));
    return walk->strays.count > (footer ? MOST_FRAME_LINES : 0);
}

/* Above "1 intro.md", a lone word or a path is more likely another name than a title. */
static bool has_plausible_title(const fp_entries *walk)
{
    fp_span title = walk->titles.first;
    bool words = fp_span_has(title, ' ') || fp_span_has(title, '\t');
    bool path =
        fp_span_has(title, '/') && !fp_is_one_of(*title.at, "$#") && !walk->columns->forms[1];
    return words && !path && walk->count > walk->titles.count / 3 + 1;
}

bool fp_entries_explain_text(fp_entries walk)
{
    const fp_columns *columns = walk.columns;
    long long named = 0;
    bool varied = columns->forms[1] != '\0'; /* unlike the 2024 of a folder that holds the rest */
    for (fp_entry entry; walk.count < FP_SAMPLE_LINES && fp_entries_next(&walk, &entry);) {
        fp_span start = entry.name;
        named +=
            !fp_is_amount(fp_span_word(&start)) || !fp_is_amount(fp_span_last_word(&entry.name));
        varied |=
            !fp_span_equals(columns->fields[0], columns->example[0]) || entry.line.at[0] == ' ';
    }
    if (walk.count == 0 ||
        (2 * named <= walk.count && (columns->forms[1] || fp_probe_matrix(walk.in)))) {
        return false;
    }
    if (fp_columns_are_unmistakable(columns)) {
        return walk.titles.count <= MOST_FRAME_LINES;
    }
    return !has_stray(&walk) && walk.count >= walk.strays.count &&
           (walk.titles.count == 0 || (varied && has_plausible_title(&walk)));
}

fp_name_sample fp_entries_sample(fp_entries walk)
{
    fp_name_sample sample = {0};
    for (fp_entry entry; sample.names < SAMPLE_NAMES && fp_entries_next(&walk, &entry);) {
        fp_sample_name(&sample, entry.name);
    }
    return sample;
}

static fp_span beyond_shared_folders(fp_span name, fp_span other)
{
    for (fp_span rest = name;
         fp_span_equals(fp_span_split(&rest, '/'), fp_span_split(&other, '/')) &&
         !fp_span_is_empty(rest);) {
        name = rest;
    }
    return name;
}

bool fp_entries_check_names(fp_input *in, fp_entries walk)
{
    fp_skipped odd = {0};
    long long tabbed = 0;
    fp_span above = fp_span_of("");
    for (fp_entry entry; walk.count < FP_SAMPLE_LINES && fp_entries_next(&walk, &entry);) {
        fp_take_indent(&entry.name);
        if (fp_holds_columns(beyond_shared_folders(entry.name, above))) {
            skip(&odd, entry.line);
        }
        tabbed += fp_span_has(entry.name, '\t') && !fp_span_has(entry.name, '/');
        above = entry.name;
    }
    return odd.count == 0 || 2 * (odd.count + tabbed) < walk.count + (odd.count < 2) ||
           in->reader->format != FATPART_FROM_AUTO || in->reader->values == FATPART_VALUES_COUNT ||
           FP_DOUBT(in, odd.first.at,
                    "cannot tell the name from the columns in %s; leave only a size and a name on "
                    "each line, or give --from paths if all of it is the name",
                    fp_span_quote(odd.first).text);
}

/* Only --si writes a small k, and then M and G are decimal too. */
double fp_entries_kilo(fp_entries walk)
{
    for (fp_entry entry; fp_entries_next(&walk, &entry);) {
        fp_span size = entry.size;
        if (fp_span_take_last(&size, "k")) {
            return 1000;
        }
        if (fp_span_take_last(&size, "K") ||
            (fp_span_size(size) > 3 && fp_is_digit(size.end[-1]))) {
            break;
        }
    }
    return 1024;
}

static void note_skipped(fp_input *in, fp_skipped lines, const char *kind, const char *clause)
{
    if (lines.count > 0) {
        fp_input_note(in, lines.first.at, "skipped %lld %s%s%s, such as %s", lines.count, kind,
                      fp_plural(lines.count), clause,
                      fp_span_quote(fp_span_trim(lines.first)).text);
    }
}

bool fp_entries_report(fp_input *in, const fp_entries *walk, const char *expected)
{
    fp_span line = walk->count + walk->strays.count == 0 ? walk->titles.first : walk->strays.first;
    if (line.at && (walk->count == 0 || has_stray(walk))) {
        return line.end == in->text.end
                   ? FP_REFUSE(in, line.at, "the listing is cut short at %s",
                               fp_span_quote(line).text)
                   : FP_REFUSE(in, line.at,
                               "expected %s, not %s; if a file's name holds a line break, end "
                               "the lines with NUL, as du -0 does",
                               expected, fp_span_quote(line).text);
    }
    if (walk->titles.count > 0) {
        fp_input_note(in, walk->start, "the listing starts here; skipped the lines above");
    }
    note_skipped(in, walk->complaints, "error message", "");
    note_skipped(in, walk->asides, "line", " between the entries");
    note_skipped(in, walk->strays, "line", " at the end");
    return fp_input_ok(in);
}
