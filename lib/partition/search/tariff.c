/* The constants here and in the header were fitted together, for the least sum of the mean aspect,
 * the thin cells and the work, on disk listings, phylogenies and random trees. */
#include "partition/search/tariff.h"

/* An own weight should rather not be a sliver, as long as that costs the nodes next to nothing. */
static const float OWN_WEIGHT = 0.02f;
static const float SLIVER = 20.0f;

/* Below this fraction, a piece begins to need a corner. */
static const float LOPSIDED = 0.28f;

static const float SMALLER_RATE = 0.54f; /* for each node of the next cut's smaller piece */
static const float OBLONG_RATE = 0.27f;
static const float OBLONG_RATE_A_NODE = 0.004f;

/* Rectangles divide into rectangles, and those into rows, far below what the search can see. */
static const float ASKEW_RATE_A_NODE = 0.012f;

/* What the corners are worth, by where the lopsided cuts are. */
static const float CORNER_FOR_NEXT = 0.49f;
static const float CORNER_FOR_LARGER = 0.51f;
static const float CORNER_FOR_SMALLER = 0.33f;
static const float SECOND_FOR_TWO = 1.3f;
static const float SECOND_FOR_LADDER = 1.3f;
static const float THIRD_FOR_LADDER = 1.5f;
static const float BLUNT_FOR_NEXT = 0.32f;
static const float BLUNT_FOR_LATER = 0.92f;
static const float SECOND_BLUNT = 0.11f;

static const float RISK_OF_TWO = 15.0f;
static const float RISK_OF_LARGER = 4.5f;
static const float RISK_OF_SMALLER = 1.3f;
static const float RISK_OF_TRIANGLE = 3.3f;

enum {
    LONGEST_CHAIN = 8, /* of nodes with one member; a longer one hides what is below it */
    LONGEST_LADDER = 6,
    OBLONG_NODES = 16, /* more add nothing to that rate */
    ASKEW_NODES = 48
};

typedef struct {
    int32_t nodes;
    fp_part next;
    float fraction; /* of that split; a half if it needs no corner */
} contents;

static FP_ALWAYS_INLINE contents contents_of(const fp_grouping *grouping, fp_part part)
{
    int32_t nodes = 0;
    for (int step = 0; step < LONGEST_CHAIN && part != FP_PART_OWN; step++) {
        if (part > 0) {
            nodes++;
            part = grouping->top[part];
            continue;
        }
        const fp_split *split = &grouping->splits[-part];
        if (!fp_is_strip(split)) {
            float fraction = (float)fp_max(split->root * split->root, FP_SCAN_FRACTION);
            return (contents){nodes, part, split->smaller == FP_PART_OWN ? 0.5f : fraction};
        }
        part = split->larger;
    }
    return (contents){nodes, FP_PART_OWN, 0.5f};
}

/* From 0 to 1. */
static float need_of_corner(float fraction)
{
    return fp_greater(1 - fraction * (1 / LOPSIDED), 0);
}

/* How many more lopsided cuts follow a piece's first in a row, each in what the last one left. */
static FP_ALWAYS_INLINE float rungs_after(const fp_grouping *grouping, contents piece)
{
    static const float NEGLIGIBLE = 0.091f;
    float rungs = 0;
    float need = need_of_corner(piece.fraction);
    for (int step = 0; step < LONGEST_LADDER && need > NEGLIGIBLE; step++) {
        piece = contents_of(grouping, grouping->splits[-piece.next].larger);
        need *= need_of_corner(piece.fraction);
        rungs += need;
    }
    return rungs;
}

static void set_rates_below(const fp_grouping *grouping, contents piece, fp_tariff *tariff)
{
    const fp_split *split = &grouping->splits[-piece.next];
    contents smaller = contents_of(grouping, split->smaller);
    contents larger = contents_of(grouping, split->larger);
    float size = (float)split->size;
    float next = need_of_corner(piece.fraction);
    float in_larger = need_of_corner(larger.fraction);
    float in_smaller = need_of_corner(smaller.fraction);
    float rungs = rungs_after(grouping, larger);
    float smaller_ladder = in_smaller + rungs_after(grouping, smaller);

    tariff->fraction = piece.fraction;
    tariff->smaller_rate = SMALLER_RATE * (float)smaller.nodes;
    tariff->oblong_rate = OBLONG_RATE + OBLONG_RATE_A_NODE * fp_lesser(size, OBLONG_NODES);
    tariff->askew_rate =
        ASKEW_RATE_A_NODE * fp_lesser(size, ASKEW_NODES) * (1 - next) * (1 - in_larger);
    tariff->corner_rate = CORNER_FOR_NEXT * next + CORNER_FOR_LARGER * in_larger +
                          CORNER_FOR_SMALLER * smaller_ladder;
    tariff->second_rate = next * (SECOND_FOR_TWO * in_larger + SECOND_FOR_LADDER * rungs);
    tariff->third_rate = next * THIRD_FOR_LADDER * rungs;
    tariff->blunt_rate = BLUNT_FOR_NEXT * next + BLUNT_FOR_LATER * (in_smaller + in_larger);
    tariff->second_blunt_rate = larger.next < 0 ? SECOND_BLUNT : 0;
    tariff->risk +=
        RISK_OF_TWO * next * in_larger + RISK_OF_LARGER * rungs + RISK_OF_SMALLER * smaller_ladder;
}

void fp_set_tariffs(const fp_grouping *grouping, const fp_split *split, fp_tariff *tariffs)
{
    const contents pieces[] = {contents_of(grouping, split->smaller),
                               contents_of(grouping, split->larger)};
    for (int side = 0; side < 2; side++) {
        bool own = fp_part_on(split, side) == FP_PART_OWN;
        fp_tariff *tariff = &tariffs[side];
        tariff->nodes = pieces[side].nodes;
        tariff->next = pieces[side].next;
        tariff->own_rate = own ? OWN_WEIGHT : (float)tariff->nodes;
        tariff->own_cap = own ? SLIVER : FP_HOPELESS;
        tariff->is_cell = (float)(tariff->nodes > 0);
        tariff->risk = 0;
        if (tariff->next != FP_PART_OWN) {
            /* A piece that is cut from a corner is a triangle, which is hard to divide. */
            float fraction = side == 0 ? (float)(split->root * split->root) : 1;
            tariff->risk = RISK_OF_TRIANGLE * need_of_corner(fraction);
            set_rates_below(grouping, pieces[side], tariff);
        }
    }
}
