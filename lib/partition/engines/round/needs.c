#include "partition/engines/round/needs.h"

#include <math.h>

/* A lighter piece than this is cut best from a corner. */
#define LOPSIDED 0.22

#define OWN_STAKE 0.03
#define BUNDLE_STAKE 0.7

enum { FARTHEST = 12 };

/* The heavy side of a lopsided split has nearly the cell's shape, so its needs are the cell's. */
fp_needs fp_needs_of(const fp_grouping *grouping, fp_part part)
{
    if (part == FP_PART_OWN) {
        return (fp_needs){.stake = OWN_STAKE};
    }
    fp_needs needs = {.limited = 1};
    for (int step = 0; step < FARTHEST && part != FP_PART_OWN; step++) {
        if (part > 0) {
            needs.stake++;
            part = grouping->top[part];
            continue;
        }
        const fp_split *split = &grouping->splits[-part];
        if (split->root * split->root > LOPSIDED) {
            needs.stake += needs.stake > 0 ? 0.0 : BUNDLE_STAKE;
            break;
        }
        if (split->smaller != FP_PART_OWN && needs.corners < 2) {
            needs.legs[needs.corners++] = sqrt(2) * split->root;
        }
        part = split->larger;
    }
    needs.stake = needs.stake > OWN_STAKE ? needs.stake : OWN_STAKE;
    return needs;
}
