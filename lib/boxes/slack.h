#ifndef FP_BOXES_SLACK_H
#define FP_BOXES_SLACK_H

#include "tree/tree.h"

/* A box for each node of a tree: rows of `dim` numbers, by slot, all 0 for a node of weight 0. */
typedef struct {
    double *offsets; /* the low corner less the parent's, so that tiny boxes keep their digits */
    double *sides;
} fp_slack_boxes;

/* Nests boxes in one with the `dim` sides `root`, and keeps them in `arena`. Checks `dim`,
 * `epsilon`, and that the root's longest side is at most 1 / `epsilon` times its shortest. */
fatpart_status fp_slack_lay_out(fatpart_context *ctx, const fatpart_tree *tree, int32_t dim,
                                double epsilon, const double *root, fp_arena *arena,
                                fp_slack_boxes *out);

#endif
