/* A dated tree that is written unrooted, or rooted on an outgroup, has its true root in the middle
 * of its longest path. */
#ifndef FP_METRIC_MIDPOINT_H
#define FP_METRIC_MIDPOINT_H

#include "tree/hierarchy.h"

/* By id, as the public constructor takes them. */
typedef struct {
    int32_t count;
    const int32_t *parents;
    const double *lengths;
    const char *const *labels;
} fp_branches;

/* If the leaves are level within `tolerance` of their depth from the middle of the longest path,
 * roots `tree` there and returns true. Nodes keep their ids, and a root within a branch is one
 * more. `nodes` is the shape of `tree`. The caller tests the arena. */
bool fp_root_at_midpoint(fp_arena *arena, const fp_hierarchy *nodes, double tolerance,
                         fp_branches *tree);

#endif
