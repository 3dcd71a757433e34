#include "read/formats/lines/path_tree.h"

#include "read/build/file_size.h"
#include "read/build/subtotals.h"
#include "read/build/summary.h"
#include "read/formats/lines/forms.h"
#include "read/formats/lines/total_lines.h"

char fp_find_separator(const fp_entries *walk)
{
    const char *given = walk->in->reader->separators;
    if (given[FATPART_SEPARATOR_PATH]) {
        return given[FATPART_SEPARATOR_PATH];
    }
    if (given[FATPART_SEPARATOR_COLUMN] && !fp_is_space(given[FATPART_SEPARATOR_COLUMN])) {
        return given[FATPART_SEPARATOR_COLUMN];
    }
    fp_name_sample sample = fp_entries_sample(*walk);
    char found = fp_sample_separator(&sample, FP_HOLDS_LINES);
    return (char)(found && !walk->heading.at ? found : '/');
}

typedef struct {
    fp_trie trie;
    fp_total_lines totals;
    bool seeks_totals;
    bool whole; /* sizes without a unit are whole numbers */
    double kilo;
    int32_t folder; /* of the last heading, or -1 */
    long long sized_folders;
} builder;

static void list_path(builder *tree, fp_span path, double size, const char *where)
{
    if (tree->folder >= 0) {
        fp_span_take_last(&path, "/");
        int32_t node = fp_trie_child(&tree->trie, tree->folder, path, where);
        if (node >= 0) {
            fp_trie_add(&tree->trie, node, size, where);
        }
    } else if (tree->seeks_totals) {
        fp_total_lines_list(&tree->totals, path, size, where);
    } else {
        fp_trie_list(&tree->trie, path, size, where);
    }
}

/* rsync writes 1,200 or 1.200, which in a whole number can only be thousands. */
static void learn_grouping(fp_notation *notation, fp_span size)
{
    if (!notation->mark && fp_span_size(size) > 4 && fp_is_digit(size.end[-1]) &&
        fp_is_one_of(size.end[-4], ",.")) {
        notation->mark = size.end[-4] == ',' ? '.' : ',';
    }
}

/* What a listing gives as the size of a folder or a device is not that of any content. */
static void list_entry(builder *tree, fp_entry entry)
{
    fp_draft *draft = tree->trie.draft;
    fp_input *in = draft->in;
    const char *where = entry.line.at;
    if (fp_is_one_of(entry.type, "lh")) {
        entry.name = fp_span_before(fp_span_before(entry.name, " -> "), " link to ");
    }
    fp_span path = fp_unquote(in, entry.name, entry.type != '\0', tree->trie.separator);
    bool dots = fp_span_is(path, ".") || fp_span_is(path, "..") || fp_span_is(path, "../");
    double size = 0;
    if (entry.line.end == in->text.end && in->line_end == '\0') {
        fp_input_set_error(in, FATPART_ERROR_INPUT, where, "the listing is cut short at %s",
                           fp_span_quote(entry.line).text);
    } else if (fp_span_is_empty(path) && tree->trie.separator != '\t') {
        fp_input_set_error(in, FATPART_ERROR_INPUT, where, "this line has no path");
    } else if (entry.type == FP_HEADING) {
        tree->folder = fp_trie_list(&tree->trie, path, (double)NAN, where);
    } else if ((!dots && !fp_span_is(path, "./")) || (entry.type != 'd' && tree->folder < 0)) {
        if (tree->whole) {
            learn_grouping(&draft->notation, entry.size);
        }
        bool hollow = fp_is_one_of(entry.type, "bcd");
        tree->sized_folders +=
            hollow && !fp_span_is_empty(entry.size) && !fp_span_is(entry.size, "0");
        if (hollow || fp_parse_size(draft, entry.size, tree->kilo, path, where, &size)) {
            list_path(tree, path, size, where);
        }
    }
}

/* BSD's ls -R gives the first folder no heading. It is the one that holds the next. */
static int32_t first_folder(fp_trie *trie, const fp_entries *walk)
{
    fp_span path = walk->heading.at ? walk->heading : fp_span_of("");
    fp_span_split_last(&path, '/');
    fp_entries ahead = *walk;
    fp_entry entry;
    bool unheaded =
        !fp_span_is_empty(path) && fp_entries_next(&ahead, &entry) && entry.type != FP_HEADING;
    return unheaded ? fp_trie_list(trie, path, (double)NAN, entry.line.at) : -1;
}

/* du lists a folder after its content, so a listing that was cut short lacks the last folders. */
static void note_missing_folders(const fp_draft *draft, int32_t listed)
{
    const fp_draft_node *nodes = draft->nodes;
    int32_t folder = listed > 0 ? nodes[listed - 1].parent : -1;
    for (int32_t id = 0; id < listed && folder >= listed; id++) {
        if (nodes[id].parent >= 0 && nodes[id].parent < listed) {
            fp_input_note(draft->in, nodes[listed - 1].where,
                          "the folder %s has no line of its own%s",
                          fp_span_quote(nodes[folder].label).text,
                          nodes[folder].parent >= 0 || fp_span_is(nodes[folder].label, ".")
                              ? "; if du was given all of it, is the listing cut short?"
                              : ", so files directly in it may be missing");
            return;
        }
    }
}

static void describe(fp_draft *draft, const fp_entries *walk, char separator)
{
    if (walk->heading.at) {
        fp_say_shape(draft, "names under their folders");
        draft->sums = draft->sums == FP_SUMS_NONE ? FP_SUMS_NONE : FP_SUMS_OWN;
    } else if (separator != '/') {
        fp_say_shape(draft, "split at %s",
                     separator == '\t' ? "tabs" : fp_quote_span(&separator, 1).text);
    }
    if (fp_is_one_of(separator, "\t;>|:") && draft->sums != FP_SUMS_NONE) {
        draft->sums = fp_is_one_of(separator, "\t;") ? FP_SUMS_LIKELY_OWN : FP_SUMS_UNKNOWN;
    }
}

bool fp_list_entries(fp_draft *draft, fp_entries walk, fp_list_kind kind, const char *expected)
{
    fp_input *in = draft->in;
    builder tree = {.trie = {.draft = draft, .separator = fp_find_separator(&walk)},
                    .seeks_totals = kind == FP_LISTS_SIZES && !walk.framed,
                    .whole = walk.framed,
                    .kilo = kind == FP_LISTS_SIZES ? fp_entries_kilo(walk) : 1024};
    tree.totals = (fp_total_lines){.trie = &tree.trie};
    tree.folder = first_folder(&tree.trie, &walk);
    draft->notation.separator = '\t';
    describe(draft, &walk, tree.trie.separator);
    for (fp_entry entry; fp_input_ok(in) && fp_entries_next(&walk, &entry);) {
        list_entry(&tree, entry);
    }
    if (fp_input_ok(in) && fp_entries_report(in, &walk, expected) && tree.sized_folders > 0) {
        fp_input_note(in, NULL, "counted only files, not the sizes of %lld folder%s or device%s",
                      tree.sized_folders, fp_plural(tree.sized_folders),
                      fp_plural(tree.sized_folders));
    }
    if (kind == FP_LISTS_AMOUNTS && in->reader->format == FATPART_FROM_AUTO) {
        fp_drop_subtotals(draft, fp_is_one_of(tree.trie.separator, "/\\"));
    }
    bool complete = fp_total_lines_finish(&tree.totals);
    if (fp_trie_finish(&tree.trie) && !complete && draft->sums == FP_SUMS_ROUNDED_TOTALS) {
        note_missing_folders(draft, tree.trie.listed);
    }
    return fp_input_ok(in);
}
