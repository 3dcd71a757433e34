/* The trees of a NEXUS file (Maddison, Swofford and Maddison 1997). A tip is named by a token of
 * TRANSLATE, by its label, or by its number among the taxa. Those are the TAXLABELS of the block
 * that LINK names, or of the last before it, or else the rows of a DATA block. */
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

/* The scopes of that index. A token as it is spelt beats one that is only the same by the standard.
 */
enum { AS_SPELT, FOLDED };

typedef struct {
    const char *start; /* NULL outside any block */
    bool of_trees;
    bool of_data;
    bool interleaved;
    fp_span title;
    fp_span link;
    uint64_t taxa; /* NTAX and NCHAR, or 0 */
    uint64_t characters;
    const char *names; /* what follows TAXLABELS, or MATRIX; NULL if neither */
    bool listed;       /* it is TAXLABELS */
} block;

typedef struct {
    fp_newick text;
    fp_input *in;
    block open;
    block *named; /* the blocks so far that name taxa */
    size_t named_count;
    size_t named_capacity;
    glossary taxa;
    glossary translation;
    const char *spaced; /* the first label of TRANSLATE with spaces and no quotes */
} nexus;

static void clear(fp_input *in, glossary *terms)
{
    fp_input_release(in, terms->labels);
    fp_index_release(in, &terms->tokens);
    *terms = (glossary){0};
}

/* Case does not count in a token, and an underscore is a space. */
static fp_span fold(fp_input *in, fp_span token)
{
    char *copy = fp_input_copy(in, token);
    for (char *at = copy; at && *at; at++) {
        *at = fp_lower((char)(*at == '_' ? ' ' : *at));
    }
    return copy ? fp_span_of(copy) : token;
}

/* False if the token is not new, or on failure. */
static bool define(nexus *file, glossary *terms, fp_span token, fp_span label)
{
    fp_input *in = file->in;
    size_t count = (size_t)terms->count + 1;
    if (!fp_input_within(in, file->text.rest.at, FATPART_LIMIT_NODES, count) ||
        !FP_RESERVE(in, terms->labels, terms->capacity, count)) {
        return false;
    }
    int32_t entry = terms->count++;
    terms->labels[entry] = label;
    return fp_index_intern(in, &terms->tokens, FOLDED, fold(in, token), entry) >= 0 &&
           fp_index_intern(in, &terms->tokens, AS_SPELT, token, entry) == entry;
}

static bool is_in_statement(fp_newick *text)
{
    return fp_newick_peek(text) != ';' && !fp_span_is_empty(text->rest) &&
           fp_input_ok(text->draft->in);
}

/* Extends a bare `word` that was just taken, to the end of its line or the first of `stops`. */
static fp_span take_rest_of_label(fp_newick *text, fp_span word, const char *stops)
{
    bool bare = word.end == text->rest.at;
    while (bare && !fp_span_is_empty(text->rest) && !fp_is_one_of(*text->rest.at, stops)) {
        word.end = ++text->rest.at;
    }
    return fp_span_trim(word);
}

/* To the end of a line if the matrix is interleaved, and else as far as it has characters. A set of
 * states in brackets is one, and so is a number with a decimal point. */
static void skip_characters(fp_newick *text, const block *data)
{
    if (data->interleaved || data->characters == 0) {
        (void)fp_newick_peek(text);
        (void)take_rest_of_label(text, (fp_span){text->rest.at, text->rest.at}, "\n;[");
        return;
    }
    for (uint64_t taken = 0; taken < data->characters && is_in_statement(text); taken++) {
        uint32_t first = 0;
        size_t length = fp_utf8_decode(text->rest.at, fp_span_size(text->rest), &first);
        text->rest.at += length > 0 ? length : 1;
        if (first == '(' || first == '{') {
            (void)fp_span_split(&text->rest, first == '(' ? ')' : '}');
        }
    }
}

/* Some programs write names with spaces and no quotes, a line each: NTAX tells. */
static void read_taxa(nexus *file, const block *source, bool by_lines)
{
    clear(file->in, &file->taxa);
    fp_newick text = {file->text.draft, {source->names, file->in->text.end}, 0};
    while (is_in_statement(&text) &&
           (source->listed || (uint64_t)file->taxa.count < source->taxa)) {
        fp_span label = fp_newick_word(&text, ";");
        label = by_lines ? take_rest_of_label(&text, label, "\n;[") : label;
        (void)define(file, &file->taxa, label, label);
        if (!source->listed) {
            skip_characters(&text, source);
        }
    }
    if (!source->listed && !source->interleaved && is_in_statement(&text)) {
        clear(file->in, &file->taxa);
    }
}

/* Returns why the taxa's numbers cannot be trusted, or NULL. */
static const char *find_taxa(nexus *file)
{
    const block *source = NULL;
    size_t titled = 0;
    bool linked = !fp_span_is_empty(file->open.link);
    for (size_t i = 0; i < file->named_count; i++) {
        const block *each = &file->named[i];
        bool fits = linked ? fp_span_resembles(each->title, file->open.link)
                           : each->listed || !source || !source->listed;
        source = fits ? each : source;
        titled += each->listed && !fp_span_is_empty(each->title);
    }
    source = !source && file->named_count == 1 && titled == 0 ? file->named : source;
    if (!source) {
        return linked ? "no block before it has the TITLE that LINK names" : NULL;
    }
    read_taxa(file, source, false);
    if (source->listed && source->taxa > 0 && (uint64_t)file->taxa.count > source->taxa) {
        read_taxa(file, source, true);
    }
    if (source->taxa > 0 ? (uint64_t)file->taxa.count != source->taxa : !source->listed) {
        return "the names of the taxa do not add up to NTAX; a label with spaces needs quotes";
    }
    return !linked && titled > 1 ? "there are several TAXA blocks, and no LINK to pick one" : NULL;
}

static void read_translation(nexus *file)
{
    fp_newick *text = &file->text;
    while (is_in_statement(text)) {
        const char *where = text->rest.at;
        fp_span token = fp_newick_word(text, ",;");
        fp_span word = fp_newick_word(text, ",;");
        fp_span label = word.end == text->rest.at ? take_rest_of_label(text, word, "\n,;[") : word;
        file->spaced = file->spaced || label.end == word.end ? file->spaced : where;
        char next = fp_newick_peek(text);
        if (next != '\0' && (fp_span_is_empty(label) || !fp_is_one_of(next, ",;"))) {
            fp_input_set_error(file->in, FATPART_ERROR_INPUT, where,
                               "in TRANSLATE, expected one label and then a comma after %s",
                               fp_span_quote(token).text);
        } else if (!define(file, &file->translation, token, label)) {
            fp_input_set_error(file->in, FATPART_ERROR_INPUT, where, "TRANSLATE has %s twice",
                               fp_span_quote(token).text);
        }
        text->rest.at += next == ',';
    }
}

static bool translate_tip(const nexus *file, int32_t node, const char *doubt)
{
    fp_draft *draft = file->text.draft;
    fp_span token = draft->nodes[node].label;
    const glossary *glossaries[] = {&file->translation, &file->taxa};
    for (int i = 0; i < 4; i++) {
        const glossary *terms = glossaries[i % 2];
        int32_t entry = i < 2 ? fp_index_find(&terms->tokens, AS_SPELT, token)
                              : fp_index_find(&terms->tokens, FOLDED, fold(file->in, token));
        if (entry >= 0) {
            return fp_draft_set_label(draft, node, terms->labels[entry]);
        }
    }
    uint64_t number = 0;
    bool numbered = fp_parse_count(token, &number) && number >= 1;
    if (file->spaced) {
        return FP_REFUSE(file->in, file->spaced,
                         "TRANSLATE lacks the tip %s; is a comma missing here?",
                         fp_span_quote(token).text);
    }
    if (numbered && doubt) {
        return FP_REFUSE(file->in, draft->nodes[node].where,
                         "the tip %s is a taxon's number, but %s", fp_span_quote(token).text,
                         doubt);
    }
    return !numbered || number > (uint64_t)file->taxa.count ||
           fp_draft_set_label(draft, node, file->taxa.labels[number - 1]);
}

/* TREE [*] name = ...; A number at an inner node is its support, so only tips are translated. */
static void read_tree(nexus *file, const char *where)
{
    fp_newick *text = &file->text;
    while (is_in_statement(text) && !fp_is_one_of(*text->rest.at, "=(")) {
        fp_newick_word(text, "=(;");
    }
    if (!fp_span_take(&text->rest, "=") && !fp_span_is_empty(text->rest)) {
        fp_input_set_error(file->in, FATPART_ERROR_INPUT, where,
                           "expected a name and an equals sign after TREE");
        return;
    }
    const fp_draft *draft = text->draft;
    int32_t node = draft->count;
    bool going = fp_newick_take_tree(text) && node < draft->count;
    const char *doubt = going ? find_taxa(file) : NULL;
    for (; going && node < draft->count; node++) {
        bool tip = node + 1 == draft->count || draft->nodes[node + 1].parent != node;
        going = !tip || translate_tip(file, node, doubt);
    }
}

/* The KEY or KEY = VALUE settings of DIMENSIONS, FORMAT and LINK. */
static void read_settings(nexus *file)
{
    fp_newick *text = &file->text;
    while (is_in_statement(text)) {
        fp_span key = fp_newick_word(text, "=;");
        bool valued = fp_newick_peek(text) == '=' && fp_span_take(&text->rest, "=");
        fp_span value = valued ? fp_newick_word(text, ";") : fp_span_of("");
        if (fp_span_among(key, "ntax|nchar")) {
            (void)fp_parse_count(value, fp_span_among(key, "ntax") ? &file->open.taxa
                                                                   : &file->open.characters);
        }
        file->open.link = fp_span_among(key, "taxa") ? value : file->open.link;
        /* Continuous characters are words, so they too are taken a line at a time. */
        file->open.interleaved |=
            (fp_span_among(key, "interleave") && !fp_span_among(value, "no")) ||
            fp_span_among(value, "continuous");
        file->open.of_data &= !fp_span_among(key, "transpose|nolabels");
    }
}

static void close_block(nexus *file)
{
    if (file->open.names &&
        FP_RESERVE(file->in, file->named, file->named_capacity, file->named_count + 1)) {
        file->named[file->named_count++] = file->open;
    }
    file->open = (block){0};
    file->spaced = NULL;
    clear(file->in, &file->translation);
}

static void read_command(nexus *file)
{
    fp_newick *text = &file->text;
    block *open = &file->open;
    const char *where = text->rest.at;
    fp_span command = fp_newick_word(text, ";*=");
    if (open->of_trees && fp_span_among(command, "tree|utree")) {
        read_tree(file, where);
        return;
    }
    if (fp_span_among(command, "begin")) {
        close_block(file);
        fp_span name = fp_newick_word(text, ";");
        *open = (block){where, fp_span_among(name, "trees"),
                        .of_data = fp_span_among(name, "data|characters")};
    } else if (fp_span_among(command, "end|endblock")) {
        close_block(file);
    } else if (fp_span_among(command, "title")) {
        open->title = fp_newick_word(text, ";");
    } else if (fp_span_among(command, "dimensions|format|link")) {
        read_settings(file);
    } else if (fp_span_among(command, "taxlabels") ||
               (fp_span_among(command, "matrix") && (open->of_data || !open->start) &&
                !open->listed)) {
        open->names = text->rest.at;
        open->listed = fp_span_among(command, "taxlabels");
    } else if (open->of_trees && fp_span_among(command, "translate")) {
        read_translation(file);
    }
    fp_newick_skip_statement(text);
}

static bool take_signature(fp_span *rest)
{
    fp_span_skip_space(rest);
    fp_span after = *rest;
    bool found = fp_span_take(&after, "#") &&
                 fp_span_among(fp_span_take_while(&after, fp_is_letter), "nexus");
    *rest = found ? after : *rest;
    return found;
}

bool fp_parse_nexus(fp_draft *draft)
{
    fp_input *in = draft->in;
    nexus file = {.text = {.draft = draft, .rest = in->text}, .in = in};
    take_signature(&file.text.rest);
    while (fp_newick_peek(&file.text) != '\0') {
        read_command(&file);
    }
    if (file.open.start) {
        fp_input_set_error(in, FATPART_ERROR_INPUT, file.open.start,
                           "this block has no END; is the file cut short?");
    }
    fp_input_release(in, file.named);
    clear(in, &file.taxa);
    clear(in, &file.translation);
    return fp_newick_finish(&file.text);
}

bool fp_probe_nexus(const fp_input *in)
{
    fp_span rest = in->text;
    return take_signature(&rest);
}
