#include "read/formats/lines/total_lines.h"

#include "read/build/file_size.h"
#include "read/build/subtotals.h"

/* From here on, it is rarely by chance that one number is the sum of others. */
static const double BEYOND_CHANCE = 64;

typedef struct fp_held_line {
    fp_span name;
    const char *where;
    double value;
    int32_t rank; /* which it keeps among the listed nodes */
    bool suspect; /* has the name that a total would have */
} held_line;

static bool is_word(fp_span name)
{
    fp_span_take_last(&name, ":");
    for (const char *at = name.at; at < name.end; at++) {
        if (!fp_is_letter(*at) && (unsigned char)*at < 0x80 && *at != ' ') {
            return false;
        }
    }
    return fp_span_size(name) > 2;
}

static bool is_called_total(fp_span name)
{
    fp_span_take_last(&name, ":");
    return fp_is_total_word(name);
}

void fp_total_lines_list(fp_total_lines *lines, fp_span path, double value, const char *where)
{
    if (!is_word(path)) {
        fp_trie_list(lines->trie, path, value, where);
        return;
    }
    fp_input *in = lines->trie->draft->in;
    if (fp_input_within(in, where, FATPART_LIMIT_NODES, lines->count) &&
        fp_input_reach(in, where) &&
        FP_RESERVE(in, lines->held, lines->capacity, lines->count + 1)) {
        lines->held[lines->count++] = (held_line){path, where, value, lines->trie->listed++, false};
    }
}

static void list_late(fp_trie *trie, const held_line *line)
{
    int32_t listed = trie->listed;
    trie->listed = line->rank;
    fp_trie_list(trie, line->name, line->value, line->where);
    trie->listed = listed;
}

/* A total is no smaller than any other line, and no folder has its name, unless that comes twice.
 */
static const held_line *find_suspect(const fp_total_lines *lines)
{
    const held_line *best = NULL;
    for (const held_line *line = lines->held; line < lines->held + lines->count; line++) {
        bool called = is_called_total(line->name);
        bool again = line > lines->held && fp_span_equals(line[-1].name, line->name);
        bool folder = fp_index_find(&lines->trie->children, -1, line->name) >= 0 && !again;
        bool outranks =
            !best ||
            (called == is_called_total(best->name) ? !(line->value < best->value) : called);
        best = !folder && outranks ? line : best;
    }
    return best;
}

typedef struct {
    double value;
    double slack; /* for the rounding of its terms */
    int32_t terms;
} sum;

/* Of some lines, the sum of those that no other includes, and of all. */
typedef struct {
    sum tops;
    sum all;
} sums;

static void add(const fp_draft *draft, sums *to, double value, bool top)
{
    for (sum *into = top ? &to->tops : &to->all; into <= &to->all && !isnan(value); into++) {
        *into = (sum){into->value + value, into->slack + fp_rounding_step(draft, value),
                      into->terms + 1};
    }
}

/* du rounds each size up. With a unit, or a fraction, it may have gone either way. */
static bool agrees(const fp_draft *draft, double value, sum parts)
{
    bool whole = draft->grain == 0 && value == floor(value) && parts.value == floor(parts.value);
    return parts.terms > 0 && value > parts.value - parts.slack &&
           value <= parts.value + (whole ? 0 : fp_rounding_step(draft, value));
}

/* What the other lines say about the suspects. */
typedef struct {
    sums whole;
    int32_t suspects;
    bool in_runs;   /* each suspect is the sum of the lines since the one before */
    bool anchored;  /* the paths start at "." or "/", so that a mere word is none of them */
    bool lone_name; /* some line has neither a parent nor children */
    bool foreign;   /* some name at the top is not ASCII */
    bool ascending;
} evidence;

typedef struct {
    double value;
    bool listed;
    bool top;
} ranked_line;

static void rank_lines(const fp_draft *draft, ranked_line *ranked, bool *covered, evidence *found)
{
    for (int32_t id = 0; id < draft->count; id++) {
        const fp_draft_node *node = &draft->nodes[id];
        bool inside = node->parent >= 0 && covered[node->parent];
        covered[id] = inside || node->rank >= 0;
        if (node->rank >= 0) {
            ranked[node->rank] = (ranked_line){node->value, true, !inside};
        }
        if (node->parent < 0) {
            found->anchored |= fp_span_is(node->label, ".") || fp_span_is(node->label, "/");
            found->foreign |= !fp_span_is_ascii(node->label);
            found->lone_name |= id + 1 == draft->count || node[1].parent != id;
        }
    }
}

static evidence gather(const fp_total_lines *lines, const held_line *largest,
                       const ranked_line *ranked, evidence found)
{
    const fp_draft *draft = lines->trie->draft;
    const held_line *held = lines->held;
    sums run = {0};
    double above = 0;
    for (int32_t rank = 0; rank < lines->trie->listed; rank++) {
        const held_line *line =
            held < lines->held + lines->count && held->rank == rank ? held++ : NULL;
        if (line && line->suspect) {
            found.suspects++;
            found.in_runs &=
                agrees(draft, line->value, run.tops) || agrees(draft, line->value, run.all);
            run = (sums){0};
            add(draft, &found.whole, line == largest ? (double)NAN : line->value, true);
        } else if (ranked[rank].listed) {
            add(draft, &run, ranked[rank].value, ranked[rank].top);
            add(draft, &found.whole, ranked[rank].value, ranked[rank].top);
            found.ascending &= ranked[rank].value >= above;
            above = ranked[rank].value;
        }
    }
    return found;
}

/* A line that is not called a total needs its place, and more than an agreement that chance could
 * bring about: as it often does among small numbers, and among rounded ones that are sorted. */
static bool is_convincing(const fp_total_lines *lines, const held_line *line, const evidence *found)
{
    bool last = line->rank + 1 == lines->trie->listed;
    bool placed = last || (line->rank == 0 && !found->lone_name);
    bool foreign = !fp_span_is_ascii(line->name) && !found->foreign;
    bool unlikely = lines->trie->draft->grain > 0 ? !found->ascending || !found->lone_name
                                                  : line->value >= BEYOND_CHANCE;
    return found->anchored || (placed && (foreign || (unlikely && found->whole.all.terms > 1)));
}

/* Returns how many suspects are totals: none, the largest, or all. */
static int32_t judge(const fp_total_lines *lines, const held_line *line, const evidence *found)
{
    fp_draft *draft = lines->trie->draft;
    bool called = is_called_total(line->name);
    bool of_tops = agrees(draft, line->value, found->whole.tops);
    bool of_all = agrees(draft, line->value, found->whole.all);
    if (found->suspects > 1 && found->in_runs) {
        return found->suspects;
    }
    if (!of_tops && !of_all) {
        bool sure = called && found->whole.all.terms + draft->count > 0 &&
                    (found->anchored || isnan(line->value));
        return sure ? found->suspects : called && found->in_runs;
    }
    if (!called && !is_convincing(lines, line, found)) {
        if (line->rank + 1 == lines->trie->listed && found->whole.all.terms > 1) {
            fp_input_note(draft->in, line->where,
                          "kept %s, although it is the sum of the lines above; if it is their "
                          "total, remove it",
                          fp_span_quote(line->name).text);
        }
        return 0;
    }
    if (of_tops != of_all && draft->sums != FP_SUMS_OWN) {
        draft->sums = of_all ? FP_SUMS_OWN : FP_SUMS_ROUNDED_TOTALS;
    }
    return 1;
}

static int32_t count_totals(fp_total_lines *lines, const held_line *largest)
{
    fp_draft *draft = lines->trie->draft;
    fp_arena scratch = fp_arena_make(&draft->in->ctx->allocator);
    ranked_line *ranked = FP_NEW_ZEROED(&scratch, ranked_line, lines->trie->listed);
    bool *covered = FP_NEW(&scratch, bool, draft->count + 1);
    int32_t totals = 0;
    if (scratch.failed) {
        fp_input_out_of_memory(draft->in);
    } else {
        evidence found = {.in_runs = true, .ascending = true};
        rank_lines(draft, ranked, covered, &found);
        found = gather(lines, largest, ranked, found);
        totals = judge(lines, largest, &found);
    }
    fp_arena_release(&scratch);
    return totals;
}

bool fp_total_lines_finish(fp_total_lines *lines)
{
    fp_trie *trie = lines->trie;
    fp_input *in = trie->draft->in;
    const held_line *largest = lines->count > 0 ? find_suspect(lines) : NULL;
    bool folder = largest && fp_index_find(&trie->children, -1, largest->name) >= 0;
    for (size_t i = 0; i < lines->count && fp_input_ok(in); i++) {
        held_line *line = &lines->held[i];
        line->suspect =
            largest && fp_span_equals(line->name, largest->name) && (!folder || line == largest);
        if (!line->suspect) {
            list_late(trie, line);
        }
    }
    int32_t totals = largest && fp_input_ok(in) ? count_totals(lines, largest) : 0;
    for (size_t i = 0; i < lines->count && totals < 2 && fp_input_ok(in); i++) {
        if (lines->held[i].suspect && (totals == 0 || &lines->held[i] != largest)) {
            list_late(trie, &lines->held[i]);
        }
    }
    if (totals > 0) {
        fp_input_note(
            in, largest->where,
            "left out %d line%s of totals, called %s; if that is a name, give --from paths", totals,
            fp_plural(totals), fp_span_quote(largest->name).text);
    }
    fp_input_release(in, lines->held);
    return totals > 0;
}
