/* The cost has many valleys. Several starts are each relaxed and taken a few steps down, and only
 * the best is followed to the bottom. */
#include "partition/engines/round/foam.h"

#include "kernel/region.h"
#include "partition/engines/round/sow.h"

#include <string.h>

/* At effort 1. Large diagrams differ little from start to start, and the smallest have few ways to
 * be arranged. */
enum { SITES_IN_ALL_STARTS = 80, MOST_STARTS = 5, FIRST_STEPS = 3, LAST_STEPS = 22 };

/* Lloyd's steps are cheap and find a sound arrangement, but do not make it fat. A wider diagram
 * takes more of them to settle. */
enum { RELAXING_STEPS = 8 };
static const double RELAXING_STEPS_A_ROW = 0.3;

/* The first start keeps nearer to the plain halving. */
static const double FIRST_DARING = 0.3;

/* Halving a round container among a few sites gives a pie, and no small move leads from there to a
 * rosette. So that is a start of its own. It may cost more, where the regions are groups whose own
 * aspects hardly count in the mean. */
enum { ROUND_CORNERS = 12, FEWEST_IN_ROSETTE = 5, MOST_IN_ROSETTE = 7, NODES_A_GROUP = 8 };
static const double ROSETTES_FAVOUR = 0.85;

static bool make_room(fp_foam *foam, const fp_cut_task *task)
{
    fp_divider *divider = task->divider;
    if (foam->most_sites < divider->most_sites || foam->most_walls < divider->most_walls) {
        foam->most_sites = divider->most_sites;
        foam->most_walls = divider->most_walls;
        foam->best = FP_NEW(divider->arena, fp_site, foam->most_sites);
        foam->edges = FP_NEW(divider->arena, fp_edge, fp_sowing_room(foam->most_walls));
        fp_polisher_reserve(&foam->polisher, divider, task->bench.scanner->vector_path);
    }
    return !divider->arena->failed;
}

static void set_needs(fp_foam *foam, const fp_cut_task *task, fp_foam_wishes wishes)
{
    for (int32_t site = 0; site < task->divider->balance.diagram.count; site++) {
        fp_part part = task->divider->branches[site].part;
        fp_needs needs = fp_needs_of(task->grouping, part);
        for (int32_t i = 0; i < wishes.pressed_count; i++) {
            if (wishes.pressed[i] == part) {
                needs = fp_press_needs(needs);
            }
        }
        foam->polisher.cost.needs[site] = needs;
    }
}

static bool relax(fp_divider *divider)
{
    double rows = sqrt(divider->balance.diagram.count);
    return fp_divider_relax(divider, RELAXING_STEPS + (int32_t)(RELAXING_STEPS_A_ROW * rows));
}

static bool suits_rosette(const fp_cut_task *task, int32_t sites)
{
    return task->corners >= ROUND_CORNERS && task->cell->count == task->corners &&
           sites >= FEWEST_IN_ROSETTE && sites <= MOST_IN_ROSETTE &&
           task->grouping->splits[task->split].size >= NODES_A_GROUP * sites;
}

/* Leaves the best start drawn. */
static bool start(fp_foam *foam, const fp_cut_task *task, uint64_t random)
{
    fp_balance *balance = &task->divider->balance;
    fp_diagram *diagram = &balance->diagram;
    const size_t bytes = (size_t)diagram->count * sizeof *diagram->sites;
    const double sites = diagram->count;
    const int32_t starts = (int32_t)(task->effort * fp_min(SITES_IN_ALL_STARTS / sites,
                                                           fp_min(MOST_STARTS, sites - 1)));
    if (starts <= 1) {
        fp_sow(balance, foam->edges, &random, FIRST_DARING);
        return relax(task->divider);
    }
    const bool rosette = suits_rosette(task, diagram->count);
    double lowest = INFINITY;
    bool drawn = false;
    for (int32_t tried = 0; tried < starts + rosette && !task->bench.meter->stopped; tried++) {
        if (tried < starts) {
            fp_sow(balance, foam->edges, &random, tried > 0 ? 1 : FIRST_DARING);
        } else {
            fp_sow_rosette(balance);
        }
        double cost = relax(task->divider) ? fp_polish(&foam->polisher, FIRST_STEPS) : HUGE_VAL;
        cost *= tried < starts ? 1 : ROSETTES_FAVOUR;
        drawn = cost < lowest;
        if (drawn) {
            lowest = cost;
            memcpy(foam->best, diagram->sites, bytes);
        }
    }
    if (drawn || !isfinite(lowest)) {
        return drawn;
    }
    memcpy(diagram->sites, foam->best, bytes);
    return fp_balance_begin(balance);
}

bool fp_foam_find(fp_foam *foam, const fp_cut_task *task, fp_foam_wishes wishes)
{
    fp_balance *balance = &task->divider->balance;
    if (!make_room(foam, task)) {
        return false;
    }
    set_needs(foam, task, wishes);
    return (wishes.resumed ? fp_balance_begin(balance) : start(foam, task, wishes.seed)) &&
           isfinite(fp_polish(&foam->polisher, (int32_t)(LAST_STEPS * sqrt(task->effort)))) &&
           fp_balance_finish(balance) && fp_diagram_weld(&balance->diagram);
}
