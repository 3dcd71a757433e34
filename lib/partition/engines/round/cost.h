/* What the sites of a diagram are moved to lower: the sum of its regions' aspects, and more for one
 * that is thin or lacks a corner that it needs. */
#ifndef FP_PARTITION_ENGINES_ROUND_COST_H
#define FP_PARTITION_ENGINES_ROUND_COST_H

#include "kernel/balance.h"
#include "partition/engines/round/breadth.h"
#include "partition/engines/round/needs.h"

typedef struct {
    fp_balance *balance;
    fp_breadth_fn breadth;
    fp_needs *needs;    /* by site */
    fp_point *gradient; /* by site, for moves that keep the areas */
    double *prices;     /* by site: what a unit of its area costs */
    fp_point *pulls;    /* by corner of one region */
} fp_cost;

/* The cost that the drawn diagram would have with its areas corrected, and its gradient. It leaves
 * the Laplacian factored, or else returns infinity. */
double fp_cost_measure(fp_cost *cost);

#endif
