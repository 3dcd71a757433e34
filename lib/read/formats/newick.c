/* Newick trees, after Olsen's 1990 description of the standard. Like most programs today, this
 * keeps underscores as they are and lets a bare label hold spaces. */
#include "read/formats/newick.h"

#include "read/formats/formats.h"
#include "read/text/number.h"

static bool ends_label(char c)
{
    return c == '(' || c == ')' || c == '[' || c == ']' || c == ':' || c == ';' || c == ',' ||
           c == '\n';
}

/* Comments nest. False if this one does not end. */
static bool take_comment(fp_span *rest)
{
    size_t depth = 0;
    for (const char *at = rest->at; at < rest->end; at++) {
        depth += *at == '[';
        if (*at == ']' && --depth == 0) {
            rest->at = at + 1;
            return true;
        }
    }
    return false;
}

static void skip_filler(fp_span *rest)
{
    do {
        fp_span_skip_space(rest);
    } while (fp_span_peek(*rest) == '[' && take_comment(rest));
}

static void abandon(fp_newick *text, const char *where, const char *cause)
{
    fp_input_set_error(text->draft->in, FATPART_ERROR_INPUT, where, "%s; is the file cut short?",
                       cause);
    text->rest.at = text->rest.end;
}

char fp_newick_peek(fp_newick *text)
{
    skip_filler(&text->rest);
    if (fp_span_peek(text->rest) == '[') {
        abandon(text, text->rest.at, "this comment has no closing ]");
    }
    return fp_span_peek(fp_input_ok(text->draft->in) ? text->rest : fp_span_of(""));
}

/* A doubled quote stands for one, and a line break for nothing. */
static fp_span take_quoted(fp_newick *text)
{
    char quote = *text->rest.at++;
    fp_span raw = text->rest;
    for (bool doubled = true; doubled; text->rest.at += doubled) {
        raw.end = fp_span_split(&text->rest, quote).end;
        doubled = fp_span_peek(text->rest) == quote;
    }
    if (raw.end == text->rest.end) {
        abandon(text, raw.at, "this label has no closing quote");
        return text->rest;
    }
    bool plain = !fp_span_has(raw, quote) && !fp_span_has(raw, '\n');
    char *start = plain ? NULL : fp_input_scratch(text->draft->in, fp_span_size(raw));
    if (!start) {
        return raw;
    }
    char *out = start;
    for (const char *at = raw.at; at < raw.end; at += 1 + (*at == quote)) {
        *out = *at;
        out += *at != '\n';
    }
    return (fp_span){start, out};
}

static bool is_quote(char c)
{
    return c == '\'' || c == '"';
}

fp_span fp_newick_word(fp_newick *text, const char *stops)
{
    if (is_quote(fp_newick_peek(text))) {
        return take_quoted(text);
    }
    fp_span *rest = &text->rest;
    const char *start = rest->at;
    while (rest->at < rest->end && !fp_is_space(*rest->at) && *rest->at != '[' &&
           !fp_is_one_of(*rest->at, stops)) {
        rest->at++;
    }
    return (fp_span){start, rest->at};
}

static fp_span take_label(fp_newick *text)
{
    if (is_quote(fp_newick_peek(text))) {
        return take_quoted(text);
    }
    fp_span *rest = &text->rest;
    const char *start = rest->at;
    while (rest->at < rest->end && !ends_label(*rest->at)) {
        rest->at++;
    }
    return fp_span_trim((fp_span){start, rest->at});
}

/* A whole length, a comma and more digits are one number, or else a tip without a length. */
static bool parse_length(fp_newick *text, fp_span word, double *length)
{
    fp_input *in = text->draft->in;
    char mark = in->reader->separators[FATPART_SEPARATOR_DECIMAL];
    fp_span after = text->rest;
    double unused = 0;
    if (mark == '.' || fp_span_has(word, '.') || !fp_span_take(&after, ",") ||
        !fp_is_digit(fp_span_peek(after)) || !fp_take_number(&after, &unused) ||
        !fp_is_one_of(fp_span_peek(after), ",);")) {
        return fp_parse_number(word, length);
    }
    word.end = text->rest.at = after.at;
    return mark == ',' ? fp_parse_amount(&text->draft->notation, word, word.at, length)
                       : FP_DOUBT(in, word.at,
                                  "the branch length %s seems to have a decimal comma; give "
                                  "--decimal , if so, or else --decimal .",
                                  fp_span_quote(word).text);
}

/* In Rich Newick a support and a probability may follow the length, and any may be empty. */
static void take_lengths(fp_newick *text, fp_draft_node *node)
{
    for (int field = 0; field < 3 && fp_newick_peek(text) == ':'; field++) {
        text->rest.at++;
        fp_span word = fp_newick_word(text, "():;,");
        double number = (double)NAN;
        if (!fp_span_is_empty(word) && !fp_span_is_empty(text->rest) &&
            !(parse_length(text, word, &number) && isfinite(number))) {
            fp_input_set_error(text->draft->in, FATPART_ERROR_INPUT, text->rest.at,
                               "the branch length %s of %s is not a finite number",
                               fp_span_quote(word).text, fp_span_quote(node->label).text);
        }
        node->value = field == 0 ? number : node->value;
    }
}

static bool refuse_next(fp_newick *text, int32_t node)
{
    fp_input *in = text->draft->in;
    const fp_draft_node *last = &text->draft->nodes[node];
    char next = fp_span_peek(text->rest);
    if (fp_span_is_empty(text->rest)) {
        return FP_REFUSE(in, fp_span_trim(in->text).end, "the tree is cut short: it lacks %s",
                         last->parent < 0 ? "its final semicolon" : "a closing parenthesis");
    }
    const char *cause = "is a comma missing?";
    if (last->parent < 0) {
        cause = next == ')' || next == ',' ? "an opening parenthesis is missing"
                                           : "a semicolon must end the tree";
    } else if (next == ';') {
        cause = "a closing parenthesis is missing";
    }
    fp_span rest = text->rest;
    return FP_REFUSE(
        in, text->rest.at, "unexpected %s after %s; %s", fp_span_quote(fp_span_word(&rest)).text,
        fp_span_is_empty(last->label) ? "a node" : fp_span_quote(last->label).text, cause);
}

/* Some programs print a score or a name before the tree. */
static void skip_preface(fp_newick *text)
{
    fp_newick ahead = *text;
    fp_span word = take_label(&ahead);
    if (!fp_span_is_empty(word) && fp_newick_peek(&ahead) == '(') {
        fp_input_note(text->draft->in, text->rest.at, "ignored %s before the tree",
                      fp_span_quote(word).text);
        *text = ahead;
    }
}

/* Nodes are numbered as they open. The draft's parents serve as the stack. */
static bool parse_tree(fp_newick *text)
{
    fp_draft *draft = text->draft;
    skip_preface(text);
    int32_t node = -1;
    for (bool entering = true;;) {
        char next = fp_newick_peek(text);
        if (entering) {
            node = fp_draft_add(draft, node, fp_span_of(""), text->rest.at);
        }
        if (node < 0) {
            return false;
        }
        if (entering && next == '(') {
            text->rest.at++;
            continue;
        }
        draft->nodes[node].where = text->rest.at;
        fp_draft_set_label(draft, node, take_label(text));
        take_lengths(text, &draft->nodes[node]);
        next = fp_newick_peek(text);
        int32_t parent = draft->nodes[node].parent;
        if (!fp_is_one_of(next, parent < 0 ? ";" : ",)")) {
            return refuse_next(text, node);
        }
        text->rest.at++;
        if (next == ';') {
            return true;
        }
        entering = next == ',';
        node = parent;
    }
}

bool fp_newick_skip_statement(fp_newick *text)
{
    const char *start = text->rest.at;
    for (char next = fp_newick_peek(text); next != ';'; next = fp_newick_peek(text)) {
        if (next == '\0') {
            abandon(text, start, "what starts here has no final semicolon");
            return false;
        }
        if (fp_is_one_of(next, "(),:=")) {
            text->rest.at++;
        } else {
            fp_newick_word(text, "(),:=;");
        }
    }
    text->rest.at++;
    return fp_input_reach(text->draft->in, text->rest.at);
}

static int32_t picked_tree(const fp_newick *text)
{
    int32_t number = text->draft->in->reader->tree;
    return number > 0 ? number : 1;
}

bool fp_newick_take_tree(fp_newick *text)
{
    text->trees += text->trees < INT32_MAX;
    bool picked = text->trees == picked_tree(text) && text->draft->count == 0;
    return picked ? parse_tree(text) : fp_newick_skip_statement(text);
}

/* A larger number at a fork is a name, such as a taxon's id. */
static bool has_supports(const fp_draft *draft)
{
    const double most_replicates = 1000;
    for (int32_t node = 0; node + 1 < draft->count; node++) {
        double number = 0;
        if (draft->nodes[node + 1].parent == node &&
            fp_parse_number(draft->nodes[node].label, &number) && number > most_replicates) {
            return false;
        }
    }
    return true;
}

bool fp_newick_finish(const fp_newick *text)
{
    fp_input *in = text->draft->in;
    text->draft->sums = FP_SUMS_NONE;
    text->draft->has_supports = has_supports(text->draft);
    if (text->trees == 0) {
        return FP_REFUSE(in, NULL, "there is no tree in this file");
    }
    if (text->trees < picked_tree(text)) {
        return FP_REFUSE(in, NULL, "--tree asks for tree %d, but the file has only %d",
                         picked_tree(text), text->trees);
    }
    if (text->trees > 1 && in->reader->tree == 0) {
        fp_input_note(in, NULL, "read the first of %d trees; --tree picks another", text->trees);
    }
    return fp_input_ok(in);
}

bool fp_parse_newick(fp_draft *draft)
{
    fp_newick text = {.draft = draft, .rest = draft->in->text};
    for (char next = fp_newick_peek(&text); next != '\0'; next = fp_newick_peek(&text)) {
        if (next == ';') {
            text.rest.at++;
        } else {
            fp_newick_take_tree(&text);
        }
    }
    return fp_newick_finish(&text);
}

bool fp_probe_newick(const fp_input *in)
{
    fp_span rest = in->text;
    skip_filler(&rest);
    /* PAML and PHYLIP put a line of counts before a tree. */
    fp_span tree = rest;
    while (fp_is_digit(fp_span_peek(tree)) || fp_is_space(fp_span_peek(tree))) {
        tree.at++;
    }
    fp_span trimmed = fp_span_trim(tree);
    if (fp_span_peek(tree) == '(' && fp_span_take_last(&trimmed, ";")) {
        rest = tree;
    }
    fp_span whole = fp_span_trim(rest);
    fp_span line = fp_span_trim(fp_span_split(&rest, '\n'));
    if (fp_span_peek(line) == '(') {
        /* A title such as "(in thousands)" is whole on its line and yet ends no tree. */
        fp_span after = {fp_span_find(line, ')'), line.end};
        bool title = fp_span_count(line, '(') == 1 && !fp_span_is_empty(after) &&
                     !fp_span_has((fp_span){line.at, after.at}, ',') && !fp_span_has(line, ':');
        bool path = fp_span_starts_with(after, ")/") && whole.end[-1] != ';';
        return !path && (!title || line.end == whole.end);
    }
    if (fp_span_peek(line) == '[') {
        return !fp_span_has(whole, ']') || fp_span_starts_with(line, "[&");
    }
    /* A word before the parenthesis, or a tree of one node. */
    fp_span head = {line.at, fp_span_find(line, '(')};
    return fp_span_take_last(&whole, ";") && !fp_span_has(head, ',') && !fp_span_has(head, '\t') &&
           fp_span_count(line, ';') <= 1 &&
           (head.end < line.end || (line.end - 1 == whole.end && !fp_span_is_empty(whole)));
}
