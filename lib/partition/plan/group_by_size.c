/* The transformation of the paper's section 2. The member with the most nodes is set aside, and the
 * others form two groups, each with under half of the nodes: (first, (largest, second)). Two levels
 * down, a path has thus entered a child or halved its nodes. */
#include "partition/plan/grouping.h"

#include <string.h>

/* A group that has a split, but whose members are not yet divided. Each key is now a size. */
typedef struct {
    fp_keyed *members;
    int32_t count;
    int32_t split;
} open_group;

/* A step halves the nodes, of which there are under 2^31, and opens one more group. */
enum { MOST_OPEN = 34 };

typedef struct {
    open_group groups[MOST_OPEN];
    int32_t open;
    int32_t next_split;
} agenda;

static fp_part part_for(agenda *work, fp_keyed *members, int32_t count)
{
    if (count == 1) {
        return members[0].item;
    }
    work->groups[work->open++] = (open_group){members, count, work->next_split};
    return -work->next_split++;
}

/* Removes the largest member, and keeps the order of the others. */
static fp_part take_largest(fp_keyed *members, int32_t count, double *total)
{
    int32_t largest = 0;
    double most = 0;
    double sum = 0;
    for (int32_t i = 0; i < count; i++) {
        sum += members[i].key;
        largest = members[i].key >= most ? i : largest;
        most = members[i].key >= most ? members[i].key : most;
    }
    fp_part taken = members[largest].item;
    memmove(members + largest, members + largest + 1,
            (size_t)(count - 1 - largest) * sizeof *members);
    *total = sum;
    return taken;
}

static void divide(fp_split *splits, agenda *work, open_group group)
{
    if (group.count == 2) {
        splits[group.split].smaller = group.members[0].item;
        splits[group.split].larger = group.members[1].item;
        return;
    }
    double total = 0;
    fp_part largest = take_largest(group.members, group.count, &total);
    int32_t others = group.count - 1;
    int32_t first = 1;
    for (double sum = group.members[0].key;
         first + 1 < others && 2 * (sum + group.members[first].key) <= total; first++) {
        sum += group.members[first].key;
    }
    int32_t inner = work->next_split++;
    splits[group.split].smaller = part_for(work, group.members, first);
    splits[group.split].larger = -inner;
    splits[inner].smaller = largest;
    splits[inner].larger = part_for(work, group.members + first, others - first);
}

void fp_group_by_size(const fp_grouper *grouper, int32_t count, int32_t first)
{
    for (int32_t i = 0; i < count; i++) {
        grouper->members[i].key = fp_part_size(grouper->grouping, grouper->members[i].item);
    }
    agenda work;
    work.open = 0;
    work.next_split = first;
    part_for(&work, grouper->members, count);
    while (work.open > 0) {
        work.open--;
        divide(grouper->grouping->splits, &work, work.groups[work.open]);
    }
}
