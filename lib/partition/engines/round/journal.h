/* The choices made in a subtree, in order, so that they can be taken back and made again. */
#ifndef FP_PARTITION_ENGINES_ROUND_JOURNAL_H
#define FP_PARTITION_ENGINES_ROUND_JOURNAL_H

#include "partition/plan/sites.h"

typedef struct {
    int32_t split;
    fp_point heading;
    fp_fork fork;
} fp_choice;

typedef struct {
    fp_arena *arena; /* it grows there, and leaves a failure there */
    fp_plan *plan;
    fp_choice *choices;
    size_t count, room;
} fp_journal;

/* Notes what the plan has for a split, and for the rest of its diagram if it heads one. */
void fp_journal_note(fp_journal *journal, int32_t split);

/* Leaves the splits of the choices from `first` on open in the plan. The journal keeps them. */
void fp_journal_undo(const fp_journal *journal, size_t first);

/* Ends a contest between the choices from `first`, which are undone, and those from `second` on,
 * which are in the plan. The winner's are left in both. */
void fp_journal_decide(fp_journal *journal, size_t first, size_t second, bool second_wins);

#endif
