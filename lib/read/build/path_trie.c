#include "read/build/path_trie.h"

int32_t fp_trie_child(fp_trie *trie, int32_t parent, fp_span name, const char *where)
{
    fp_draft *draft = trie->draft;
    int32_t node = fp_index_intern(draft->in, &trie->children, parent, name, draft->count);
    return node == draft->count ? fp_draft_add(draft, parent, name, where) : node;
}

static int32_t step(fp_trie *trie, size_t depth, fp_span name, const char *where)
{
    if (depth < trie->trail_length &&
        fp_span_equals(trie->draft->nodes[trie->trail[depth]].label, name)) {
        return trie->trail[depth];
    }
    if (!FP_RESERVE(trie->draft->in, trie->trail, trie->trail_capacity, depth + 1)) {
        return -1;
    }
    int32_t *trail = trie->trail;
    trail[depth] = fp_trie_child(trie, depth > 0 ? trail[depth - 1] : -1, name, where);
    trie->trail_length = depth + (trail[depth] >= 0);
    return trail[depth];
}

/* Takes all up to a "::" that is not within the brackets of a template or a signature. */
static fp_span split_scope(fp_span *path)
{
    fp_span name = {path->at, path->at};
    for (ptrdiff_t open = 0; !fp_span_is_empty(*path) && (open > 0 || !fp_span_take(path, "::"));) {
        open += fp_is_one_of(*path->at, "<([") - (open > 0 && fp_is_one_of(*path->at, ">)]"));
        name.end = ++path->at;
    }
    return name;
}

/* The root of an absolute path is named by the separator, and a leading "." is a name. */
int32_t fp_trie_walk(fp_trie *trie, fp_span path, const char *where)
{
    int32_t node = -1;
    size_t depth = 0;
    bool guessed = !trie->literal && !trie->draft->in->reader->separators[FATPART_SEPARATOR_PATH];
    bool trims = trie->trims || (guessed && fp_is_one_of(trie->separator, "\t>|;"));
    bool scoped = guessed && trie->separator == ':' && fp_span_holds(path, "::");
    do {
        fp_span name = scoped ? split_scope(&path) : fp_span_split(&path, trie->separator);
        if (!trie->literal && depth == 0 && fp_span_is_empty(name)) {
            name.end = path.at;
        }
        name = trims ? fp_span_trim(name) : name;
        if (trie->literal || depth == 0 || !(fp_span_is_empty(name) || fp_span_is(name, "."))) {
            node = step(trie, depth++, name, where);
        }
    } while (node >= 0 && !fp_span_is_empty(path));
    return fp_input_reach(trie->draft->in, where) ? node : -1;
}

void fp_trie_add(fp_trie *trie, int32_t node, double value, const char *where)
{
    fp_draft_node *listed = &trie->draft->nodes[node];
    if (listed->rank < 0) {
        listed->rank = trie->listed++;
        listed->where = where;
    }
    if (!isnan(value)) {
        listed->value = isnan(listed->value) ? value : listed->value + value;
    }
}

/* Two names in different encodings may decode alike. Files stay apart; folders have merged. */
static int32_t add_twin(fp_trie *trie, int32_t node, double value, const char *where)
{
    fp_draft *draft = trie->draft;
    const fp_draft_node *nodes = draft->nodes;
    bool folder = node + 1 < draft->count &&
                  (nodes[node + 1].parent == node || nodes[draft->count - 1].parent == node);
    node = folder ? node : fp_draft_add(draft, nodes[node].parent, nodes[node].label, where);
    if (node >= 0) {
        fp_trie_add(trie, node, value, where);
    }
    return node;
}

int32_t fp_trie_list(fp_trie *trie, fp_span path, double value, const char *where)
{
    int32_t node = fp_trie_walk(trie, path, where);
    if (node < 0) {
        return -1;
    }
    fp_input *in = trie->draft->in;
    const fp_draft_node *earlier = &trie->draft->nodes[node];
    bool du = trie->draft->sums == FP_SUMS_ROUNDED_TOTALS;
    if (isnan(value) || isnan(earlier->value) || in->reader->values == FATPART_VALUES_OWN ||
        trie->draft->sums == FP_SUMS_LIKELY_OWN) {
        fp_trie_add(trie, node, value, where);
    } else if (du && in->recoded && !fp_span_is_ascii(path)) {
        return add_twin(trie, node, value, where);
    } else if (!du || value != earlier->value) {
        fp_input_set_error(in, FATPART_ERROR_INPUT, where,
                           "%s is on line %lld too; remove one, or give --values own to add them "
                           "up, or --values count if the numbers are no sizes",
                           fp_span_quote(path).text, fp_input_line(in, earlier->where));
        return -1;
    }
    return node;
}

/* Nodes are made from the top down, so those above all branching are the first. Returns how many
 * of them say no more than where the listing was made. */
static int32_t count_preamble(const fp_trie *trie)
{
    const fp_draft_node *nodes = trie->draft->nodes;
    int32_t count = trie->draft->count;
    int32_t stem = 0;
    while (stem + 1 < count && nodes[stem].rank < 0 && nodes[stem + 1].parent == stem) {
        stem++;
    }
    for (int32_t id = stem + 1; id < count; id++) {
        stem = nodes[id].parent < stem ? nodes[id].parent : stem;
    }
    if (stem <= 0 || trie->literal || trie->draft->is_step) {
        return 0;
    }
    bool absolute = fp_span_peek(nodes[0].label) == trie->separator;
    bool folder = stem + 1 < count || trie->draft->sums == FP_SUMS_ROUNDED_TOTALS;
    if (folder && (absolute || nodes[stem].rank >= 0)) {
        return stem;
    }
    return absolute ? stem - 1 : 0;
}

/* Dropped nodes have left gaps among the ranks. */
static bool renumber(fp_trie *trie)
{
    fp_draft *draft = trie->draft;
    fp_draft_node *nodes = draft->nodes;
    int32_t first = count_preamble(trie);
    int32_t count = draft->count - first;
    int32_t *ids = FP_INPUT_NEW(draft->in, int32_t, trie->listed + 1);
    fp_draft_node *sorted =
        ids ? fp_allocate(&draft->in->ctx->allocator, (size_t)count, sizeof *sorted) : NULL;
    if (!sorted) {
        return fp_input_out_of_memory(draft->in);
    }
    for (int32_t id = first; id < draft->count; id++) {
        ids[nodes[id].rank + 1] = nodes[id].rank >= 0;
    }
    for (int32_t rank = 0; rank < trie->listed; rank++) {
        ids[rank + 1] += ids[rank];
    }
    int32_t implied = trie->listed = ids[trie->listed];
    for (int32_t id = first; id < draft->count; id++) {
        fp_draft_node node = nodes[id];
        node.parent = node.parent < first ? -1 : nodes[node.parent].rank;
        nodes[id].rank = node.rank < 0 ? implied++ : ids[node.rank];
        sorted[nodes[id].rank] = node;
    }
    fp_input_release(draft->in, nodes);
    draft->nodes = sorted;
    draft->count = count;
    draft->capacity = (size_t)count;
    return true;
}

bool fp_trie_finish(fp_trie *trie)
{
    fp_input *in = trie->draft->in;
    fp_index_release(in, &trie->children);
    fp_input_release(in, trie->trail);
    return fp_input_ok(in) && renumber(trie);
}
