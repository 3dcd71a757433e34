/* Moves the sites of a drawn diagram downhill, while its powers keep the areas nearly right. */
#ifndef FP_PARTITION_ENGINES_ROUND_POLISH_H
#define FP_PARTITION_ENGINES_ROUND_POLISH_H

#include "partition/engines/round/cost.h"
#include "partition/engines/round/steering.h"
#include "partition/search/divider.h"

typedef struct {
    fp_divider *divider;
    fp_cost cost;
    fp_steering steering;
} fp_polisher;

/* Makes room for all that the divider has room for. The caller tests its arena. */
void fp_polisher_reserve(fp_polisher *polisher, fp_divider *divider, int32_t vector_path);

/* Lowers the cost, for at most so many steps. Returns it, or infinity after a failure. */
double fp_polish(fp_polisher *polisher, int32_t steps);

#endif
