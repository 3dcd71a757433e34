/* The output of du: a size, a tab and a path on each line. A folder's size includes its content. */
#include "read/build/file_size.h"
#include "read/build/summary.h"
#include "read/formats/formats.h"
#include "read/formats/lines/forms.h"
#include "read/formats/lines/path_tree.h"

/* du --time puts a column before the path. */
static void skip_time(fp_span *path)
{
    fp_span rest = *path;
    fp_span column = fp_is_digit(fp_span_peek(rest)) ? fp_span_split(&rest, '\t') : rest;
    if (column.end < path->end &&
        (fp_is_epoch(column) || !fp_span_is_empty(fp_take_form(&column, FP_FORM_TIME)))) {
        *path = rest;
    }
}

/* What a spreadsheet adds when it saves a listing: quotes, and empty columns. */
static fp_span unwrap(fp_span path)
{
    while (fp_span_take_last(&path, "\t")) {
    }
    fp_span inside = path;
    bool quoted = fp_span_take(&inside, "\"") && fp_span_take_last(&inside, "\"");
    return quoted && !fp_span_is_empty(inside) && !fp_span_has(inside, '"') ? inside : path;
}

/* Spaces may stand for the tab, as in text copied from a terminal. */
static fp_entry split_line(fp_span line)
{
    fp_entry entry = {.name = line};
    bool tabbed = fp_span_has(line, '\t');
    if (tabbed) {
        entry.size = unwrap(fp_span_trim(fp_span_split(&entry.name, '\t')));
        skip_time(&entry.name);
        entry.name = unwrap(entry.name);
    } else {
        entry.size = fp_span_word(&entry.name);
        fp_span_skip_space(&entry.name);
    }
    entry.fits = !fp_span_is_empty(entry.name) && !fp_span_is_empty(entry.size) &&
                 (tabbed || fp_is_size(entry.size));
    return entry;
}

static bool belongs(fp_span line)
{
    fp_entry entry = split_line(line);
    return fp_span_starts_with(line, "du: ") || fp_span_starts_with(line, "gdu: ") ||
           (entry.fits && fp_is_size(entry.size) && fp_span_has(line, '\t') &&
            !fp_span_has(fp_span_trim(entry.name), '\t'));
}

bool fp_probe_du(const fp_input *in)
{
    fp_line_survey survey = fp_survey_lines(in, belongs);
    fp_span rest = fp_span_trim(in->text);
    fp_span first = fp_span_split(&rest, in->line_end);
    bool header =
        !survey.first_fits && fp_span_has(fp_span_trim(first), '\t') && !fp_span_has(first, '/');
    return !header && 2 * survey.fitting + survey.first_fits > survey.lines;
}

bool fp_parse_du(fp_draft *draft)
{
    draft->sums = FP_SUMS_ROUNDED_TOTALS;
    fp_say_source(draft, "its sizes");
    return fp_list_entries(draft, fp_entries_open(draft->in, split_line, NULL), FP_LISTS_SIZES,
                           "a size, a tab and a path");
}
