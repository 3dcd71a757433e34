/* A plan as files hold it, in terms of ids. */
#ifndef FP_PARTITION_PLAN_SAVED_H
#define FP_PARTITION_PLAN_SAVED_H

#include "partition/plan/plan.h"

/* The heading points from the first part into the second. A part is a child's id, the node's own id
 * for its own weight, or -k for the node's cut number k, counted from 0, which comes later. */
typedef struct {
    int32_t node;
    int32_t parts[2];
    fp_point heading;
} fp_saved_cut;

fp_saved_cut fp_plan_save(const fp_plan *plan, int32_t node, int32_t number);

/* Trusts nothing about `cuts` but that they are in the order of their nodes, which exist. After a
 * failure, *culprit is the node at fault, if there is one. */
fatpart_status fp_plan_restore(fatpart_context *ctx, fp_plan *plan, const fp_saved_cut *cuts,
                               size_t count, int32_t *culprit);

#endif
