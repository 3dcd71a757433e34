/* A second value for each node of a tree, which pictures show as colour. */
#ifndef FP_TREE_COLORS_H
#define FP_TREE_COLORS_H

#include "tree/tree.h"

/* The category of a leaf that pruning has made from leaves of several. */
#define FP_MIXED_CATEGORY "(mixed)"

/* The arguments of fatpart_tree_with_colors(). */
typedef struct {
    const char *name;
    const double *numbers;         /* by id: either this, */
    const char *const *categories; /* or this */
    bool final;                    /* groups' values are taken as given, not worked out */
} fp_color_source;

/* Colours a tree that nobody else has seen yet. After a failure it can only be freed. */
fatpart_status fp_tree_set_colors(fatpart_context *ctx, fatpart_tree *tree, fp_color_source source);

/* The value of several nodes taken together: the weighted mean of numbers, or the category that
 * all have. It starts as zeros. */
typedef struct {
    double weight; /* of the leaves that have a value */
    double value;
    bool mixed;
} fp_blend;

void fp_blend_add(fp_blend *blend, const fatpart_tree *tree, int32_t slot);
fp_blend fp_blend_children(const fatpart_tree *tree, int32_t slot);

/* As in fp_colors.values. */
double fp_blend_value(const fp_blend *blend);

/* The category that a value stands for, or NULL. */
const char *fp_color_category(const fp_colors *colors, double value);

#endif
