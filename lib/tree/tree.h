/* The weighted tree. It is immutable, so results share it instead of copying it. */
#ifndef FP_TREE_TREE_H
#define FP_TREE_TREE_H

#include "tree/hierarchy.h"

#include <stdatomic.h>

struct fatpart_tree {
    fp_arena arena;      /* holds the tree itself */
    atomic_int *holders; /* the caller's handle, and each result */
    fp_hierarchy nodes;
    double *own;   /* by slot */
    double *total; /* by slot: the own weight and the children's totals */
};

/* Keeps the tree alive until fp_tree_drop(). */
const fatpart_tree *fp_tree_hold(const fatpart_tree *tree);
void fp_tree_drop(const fatpart_tree *tree);

#endif
