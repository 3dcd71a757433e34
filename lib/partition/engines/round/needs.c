#include "partition/engines/round/needs.h"

#include "base/space.h"

#include <math.h>

/* A piece with less than this fraction is cut best from a corner. */
static const double LOPSIDED = 0.17;

/* An own weight is no node. A bundle is none either, but a fat one divides better. */
static const double OWN_STAKE = 0.03;
static const double BUNDLE_STAKE = 0.7;

/* Asking for more corners from the start costs fatness, and the rehearsal rarely misses them. */
enum { USUAL_CORNERS = 2 };

/* How far down the needs are looked for. */
enum { FARTHEST_NODE = 64, FARTHEST_CUT = 6 };

/* For a part that came out thin: how much more its needs count, and the legs of one more corner. */
static const double PRESSURE = 4;
static const double SPARE_LEGS = 0.3;

static bool is_lopsided(const fp_split *split)
{
    return split->root * split->root < LOPSIDED;
}

/* The heavy side of a lopsided split has nearly the cell's shape, so its needs are the cell's. */
fp_needs fp_needs_of(const fp_grouping *grouping, fp_part part)
{
    if (part == FP_PART_OWN) {
        return (fp_needs){.stake = OWN_STAKE};
    }
    fp_needs needs = {.urgency = 1};
    for (int cuts = 0; part != FP_PART_OWN && cuts < FARTHEST_CUT && needs.stake < FARTHEST_NODE;) {
        if (part > 0) {
            needs.stake++;
            part = grouping->top[part];
            continue;
        }
        const fp_split *split = &grouping->splits[-part];
        if (!is_lopsided(split)) {
            break;
        }
        if (split->smaller != FP_PART_OWN && needs.corners < USUAL_CORNERS) {
            needs.legs[needs.corners++] = sqrt(2) * split->root;
        }
        part = split->larger;
        cuts++;
    }
    needs.stake = fp_max(needs.stake, BUNDLE_STAKE);
    return needs;
}

fp_needs fp_press_needs(fp_needs needs)
{
    needs.urgency *= PRESSURE;
    if (needs.corners < FP_MOST_CORNERS) {
        needs.legs[needs.corners++] = SPARE_LEGS;
    }
    return needs;
}

bool fp_is_demanding(const fp_grouping *grouping, int32_t split)
{
    const fp_split *top = &grouping->splits[split];
    return top->smaller >= 0 || top->larger >= 0 || is_lopsided(top);
}
