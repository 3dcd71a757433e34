/* Greedy cuts: each minimises the larger aspect of its two pieces.
 * A cell k cuts deep has aspect at most (k + 3)^8 (de Berg, Onak and Sidiropoulos 2013, section 4).
 */
#include "partition/search/engine.h"

static fp_point choose(const fp_cut_task *task)
{
    fp_share share = fp_split_share(&task->grouping->splits[task->split]);
    return fp_fattest_heading(task->cell, share, &task->bench);
}

const fp_engine FP_ENGINE_GREEDY = {.group = fp_group_by_size, .choose = choose};
