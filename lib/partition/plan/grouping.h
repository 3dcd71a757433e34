/* A weighted tree as a binary one. The members of a node, which are its children of positive weight
 * and its own weight, are grouped in pairs until one group is left. */
#ifndef FP_PARTITION_PLAN_GROUPING_H
#define FP_PARTITION_PLAN_GROUPING_H

#include "base/sort.h"
#include "tree/tree.h"

/* What fills a piece of a node's cell: if positive, the child in that slot; if negative, the group
 * with the split of that index; or else the node's own weight. */
typedef int32_t fp_part;
enum { FP_PART_OWN = 0 };

typedef struct {
    fp_part smaller, larger; /* by weight */
    int32_t size;            /* the nodes in both, an own weight counting as one */
    bool swapped;            /* by fp_weigh_splits() */
    double root;             /* the square root of the smaller one's fraction of their weight */
} fp_split;

/* A node has at most as many splits as children, so its splits use the indices of its first
 * children's slots. Each comes before the splits inside it. */
typedef struct {
    fp_split *splits;
    fp_part *top;  /* by slot: the part that fills the node's whole cell */
    int32_t *size; /* by slot: the nodes of the subtree */
} fp_grouping;

/* What it takes to group one node after another. */
typedef struct {
    const fatpart_tree *tree;
    const fp_grouping *grouping;
    fp_keyed *members; /* each item is an fp_part */
    fp_keyed *spare;
    double *weights;
} fp_grouper;

/* Fills the `smaller` and `larger` of the count - 1 splits from index `first`, in either order,
 * from count >= 2 members whose keys are their weights. */
typedef void (*fp_grouping_rule)(const fp_grouper *grouper, int32_t count, int32_t first);

/* The paper's rule, which ignores weights. The height is at most 2 (h + log2 n). */
void fp_group_by_size(const fp_grouper *grouper, int32_t count, int32_t first);

/* Huffman's rule alone. The depth grows with the logarithm of the weights' ratio. */
void fp_join_lightest_first(const fp_grouper *grouper, int32_t count, int32_t first);

/* Joins the lightest first, and keeps every member O(log n) deep. */
void fp_group_by_weight(const fp_grouper *grouper, int32_t count, int32_t first);

/* How deep weight alone may put one of `count` members. */
int32_t fp_depth_allowed(int32_t count);

/* These allocate in `arena`, and leave a failure there. A new grouping has only its sizes. */
fp_grouping fp_grouping_make(fp_arena *arena, const fatpart_tree *tree);
fp_grouper fp_grouper_make(fp_arena *arena, const fatpart_tree *tree, const fp_grouping *grouping);
fp_grouper fp_grouper_with_room(fp_arena *arena, const fatpart_tree *tree,
                                const fp_grouping *grouping, size_t members);

/* Groups every node, on the context's threads. */
fatpart_status fp_group_tree(fatpart_context *ctx, const fatpart_tree *tree,
                             const fp_grouping *grouping, fp_grouping_rule rule);

void fp_group_node(const fp_grouper *grouper, int32_t slot, fp_grouping_rule rule);

/* Puts a node's members into grouper->members, and returns their number. */
int32_t fp_list_members(const fp_grouper *grouper, int32_t slot);

/* Completes a node's `count` splits, of which only the two parts are set. */
void fp_weigh_splits(const fp_grouper *grouper, int32_t slot, int32_t count);

/* The number of a node's splits, in O(children). */
int32_t fp_split_count(const fatpart_tree *tree, int32_t slot);

/* Side 0 is the smaller. */
static inline fp_part fp_part_on(const fp_split *split, int side)
{
    return side == 0 ? split->smaller : split->larger;
}

static inline int32_t fp_part_size(const fp_grouping *grouping, fp_part part)
{
    if (part == FP_PART_OWN) {
        return 1;
    }
    return part > 0 ? grouping->size[part] : grouping->splits[-part].size;
}

#endif
