/* Rows for long lists. Joining by weight leaves rectangles of any proportion up to 2:1, where rows
 * of like siblings are all nearly square (Bruls, Huizing and van Wijk 2000). So in a rectangle, the
 * sorted list is cut across the longer side, between two such rows near its middle, again and
 * again. Unlike whole rows, the pieces stay fat: their proportion is at most 4:1, or the cell's.
 * Where no such cut is left, the usual grouping and search take over. */
#include "partition/engines/best/rows.h"

enum {
    MEMBERS_A_UNIT = 32, /* of work, for each cut */
    SHORTEST_LIST = 8,   /* on shorter ones the search does as well */
    FEW = 8              /* so many members are worth trying every way */
};

static const double SMALLEST_FRACTION = 0.25;

/* The search cuts a single cell fatter than this, on the slant. */
static const double LONGEST_CELL = 2.6;
static const double LONGEST_SHARED_CELL = 3.3; /* that has small ones in its corners */

/* Estimates of the sum of aspects above 2. A cell beyond 2:1 counts several times. */
static const double COST_IN_ROWS = 0.03;
static const double COST_IN_SEARCH = 0.3;
static const double COST_OF_GIVING_UP = 1;
static const double GOOD_ENOUGH = 0.05; /* for each member */
static const double OBLONG = 2.5;
static const double OBLONG_PENALTY = 10;

/* Members in ascending order, and the rectangle that they share. */
typedef struct {
    fp_keyed *members;
    int32_t count;
    double ratio; /* of the rectangle's side along the cell's first edge to its other side */
} run;

typedef struct {
    run light, heavy;
    double cost; /* infinite if the cut is lopsided */
} halves;

static double weight_of(const fp_keyed *members, int32_t count)
{
    double sum = 0;
    for (int32_t i = 0; i < count; i++) {
        sum += members[i].key;
    }
    return sum;
}

static double aspect_of(run members)
{
    return members.ratio + 1 / members.ratio;
}

static run part_of(run whole, int32_t first, int32_t count, double fraction)
{
    return (run){whole.members + first, count,
                 whole.ratio >= 1 ? whole.ratio * fraction : whole.ratio / fraction};
}

static halves cut_before(run whole, int32_t first_heavy, double total)
{
    double light = weight_of(whole.members, first_heavy) / total;
    bool balanced = light >= SMALLEST_FRACTION && light <= 1 - SMALLEST_FRACTION;
    return (halves){part_of(whole, 0, first_heavy, light),
                    part_of(whole, first_heavy, whole.count - first_heavy, 1 - light),
                    balanced ? 0 : (double)INFINITY};
}

/* Fills rows across the shorter side from the heavy end, and returns the end of the one that is
 * nearest to the middle. */
static int32_t between_rows(run whole, double total)
{
    /* In units of the square on the shorter side, a row's cells have the proportion weight * count
     * on average. A row is full when one more would overshoot 1 by more than it falls short. */
    double length = fp_max(whole.ratio, 1 / whole.ratio);
    double unit = length / total;
    double taken = 0;
    int32_t end = whole.count;
    while (end > 1) {
        double row = whole.members[end - 1].key * unit;
        int32_t count = 1;
        for (; count < end - 1; count++) {
            double longer = row + whole.members[end - 1 - count].key * unit;
            if (row * count * longer * (count + 1) > 1) {
                break;
            }
            row = longer;
        }
        if (taken > 0 && 2 * taken + row > length) {
            break;
        }
        taken += row;
        end -= count;
    }
    return end;
}

/* NOLINTBEGIN(misc-no-recursion): each level has fewer than FEW members, or uses up some `depth` */
static halves best_cut(run whole);

static double cost_of(run members)
{
    if (members.count == 1) {
        return aspect_of(members) - 2 + OBLONG_PENALTY * fp_max(aspect_of(members) - OBLONG, 0);
    }
    if (members.count > FEW) {
        return COST_IN_ROWS * members.count;
    }
    double cost = best_cut(members).cost;
    return isfinite(cost) ? cost : COST_OF_GIVING_UP + COST_IN_SEARCH * members.count;
}

/* Where the heavy side has few members, rows are a coarse guide, so the neighbours are tried. */
static halves best_cut(run whole)
{
    static const int32_t SHIFTS[] = {0, -1, 1};
    double total = weight_of(whole.members, whole.count);
    int32_t middle = whole.count > 2 ? between_rows(whole, total) : 1;
    if (whole.count - middle > FEW) {
        return cut_before(whole, middle, total);
    }
    halves best = {whole, whole, INFINITY};
    for (size_t i = 0; i < FP_COUNT_OF(SHIFTS) && best.cost > GOOD_ENOUGH * whole.count; i++) {
        int32_t at = middle + SHIFTS[i];
        if (at < 1 || at >= whole.count) {
            continue;
        }
        halves tried = cut_before(whole, at, total);
        tried.cost += tried.cost < best.cost ? cost_of(tried.heavy) : 0;
        tried.cost += tried.cost < best.cost ? cost_of(tried.light) : 0;
        best = tried.cost < best.cost ? tried : best;
    }
    return best;
}

/* Whether the heaviest member is left with a long cell, even by a cut across. */
static bool has_long_cell(run members)
{
    if (members.count == 1 || aspect_of(members) <= LONGEST_SHARED_CELL) {
        return members.count == 1 && aspect_of(members) > LONGEST_CELL;
    }
    double share =
        members.members[members.count - 1].key / weight_of(members.members, members.count);
    return share > 1 - SMALLEST_FRACTION &&
           aspect_of(part_of(members, 0, 1, share)) > LONGEST_SHARED_CELL;
}

typedef struct {
    const fp_shape *cell;
    const fp_grouper *grouper;
    fp_line *lines;
    fp_meter *meter;
} arrangement;

/* Fills the splits from index `first`, and returns the part that holds the members. */
static fp_part arrange(const arrangement *node, run members, int32_t first, int32_t depth)
{
    if (members.count == 1) {
        return members.members[0].item;
    }
    fp_add_work(node->meter, 1 + members.count / MEMBERS_A_UNIT);
    halves cut =
        members.count > 2 && depth > 0 ? best_cut(members) : (halves){members, members, INFINITY};
    if (!isfinite(cut.cost) || has_long_cell(cut.light) || has_long_cell(cut.heavy)) {
        fp_grouper rest = *node->grouper;
        rest.members = members.members;
        fp_group_by_weight(&rest, members.count, first);
        return -first;
    }
    fp_split *split = &node->grouper->grouping->splits[first];
    node->lines[first].heading = node->cell->edges[members.ratio >= 1 ? 0 : 1].direction;
    split->smaller = arrange(node, cut.light, first + 1, depth - 1);
    split->larger = arrange(node, cut.heavy, first + cut.light.count, depth - 1);
    return -first;
}
/* NOLINTEND(misc-no-recursion) */

void fp_arrange_in_rows(const fp_shape *cell, const fp_grouper *grouper, int32_t slot,
                        fp_line *lines, fp_meter *meter)
{
    const fp_hierarchy *nodes = &grouper->tree->nodes;
    if (fp_child_count(nodes, slot) < SHORTEST_LIST || !fp_shape_is_rectangle(cell)) {
        return;
    }
    int32_t count = fp_list_members(grouper, slot);
    fp_sort(grouper->members, grouper->spare, (size_t)count);
    const fp_edge *edges = cell->edges;
    run all = {grouper->members, count,
               (edges[0].length + edges[2].length) / (edges[1].length + edges[3].length)};
    arrange(&(arrangement){cell, grouper, lines, meter}, all, nodes->first_child[slot],
            fp_depth_allowed(count));
    fp_weigh_splits(grouper, slot, count - 1);
}
