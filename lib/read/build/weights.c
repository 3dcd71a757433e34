#include "read/build/weights.h"

#include <stdio.h>

/* How far a total may be from the sum of its parts, as a share of it, and still agree with it. */
static const double AGREEMENT = 1e-6;

/* How far it may fall short of them because all were printed with two or three digits. */
static const double ROUNDING = 0.02;

/* The same for du -h, which rounds up to two digits. */
static const double DU_ROUNDING = 0.1;

/* The tree as if its values were totals. */
typedef struct {
    double below; /* the sum of the children's totals */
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
} evidence;

/* du rounds each size up to a whole block, which is at most the smallest size. */
static double smallest_value(const ledger *book)
{
    double smallest = HUGE_VAL;
    for (int32_t id = 0; id < book->draft->count; id++) {
        double value = book->values[id];
        smallest = value > 0 && value < smallest ? value : smallest;
    }
    return smallest;
}

static evidence gather(const ledger *book)
{
    evidence found = {{0, 0}, {0, 0}, {0, 0}, {0, 0}};
    bool du = book->draft->sums == FP_SUMS_ROUNDED_TOTALS;
    double block = du ? smallest_value(book) : 0;
    for (int32_t id = 0; id < book->draft->count; id++) {
        const family *kin = &book->families[id];
        double value = book->values[id];
        if (!(value > 0 && kin->below > 0)) {
            continue;
        }
        double slack = du ? DU_ROUNDING * kin->below + block * kin->children : ROUNDING * value;
        if (fabs(value - kin->below) <= AGREEMENT * value) {
            count_in(&found.agreeing, id);
        } else if (value > kin->below) {
            count_in(&found.above, id);
        } else {
            count_in(value + slack >= kin->below ? &found.rounded : &found.lacking, id);
        }
    }
    return found;
}

static bool infer_meaning(const ledger *book, const evidence *found, int32_t *meaning)
{
    tally odd = found->lacking.count > 0 ? found->lacking : found->above;
    odd = odd.count > 0 ? odd : found->rounded;
    if (odd.count == 0) {
        *meaning = found->agreeing.count > 0 ? FATPART_VALUES_TOTAL : FATPART_VALUES_OWN;
        return true;
    }
    if (found->lacking.count > found->agreeing.count + found->rounded.count) {
        *meaning = FATPART_VALUES_OWN;
        fp_input_note(book->in, place_of(book, odd.first),
                      "%s, so values were read as own weights, not as totals",
                      describe(book, odd.first).text);
        return true;
    }
    return FP_DOUBT(book->in, place_of(book, odd.first),
                    "%s; give --values total if a value includes the children's, "
                    "or --values own if it comes on top of them",
                    describe(book, odd.first).text);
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
    *meaning = book->in->reader->values;
    fp_sums sums = book->draft->sums;
    if (sums == FP_SUMS_NONE) {
        *meaning = FATPART_VALUES_COUNT;
    } else if (*meaning == FATPART_VALUES_AUTO && sums != FP_SUMS_UNKNOWN) {
        *meaning = sums == FP_SUMS_OWN ? FATPART_VALUES_OWN : FATPART_VALUES_TOTAL;
    }
    if (*meaning == FATPART_VALUES_OWN || *meaning == FATPART_VALUES_COUNT) {
        return true;
    }
    evidence found = gather(book);
    return *meaning == FATPART_VALUES_AUTO ? infer_meaning(book, &found, meaning)
                                           : check_totals(book, &found);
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
