#include "read/build/parent_links.h"

#include "read/text/number.h"

struct fp_link {
    fp_span id;
    fp_span parent;
};

/* Digits with no leading zero, so that equal numbers are equal texts. */
static bool parse_row_number(fp_span text, uint64_t *number)
{
    return fp_parse_count(text, number) && *number <= INT32_MAX &&
           (*text.at != '0' || fp_span_size(text) == 1);
}

static bool index_id(fp_links *links, int32_t node)
{
    fp_input *in = links->draft->in;
    const fp_draft_node *nodes = links->draft->nodes;
    fp_span id = links->rows[node].id;
    int32_t owner = fp_span_is_empty(id) ? node : fp_index_intern(in, &links->ids, 0, id, node);
    return owner == node ||
           (owner >= 0 &&
            FP_REFUSE(in, nodes[node].where,
                      "the id %s is on line %lld and again on line %lld; ids must differ",
                      fp_span_quote(id).text, fp_input_line(in, nodes[owner].where),
                      fp_input_line(in, nodes[node].where)));
}

/* Programs mostly number their rows, and such ids need no index. */
static bool register_id(fp_links *links, int32_t node)
{
    uint64_t number = 0;
    if (links->indexed == 0 && parse_row_number(links->rows[node].id, &number)) {
        links->origin = node == 0 ? number : links->origin;
        if (number == links->origin + (uint64_t)node) {
            return true;
        }
    }
    while (links->indexed <= node) {
        if (!index_id(links, links->indexed++)) {
            return false;
        }
    }
    return true;
}

int32_t fp_links_add(fp_links *links, fp_span id, fp_span parent, const char *where)
{
    fp_input *in = links->draft->in;
    int32_t node = fp_draft_add(links->draft, -1, id, where);
    if (node < 0 || !FP_RESERVE(in, links->rows, links->capacity, node + 1)) {
        return -1;
    }
    links->rows[node] = (struct fp_link){id, parent};
    return register_id(links, node) ? node : -1;
}

static int32_t find_exact(const fp_links *links, fp_span id)
{
    uint64_t number = 0;
    if (links->indexed > 0) {
        return fp_index_find(&links->ids, 0, id);
    }
    bool found = parse_row_number(id, &number) && number >= links->origin &&
                 number - links->origin < (uint64_t)links->draft->count;
    return found ? (int32_t)(number - links->origin) : -1;
}

/* The root's blank makes pandas write a column of whole numbers as 1.0, 2.0 and so on. */
static int32_t find(const fp_links *links, fp_span id)
{
    int32_t node = find_exact(links, id);
    return node < 0 && fp_span_take_last(&id, ".0") ? find_exact(links, id) : node;
}

/* What databases and data frames put for "no parent". */
static bool means_none(fp_span parent)
{
    return fp_is_missing(parent) || fp_span_is(parent, "-1") || fp_span_among(parent, "nan|0|0.0");
}

static int32_t find_similar(const fp_links *links, fp_span id)
{
    for (int32_t node = 0; node < links->draft->count && fp_span_size(id) < FP_NAME_SIZE; node++) {
        if (fp_span_resembles(links->rows[node].id, id)) {
            return node;
        }
    }
    return -1;
}

static bool refuse_parent(const fp_links *links, int32_t node)
{
    const fp_draft *draft = links->draft;
    fp_span parent = links->rows[node].parent;
    const char *where = draft->nodes[node].where;
    int32_t similar = find_similar(links, parent);
    if (similar >= 0) {
        return FP_REFUSE(draft->in, where, "parent %s is not an id in this file; did you mean %s?",
                         fp_span_quote(parent).text, fp_span_quote(links->rows[similar].id).text);
    }
    return FP_REFUSE(draft->in, where,
                     "parent %s is not an id in this file; add a row for it, or leave it blank",
                     fp_span_quote(parent).text);
}

/* `root` is the first row whose parent is no id, or -1, and `looped` one that is its own parent. */
static bool settle_roots(const fp_links *links, int32_t root, int32_t looped)
{
    fp_draft *draft = links->draft;
    int32_t count = draft->count;
    int32_t added = -1;
    if (root >= 0 && !means_none(links->rows[root].parent)) {
        fp_span name = links->rows[root].parent;
        if (looped >= 0 || find_similar(links, name) >= 0) {
            return refuse_parent(links, root);
        }
        fp_input_note(draft->in, draft->nodes[root].where, "%s has no row, so took it for the root",
                      fp_span_quote(name).text);
        added = fp_draft_add(draft, -1, name, draft->nodes[root].where);
    }
    for (int32_t node = 0; node < count; node++) {
        int32_t *above = &draft->nodes[node].parent;
        if (*above == node && root < 0) {
            *above = -1;
        } else if (*above < 0 && !fp_span_is_empty(links->rows[node].parent)) {
            *above = added;
        }
    }
    return fp_input_ok(draft->in);
}

/* One file has one way to mark its roots: a blank, a word for none, the row's own id, or the name
 * of a root that has no row. A second way is more likely a parent that is missing. */
static bool resolve(const fp_links *links)
{
    fp_draft *draft = links->draft;
    int32_t count = draft->count;
    int32_t root = -1;
    int32_t looped = -1;
    for (int32_t node = 0; node < count; node++) {
        fp_span parent = links->rows[node].parent;
        int32_t above = draft->nodes[node].parent = find(links, parent);
        looped = above == node ? node : looped;
        bool total =
            draft->nodes[node].hint == FP_HINT_TOTAL || fp_span_is_empty(links->rows[node].id);
        if (above >= 0 || (total && fp_span_is_empty(parent) && (root >= 0 || looped >= 0))) {
            continue;
        }
        if (root >= 0 && !fp_span_equals(parent, links->rows[root].parent)) {
            bool earlier = fp_span_is_empty(parent) || !means_none(links->rows[root].parent);
            return refuse_parent(links, earlier ? root : node);
        }
        root = root < 0 ? node : root;
    }
    return settle_roots(links, root, looped);
}

bool fp_links_finish(fp_links *links)
{
    fp_input *in = links->draft->in;
    bool linked = fp_input_ok(in) && resolve(links);
    fp_index_release(in, &links->ids);
    fp_input_release(in, links->rows);
    return linked;
}
