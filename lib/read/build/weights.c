#include "read/build/weights.h"

#include "read/build/file_size.h"

#include <stdio.h>

/* How far a total may be from the sum of its parts, as a share of it, and still agree with it. */
static const double AGREEMENT = 1e-6;

/* How far it may fall short of them because all were printed with two or three digits. */
static const double ROUNDING = 0.02;

/* The tree as if its values were totals. */
typedef struct {
    double below; /* the sum of the children's totals */
    double slack; /* how much of that can be rounding */
    int32_t children;
    int32_t pending; /* children that are not in `below` yet; -1 once the node is in its parent's */
} family;

typedef struct {
    fp_input *in;
    const fp_draft *draft;
    double *values;
    family *families;
} ledger;

/* The nodes that share a finding. */
typedef struct {
    int32_t count;
    int32_t first;
} tally;

static void count_in(tally *nodes, int32_t id)
{
    nodes->first = nodes->count++ == 0 ? id : nodes->first;
}

static bool add_up(ledger *book, const int32_t *parents)
{
    family *families = book->families;
    int32_t count = book->draft->count;
    for (int32_t id = 0; id < count; id++) {
        if (parents[id] >= 0) {
            families[parents[id]].pending = ++families[parents[id]].children;
        }
    }
    for (int32_t start = 0; start < count; start++) {
        for (int32_t id = start; id >= 0 && families[id].pending == 0; id = parents[id]) {
            families[id].pending = -1;
            if (parents[id] >= 0) {
                families[parents[id]].below += fmax(book->values[id], families[id].below);
                families[parents[id]].slack +=
                    fp_rounding_step(book->draft, book->values[id]) +
                    (book->values[id] >= families[id].below ? 0 : families[id].slack);
                families[parents[id]].pending--;
            }
        }
    }
    for (int32_t id = 0; id < count; id++) {
        const fp_draft_node *nodes = book->draft->nodes;
        if (families[id].pending > 0) {
            return FP_REFUSE(book->in, nodes[id].where,
                             "the parents form a cycle: %s is its own ancestor, through its "
                             "parent, %s",
                             fp_span_quote(nodes[id].label).text,
                             fp_span_quote(nodes[parents[id]].label).text);
        }
    }
    return true;
}

typedef struct {
    char text[256];
} sentence;

static sentence describe(const ledger *book, int32_t id)
{
    sentence said;
    (void)snprintf(said.text, sizeof said.text,
                   "%s has the value %.32s and its children add up to %.32s",
                   fp_span_quote(book->draft->nodes[id].label).text,
                   fp_number(book->values[id]).text, fp_number(book->families[id].below).text);
    return said;
}

static const char *place_of(const ledger *book, int32_t id)
{
    return book->draft->nodes[id].where;
}

/* How the values of nodes with children compare with the sums below them. A value of 0 says
 * nothing: files of either kind have it for "not given". */
typedef struct {
    tally agreeing;
    tally above;
    tally rounded; /* a little short */
    tally lacking; /* too short to be totals */
    int32_t forks; /* that agree, and have several children */
    int32_t blank;
} evidence;

static evidence gather(const ledger *book)
{
    evidence found = {.forks = 0};
    bool du = book->draft->sums == FP_SUMS_ROUNDED_TOTALS;
    for (int32_t id = 0; id < book->draft->count; id++) {
        const family *kin = &book->families[id];
        double value = book->values[id];
        found.blank += !(value > 0) && kin->below > 0;
        if (!(value > 0 && kin->below > 0)) {
            continue;
        }
        double slack = du ? kin->slack + fp_rounding_step(book->draft, value) : ROUNDING * value;
        if (fabs(value - kin->below) <= AGREEMENT * value) {
            count_in(&found.agreeing, id);
            found.forks += kin->children > 1;
        } else if (value > kin->below) {
            count_in(&found.above, id);
        } else {
            count_in(value + slack >= kin->below ? &found.rounded : &found.lacking, id);
        }
    }
    return found;
}

/* Own weights would fall short of the sums below them, and would not match them so often. */
static bool shows_totals(const evidence *found)
{
    int32_t near = found->agreeing.count + found->rounded.count;
    return found->lacking.count == 0 && found->agreeing.count > 0 &&
           (near >= found->above.count || found->agreeing.count > 2);
}

static bool shows_own_weights(const evidence *found)
{
    return found->lacking.count > found->agreeing.count + found->rounded.count;
}

static void note_meaning(const ledger *book, int32_t id, int32_t meaning)
{
    fp_input_note(book->in, place_of(book, id), "%s; values were read as %s",
                  describe(book, id).text,
                  meaning == FATPART_VALUES_OWN ? "own weights, which --values total overrules"
                                                : "totals, which --values own overrules");
}

static bool infer_meaning(const ledger *book, const evidence *found, int32_t *meaning)
{
    tally odd = found->lacking.count > 0 ? found->lacking : found->above;
    odd = odd.count > 0 ? odd : found->rounded;
    *meaning = shows_totals(found) ? FATPART_VALUES_TOTAL : FATPART_VALUES_OWN;
    if (odd.count > 0 && !shows_totals(found) && !shows_own_weights(found)) {
        return FP_DOUBT(book->in, place_of(book, odd.first),
                        "%s; give --values total if a value includes the children's, "
                        "or --values own if it comes on top of them",
                        describe(book, odd.first).text);
    }
    if (odd.count > 0) {
        note_meaning(book, odd.first, *meaning);
    }
    return true;
}

/* A short profile may add up by chance. Profilers put no tab before the count, though. */
static int32_t doubt_own_weights(const ledger *book, const evidence *found)
{
    if (!shows_totals(found) || found->blank > 0 || found->forks == 0) {
        return FATPART_VALUES_OWN;
    }
    bool totals = found->agreeing.count > 1 || book->draft->notation.separator == '\t';
    note_meaning(book, found->agreeing.first, totals ? FATPART_VALUES_TOTAL : FATPART_VALUES_OWN);
    return totals ? FATPART_VALUES_TOTAL : FATPART_VALUES_OWN;
}

static bool check_totals(const ledger *book, const evidence *found)
{
    int32_t id = found->lacking.first;
    if (book->draft->sums == FP_SUMS_ROUNDED_TOTALS) {
        if (found->lacking.count > 0) {
            fp_input_note(book->in, place_of(book, id),
                          "%s; if sizes are not totals, as from du -S or find, give --values own",
                          describe(book, id).text);
        }
        return true;
    }
    if (found->lacking.count > 0) {
        return FP_REFUSE(book->in, place_of(book, id),
                         "%s, so that is not their total; mend it, or give --values own",
                         describe(book, id).text);
    }
    if (found->rounded.count > 0) {
        fp_input_note(book->in, place_of(book, found->rounded.first),
                      "%s; took that for rounding, and used the sum",
                      describe(book, found->rounded.first).text);
    }
    return true;
}

static bool choose_meaning(const ledger *book, int32_t *meaning)
{
    fp_sums sums = book->draft->sums;
    *meaning = sums == FP_SUMS_NONE ? FATPART_VALUES_COUNT : book->in->reader->values;
    *meaning =
        *meaning == FATPART_VALUES_AUTO && sums == FP_SUMS_OWN ? FATPART_VALUES_OWN : *meaning;
    if (*meaning == FATPART_VALUES_OWN || *meaning == FATPART_VALUES_COUNT) {
        return true;
    }
    evidence found = gather(book);
    if (*meaning == FATPART_VALUES_AUTO && sums == FP_SUMS_LIKELY_OWN) {
        *meaning = doubt_own_weights(book, &found);
        return true;
    }
    if (*meaning == FATPART_VALUES_AUTO && (sums == FP_SUMS_UNKNOWN || shows_own_weights(&found))) {
        return infer_meaning(book, &found, meaning);
    }
    bool inner =
        found.agreeing.count + found.above.count + found.rounded.count + found.lacking.count > 0;
    *meaning = inner ? FATPART_VALUES_TOTAL : FATPART_VALUES_OWN;
    return check_totals(book, &found);
}

/* Whole numbers add up exactly, so what is left of one is real however small it is. */
static double remainder_of(double total, double below)
{
    bool exact = total == floor(total) && below == floor(below) && total < 2 / DBL_EPSILON;
    return total - below > (exact ? 0 : AGREEMENT * total) ? total - below : 0;
}

static void assign_weights(const ledger *book, int32_t meaning)
{
    tally blank = {0, 0};
    for (int32_t id = 0; id < book->draft->count; id++) {
        const family *kin = &book->families[id];
        double *value = &book->values[id];
        if (meaning == FATPART_VALUES_COUNT) {
            *value = kin->children == 0;
        } else if (isnan(*value)) {
            *value = 0;
            if (kin->children == 0) {
                count_in(&blank, id);
            }
        } else if (meaning == FATPART_VALUES_TOTAL) {
            *value = remainder_of(*value, kin->below);
        }
    }
    if (blank.count > 0) {
        const char *where = place_of(book, blank.first);
        fp_phrase name = fp_span_quote(book->draft->nodes[blank.first].label);
        if (blank.count == 1) {
            fp_input_note(book->in, where, "%s has no value, and so no cell", name.text);
        } else {
            fp_input_note(book->in, where, "%s and %d more have no value, and so no cell",
                          name.text, blank.count - 1);
        }
    }
}

bool fp_settle_weights(fp_draft *draft, const fp_draft_arrays *arrays)
{
    fp_input *in = draft->in;
    fp_arena scratch = fp_arena_make(&in->ctx->allocator);
    ledger book = {in, draft, arrays->values, FP_NEW_ZEROED(&scratch, family, draft->count)};
    if (!book.families) {
        return fp_input_out_of_memory(in);
    }
    if (draft->negatives > 0) {
        fp_input_note(in, draft->first_negative, "dropped %lld negative value%s, from this line on",
                      draft->negatives, fp_plural(draft->negatives));
    }
    int32_t meaning = FATPART_VALUES_AUTO;
    if (add_up(&book, arrays->parents) && choose_meaning(&book, &meaning)) {
        assign_weights(&book, meaning);
    }
    draft->meaning = meaning;
    for (int32_t id = 0; id < draft->count; id++) {
        draft->leaves += book.families[id].children == 0;
    }
    if (meaning == FATPART_VALUES_COUNT) {
        in->reader->unit = FATPART_UNIT_NONE;
    }
    fp_arena_release(&scratch);
    return fp_input_ok(in);
}
