/* Points from nested boxes: the step that turns a partition with slack into an embedding. */
#ifndef FP_KERNEL_NESTING_H
#define FP_KERNEL_NESTING_H

#include "kernel/packing.h"

/* A tree in depth-first order, and what to do at each node. The caller fills `claim` and `shrink`.
 *
 * A node's box is shared among its children by their claims to the power `dim`. Each child's part,
 * scaled about its centre, becomes its box. An inner node whose claim is 0 is dissolved: its
 * children count as its parent's. */
typedef struct {
    int32_t count;
    const int32_t *end; /* a subtree is the nodes from its root up to this one */
    double *claim;      /* a length; at the root, the side of its cube */
    double *shrink;     /* about the node's radius over its claim; 1 at the root */
    fp_packing packing;
} fp_nesting;

/* The caller tests the arena. */
void fp_nesting_reserve(fp_nesting *nesting, fp_arena *arena, int32_t count, const int32_t *end,
                        int32_t dim);

/* Writes the centre of each box to `centres`, a row a node, with the root's at the origin. The rows
 * of dissolved nodes are left as they were. */
void fp_nest(fp_nesting *nesting, double epsilon, double *centres);

#endif
