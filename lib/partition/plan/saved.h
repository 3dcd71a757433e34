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

/* Each part of a diagram has one. The diagram's cuts have a heading of zero. */
typedef struct {
    int32_t node;
    int32_t part;
    fp_site site;
} fp_saved_site;

typedef struct {
    const fp_saved_cut *cuts;
    size_t cut_count;
    const fp_saved_site *sites;
    size_t site_count;
} fp_saved_plan;

fp_saved_cut fp_plan_save(const fp_plan *plan, int32_t node, int32_t number);

/* The site of one of that cut's two parts, or NULL if it has none. */
const fp_site *fp_plan_saved_site(const fp_plan *plan, int32_t node, int32_t number, int side);

/* Trusts nothing about the cuts and sites but that they are in the order of their nodes, which
 * exist. After a failure, *culprit is the node at fault, if there is one. */
fatpart_status fp_plan_restore(fatpart_context *ctx, fp_plan *plan, const fp_saved_plan *saved,
                               int32_t *culprit);

#endif
