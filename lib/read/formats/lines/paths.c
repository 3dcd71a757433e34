/* A path or a lineage on each line, as from find or git ls-files, perhaps with a number before or
 * after it. */
#include "read/build/file_size.h"
#include "read/build/summary.h"
#include "read/formats/formats.h"
#include "read/formats/lines/forms.h"
#include "read/formats/lines/path_tree.h"

typedef fp_entry (*splitter)(fp_span line);

static fp_entry make_entry(fp_span name, fp_span size)
{
    return (fp_entry){.fits = true, .name = name, .size = size};
}

static fp_entry no_size(fp_span line)
{
    return make_entry(line, (fp_span){line.end, line.end});
}

static fp_entry size_after_tab(fp_span line)
{
    while (fp_span_take_last(&line, "\t")) {
    }
    bool sized = fp_span_has(line, '\t');
    fp_span size = sized ? fp_span_split_last(&line, '\t') : (fp_span){line.end, line.end};
    return make_entry(line, size);
}

/* Krona gives what is unassigned a line with only its count. */
static fp_entry size_before_tab(fp_span line)
{
    bool sized = fp_span_has(line, '\t') || fp_is_size(line);
    fp_span size = sized ? fp_span_split(&line, '\t') : (fp_span){line.at, line.at};
    return make_entry(line, size);
}

static fp_entry if_sized(fp_span line, fp_span name, fp_span size)
{
    return !fp_span_is_empty(name) && fp_is_size(size) ? make_entry(name, size) : no_size(line);
}

/* With the unit, if a space sets that off too. */
static fp_entry size_after_space(fp_span line)
{
    fp_span name = line;
    fp_span size = fp_span_last_word(&name);
    if (fp_span_size(size) <= 5 && fp_span_has(size, 'B') && !fp_is_digit(*size.at)) {
        size.at = fp_span_last_word(&name).at;
    }
    return if_sized(line, name, size);
}

/* As from grep -c. A digit before the colon makes it a time. */
static fp_entry size_after_colon(fp_span line)
{
    fp_span name = line;
    fp_span size = fp_span_split_last(&name, ':');
    fp_span stem = name;
    return fp_is_amount(fp_span_last_word(&stem)) ? no_size(line) : if_sized(line, name, size);
}

static fp_entry size_before_space(fp_span line)
{
    fp_span name = line;
    fp_span size = fp_span_word(&name);
    fp_span_skip_space(&name);
    return if_sized(line, name, size);
}

typedef struct {
    long long lines;
    long long sized;
    fp_span first_bare; /* a line with no size */
} census;

static census count_sizes(const fp_input *in, splitter split, long long most_lines)
{
    census found = {0};
    fp_entries walk = fp_entries_open(in, split, NULL);
    for (fp_entry entry; found.lines < most_lines && fp_entries_next(&walk, &entry);
         found.lines++) {
        if (!fp_span_is_empty(entry.size) && fp_is_size(entry.size)) {
            found.sized++;
        } else if (!found.first_bare.at) {
            found.first_bare = entry.line;
        }
    }
    return found;
}

static splitter choose_by_tabs(const fp_input *in, long long most_lines)
{
    long long after = count_sizes(in, size_after_tab, most_lines).sized;
    long long before = count_sizes(in, size_before_tab, most_lines).sized;
    if (after + before == 0) {
        return NULL;
    }
    return after >= before ? size_after_tab : size_before_tab;
}

/* After a tab a number is a size. After a space or a colon it may be part of a name, as in
 * "Season 2", so the lines must agree. Returns NULL on failure. */
static splitter choose_splitter(fp_input *in)
{
    splitter split = fp_span_has(in->text, '\t') ? choose_by_tabs(in, INT32_MAX) : NULL;
    int32_t meaning = in->reader->values;
    if (split || meaning == FATPART_VALUES_COUNT) {
        return split ? split : no_size;
    }
    census colons = count_sizes(in, size_after_colon, FP_SAMPLE_LINES);
    split = 2 * colons.sized > colons.lines ? size_after_colon : size_after_space;
    if (split == size_after_space && !fp_span_has(in->text, ' ')) {
        return no_size;
    }
    census after = count_sizes(in, split, INT32_MAX);
    if (meaning != FATPART_VALUES_AUTO) {
        return after.sized > 0 ? split : size_before_space;
    }
    if (after.sized == after.lines) {
        fp_input_note(in, NULL,
                      "took the number that ends each line for a size; if it is part of the name, "
                      "give --values count");
        return split;
    }
    if (2 * after.sized >= after.lines) {
        fp_input_set_error(in, FATPART_ERROR_AMBIGUOUS, after.first_bare.at,
                           "%s does not end in a size, as other lines do; mend it, or give "
                           "--values own if those are sizes, or --values count if they are part "
                           "of the names",
                           fp_span_quote(after.first_bare).text);
        return NULL;
    }
    bool before = count_sizes(in, size_before_space, INT32_MAX).sized == after.lines;
    return before ? size_before_space : no_size;
}

/* A table with only a column of paths is such a list, under a header. */
static fp_span skip_header(fp_input *in)
{
    fp_span rest = in->text;
    fp_span first = fp_span_split(&rest, in->line_end);
    if (!fp_span_among(first, "path") || fp_span_is_empty(rest) ||
        fp_span_starts_with(rest, "path/")) {
        return in->text;
    }
    fp_input_note(in, first.at, "took %s for a header", fp_span_quote(first).text);
    return rest;
}

bool fp_parse_paths(fp_draft *draft)
{
    fp_input *in = draft->in;
    fp_entries walk = fp_entries_open(in, no_size, NULL);
    if (in->reader->format == FATPART_FROM_AUTO) {
        fp_entries_find_headings(&walk);
    }
    walk.split = walk.heading.at ? no_size : choose_splitter(in);
    walk.rest = skip_header(in);
    if (!walk.split || (fp_find_separator(&walk) != '\t' && !fp_entries_check_names(in, walk))) {
        return false;
    }
    bool sized = walk.split != no_size && count_sizes(in, walk.split, INT32_MAX).sized > 0;
    draft->sums = sized ? FP_SUMS_UNKNOWN : FP_SUMS_NONE;
    bool before = walk.split == size_before_tab || walk.split == size_before_space;
    fp_say_source(draft, "the number %s each name", before ? "before" : "after");
    return fp_list_entries(draft, walk, sized ? FP_LISTS_AMOUNTS : FP_LISTS_NAMES, "a path");
}

static bool is_path(fp_span line)
{
    if (fp_span_has(line, '/') || fp_span_has(line, '\\')) {
        return true;
    }
    fp_span name = fp_span_trim(size_after_space(line).name);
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

/* Whether a line without a size has the fields of a table after all. */
static bool is_row(fp_span line)
{
    fp_span start = line;
    return fp_span_has(line, '\t') || fp_span_has(line, '"') ||
           fp_is_amount(fp_span_split_last(&start, ',')) ||
           fp_is_amount(fp_span_split_last(&line, ';'));
}

/* Lineages would pass for rows of a table. But they start alike, and their parts are no numbers. */
bool fp_probe_lineages(const fp_input *in)
{
    const fp_input head = fp_input_head(in);
    in = &head;
    splitter split = choose_by_tabs(in, FP_SAMPLE_LINES);
    census sizes = count_sizes(in, split ? split : size_after_space, FP_SAMPLE_LINES);
    if (sizes.sized > 0 && sizes.sized < sizes.lines) {
        return false;
    }
    fp_entries walk = fp_entries_open(in, split ? split : size_after_space, NULL);
    fp_name_sample names = fp_entries_sample(walk);
    char separator = fp_sample_separator(&names, FP_HOLDS_LINES);
    if (!fp_is_one_of(separator, sizes.sized > 0 ? "\t>|;:" : ">|;:")) {
        return false;
    }
    int fields = 0;
    int width = -1;
    bool regular = true;
    for (fp_entry entry; walk.count < FP_SAMPLE_LINES && fp_entries_next(&walk, &entry);) {
        int parts = (int)fp_span_count(entry.name, separator);
        regular &= width < 0 || parts == width;
        width = parts;
        bool numeric = false;
        if (sizes.sized == 0 && is_row(entry.name)) {
            return false;
        }
        while (!fp_span_is_empty(entry.name)) {
            fp_span part = fp_span_trim(fp_span_split(&entry.name, separator));
            numeric |= fp_is_amount(part) || !fp_span_is_empty(fp_take_form(&part, FP_FORM_TIME));
        }
        fields += numeric;
    }
    return 2 * (long long)fields < walk.count && (sizes.sized > 0 || !regular);
}
