/* One thread's means to work on the diagrams of a plan, one at a time. */
#ifndef FP_PARTITION_SEARCH_DIVIDER_H
#define FP_PARTITION_SEARCH_DIVIDER_H

#include "kernel/balance.h"
#include "partition/plan/sites.h"
#include "partition/search/meter.h"

typedef struct {
    fp_arena *arena; /* it grows there, and leaves a failure there */
    fp_meter *meter;
    fp_balance balance;
    fp_branch *branches; /* by site, the heaviest first */
    fp_branch *toured;
    int32_t most_sites, most_walls;
} fp_divider;

/* Takes up the diagram that a split heads, with the sites that the plan has. False if memory ran
 * out, or a part is too light for a diagram. */
bool fp_divider_load(fp_divider *divider, const fp_plan *plan, int32_t split, const fp_shape *cell);

void fp_divider_store(const fp_divider *divider, fp_plan *plan);

/* Moves the work of the balance to the meter, and returns as fp_add_work(). */
bool fp_divider_count_work(fp_divider *divider);

/* Moves the sites of the loaded diagram toward the centroids of their regions, which makes those
 * rounder and leaves them near their places (Lloyd's method). False if the diagram breaks down. */
bool fp_divider_relax(fp_divider *divider, int32_t steps);

/* Makes the loaded diagram ready for fp_region_shape(), with exact areas. Powers that give those
 * already are left alone, and others are solved again if `may_solve`. */
bool fp_divider_fit(fp_divider *divider, bool may_solve);

#endif
