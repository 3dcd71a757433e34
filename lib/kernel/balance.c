#include "kernel/balance.h"

#include <string.h>

enum {
    MOST_HALVINGS = 24,
    MOST_STEPS = 200, /* a few are usual; this many let a region grow by any allowed factor */
    MOST_FINISHES = 4
};

/* What a step must leave a region, of the smaller of its present and its wanted area. */
static const double KEPT_AREA = 0.3;

/* An exact area is off by no more than this share of itself, and the rounding of its borders. */
static const double RELATIVE_ERROR = 1e-12;
static const double ABSOLUTE_ERROR = 2e-16;

void fp_balance_reserve(fp_balance *balance, fp_arena *arena, int32_t sites, int32_t walls)
{
    fp_diagram_reserve(&balance->diagram, arena, sites, walls);
    fp_laplacian_reserve(&balance->laplacian, arena, sites);
    balance->shares = FP_NEW(arena, double, sites);
    balance->base = FP_NEW(arena, fp_site, sites);
    balance->moves = FP_NEW(arena, fp_point, sites);
    balance->lifts = FP_NEW(arena, double, sites);
    balance->floors = FP_NEW(arena, double, sites);
}

/* These powers give the Voronoi diagram of the sites, drawn in towards the centre until all are in
 * the cell. There each site lies in its own region. */
static void set_safe_powers(fp_diagram *diagram)
{
    double shrink = 1;
    for (int32_t wall = 0; wall < diagram->cell->count; wall++) {
        fp_point normal = diagram->walls[wall].normal;
        double room = fp_dot(normal, diagram->walls[wall].start);
        for (int32_t i = 0; i < diagram->count; i++) {
            double reach = fp_dot(normal, diagram->sites[i].at);
            shrink = shrink * reach > room ? room / reach : shrink;
        }
    }
    for (int32_t i = 0; i < diagram->count; i++) {
        fp_site *site = &diagram->sites[i];
        site->power = (1 - shrink) * fp_dot(site->at, site->at) / 2;
    }
}

static bool draw(fp_balance *balance)
{
    enum { REDRAWS = 4 }; /* that a draw is worth */
    balance->work += REDRAWS * (int64_t)balance->diagram.count;
    return fp_diagram_draw(&balance->diagram);
}

bool fp_balance_begin(fp_balance *balance)
{
    if (!draw(balance)) {
        set_safe_powers(&balance->diagram);
        if (!draw(balance)) {
            return false;
        }
    }
    fp_laplacian_order(&balance->laplacian, &balance->diagram);
    return true;
}

static double shortfall(const fp_balance *balance, int32_t site)
{
    return balance->shares[site] * balance->diagram.area - balance->diagram.regions[site].area;
}

/* The area that a region gains by the moves alone. */
static double swept_area(const fp_balance *balance, int32_t site)
{
    const fp_site *sites = balance->diagram.sites;
    const fp_region *region = &balance->diagram.regions[site];
    double swept = 0;
    for (int32_t i = 0; i < region->count; i++) {
        const fp_border *border = &region->borders[i];
        if (!fp_is_wall(border)) {
            int32_t other = border->across;
            fp_point middle = fp_times(fp_add(border->start, fp_border_end(region, i)), 0.5);
            swept += border->coupling *
                     (fp_dot(fp_subtract(middle, sites[site].at), balance->moves[site]) -
                      fp_dot(fp_subtract(middle, sites[other].at), balance->moves[other]));
        }
    }
    return swept;
}

void fp_balance_aim(fp_balance *balance)
{
    const fp_diagram *diagram = &balance->diagram;
    for (int32_t i = 0; i < diagram->count; i++) {
        balance->base[i] = diagram->sites[i];
        balance->floors[i] = KEPT_AREA * fp_min(diagram->regions[i].area, balance->shares[i]);
        balance->lifts[i] = shortfall(balance, i) - swept_area(balance, i);
    }
    fp_laplacian_solve(&balance->laplacian, balance->lifts);
}

bool fp_balance_try(fp_balance *balance, double fraction)
{
    fp_diagram *diagram = &balance->diagram;
    for (int32_t i = 0; i < diagram->count; i++) {
        diagram->sites[i] = (fp_site){fp_step(balance->base[i].at, balance->moves[i], fraction),
                                      balance->base[i].power + fraction * balance->lifts[i]};
    }
    balance->work += diagram->count;
    bool held = fp_diagram_redraw(diagram);
    for (int32_t i = 0; held && i < diagram->count; i++) {
        held = diagram->regions[i].area >= balance->floors[i];
    }
    return held;
}

bool fp_balance_step(fp_balance *balance)
{
    if (!fp_laplacian_factor(&balance->laplacian, &balance->diagram)) {
        return false;
    }
    fp_balance_aim(balance);
    double fraction = 1;
    for (int tried = 0; tried < MOST_HALVINGS; tried++) {
        if (fp_balance_try(balance, fraction)) {
            return true;
        }
        fraction /= 2;
    }
    return false;
}

static bool areas_are_within(const fp_balance *balance, double relative, double absolute)
{
    for (int32_t i = 0; i < balance->diagram.count; i++) {
        if (!(fabs(shortfall(balance, i)) <= relative * balance->shares[i] + absolute)) {
            return false;
        }
    }
    return true;
}

static bool step_in_place(fp_balance *balance)
{
    memset(balance->moves, 0, (size_t)balance->diagram.count * sizeof *balance->moves);
    return fp_balance_step(balance);
}

bool fp_balance_approach(fp_balance *balance, double error)
{
    for (int steps = 0; !areas_are_within(balance, error, 0); steps++) {
        if (steps == MOST_STEPS || !step_in_place(balance)) {
            return false;
        }
    }
    return true;
}

bool fp_balance_verify(fp_balance *balance)
{
    return draw(balance) && areas_are_within(balance, RELATIVE_ERROR, ABSOLUTE_ERROR);
}

/* Each step squares the error, so one more is enough from here. */
bool fp_balance_finish(fp_balance *balance)
{
    static const double NEARLY = 1e-7;
    for (int tried = 0; tried < MOST_FINISHES; tried++) {
        if (!fp_balance_approach(balance, NEARLY) || !step_in_place(balance)) {
            return false;
        }
        if (fp_balance_verify(balance)) {
            return true;
        }
        if (!fp_balance_begin(balance)) {
            return false;
        }
    }
    return false;
}
