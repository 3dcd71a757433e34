#include "partition/plan/sites.h"

void fp_tour_begin(fp_tour *tour, const fp_grouping *grouping, int32_t split)
{
    tour->grouping = grouping;
    tour->count = 0;
    fp_tour_enter(tour, (fp_branch){.part = -split, .share = 1});
}

void fp_tour_enter(fp_tour *tour, fp_branch group)
{
    const fp_split *split = &tour->grouping->splits[-group.part];
    double fraction = split->root * split->root;
    bool smaller_waits =
        fp_part_size(tour->grouping, split->smaller) > fp_part_size(tour->grouping, split->larger);
    tour->waiting[tour->count + !smaller_waits] =
        (fp_branch){split->smaller, -group.part, 0, group.share * fraction};
    tour->waiting[tour->count + smaller_waits] =
        (fp_branch){split->larger, -group.part, 1, group.share * (1 - fraction)};
    tour->count += 2;
}

bool fp_tour_next(fp_tour *tour, fp_branch *branch)
{
    if (tour->count == 0) {
        return false;
    }
    *branch = tour->waiting[--tour->count];
    return true;
}

bool fp_tour_next_site(fp_tour *tour, const fp_plan *plan, fp_branch *branch)
{
    while (fp_tour_next(tour, branch)) {
        if (fp_role_of(plan, branch->part) != FP_WITHIN_DIAGRAM) {
            return true;
        }
        fp_tour_enter(tour, *branch);
    }
    return false;
}

void fp_plan_dissolve(fp_plan *plan, int32_t split)
{
    fp_tour tour;
    fp_tour_begin(&tour, &plan->grouping, split);
    fp_plan_forget(plan, split);
    for (fp_branch branch; fp_tour_next(&tour, &branch);) {
        if (fp_role_of(plan, branch.part) == FP_WITHIN_DIAGRAM) {
            fp_plan_forget(plan, -branch.part);
            fp_tour_enter(&tour, branch);
        }
    }
}

/* Sites are compared in pairs, by the side of their border: their distances would share most of
 * their digits. */
fp_part fp_part_at(const fp_plan *plan, int32_t split, fp_point point)
{
    point = fp_unplace(plan->forks[split].frame, point);
    fp_tour tour;
    fp_tour_begin(&tour, &plan->grouping, split);
    fp_branch nearest = {0};
    fp_tour_next_site(&tour, plan, &nearest);
    for (fp_branch other; fp_tour_next_site(&tour, plan, &other);) {
        fp_half_plane kept = fp_side_of(fp_site_of(plan, nearest), fp_site_of(plan, other));
        nearest = fp_dot(kept.normal, point) > kept.offset ? other : nearest;
    }
    return nearest.part;
}
