#include "read/build/color_log.h"

#include "tree/colors.h"

struct fp_color_entry {
    fp_figure figure;
    double weight;
    int32_t earlier; /* of the same node, or -1 */
};

static bool parse_color(fp_notation *notation, fp_figure figure, const char *where, double *value)
{
    fp_notation point = {.mark = '.'};
    return fp_parse_amount(figure.plain ? &point : notation, figure.text, where, value);
}

bool fp_log_color(fp_draft *draft, int32_t node, fp_span name, fp_figure figure, double weight)
{
    fp_color_log *log = &draft->colors;
    fp_draft_node *colored = &draft->nodes[node];
    log->name = name;
    if (fp_span_is_empty(figure.text) || fp_span_among(figure.text, "nan")) {
        return true;
    }
    size_t count = (size_t)log->count + 1;
    if (!fp_input_within(draft->in, colored->where, FATPART_LIMIT_NODES, count) ||
        !FP_RESERVE(draft->in, log->entries, log->capacity, count)) {
        return false;
    }
    log->entries[log->count] =
        (struct fp_color_entry){figure, isnan(weight) ? 1 : weight, colored->color};
    colored->color = log->count++;
    double number = 0;
    if (parse_color(&log->notation, figure, colored->where, &number)) {
        log->numbers++;
    } else if (!fp_is_missing(figure.text)) {
        log->first_word = log->words++ == 0 ? figure.text : log->first_word;
        log->lower_case |= !fp_is_code(figure.text);
    }
    return fp_input_within(draft->in, colored->where, FATPART_LIMIT_LABEL,
                           fp_span_size(figure.text));
}

bool fp_settle_colors(fp_draft *draft)
{
    fp_input *in = draft->in;
    fp_color_log *log = &draft->colors;
    if (!log->name.at) {
        return !fp_reader_picks_color_column(in->reader) ||
               FP_REFUSE(in, NULL,
                         "there is no column or key %s for --color-by; any tree of files can be "
                         "coloured by \"extension\"",
                         fp_quote(in->reader->columns[FATPART_COLUMN_COLOR]).text);
    }
    if (log->numbers <= log->words) {
        return true;
    }
    if (log->words > 0) {
        fp_input_note(in, NULL, "%s holds numbers, so %d other value%s, such as %s, got no colour",
                      fp_span_quote(log->name).text, log->words, fp_plural(log->words),
                      fp_span_quote(log->first_word).text);
    }
    log->notation.mark = *(log->notation.mark ? &log->notation.mark : &draft->notation.mark);
    log->notation.separator = draft->notation.separator;
    return fp_notation_settle(in, &log->notation);
}

/* A running mean, which cannot overflow and leaves a single value as it is. */
static double mean_of(const fp_color_log *log, const fp_draft_node *node)
{
    double mean = (double)NAN;
    double weight = 0;
    for (int32_t at = node->color; at >= 0; at = log->entries[at].earlier) {
        fp_notation notation = {.mark = log->notation.mark};
        double value = 0;
        if (parse_color(&notation, log->entries[at].figure, node->where, &value)) {
            double share = weight > 0 ? weight / (weight + log->entries[at].weight) : 0;
            mean = share > 0 && mean != value ? share * mean + (1 - share) * value : value;
            weight += log->entries[at].weight;
        }
    }
    return mean;
}

/* What all rows of the node share. Among codes such as EU, NA is one too. */
static fp_span category_of(const fp_color_log *log, const fp_draft_node *node)
{
    fp_span shared = node->color < 0 ? fp_span_of("") : log->entries[node->color].figure.text;
    for (int32_t at = node->color; at >= 0; at = log->entries[at].earlier) {
        shared.end = fp_span_equals(shared, log->entries[at].figure.text) ? shared.end : shared.at;
    }
    bool code = log->words > 0 && !log->lower_case && fp_span_is(shared, "NA");
    return fp_is_missing(shared) && !code ? fp_span_of("") : shared;
}

/* In lower case, with its dot. A name such as ".profile" or "notes v1.2 (old)" has none. */
static const char *extension_of(fp_input *in, fp_span name)
{
    fp_span tail = {name.end, name.end};
    while (tail.at > name.at && !fp_is_one_of(tail.at[-1], "./\\ ")) {
        tail.at--;
    }
    bool found = !fp_span_is_empty(tail) && tail.at - name.at > 1 && tail.at[-1] == '.';
    char *copy = fp_input_copy(in, (fp_span){found ? tail.at - 1 : tail.end, tail.end});
    for (char *at = copy; at && *at; at++) {
        *at = fp_lower(*at);
    }
    return copy;
}

bool fp_apply_colors(const fp_color_log *log, const fp_draft *draft, fatpart_tree *tree)
{
    fp_input *in = draft->in;
    if (!fp_reader_picks(in->reader, FATPART_COLUMN_COLOR)) {
        return true;
    }
    bool numeric = log->numbers > log->words;
    double *numbers = numeric ? FP_NEW(&in->arena, double, draft->count) : NULL;
    const char **texts = numeric ? NULL : FP_NEW_ZEROED(&in->arena, const char *, draft->count);
    if (!numbers && !texts) {
        return fp_input_out_of_memory(in);
    }
    for (int32_t id = 0; id < draft->count; id++) {
        const fp_draft_node *node = &draft->nodes[id];
        if (numeric) {
            numbers[id] = mean_of(log, node);
        } else if (log->name.at) {
            texts[id] = fp_input_copy(in, category_of(log, node));
        } else if (fp_child_count(&tree->nodes, tree->nodes.slot[id]) == 0) {
            texts[id] = extension_of(in, node->label);
        }
    }
    const char *name = log->name.at ? fp_input_copy(in, log->name) : "extension";
    return fp_input_ok(in) &&
           fp_input_adopt(
               in, NULL,
               fp_tree_set_colors(in->ctx, tree, (fp_color_source){name, numbers, texts, false}));
}
