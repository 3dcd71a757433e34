/* The trees of a NEXUS file (Maddison, Swofford and Maddison 1997). A tip is named by a token of
 * TRANSLATE, by its label, or by its number among the TAXLABELS. Other blocks are skipped. */
#include "read/formats/formats.h"
#include "read/formats/newick.h"
#include "read/text/name_index.h"
#include "read/text/number.h"

/* Labels in their order, and an index from what trees call them. */
typedef struct {
    fp_span *labels;
    size_t capacity;
    int32_t count;
    fp_index tokens;
} glossary;

typedef struct {
    fp_newick text;
    fp_input *in;
    glossary taxa;
    glossary translation;
    const char *block; /* the start of the one that is open, or NULL */
    bool in_trees;
} nexus;

static bool is_keyword(fp_span word, const char *keyword)
{
    return fp_span_resembles(word, fp_span_of(keyword));
}

static void clear(fp_input *in, glossary *terms)
{
    fp_input_release(in, terms->labels);
    fp_index_release(in, &terms->tokens);
    *terms = (glossary){0};
}

/* Returns the number that `token` has now, which is an earlier one if it is not new, or -1. */
static int32_t define(nexus *file, glossary *terms, fp_span token, fp_span label)
{
    size_t count = (size_t)terms->count + 1;
    fp_span *labels =
        fp_input_within(file->in, file->text.rest.at, FATPART_LIMIT_NODES, count)
            ? fp_input_grow(file->in, terms->labels, &terms->capacity, count, sizeof *labels)
            : NULL;
    if (!labels) {
        return -1;
    }
    terms->labels = labels;
    labels[terms->count] = label;
    return fp_index_intern(file->in, &terms->tokens, 0, token, terms->count++);
}

static bool is_in_statement(nexus *file)
{
    return fp_newick_peek(&file->text) != ';' && !fp_span_is_empty(file->text.rest) &&
           fp_input_ok(file->in);
}

static void read_taxa(nexus *file)
{
    clear(file->in, &file->taxa);
    while (is_in_statement(file)) {
        fp_span label = fp_newick_word(&file->text, ";");
        define(file, &file->taxa, label, label);
    }
}

static void read_translation(nexus *file)
{
    fp_newick *text = &file->text;
    while (is_in_statement(file)) {
        const char *where = text->rest.at;
        fp_span token = fp_newick_word(text, ",;");
        fp_span label = fp_newick_word(text, ",;");
        char next = fp_newick_peek(text);
        if (next != '\0' && (fp_span_is_empty(label) || !fp_is_one_of(next, ",;"))) {
            fp_input_set_error(
                file->in, FATPART_ERROR_INPUT, where,
                "in TRANSLATE, expected one label and then a comma after %s; a label "
                "with spaces needs quotes",
                fp_span_quote(token).text);
        } else if (define(file, &file->translation, token, label) < file->translation.count - 1) {
            fp_input_set_error(file->in, FATPART_ERROR_INPUT, where, "TRANSLATE has %s twice",
                               fp_span_quote(token).text);
        }
        text->rest.at += next == ',';
    }
}

static bool translate_tip(const nexus *file, int32_t node)
{
    fp_draft *draft = file->text.draft;
    fp_span token = draft->nodes[node].label;
    int32_t entry = fp_index_find(&file->translation.tokens, 0, token);
    if (entry >= 0) {
        return fp_draft_set_label(draft, node, file->translation.labels[entry]);
    }
    uint64_t number = 0;
    bool numbered = fp_index_find(&file->taxa.tokens, 0, token) < 0 &&
                    fp_parse_count(token, &number) && number >= 1 &&
                    number <= (uint64_t)file->taxa.count;
    return !numbered || fp_draft_set_label(draft, node, file->taxa.labels[number - 1]);
}

/* TREE [*] name = ...; A number at an inner node is its support, so only tips are translated. */
static void read_tree(nexus *file, const char *where)
{
    fp_newick *text = &file->text;
    while (is_in_statement(file) && !fp_is_one_of(*text->rest.at, "=(")) {
        fp_newick_word(text, "=(;");
    }
    if (!fp_span_take(&text->rest, "=") && !fp_span_is_empty(text->rest)) {
        fp_input_set_error(file->in, FATPART_ERROR_INPUT, where,
                           "expected a name and an equals sign after TREE");
        return;
    }
    const fp_draft *draft = text->draft;
    int32_t node = draft->count;
    for (bool going = fp_newick_take_tree(text); going && node < draft->count; node++) {
        bool tip = node + 1 == draft->count || draft->nodes[node + 1].parent != node;
        going = !tip || translate_tip(file, node);
    }
}

static void read_command(nexus *file)
{
    fp_newick *text = &file->text;
    const char *where = text->rest.at;
    fp_span command = fp_newick_word(text, ";*=");
    if (file->in_trees && (is_keyword(command, "tree") || is_keyword(command, "utree"))) {
        read_tree(file, where);
        return;
    }
    if (is_keyword(command, "begin")) {
        file->block = where;
        file->in_trees = is_keyword(fp_newick_word(text, ";"), "trees");
        clear(file->in, &file->translation);
    } else if (is_keyword(command, "end") || is_keyword(command, "endblock")) {
        file->block = NULL;
        file->in_trees = false;
    } else if (is_keyword(command, "taxlabels")) {
        read_taxa(file);
    } else if (file->in_trees && is_keyword(command, "translate")) {
        read_translation(file);
    }
    fp_newick_skip_statement(text);
}

static bool take_signature(fp_span *rest)
{
    static const char SIGNATURE[] = "#nexus";
    fp_span_skip_space(rest);
    if (fp_span_size(*rest) < sizeof SIGNATURE - 1 ||
        !is_keyword((fp_span){rest->at, rest->at + sizeof SIGNATURE - 1}, SIGNATURE)) {
        return false;
    }
    rest->at += sizeof SIGNATURE - 1;
    return true;
}

bool fp_parse_nexus(fp_draft *draft)
{
    fp_input *in = draft->in;
    nexus file = {.text = {.draft = draft, .rest = in->text}, .in = in};
    take_signature(&file.text.rest);
    while (fp_newick_peek(&file.text) != '\0') {
        read_command(&file);
    }
    if (file.block) {
        fp_input_set_error(in, FATPART_ERROR_INPUT, file.block,
                           "this block has no END; is the file cut short?");
    }
    clear(in, &file.taxa);
    clear(in, &file.translation);
    return fp_newick_finish(&file.text);
}

bool fp_probe_nexus(const fp_input *in)
{
    fp_span rest = in->text;
    return take_signature(&rest);
}
