/* What is fat for a node may be bad for its children: a hexagon has no corner for a tiny one. So a
 * small subtree is laid out on trial, and where a cell comes out thin, the divisions above it are
 * tried in other ways, from the nearest up, for as long as a counted budget lasts. */
#ifndef FP_PARTITION_ENGINES_ROUND_REHEARSAL_H
#define FP_PARTITION_ENGINES_ROUND_REHEARSAL_H

#include "partition/engines/round/division.h"
#include "partition/engines/round/journal.h"

/* In divisions. The walk asks again for what is below. */
enum { FP_DEEPEST_REHEARSAL = 40 };

/* One thread's state; zero at first. */
typedef struct {
    fp_cut_task task; /* for the split at work */
    int32_t bench_room;
    fp_foam foam;
    fp_journal journal;
    fp_division divisions[FP_DEEPEST_REHEARSAL];

    bool whole;      /* the subtree is small enough to be laid out */
    int64_t started; /* the meter's reading */
    double budget;
    int32_t rescues; /* tries against a thin cell that are under way above the split at work */
    bool straight;   /* one of them is a straight cut, and wants the same below it */
} fp_rehearsal;

/* Settles the task's split in the plan, and perhaps open splits below it, unless the walk fails. */
void fp_rehearse(fp_rehearsal *work, const fp_cut_task *task);

#endif
