#include "partition/search/divider.h"

#include "kernel/junction.h"
#include "kernel/region.h"

#include <string.h>

/* Enough for most cells of most trees. */
enum { USUAL_SITES = 64, USUAL_WALLS = 32 };

static bool make_room(fp_divider *divider, int32_t sites, int32_t walls)
{
    if (sites > divider->most_sites || walls > divider->most_walls) {
        divider->most_sites = (int32_t)fp_max(divider->most_sites, 1.5 * sites + USUAL_SITES);
        divider->most_walls = (int32_t)fp_max(divider->most_walls, 1.5 * walls + USUAL_WALLS);
        fp_balance_reserve(&divider->balance, divider->arena, divider->most_sites,
                           divider->most_walls);
        divider->branches = FP_NEW(divider->arena, fp_branch, divider->most_sites);
        divider->toured = FP_NEW(divider->arena, fp_branch, divider->most_sites);
    }
    return !divider->arena->failed;
}

bool fp_divider_load(fp_divider *divider, const fp_plan *plan, int32_t split, const fp_shape *cell)
{
    fp_tour tour;
    int32_t count = 0;
    fp_tour_begin(&tour, &plan->grouping, split);
    for (fp_branch branch; fp_tour_next_site(&tour, plan, &branch); count++) {
        if (branch.share < FP_SMALLEST_SHARE) {
            return false;
        }
    }
    if (!make_room(divider, count, cell->count)) {
        return false;
    }
    fp_balance *balance = &divider->balance;
    fp_keyed *order = balance->laplacian.order; /* free until the diagram is drawn */
    fp_tour_begin(&tour, &plan->grouping, split);
    for (int32_t i = 0; fp_tour_next_site(&tour, plan, &divider->toured[i]); i++) {
        order[i] = (fp_keyed){-divider->toured[i].share, i};
    }
    fp_sort(order, balance->laplacian.spare, (size_t)count);
    for (int32_t i = 0; i < count; i++) {
        divider->branches[i] = divider->toured[order[i].item];
        balance->shares[i] = divider->branches[i].share;
        balance->diagram.sites[i] = *fp_site_of(plan, divider->branches[i]);
    }
    balance->diagram.count = count;
    fp_diagram_set_cell(&balance->diagram, cell);
    return true;
}

void fp_divider_store(const fp_divider *divider, fp_plan *plan)
{
    const fp_diagram *diagram = &divider->balance.diagram;
    for (int32_t i = 0; i < diagram->count; i++) {
        *fp_site_of(plan, divider->branches[i]) = diagram->sites[i];
    }
}

bool fp_divider_count_work(fp_divider *divider)
{
    enum { WORK_OF_A_REGION = 3 };
    int64_t regions = divider->balance.work;
    divider->balance.work = 0;
    return fp_add_work(divider->meter, WORK_OF_A_REGION * regions);
}

bool fp_divider_relax(fp_divider *divider, int32_t steps)
{
    static const double OVERSHOOT = 1.7; /* speeds it up; from 2 on it would swing */
    fp_balance *balance = &divider->balance;
    const fp_diagram *diagram = &balance->diagram;
    bool fine = fp_balance_begin(balance);
    for (int32_t step = 0; fine && step < steps; step++) {
        for (int32_t i = 0; i < diagram->count; i++) {
            fp_point way = fp_subtract(diagram->regions[i].centroid, diagram->sites[i].at);
            balance->moves[i] = fp_times(way, step > 0 ? OVERSHOOT : 0); /* first the areas */
        }
        fine = fp_balance_step(balance) && fp_divider_count_work(divider);
    }
    return fine;
}

/* Draws the sites that have a place, wedges in the others, and restores their order. */
static bool seat_newcomers(fp_balance *balance)
{
    fp_diagram *diagram = &balance->diagram;
    const int32_t count = diagram->count;
    int32_t seated = 0;
    for (int32_t i = 0; i < count; i++) {
        balance->base[i] = diagram->sites[i];
        diagram->sites[seated] = balance->base[i];
        seated += fp_is_seated(balance->base[i]);
    }
    diagram->count = seated;
    bool fine = seated == count || (seated > 1 && fp_balance_begin(balance));
    for (int32_t i = 0; fine && i < count; i++) {
        fine = fp_is_seated(balance->base[i]) || fp_diagram_wedge_in(diagram, balance->shares[i]);
    }
    for (int32_t i = 0, old = 0; fine && i < count; i++) {
        balance->base[i] = diagram->sites[fp_is_seated(balance->base[i]) ? old++ : seated++];
    }
    memcpy(diagram->sites, balance->base, (size_t)count * sizeof *diagram->sites);
    diagram->count = count;
    return fine;
}

bool fp_divider_fit(fp_divider *divider, bool may_solve)
{
    fp_balance *balance = &divider->balance;
    if (!seat_newcomers(balance)) {
        return false;
    }
    bool exact = fp_balance_verify(balance) ||
                 (may_solve && fp_balance_begin(balance) && fp_balance_finish(balance));
    fp_divider_count_work(divider);
    return exact && fp_diagram_weld(&balance->diagram);
}
