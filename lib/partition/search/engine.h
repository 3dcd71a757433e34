/* A polygon engine is a rule that groups siblings, and a function that chooses each cut. */
#ifndef FP_PARTITION_SEARCH_ENGINE_H
#define FP_PARTITION_SEARCH_ENGINE_H

#include "partition/plan/plan.h"
#include "partition/search/fattest.h"

/* The bench has room for the cell, and for any shape with fewer vertices than this. */
enum { FP_SMALLEST_BENCH = 16 };

typedef struct {
    const fp_shape *cell;
    const fp_grouping *grouping;
    int32_t split;
    uint64_t seed;
    fp_workbench bench;
} fp_cut_task;

static inline fp_share fp_split_share(const fp_split *split)
{
    return (fp_share){split->root};
}

/* Returns the cut's heading. It must depend on the task alone, and use no libm function but sqrt,
 * so that a layout has the same bits on every thread and machine. */
typedef fp_point (*fp_choose_fn)(const fp_cut_task *task);

typedef struct {
    fp_grouping_rule group;
    fp_choose_fn choose;

    /* May group a node again, now that its cell is known, and set some headings. Optional. */
    void (*arrange)(const fp_shape *cell, const fp_grouper *grouper, int32_t slot, fp_line *lines);

    bool makes_slivers; /* as a matter of course, so that an update keeps them */
} fp_engine;

#endif
