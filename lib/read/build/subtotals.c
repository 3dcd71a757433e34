#include "read/build/subtotals.h"

#include "read/build/path_trie.h"

/* How far a total may be from the sum of rows that were each rounded, as a share of it. */
static const double ROUNDING = 0.005;

/* The same where nothing but the arithmetic speaks for it. */
static const double EXACT = 1e-9;

typedef struct {
    double sum;
    int32_t terms; /* leaves */
} run;

/* One more than there are nodes: the last is the parent of the roots. */
typedef struct {
    run total;
    int32_t first; /* child, or -1 */
    int32_t next;  /* sibling, or -1 */
    int32_t pending;
    bool dropped;
} member;

typedef struct {
    fp_draft *draft;
    member *members;
    bool only_roots;
    fp_span custom; /* this file's own word for a total, or NULL */
    int32_t dropped;
    const char *first_dropped;
    int32_t doubted; /* the first node that might be a total but stays, or -1 */
} audit;

static run plus(run a, run b)
{
    return (run){a.sum + b.sum, a.terms + b.terms};
}

static bool is_sum_of(double value, run rows, int32_t fewest, double tolerance)
{
    return rows.terms >= fewest && value > 0 && fabs(value - rows.sum) <= tolerance * value;
}

/* The label without that of the parent, as in "Europe, all" under "Europe". */
static fp_span own_words(const audit *book, int32_t node)
{
    const fp_draft_node *nodes = book->draft->nodes;
    fp_span name = nodes[node].label;
    size_t size = nodes[node].parent < 0 ? 0 : fp_span_size(nodes[nodes[node].parent].label);
    if (size > 0 && size <= fp_span_size(name)) {
        const char *above = nodes[nodes[node].parent].label.at;
        if (memcmp(name.at, above, size) == 0) {
            name.at += size;
        } else if (memcmp(name.end - size, above, size) == 0) {
            name.end -= size;
        }
    }
    return fp_span_trim(name);
}

/* How many rows a node must sum up for its name to make it a total; 0 if no number will do. */
static int32_t terms_needed(const audit *book, int32_t node)
{
    const fp_draft_node *row = &book->draft->nodes[node];
    bool leaf = book->members[node].first < 0;
    fp_span name = row->label;
    if (!leaf && book->only_roots) {
        return 0;
    }
    if (row->hint == FP_HINT_TOTAL || fp_is_total_word(name) ||
        (leaf && book->custom.at && fp_span_equals(own_words(book, node), book->custom))) {
        return 1;
    }
    fp_span rest = name;
    if (leaf && (fp_is_total_word(fp_span_word(&rest)) ||
                 (!fp_span_is_empty(rest) && fp_is_total_word(fp_span_last_word(&rest))))) {
        return fp_is_total_word(own_words(book, node)) ? 1 : 2;
    }
    return leaf && fp_span_is_empty(name) ? 2 : 0;
}

static void drop(audit *book, int32_t node)
{
    const char *where = book->draft->nodes[node].where;
    book->members[node].dropped = true;
    bool first = book->dropped++ == 0 || where < book->first_dropped;
    book->first_dropped = first ? where : book->first_dropped;
}

/* The siblings from `node` on that are no totals by name: all, or those before the first that is.
 */
static run sum_from(const audit *book, int32_t node, bool stops)
{
    run rows = {0, 0};
    for (; node >= 0; node = book->members[node].next) {
        if (terms_needed(book, node) == 0) {
            rows = plus(rows, book->members[node].total);
        } else if (stops) {
            break;
        }
    }
    return rows;
}

/* Whether `node` is called "Europe Total" or "Total Europe", and has the sum of that neighbour. */
static bool echoes(const audit *book, int32_t node, int32_t neighbour)
{
    if (neighbour < 0 || book->members[neighbour].first < 0) {
        return false;
    }
    fp_span start = book->draft->nodes[node].label;
    fp_span end = start;
    fp_span_last_word(&start);
    fp_span_word(&end);
    fp_span name = book->draft->nodes[neighbour].label;
    return (fp_span_resembles(start, name) || fp_span_resembles(end, name)) &&
           is_sum_of(book->members[node].total.sum, book->members[neighbour].total, 1, ROUNDING);
}

/* A total by name sums up all its siblings, those above it, or the section above or below it. */
static void drop_named(audit *book, int32_t parent)
{
    const member *members = book->members;
    run all = {0, -1};
    run above = {0, 0};
    run section = {0, 0};
    for (int32_t node = members[parent].first, last = -1; node >= 0;
         last = node, node = members[node].next) {
        int32_t fewest = terms_needed(book, node);
        double value = members[node].total.sum;
        all = fewest > 0 && all.terms < 0 ? sum_from(book, members[parent].first, false) : all;
        bool total =
            fewest > 0 && (echoes(book, node, last) || echoes(book, node, members[node].next));
        if (fewest > 0) {
            const run runs[] = {all, above, section, sum_from(book, members[node].next, true)};
            for (size_t i = 0; i < (members[node].first < 0 ? FP_COUNT_OF(runs) : 2); i++) {
                total |= is_sum_of(value, runs[i], fewest, ROUNDING);
            }
        }
        if (total) {
            drop(book, node);
            section = (run){0, 0};
            continue;
        }
        above = plus(above, members[node].total);
        section = plus(section, members[node].total);
        bool suspect = (fewest == 1 || book->draft->nodes[node].hint == FP_HINT_BLANK) && value > 0;
        if (suspect && book->doubted < 0 && members[node].first < 0 &&
            (last >= 0 || members[node].next >= 0)) {
            book->doubted = node;
        }
    }
}

/* The children that are left, and in *largest the heaviest leaf among them, or -1. */
static run sum_children(const audit *book, int32_t parent, int32_t *largest)
{
    const member *members = book->members;
    run rows = {0, 0};
    *largest = -1;
    for (int32_t node = members[parent].first; node >= 0; node = members[node].next) {
        if (!members[node].dropped) {
            rows = plus(rows, members[node].total);
            bool heavier = *largest < 0 || members[node].total.sum > members[*largest].total.sum;
            *largest = heavier && members[node].first < 0 ? node : *largest;
        }
    }
    return rows;
}

/* Whether a leaf is too unlikely to equal the sum of its siblings by chance, as round numbers,
 * powers of two and the first of a sorted list often do. */
static bool is_beyond_chance(const audit *book, int32_t node, run others)
{
    enum { LONG = 3, SMALL = 10, ODD = 50 };
    double core = book->members[node].total.sum;
    if (book->members[node].next < 0 && others.terms >= LONG && core >= SMALL) {
        return true;
    }
    core = round(core * 1000);
    while (core > 0 && (fmod(core, 2) == 0 || fmod(core, 5) == 0)) {
        core /= fmod(core, 2) == 0 ? 2 : 5;
    }
    return core >= (others.terms >= LONG ? ODD : ODD * SMALL);
}

/* Learns the file's word for a total from families of one height: the name of a leaf that sums up
 * its siblings in most of them. */
static void learn_word(audit *book, const int32_t *parents, int32_t count)
{
    static const char *const VAGUE[] = {"all", "(all)", "overall", NULL};
    int32_t leader = -1;
    int32_t votes = 0;
    int32_t families = 0;
    bool convincing = false;
    for (int32_t i = 0; i < 2 * count; i++) { /* Boyer and Moore's vote, and then a count */
        int32_t node = -1;
        run others = sum_children(book, parents[i % count], &node);
        double value = node < 0 ? 0 : book->members[node].total.sum;
        others = plus(others, (run){-value, -1});
        votes = i == count ? 0 : votes;
        families += i < count && others.terms >= 2;
        if (!is_sum_of(value, others, 2, ROUNDING)) {
            continue;
        }
        leader = i < count && votes == 0 ? node : leader;
        bool same = fp_span_equals(own_words(book, node), own_words(book, leader));
        votes += same ? 1 : -(i < count);
        bool edge = book->members[node].next < 0 || book->members[parents[i % count]].first == node;
        convincing =
            edge && is_sum_of(value, others, 2, EXACT) && is_beyond_chance(book, node, others);
    }
    if (votes == 0) {
        return;
    }
    const fp_draft_node *row = &book->draft->nodes[leader];
    bool vague = row->hint == FP_HINT_BLANK || fp_span_among(row->label, VAGUE) >= 0;
    if (2 * votes > families && (vague || votes > 1 || convincing)) {
        book->custom = own_words(book, leader);
    }
}

/* Also lets a blank that is an only child stand for its parent, and a total for a nameless one. */
static void close_family(audit *book, int32_t parent)
{
    int32_t largest = -1;
    member *family = &book->members[parent];
    family->total = sum_children(book, parent, &largest);
    if (parent == book->draft->count) {
        return;
    }
    fp_draft_node *group = &book->draft->nodes[parent];
    const fp_draft_node *child = &book->draft->nodes[family->first];
    double value = isnan(group->value) ? 0 : group->value;
    family->total.sum = book->draft->sums == FP_SUMS_OWN ? family->total.sum + value
                                                         : fmax(family->total.sum, value);
    if (book->members[family->first].next >= 0 || largest < 0 || value > 0) {
        return;
    }
    if (child->hint == FP_HINT_BLANK) {
        group->value = child->value;
        group->color = child->color;
        book->members[largest].dropped = true;
    } else if (fp_span_is_empty(group->label) && terms_needed(book, largest) == 1) {
        group->hint = FP_HINT_TOTAL;
    }
}

static int32_t parent_of(const fp_draft *draft, int32_t node)
{
    return draft->nodes[node].parent < 0 ? draft->count : draft->nodes[node].parent;
}

/* From the leaves up, a height at a time. Nodes on a cycle are never reached. */
static void audit_families(audit *book, int32_t *queue)
{
    const fp_draft *draft = book->draft;
    member *members = book->members;
    int32_t end = 0;
    for (int32_t node = 0; node <= draft->count; node++) {
        members[node].first = -1;
    }
    for (int32_t node = draft->count - 1; node >= 0; node--) {
        member *family = &members[parent_of(draft, node)];
        members[node].total = (run){fmax(draft->nodes[node].value, 0), 1};
        members[node].next = family->first;
        family->first = node;
        family->pending++;
    }
    for (int32_t node = 0; node < draft->count; node++) {
        queue[end] = node;
        end += members[node].first < 0;
    }
    for (int32_t start = 0; start < end && queue[start] < draft->count;) {
        int32_t layer = end;
        for (; start < layer; start++) {
            int32_t parent = parent_of(draft, queue[start]);
            queue[end] = parent;
            end += --members[parent].pending == 0;
        }
        bool judged = !book->only_roots || (end > layer && queue[layer] == draft->count);
        if (judged && !book->custom.at && draft->in->reader->values != FATPART_VALUES_OWN) {
            learn_word(book, queue + layer, end - layer);
        }
        for (int32_t i = layer; i < end; i++) {
            if (judged) {
                drop_named(book, queue[i]);
            }
            close_family(book, queue[i]);
        }
    }
    for (int32_t i = end - 1; i >= 0; i--) {
        members[queue[i]].dropped |=
            queue[i] < draft->count && members[parent_of(draft, queue[i])].dropped;
    }
}

static int32_t remove_dropped(fp_draft *draft, member *members, int32_t *lost)
{
    fp_draft_node *nodes = draft->nodes;
    int32_t count = 0;
    memset(lost, 0, ((size_t)draft->count + 1) * sizeof *lost);
    for (int32_t node = 0; node < draft->count; node++) {
        members[node].next = count; /* its new id */
        count += !members[node].dropped;
        lost[nodes[node].rank + 1] += members[node].dropped && nodes[node].rank >= 0;
    }
    for (int32_t rank = 0; rank < draft->count; rank++) {
        lost[rank + 1] += lost[rank];
    }
    for (int32_t node = 0; node < draft->count; node++) {
        fp_draft_node moved = nodes[node];
        moved.parent = moved.parent < 0 ? -1 : members[moved.parent].next;
        moved.rank -= moved.rank < 0 ? 0 : lost[moved.rank];
        if (!members[node].dropped) {
            nodes[members[node].next] = moved;
        }
    }
    int32_t listed = lost[draft->count];
    draft->count = count;
    return listed;
}

int32_t fp_drop_subtotals(fp_draft *draft, bool only_roots)
{
    fp_input *in = draft->in;
    if (!fp_input_ok(in) || draft->sums == FP_SUMS_NONE ||
        in->reader->values == FATPART_VALUES_COUNT) {
        return 0;
    }
    fp_arena scratch = fp_arena_make(&in->ctx->allocator);
    audit book = {draft, FP_NEW_ZEROED(&scratch, member, (size_t)draft->count + 1), only_roots,
                  .doubted = -1};
    int32_t *queue = FP_NEW(&scratch, int32_t, (size_t)draft->count + 2);
    int32_t listed = 0;
    if (book.members && queue) {
        audit_families(&book, queue);
        if (book.dropped > 0) {
            fp_input_note(in, book.first_dropped,
                          "left out %d row%s of totals, from this line on%s", book.dropped,
                          fp_plural(book.dropped),
                          book.custom.at && !fp_is_total_word(book.custom)
                              ? "; --values own keeps those that only happen to equal a sum"
                              : "");
        }
        if (book.doubted >= 0) {
            fp_input_note(in, draft->nodes[book.doubted].where,
                          "kept the row %s, which is not the sum of those beside it; if it is a "
                          "total, remove it",
                          fp_span_quote(draft->nodes[book.doubted].label).text);
        }
        listed = remove_dropped(draft, book.members, queue);
    } else {
        fp_input_out_of_memory(in);
    }
    fp_arena_release(&scratch);
    return listed;
}
