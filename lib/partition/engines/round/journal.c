#include "partition/engines/round/journal.h"

#include <string.h>

enum { USUAL_CHOICES = 256 };

static void append(fp_journal *journal, int32_t split)
{
    if (journal->count == journal->room) {
        size_t room = 2 * journal->room + USUAL_CHOICES;
        fp_choice *choices = FP_NEW(journal->arena, fp_choice, room);
        if (!choices) {
            return;
        }
        for (size_t i = 0; i < journal->count; i++) {
            choices[i] = journal->choices[i];
        }
        journal->choices = choices;
        journal->room = room;
    }
    const fp_plan *plan = journal->plan;
    journal->choices[journal->count++] =
        (fp_choice){split, plan->lines[split].heading, plan->forks[split]};
}

void fp_journal_note(fp_journal *journal, int32_t split)
{
    append(journal, split);
    fp_tour tour;
    fp_tour_begin(&tour, &journal->plan->grouping, split);
    for (fp_branch branch; fp_tour_next(&tour, &branch);) {
        if (fp_role_of(journal->plan, branch.part) == FP_WITHIN_DIAGRAM) {
            append(journal, -branch.part);
            fp_tour_enter(&tour, branch);
        }
    }
}

void fp_journal_undo(const fp_journal *journal, size_t first)
{
    for (size_t i = first; i < journal->count; i++) {
        fp_plan_forget(journal->plan, journal->choices[i].split);
    }
}

void fp_journal_decide(fp_journal *journal, size_t first, size_t second, bool second_wins)
{
    if (second_wins) {
        for (size_t i = second; i < journal->count; i++) {
            journal->choices[first + i - second] = journal->choices[i];
        }
        journal->count -= second - first;
        return;
    }
    fp_journal_undo(journal, second);
    journal->count = second;
    for (const fp_choice *choice = journal->choices + first; choice < journal->choices + second;
         choice++) {
        journal->plan->lines[choice->split].heading = choice->heading;
        journal->plan->forks[choice->split] = choice->fork;
    }
}
