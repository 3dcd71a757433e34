#include "read/build/subtotals.h"

/* How far a total may be from the sum of rows that were each rounded, as a share of it. */
static const double ROUNDING = 0.005;

/* The same under an unknown name that several groups share: "Female" may well be near the rest. */
static const double CLOSE = 1e-4;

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
    bool called;  /* its name is a word for a total */
    bool hinting; /* it starts or ends with one, or is empty */
    bool dropped;
} member;

typedef struct {
    fp_draft *draft;
    member *members;
    bool only_roots;
    fp_span custom; /* this file's own word for a total, or NULL */
    int32_t dropped;
    const char *first_dropped;
} audit;

bool fp_is_total_word(fp_span text)
{
    return fp_span_among(text, "total|totals|total:|grand total|subtotal|sum|sum:|totale|totaal|"
                               "totalt|insgesamt|gesamt|summe|razem|celkem|toplam|kokku|spolu|"
                               "celkom|sveukupno|viso|omugatte|skupno|ukupno|jumlah|i alt|guztira|"
                               "totalo|\u0438\u0442\u043E\u0433\u043E|\u5408\u8A08|\uD569\uACC4|"
                               "\u0432\u0441\u0435\u0433\u043E|\u603B\u8BA1|\u603B\u7528\u91CF");
}

static run plus(run a, run b)
{
    return (run){a.sum + b.sum, a.terms + b.terms};
}

static bool is_sum_of(double value, run rows, int32_t fewest, double tolerance)
{
    return rows.terms >= fewest && value > 0 && fabs(value - rows.sum) <= tolerance * value;
}

/* What `name` says beside `other`, as "Europe, all" does beside "Europe"; else all of it. */
static fp_span words_beside(fp_span name, fp_span other)
{
    size_t size = fp_span_size(other);
    if (size == 0 || size > fp_span_size(name)) {
        return name;
    }
    fp_span after = {name.at + size, name.end};
    fp_span before = {name.at, name.end - size};
    if (memcmp(name.at, other.at, size) == 0 &&
        (fp_span_is_empty(after) || fp_is_one_of(*after.at, " ,:"))) {
        return fp_span_trim(after);
    }
    return memcmp(before.end, other.at, size) == 0 && before.end[-1] == ' ' ? fp_span_trim(before)
                                                                            : name;
}

static fp_span own_words(const audit *book, int32_t node)
{
    const fp_draft_node *row = &book->draft->nodes[node];
    return row->parent < 0 ? row->label
                           : words_beside(row->label, book->draft->nodes[row->parent].label);
}

/* How many rows a node must sum up for its name to make it a total; 0 if no number will do. */
static int32_t terms_needed(const audit *book, int32_t node)
{
    const member *row = &book->members[node];
    bool leaf = row->first < 0;
    if (row->called || book->draft->nodes[node].hint == FP_HINT_TOTAL) {
        return leaf || !book->only_roots;
    }
    if (leaf && book->custom.at && fp_span_equals(own_words(book, node), book->custom)) {
        return 1;
    }
    return leaf && row->hinting ? 2 - fp_is_total_word(own_words(book, node)) : 0;
}

static void drop(audit *book, int32_t node)
{
    const char *where = book->draft->nodes[node].where;
    book->first_dropped =
        book->dropped == 0 || where < book->first_dropped ? where : book->first_dropped;
    book->dropped += !book->members[node].dropped;
    book->members[node].dropped = true;
}

/* The siblings from `node` on that are no totals by name: all, or those before the first that is.
 */
static run sum_from(const audit *book, int32_t node, bool stops)
{
    run rows = {0, 0};
    for (; node >= 0; node = book->members[node].next) {
        if (terms_needed(book, node) == 0 && !book->members[node].dropped) {
            rows = plus(rows, book->members[node].total);
        } else if (stops) {
            break;
        }
    }
    return rows;
}

/* Whether a leaf has the name of the group beside it and more, as "Europe Total" does, and its sum.
 */
static bool echoes(const audit *book, int32_t node, int32_t group, double tolerance)
{
    const member *members = book->members;
    if (group < 0 || members[group].first < 0 || members[node].first >= 0 || book->only_roots) {
        return false;
    }
    fp_span name = book->draft->nodes[node].label;
    return is_sum_of(members[node].total.sum, members[group].total, 1, tolerance) &&
           fp_span_size(words_beside(name, book->draft->nodes[group].label)) < fp_span_size(name);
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
        int32_t next = members[node].next;
        double value = members[node].total.sum;
        double tolerance = fewest > 0 ? ROUNDING : EXACT;
        bool total = echoes(book, node, last, tolerance) || echoes(book, node, next, tolerance);
        if (fewest > 0) {
            all = all.terms < 0 ? sum_from(book, members[parent].first, false) : all;
            const run runs[] = {all, above, section, sum_from(book, next, true)};
            for (size_t i = 0; i < (members[node].first < 0 ? FP_COUNT_OF(runs) : 2); i++) {
                total |= is_sum_of(value, runs[i], fewest, ROUNDING);
            }
        }
        if (total || members[node].dropped) {
            drop(book, node);
            section = (run){0, 0};
        } else {
            above = plus(above, members[node].total);
            section = plus(section, members[node].total);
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
            bool heavier = *largest < 0 || members[node].total.sum > members[*largest].total.sum ||
                           (members[node].total.sum == members[*largest].total.sum &&
                            book->draft->nodes[node].hint == FP_HINT_BLANK);
            *largest = heavier && members[node].first < 0 ? node : *largest;
        }
    }
    return rows;
}

/* Whether a first or last leaf is too unlikely to equal the sum of its siblings by chance, as round
 * numbers, powers of two and the first of a sorted list often do. */
static bool is_beyond_chance(const audit *book, int32_t parent, int32_t node, run others)
{
    enum { LONG = 3, SMALL = 10, ODD = 50 };
    double core = book->members[node].total.sum;
    bool last = book->members[node].next < 0;
    if ((!last && book->members[parent].first != node) || !is_sum_of(core, others, 2, EXACT)) {
        return false;
    }
    if (book->dropped > 0 || (last && others.terms >= LONG && core >= SMALL)) {
        return true;
    }
    core = round(core * 1000);
    while (core > 0 && (fmod(core, 2) == 0 || fmod(core, 5) == 0)) {
        core /= fmod(core, 2) == 0 ? 2 : 5;
    }
    return core >= (others.terms >= LONG ? ODD : ODD * SMALL);
}

static bool is_vague(const fp_draft_node *row)
{
    return row->hint == FP_HINT_BLANK || fp_span_among(row->label, "all|(all)|overall");
}

/* The leaf that sums up the `others` in a family, or -1. Counts the family if it could have one. */
static int32_t find_sum(const audit *book, int32_t parent, run *others, int32_t *families)
{
    int32_t node = -1;
    run all = sum_children(book, parent, &node);
    if (node < 0) {
        *families += all.terms > 1;
        return -1;
    }
    const fp_draft_node *row = &book->draft->nodes[node];
    double value = book->members[node].total.sum;
    int32_t fewest = row->hint == FP_HINT_BLANK ? 1 : 2;
    *others = (run){all.sum - value, all.terms - 1};
    *families += others->terms >= fewest;
    return is_sum_of(value, *others, fewest, is_vague(row) ? ROUNDING : CLOSE) ? node : -1;
}

/* Learns the file's word for a total from families of one height: the name of a leaf that sums up
 * its siblings in most of them. Boyer and Moore's vote finds the only name that can be. */
static bool learn_word(audit *book, const int32_t *parents, int32_t count)
{
    int32_t leader = -1;
    int32_t lead = 0;
    int32_t families = 0;
    run others = {0, 0};
    for (int32_t i = 0; i < count; i++) {
        int32_t node = find_sum(book, parents[i], &others, &families);
        if (node >= 0) {
            leader = lead == 0 ? node : leader;
            lead += fp_span_equals(own_words(book, node), own_words(book, leader)) ? 1 : -1;
        }
    }
    int32_t votes = 0;
    bool convincing = false;
    for (int32_t i = 0; i < count && leader >= 0; i++) {
        int32_t node = find_sum(book, parents[i], &others, &(int32_t){0});
        if (node >= 0 && fp_span_equals(own_words(book, node), own_words(book, leader))) {
            convincing = ++votes > 1 || is_vague(&book->draft->nodes[node]) ||
                         is_beyond_chance(book, parents[i], node, others);
        }
    }
    if (convincing && 2 * votes > families) {
        book->custom = own_words(book, leader);
    }
    return book->custom.at != NULL;
}

/* Whether the roots are leaves that fall into sections without a rest, each with its sum above it,
 * or each with it below. If `drops`, the sums are dropped on the way. */
static bool follow_sections(audit *book, bool above, bool drops)
{
    const member *members = book->members;
    int32_t head = -1;
    int32_t sections = 0; /* of several rows */
    run rows = {0, 0};
    for (int32_t node = members[book->draft->count].first; node >= 0; node = members[node].next) {
        if (members[node].first >= 0) {
            return false;
        }
        if (members[node].dropped || terms_needed(book, node) > 0) {
            continue;
        }
        if (above && head < 0) {
            head = node;
            continue;
        }
        run before = rows;
        rows = plus(rows, members[node].total);
        int32_t sum = above ? head : node;
        if (is_sum_of(members[sum].total.sum, above ? rows : before, 1, EXACT)) {
            sections += (above ? rows : before).terms > 1;
            rows = (run){0, 0};
            head = -1;
            if (drops) {
                drop(book, sum);
            }
        }
    }
    return sections > 1 && head < 0 && rows.terms == 0;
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
    if (book->members[family->first].next >= 0 || value > 0) {
        return;
    }
    if (child->hint == FP_HINT_BLANK && largest >= 0) {
        group->value = child->value;
        group->color = child->color;
        book->members[largest].dropped = true;
        family->first = -1;
    } else if (fp_span_is_empty(group->label)
                   ? terms_needed(book, family->first) == 1
                   : book->custom.at && fp_span_equals(group->label, book->custom)) {
        group->hint = FP_HINT_TOTAL;
    }
}

static int32_t parent_of(const fp_draft *draft, int32_t node)
{
    return draft->nodes[node].parent < 0 ? draft->count : draft->nodes[node].parent;
}

static void link_members(audit *book)
{
    const fp_draft *draft = book->draft;
    for (int32_t node = 0; node <= draft->count; node++) {
        book->members[node].first = -1;
    }
    for (int32_t node = draft->count - 1; node >= 0; node--) {
        member *row = &book->members[node];
        member *family = &book->members[parent_of(draft, node)];
        row->total = (run){fmax(draft->nodes[node].value, 0), 1};
        row->next = family->first;
        family->first = node;
        family->pending++;
        fp_span name = draft->nodes[node].label;
        if (!book->only_roots || draft->nodes[node].parent < 0) {
            row->called = fp_is_total_word(name);
            row->hinting = fp_span_has(name, ' ') ? fp_is_total_word(fp_span_word(&name)) ||
                                                        fp_is_total_word(fp_span_last_word(&name))
                                                  : fp_span_is_empty(name);
        }
    }
}

/* From the leaves up, a height at a time. Nodes on a cycle are never reached. */
static void audit_families(audit *book, int32_t *queue)
{
    const fp_draft *draft = book->draft;
    member *members = book->members;
    bool guesses = draft->in->reader->values != FATPART_VALUES_OWN;
    int32_t end = 0;
    link_members(book);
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
        while (judged) {
            for (int32_t i = layer; i < end; i++) {
                drop_named(book, queue[i]);
            }
            judged = guesses && !book->custom.at && learn_word(book, queue + layer, end - layer);
        }
        for (int32_t i = layer; i < end; i++) {
            close_family(book, queue[i]);
        }
    }
    for (int above = 0; above < 2 && guesses && !book->only_roots; above++) {
        if (follow_sections(book, above, false)) {
            follow_sections(book, above, true);
            book->custom = fp_span_of("");
            drop_named(book, draft->count);
        }
    }
    for (int32_t i = end - 1; i >= 0; i--) {
        members[queue[i]].dropped |=
            queue[i] < draft->count && members[parent_of(draft, queue[i])].dropped;
    }
}

static void write_notes(const audit *book)
{
    const fp_draft *draft = book->draft;
    if (book->dropped > 0) {
        fp_input_note(
            draft->in, book->first_dropped, "left out %d row%s of totals, from this line on%s",
            book->dropped, fp_plural(book->dropped),
            book->custom.at ? "; --values own keeps those that only happen to equal a sum" : "");
    }
    for (int32_t node = 0; node < draft->count; node++) {
        const member *row = &book->members[node];
        const fp_draft_node *named = &draft->nodes[node];
        bool alone = row->next < 0 && book->members[parent_of(draft, node)].first == node;
        if (row->first < 0 && !row->dropped && !alone && named->value > 0 &&
            (named->parent < 0 || !book->only_roots) &&
            (named->hint != FP_HINT_NONE || row->called)) {
            fp_input_note(draft->in, named->where,
                          "kept the row %s, which is not the sum of those beside it; if it is a "
                          "total, remove it",
                          fp_span_quote(named->label).text);
            return;
        }
    }
}

void fp_drop_subtotals(fp_draft *draft, bool only_roots)
{
    fp_input *in = draft->in;
    if (!fp_input_ok(in) || draft->sums == FP_SUMS_NONE ||
        in->reader->values == FATPART_VALUES_COUNT) {
        return;
    }
    fp_arena scratch = fp_arena_make(&in->ctx->allocator);
    audit book = {.draft = draft,
                  .members = FP_NEW_ZEROED(&scratch, member, (size_t)draft->count + 1),
                  .only_roots = only_roots};
    int32_t *queue = FP_NEW(&scratch, int32_t, (size_t)draft->count + 2);
    if (fp_input_check(in, book.members) && fp_input_check(in, queue)) {
        audit_families(&book, queue);
        write_notes(&book);
        for (int32_t node = 0; node < draft->count; node++) {
            draft->nodes[node].hint = book.members[node].dropped ? FP_HINT_DROPPED : FP_HINT_NONE;
        }
        fp_draft_close_up(draft);
    }
    fp_arena_release(&scratch);
}
