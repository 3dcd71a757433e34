/* The search for the sites of one diagram. */
#ifndef FP_PARTITION_ENGINES_ROUND_FOAM_H
#define FP_PARTITION_ENGINES_ROUND_FOAM_H

#include "partition/engines/round/cost.h"
#include "partition/search/engine.h"

enum { FP_MEMORY = 6 };
typedef struct {
    int32_t most_sites, most_corners;
    fp_cost cost;
    fp_site *best;
    fp_point *steps[FP_MEMORY], *changes[FP_MEMORY], *last;
    double *scales;
} fp_foam;

/* Gives the diagram in the task's divider its sites and exact areas, or returns false. */
bool fp_foam_find(fp_foam *foam, const fp_cut_task *task, uint64_t seed, double effort);

#endif
