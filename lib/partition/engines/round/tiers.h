/* Which siblings share a diagram. Sites of very unlike weight make poor cells and hard equations,
 * so those far below the heaviest are one bundle, whose cell is divided in its turn. */
#ifndef FP_PARTITION_ENGINES_ROUND_TIERS_H
#define FP_PARTITION_ENGINES_ROUND_TIERS_H

#include "partition/plan/sites.h"

/* Groups by weight, with all that is far below the heaviest as one member. No member is deeper than
 * O(log n). */
void fp_group_in_tiers(const fp_grouper *grouper, int32_t count, int32_t first);

/* Makes a split that has no plan the head of a diagram of its top tier, without sites yet. False,
 * with nothing changed, if that would have too few or too many parts. */
bool fp_mark_diagram(fp_plan *plan, int32_t split);

#endif
