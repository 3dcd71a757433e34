/* Huffman's rule: join the two lightest until one group is left. Pieces of a cut then have similar
 * weights wherever the members allow it, and all that is tiny shares one corner.
 *
 * But geometric weights would give a chain as deep as the list. In that case each member's key
 * gains a little of its share of the nodes. A member with the share p of the keys is at most
 * log(1 / p) deep, to the base of the golden ratio, since a group two levels up outweighs the two
 * below it together. Either way, no member is deeper than O(log n). */
#include "base/merger.h"
#include "partition/plan/grouping.h"

/* Enough to bound the depth, and too little to part members of like weight in real trees. */
static const double NODE_SHARE = 0.01;

void fp_join_lightest_first(const fp_grouper *grouper, int32_t count, int32_t first)
{
    fp_merger merger = fp_merger_start(grouper->members, grouper->spare, count);
    for (int32_t index = first + count - 2; index >= first; index--) {
        fp_keyed lighter = fp_merger_take(&merger);
        fp_keyed heavier = fp_merger_take(&merger);
        grouper->grouping->splits[index].smaller = lighter.item;
        grouper->grouping->splits[index].larger = heavier.item;
        fp_merger_put(&merger, (fp_keyed){lighter.key + heavier.key, -index});
    }
}

/* The splits are in the order of their depth, so this follows the last one up to the first. */
static int32_t deepest_member(const fp_split *splits, int32_t count, int32_t first)
{
    int32_t depth = 1;
    fp_part below = -(first + count - 2);
    for (int32_t index = first + count - 3; index >= first; index--) {
        if (splits[index].smaller == below || splits[index].larger == below) {
            below = -index;
            depth++;
        }
    }
    return depth;
}

static void blend_in_sizes(const fp_grouper *grouper, int32_t count)
{
    double heaviest = grouper->members[count - 1].key; /* a unit in which no sum overflows */
    double weight = 0;
    double nodes = 0;
    for (int32_t i = 0; i < count; i++) {
        weight += grouper->members[i].key / heaviest;
        nodes += fp_part_size(grouper->grouping, grouper->members[i].item);
    }
    for (int32_t i = 0; i < count; i++) {
        fp_keyed *member = &grouper->members[i];
        member->key = member->key / heaviest / weight +
                      NODE_SHARE * fp_part_size(grouper->grouping, member->item) / nodes;
    }
}

int32_t fp_depth_allowed(int32_t count)
{
    int32_t allowed = 12; /* real lists of files stay within this much more than 2 log2(count) */
    for (int32_t rest = count; rest > 1; rest /= 2) {
        allowed += 2;
    }
    return allowed;
}

void fp_group_by_weight(const fp_grouper *grouper, int32_t count, int32_t first)
{
    fp_join_lightest_first(grouper, count, first);
    int32_t allowed = fp_depth_allowed(count);
    if (count > allowed && deepest_member(grouper->grouping->splits, count, first) > allowed) {
        blend_in_sizes(grouper, count);
        fp_join_lightest_first(grouper, count, first);
    }
}
