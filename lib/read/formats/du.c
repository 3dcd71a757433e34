/* The output of du: a size, a tab and a path on each line. A folder's size includes its content. */
#include "read/build/file_size.h"
#include "read/build/path_trie.h"
#include "read/formats/formats.h"

typedef struct {
    const char *where;
    fp_span size_text;
    fp_span path;
    double size;
} entry;

/* du --time puts a column such as 2024-05-17 09:30 before the path. */
static void skip_time(fp_span *path)
{
    const char *at = path->at;
    if (fp_span_size(*path) > sizeof "2024-05-17" && fp_is_digit(at[0]) && at[4] == '-' &&
        at[7] == '-' && fp_is_one_of(at[10], " \t") && fp_span_has(*path, '\t')) {
        fp_span_split(path, '\t');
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

/* Spaces may stand for the tab, as in text copied from a terminal, or from wc. */
static entry split_line(fp_span line)
{
    entry parts = {.where = line.at, .path = line};
    if (fp_span_has(line, '\t')) {
        parts.size_text = unwrap(fp_span_trim(fp_span_split(&parts.path, '\t')));
        skip_time(&parts.path);
        parts.path = unwrap(parts.path);
    } else {
        parts.size_text = fp_span_word(&parts.path);
        fp_span_skip_space(&parts.path);
    }
    return parts;
}

static bool is_entry(fp_span line)
{
    entry parts = split_line(line);
    return !fp_span_is_empty(parts.path) && fp_is_size(parts.size_text);
}

static bool has_one_tab(fp_span line)
{
    fp_span path = split_line(line).path;
    return is_entry(line) && fp_span_has(line, '\t') && !fp_span_has(fp_span_trim(path), '\t');
}

static bool is_complaint(fp_span line)
{
    return fp_span_starts_with(line, "du: ") || fp_span_starts_with(line, "gdu: ");
}

static bool belongs(fp_span line)
{
    return has_one_tab(line) || is_complaint(line);
}

static bool is_spaced_entry(fp_span line)
{
    return is_entry(line) && !fp_span_has(line, '\t');
}

bool fp_probe_du(const fp_input *in)
{
    fp_line_survey tabbed = fp_survey_lines(in, belongs);
    fp_line_survey spaced = fp_survey_lines(in, is_spaced_entry);
    fp_span rest = fp_span_trim(in->text);
    fp_span first = fp_span_split(&rest, in->line_end);
    bool header =
        !tabbed.first_fits && fp_span_has(fp_span_trim(first), '\t') && !fp_span_has(first, '/');
    return (!header && 2 * tabbed.fitting + tabbed.first_fits > tabbed.lines) ||
           spaced.fitting == spaced.lines;
}

/* Only du --si writes a small k, and then M and G are decimal too. */
static double find_kilo(const fp_input *in)
{
    fp_span line;
    for (fp_span rest = in->text; fp_span_line(&rest, in->line_end, &line);) {
        fp_span size = fp_span_word(&line);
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

static bool parse_entry(fp_draft *draft, fp_span line, double kilo, entry *parts)
{
    fp_input *in = draft->in;
    *parts = split_line(line);
    if (line.end == in->text.end && (fp_span_is_empty(parts->path) || in->line_end == '\0')) {
        return FP_REFUSE(in, line.at, "the listing is cut short at %s", fp_span_quote(line).text);
    }
    if (fp_span_is_empty(parts->path) || fp_span_is_empty(parts->size_text) ||
        (!fp_span_has(line, '\t') && !is_entry(line))) {
        return FP_REFUSE(in, line.at,
                         "expected a size, a tab and a path, not %s; if a file's name holds a "
                         "line break, run du with -0",
                         fp_span_quote(line).text);
    }
    return fp_parse_size(draft, parts->size_text, kilo, parts->path, line.at, &parts->size);
}

/* The sum of the sizes that no other line includes, and how many those are. */
static double sum_of_tops(const fp_trie *trie, int32_t *tops)
{
    fp_draft *draft = trie->draft;
    bool *covered = FP_NEW(&draft->in->arena, bool, draft->count);
    if (!covered) {
        return fp_input_out_of_memory(draft->in);
    }
    double sum = 0;
    for (int32_t id = 0; id < draft->count; id++) {
        const fp_draft_node *node = &draft->nodes[id];
        bool inside = node->parent >= 0 && covered[node->parent];
        covered[id] = inside || node->rank >= 0;
        if (!inside && node->rank >= 0) {
            sum += node->value;
            ++*tops;
        }
    }
    return sum;
}

/* Tells the line that du -c adds from a file of that name, wherever sorting has put it. */
static bool is_grand_total(const fp_trie *trie, const entry *line)
{
    const fp_draft *draft = trie->draft;
    if (draft->count == 0) {
        return false;
    }
    int32_t namesake = fp_index_find(&trie->children, -1, line->path);
    if (namesake >= 0) {
        return draft->nodes[namesake].rank >= 0;
    }
    fp_span top = draft->nodes[0].label;
    if (fp_span_is(top, ".") || fp_span_is(top, "/") || isnan(line->size)) {
        return true;
    }
    int32_t tops = 0;
    double sum = sum_of_tops(trie, &tops);
    /* Each size was rounded up: to a block, or with -h to two digits. */
    double slack = draft->in->reader->unit == FATPART_UNIT_BYTES ? 0.1 * sum : 0;
    return line->size <= sum + slack && line->size > sum - slack - tops;
}

static void list_entry(fp_trie *trie, const entry *line)
{
    fp_trie_list(trie, line->path, line->size, line->where);
}

/* Of the lines that may be the grand total, the largest waits until all others are in. */
static void hold_back(fp_trie *trie, entry *held, entry line)
{
    if (held->where) {
        list_entry(trie, line.size < held->size ? &line : held);
    }
    if (!held->where || !(line.size < held->size)) {
        *held = line;
    }
}

/* du lists a folder after its content, so a listing that was cut short lacks the last folders. */
static void note_missing_folders(const fp_draft *draft, int32_t listed)
{
    const fp_draft_node *nodes = draft->nodes;
    int32_t last = listed - 1;
    if (listed == draft->count || nodes[last].parent < listed) {
        return;
    }
    for (int32_t id = 0; id < listed; id++) {
        if (nodes[id].parent >= 0 && nodes[id].parent < listed) {
            fp_input_note(draft->in, nodes[last].where,
                          "the folder %s has no line of its own; if du was given all of it, is the "
                          "listing cut short?",
                          fp_span_quote(nodes[nodes[last].parent].label).text);
            return;
        }
    }
}

/* A title, or the command that made the listing. */
static fp_span skip_preface(fp_input *in)
{
    fp_span rest = in->text;
    fp_span line = {rest.at, rest.at};
    int skipped = 0;
    while (fp_span_line(&rest, in->line_end, &line) && !is_entry(line) && !is_complaint(line) &&
           !fp_span_has(fp_span_trim(line), '\t') && ++skipped < FP_SAMPLE_LINES) {
    }
    if (skipped == 0 || !is_entry(line)) {
        return in->text;
    }
    fp_input_note(in, line.at, "the listing starts here; skipped the lines above");
    return (fp_span){line.at, in->text.end};
}

/* Returns how many lines were du's own error messages. */
static long long list_lines(fp_trie *trie)
{
    fp_input *in = trie->draft->in;
    double kilo = find_kilo(in);
    bool padded = fp_lines_are_padded(in);
    entry total = {0};
    long long complaints = 0;
    fp_span line;
    for (fp_span rest = skip_preface(in);
         fp_input_ok(in) && fp_span_line(&rest, in->line_end, &line);) {
        entry parts;
        if (is_complaint(line)) {
            complaints++;
        } else if (!parse_entry(trie->draft, padded ? fp_span_trim(line) : line, kilo, &parts)) {
            break;
        } else if (fp_is_total_word(parts.path)) {
            hold_back(trie, &total, parts);
        } else {
            list_entry(trie, &parts);
        }
    }
    if (fp_input_ok(in) && total.where && !is_grand_total(trie, &total)) {
        list_entry(trie, &total);
    }
    return complaints;
}

bool fp_parse_du(fp_draft *draft)
{
    fp_input *in = draft->in;
    fp_trie trie = {.draft = draft, .separator = fp_path_separator(in, in->text)};
    draft->sums = FP_SUMS_ROUNDED_TOTALS;
    draft->notation.separator = '\t';
    long long complaints = list_lines(&trie);
    if (in->reader->unit == FATPART_UNIT_NONE && in->reader->format == FATPART_FROM_AUTO &&
        !fp_span_has(in->text, '\t')) {
        fp_input_note(in, NULL,
                      "took the number that starts each line for a size; if it is part of the "
                      "name, give --from paths --values count");
    }
    if (complaints > 0) {
        fp_input_note(in, NULL, "skipped %lld error message%s of du", complaints,
                      fp_plural(complaints));
    }
    if (fp_trie_finish(&trie)) {
        note_missing_folders(draft, trie.listed);
    }
    return fp_input_ok(in);
}
