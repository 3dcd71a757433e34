/* The best engine: siblings are grouped by weight, and each cut is chosen by what it leaves for the
 * cuts after it.
 *
 * Every cut meets the bound of Lemma 3. So a cell k cuts deep has aspect at most (k + 3)^8, as in
 * the paper's Theorem 2, and k = O(h log n) whatever the weights are. */
#include "partition/engines/best/rows.h"
#include "partition/search/lookahead.h"

const fp_engine FP_ENGINE_BEST = {
    .group = fp_group_by_weight, .choose = fp_look_ahead, .arrange = fp_arrange_in_rows};
