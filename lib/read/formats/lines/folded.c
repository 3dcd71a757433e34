/* Folded stacks, the input of flame graphs: frames joined by semicolons, a space, and a count. */
#include "read/build/path_trie.h"
#include "read/build/summary.h"
#include "read/formats/formats.h"
#include "read/text/number.h"

/* A lone frame may look like a path, as Java's do. With so many for each stack, they are paths. */
enum { PATHS_A_STACK = 8 };

/* Takes the count off `line`; empty if it has none. Frames may hold spaces. */
static fp_span take_count(fp_span *line)
{
    fp_span stack = *line;
    fp_span count = fp_span_last_word(&stack);
    double unused = 0;
    if (count.at == line->at || !fp_parse_number(count, &unused)) {
        return (fp_span){line->end, line->end};
    }
    *line = stack;
    return count;
}

static bool has_count(fp_span line)
{
    return !fp_span_is_empty(take_count(&line));
}

static bool is_comment(fp_span line)
{
    return fp_span_starts_with(line, "# ") && !fp_span_has(line, ';');
}

static bool belongs(fp_span line)
{
    return is_comment(line) || (!fp_span_is_empty(take_count(&line)) &&
                                !fp_span_take_last(&line, ";") && !fp_span_take_last(&line, ","));
}

static bool is_header(fp_span line)
{
    return !belongs(line) && fp_span_has(fp_span_trim(line), '\t');
}

static bool has_frames(fp_span line)
{
    return fp_span_has(line, ';') && has_count(line);
}

/* A line of du, or a path with its size. Some name there might hold a semicolon. */
static bool is_tabbed_entry(fp_span line)
{
    fp_span stack = line;
    take_count(&stack);
    return fp_span_has(fp_span_has(line, ';') ? stack : line, '\t');
}

static bool is_lone_path(fp_span line)
{
    return fp_span_has(line, '/') && !fp_span_has(line, ';');
}

/* Among semicolons, "France;67 000" and "a;3;Q1 2020" are fields rather than frames. */
static bool has_numeric_field(fp_span line)
{
    bool found = false;
    for (fp_span_split(&line, ';'); !found && !fp_span_is_empty(line);) {
        found = fp_is_amount(fp_span_trim(fp_span_split(&line, ';')));
    }
    return found;
}

bool fp_probe_folded(const fp_input *in)
{
    fp_line_survey survey = fp_survey_lines(in, belongs);
    if (fp_survey_lines(in, is_header).fitting > 0 || fp_reader_picks_columns(in->reader) ||
        2 * survey.fitting + survey.first_fits <= survey.lines) {
        return false;
    }
    bool table =
        2 * fp_survey_lines(in, has_numeric_field).fitting >= survey.lines && fp_probe_csv(in);
    int stacks = fp_survey_lines(in, has_frames).fitting;
    return !table && stacks > fp_survey_lines(in, is_tabbed_entry).fitting &&
           PATHS_A_STACK * stacks > fp_survey_lines(in, is_lone_path).fitting;
}

/* A comparison of two profiles has two counts on every line: before and after. */
static bool is_differential(const fp_input *in)
{
    int lines = 0;
    fp_span line;
    for (fp_span rest = in->text; fp_span_line(&rest, in->line_end, &line);) {
        if (is_comment(line)) {
            continue;
        }
        take_count(&line);
        if (!has_count(line)) {
            return false;
        }
        lines += lines < 2;
    }
    return lines == 2;
}

static bool add_stack(fp_trie *trie, fp_span line, bool differential)
{
    fp_span stack = line;
    fp_span count = take_count(&stack);
    if (fp_span_is_empty(count)) {
        return FP_REFUSE(trie->draft->in, line.at, "%s a space and a count after the frame %s",
                         line.end == trie->draft->in->text.end ? "the file is cut short: expected"
                                                               : "expected",
                         fp_span_quote(fp_span_last_word(&stack)).text);
    }
    if (differential) {
        take_count(&stack);
    }
    int32_t node = fp_trie_walk(trie, stack, line.at);
    double samples = 0;
    if (node < 0 || !fp_draft_parse_weight(trie->draft, (fp_figure){count, true},
                                           trie->draft->nodes[node].label, line.at, &samples)) {
        return false;
    }
    fp_trie_add(trie, node, samples, line.at);
    return true;
}

bool fp_parse_folded(fp_draft *draft)
{
    fp_input *in = draft->in;
    fp_trie trie = {.draft = draft, .separator = ';', .literal = true};
    /* Taxonomies are written alike, but with a tab, and perhaps a space after each semicolon. */
    trie.trims = fp_span_starts_with((fp_span){fp_span_find(in->text, ';'), in->text.end}, "; ");
    draft->notation.separator = fp_span_has(in->text, '\t') ? '\t' : ' ';
    draft->sums = FP_SUMS_LIKELY_OWN;
    fp_say_source(draft, "the count after each");
    bool differential = is_differential(in);
    if (differential) {
        fp_input_note(in, NULL, "every stack has two counts; used the second");
    }
    fp_span line;
    for (fp_span rest = in->text; fp_input_ok(in) && fp_span_line(&rest, in->line_end, &line);) {
        if (!is_comment(line)) {
            add_stack(&trie, line, differential);
        }
    }
    return fp_trie_finish(&trie);
}
