/* The diagrams of a plan. One takes the place of the top splits of a group, and divides its cell
 * among all the parts under them at once. Each of those parts has a site. The splits still give
 * the parts their shares, and are cut straight if the diagram is given up. */
#ifndef FP_PARTITION_PLAN_SITES_H
#define FP_PARTITION_PLAN_SITES_H

#include "partition/plan/plan.h"

/* A part, as one side of a split. */
typedef struct {
    fp_part part;
    int32_t split;
    int32_t side; /* 0 for the smaller */
    double share; /* of the weight of the split where the tour began */
} fp_branch;

/* A tour of the parts under a split. It takes the side with fewer nodes first, so few wait. */
typedef struct {
    const fp_grouping *grouping;
    fp_branch waiting[34];
    int32_t count;
} fp_tour;

void fp_tour_begin(fp_tour *tour, const fp_grouping *grouping, int32_t split);

/* Adds the two sides of a part that is a split. */
void fp_tour_enter(fp_tour *tour, fp_branch group);

/* Each returns false at the end. The second enters the splits of a diagram, and gives the rest. */
bool fp_tour_next(fp_tour *tour, fp_branch *branch);
bool fp_tour_next_site(fp_tour *tour, const fp_plan *plan, fp_branch *branch);

/* The site of a new part, which gets its place when the diagram is next fitted. */
#define FP_UNSEATED ((fp_site){{0, 0}, NAN})

static inline bool fp_is_seated(fp_site site)
{
    return !isnan(site.power);
}

static inline fp_site *fp_site_of(const fp_plan *plan, fp_branch branch)
{
    return &plan->forks[branch.split].sites[branch.side];
}

/* Gives up the diagram that a split heads, and leaves its splits without headings. */
void fp_plan_dissolve(fp_plan *plan, int32_t split);

/* The part of that diagram which holds a point of the node's frame. */
fp_part fp_part_at(const fp_plan *plan, int32_t split, fp_point point);

#endif
