/* Greedy cuts of siblings that are grouped by weight. */
#include "engines/engine.h"

static fp_point choose(const fp_cut_task *task)
{
    fp_share share = fp_split_share(&task->grouping->splits[task->split]);
    return fp_fattest_heading(task->cell, share, &task->bench);
}

const fp_engine FP_ENGINE_BEST = {fp_group_by_weight, choose};
