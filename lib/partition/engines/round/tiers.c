#include "partition/engines/round/tiers.h"

/* A tier's lightest member over its heaviest. */
static const double TIER = 0.01;

/* A bundle with less of the cell gets no site, but a corner of the lightest member's region. */
static const double SMALLEST_BUNDLE = 1e-5;

/* A list that is longer and spans more is halved, so that tiers do not nest without end. */
enum { SHORT_LIST = 64 };
static const double WIDEST_SPAN = 1e-24;

/* The cost of a site grows with their number. Larger groups are cut straight first. */
enum { MOST_SITES = 1280 };

/* NOLINTBEGIN(misc-no-recursion): at most 31 halvings, and then SHORT_LIST tiers */
static fp_part group(const fp_grouper *grouper, fp_keyed *members, int32_t count, int32_t first)
{
    if (count == 1) {
        return members[0].item;
    }
    fp_split *splits = grouper->grouping->splits;
    double heaviest = members[count - 1].key;
    if (count > SHORT_LIST && members[0].key < WIDEST_SPAN * heaviest) {
        int32_t half = count / 2;
        splits[first].smaller = group(grouper, members, half, first + 1);
        splits[first].larger = group(grouper, members + half, count - half, first + half);
        return -first;
    }
    int32_t light = 0;
    double bundle = 0;
    for (; members[light].key < TIER * heaviest; light++) {
        bundle += members[light].key;
    }
    if (light > 1) {
        fp_part part = group(grouper, members, light, first + count - light);
        members += light - 1;
        count -= light - 1;
        members[0] = (fp_keyed){bundle, part};
    }
    fp_grouper tier = *grouper;
    tier.members = members;
    fp_join_lightest_first(&tier, count, first);
    return -first;
}
/* NOLINTEND(misc-no-recursion) */

void fp_group_in_tiers(const fp_grouper *grouper, int32_t count, int32_t first)
{
    fp_sort(grouper->members, grouper->spare, (size_t)count);
    group(grouper, grouper->members, count, first);
}

/* The share of a group's heaviest member, if that is above `least`. It stops at one that is
 * `enough`. */
static double heaviest_in(const fp_grouping *grouping, int32_t split, double least, double enough)
{
    fp_tour tour;
    fp_tour_begin(&tour, grouping, split);
    double heaviest = 0;
    for (fp_branch branch; heaviest < enough && fp_tour_next(&tour, &branch);) {
        if (branch.part >= 0) {
            heaviest = fp_max(heaviest, branch.share);
        } else if (branch.share > fp_max(heaviest, least)) {
            fp_tour_enter(&tour, branch);
        }
    }
    return heaviest;
}

static bool opens_up(const fp_grouping *grouping, fp_branch group, double lightest)
{
    if (group.part >= 0) {
        return false;
    }
    double root = grouping->splits[-group.part].root;
    double needed = lightest / group.share;
    return group.share * root * root >= SMALLEST_BUNDLE &&
           heaviest_in(grouping, -group.part, needed, needed) >= needed;
}

/* A Y gains little over a T, and blunts the corners that the parts' own few children need. */
static bool is_better_straight(int32_t sites, const fp_split *top)
{
    enum { FEW_NODES = 64 };
    return sites == 2 || (sites == 3 && top->size > sites && top->size < FEW_NODES);
}

bool fp_mark_diagram(fp_plan *plan, int32_t split)
{
    const fp_grouping *grouping = &plan->grouping;
    const fp_split *top = &grouping->splits[split];
    if ((top->smaller >= 0 && top->larger >= 0) || top->root * top->root < SMALLEST_BUNDLE) {
        return false;
    }
    double lightest = TIER * heaviest_in(grouping, split, 0, INFINITY);
    int32_t sites = 2;
    fp_tour tour;
    fp_tour_begin(&tour, grouping, split);
    plan->forks[split].role = FP_ATOP_DIAGRAM;
    for (fp_branch branch; sites <= MOST_SITES && fp_tour_next(&tour, &branch);) {
        if (opens_up(grouping, branch, lightest) && fp_is_open(plan, -branch.part)) {
            plan->forks[-branch.part].role = FP_WITHIN_DIAGRAM;
            fp_tour_enter(&tour, branch);
            sites++;
        }
    }
    if (is_better_straight(sites, top) || sites > MOST_SITES) {
        fp_plan_dissolve(plan, split);
        return false;
    }
    return true;
}
