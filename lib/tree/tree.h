/* The weighted tree. It is immutable, so results share it instead of copying it. */
#ifndef FP_TREE_TREE_H
#define FP_TREE_TREE_H

#include "tree/hierarchy.h"

#include <stdatomic.h>

/* All zeros in a tree without colours. */
typedef struct {
    const char *name;
    double *values;          /* by slot: a number, or an index of `categories`; NaN if missing */
    double *covered;         /* by slot: the weight that the value speaks for */
    const char **categories; /* distinct, in the order of their first ids; NULL for numbers */
    int32_t category_count;
} fp_colors;

struct fatpart_tree {
    fp_arena arena;      /* holds the tree itself */
    atomic_int *holders; /* the caller's handle, and each result */
    fp_hierarchy nodes;
    double *own;   /* by slot */
    double *total; /* by slot: the own weight and the children's totals */
    fp_colors colors;
    const fatpart_tree *base; /* holds `nodes`, `own` and `total`, if this tree does not */
};

/* A tree without colours that shares the rest with `tree`; NULL if memory ran out. */
fatpart_tree *fp_tree_share(fatpart_context *ctx, const fatpart_tree *tree);

/* Returns `status`. On success it hands `made` out, and on failure it frees it. */
fatpart_status fp_tree_finish(fatpart_status status, fatpart_tree *made, fatpart_tree **out);

/* Keeps the tree alive until fp_tree_drop(). */
const fatpart_tree *fp_tree_hold(const fatpart_tree *tree);
void fp_tree_drop(const fatpart_tree *tree);

#endif
