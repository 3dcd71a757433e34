/* A polygon engine is a rule that groups siblings, and a function that chooses each cut. */
#ifndef FP_PARTITION_SEARCH_ENGINE_H
#define FP_PARTITION_SEARCH_ENGINE_H

#include "partition/search/divider.h"
#include "partition/search/fattest.h"

/* The bench has room for the cell, and for any shape with fewer vertices than this. */
enum { FP_SMALLEST_BENCH = 16 };

typedef struct {
    const fp_shape *cell;
    const fp_grouping *grouping;
    int32_t split;
    uint64_t seed;
    fp_workbench bench;

    /* For an engine that makes diagrams. */
    fp_plan *plan;       /* NULL if only a straight cut will do */
    fp_divider *divider; /* its arena is the thread's own */
    void **memo;         /* what the engine keeps on this thread; NULL at first */
    double effort;
    int32_t corners; /* of the container */
} fp_cut_task;

static inline fp_share fp_split_share(const fp_split *split)
{
    return (fp_share){split->root};
}

/* Returns the cut's heading. It must depend on the task alone, and use no libm function but sqrt,
 * so that a layout has the same bits on every thread and machine.
 *
 * Given the plan, it may make the split the head of a diagram instead, and return zero. It may also
 * settle open splits below. A failed allocation or a stopped meter ends the walk. */
typedef fp_point (*fp_choose_fn)(const fp_cut_task *task);

typedef struct {
    fp_grouping_rule group;
    fp_choose_fn choose;

    /* May group a node again, now that its cell is known, and set some headings. Optional. */
    void (*arrange)(const fp_shape *cell, const fp_grouper *grouper, int32_t slot, fp_line *lines,
                    fp_meter *meter);

    bool makes_diagrams;
    bool makes_slivers; /* as a matter of course, so that an update keeps them */
} fp_engine;

#endif
