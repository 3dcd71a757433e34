/* A region's cost pulls on its corners, the corners push on their two borders, and a border moves
 * with the sites and powers on its two sides. The powers depend on all sites through the areas,
 * which one solve with the Laplacian accounts for (the adjoint method). */
#include "partition/engines/round/cost.h"

#include <string.h>

/* Beyond this aspect, a region also pays the square of its excess. */
static const double FAT = 2.1;
static const double THIN_PENALTY = 1.3;

/* A corner pays the square of its cosine's excess over that of 60 degrees, which is about what its
 * triangle's aspect does. It pays more beyond 86 degrees, to stay clear of the obtuse. */
static const double SHARP = -0.5;
static const double WIDE_PENALTY = 4;
static const double NEARLY_RIGHT = -0.06;
static const double BLUNT_PENALTY = 15;

/* It also pays the square of the share by which a border is shorter than the legs and a margin. */
static const double LEG_MARGIN = 0.05;
static const double SHORT_PENALTY = 3;

/* Returns the cost of a region's aspect, and sets cost->pulls. *scaling is the derivative by the
 * aspect's logarithm. */
static double weigh_aspect(fp_cost *cost, int32_t site, double *scaling)
{
    const fp_region *region = &cost->balance->diagram.regions[site];
    const fp_needs *needs = &cost->needs[site];
    double aspect = cost->breadth(region, cost->pulls) / region->area;
    double excess = fp_max(aspect - FAT, 0);
    double penalty = needs->urgency * THIN_PENALTY * excess;
    *scaling = aspect * (needs->stake + 2 * penalty);
    for (int32_t i = 0; i < region->count; i++) {
        cost->pulls[i] = fp_times(cost->pulls[i], *scaling);
    }
    return needs->stake * aspect + penalty * excess;
}

/* A corner as the place for a triangle. */
typedef struct {
    int32_t borders[2]; /* in and out */
    double cost;
    double per_turn;   /* its derivative by the angle between the borders */
    double per_leg[2]; /* and by their lengths */
} corner_offer;

static corner_offer offer_of(const fp_region *region, int32_t corner, double leg, double urgency)
{
    corner_offer offer = {.borders = {fp_previous(corner, region->count), corner}};
    fp_point normals[2];
    for (int i = 0; i < 2; i++) {
        const fp_border *border = &region->borders[offer.borders[i]];
        double norm = sqrt(fp_dot(border->normal, border->normal));
        normals[i] = fp_times(border->normal, 1 / norm);
        double lack = fp_max(1 - border->coupling * norm / leg, 0);
        offer.cost += urgency * SHORT_PENALTY * lack * lack;
        offer.per_leg[i] = -2 * urgency * SHORT_PENALTY * lack / leg;
    }
    double cosine = fp_dot(normals[0], normals[1]); /* of the turn, so 1 at no corner at all */
    double wide = fp_max(cosine - SHARP, 0);
    double blunt = fp_max(cosine - NEARLY_RIGHT, 0);
    offer.cost += WIDE_PENALTY * wide * wide + urgency * BLUNT_PENALTY * blunt * blunt;
    offer.per_turn = -2 * (WIDE_PENALTY * wide + urgency * BLUNT_PENALTY * blunt) *
                     fp_cross(normals[0], normals[1]);
    return offer;
}

static void accept_offer(fp_cost *cost, int32_t site, corner_offer offer)
{
    const fp_region *region = &cost->balance->diagram.regions[site];
    for (int i = 0; i < 2; i++) {
        const fp_border *border = &region->borders[offer.borders[i]];
        fp_point along = fp_turn_left(border->normal);
        double squared = fp_dot(along, along);
        fp_point *start = &cost->pulls[offer.borders[i]];
        fp_point *end = &cost->pulls[fp_next(offer.borders[i], region->count)];
        *start = fp_step(*start, along, -offer.per_leg[i] / sqrt(squared));
        *end = fp_step(*end, along, offer.per_leg[i] / sqrt(squared));
        if (!fp_is_wall(border)) {
            double turning = (i == 0 ? -offer.per_turn : offer.per_turn) / squared;
            cost->gradient[border->across] =
                fp_step(cost->gradient[border->across], along, turning);
            cost->gradient[site] = fp_step(cost->gradient[site], along, -turning);
        }
    }
}

static double weigh_corners(fp_cost *cost, int32_t site)
{
    const fp_region *region = &cost->balance->diagram.regions[site];
    const fp_needs *needs = &cost->needs[site];
    int32_t taken[FP_MOST_CORNERS] = {-1, -1, -1};
    double sum = 0;
    for (int32_t need = 0; need < needs->corners; need++) {
        double leg = sqrt(region->area) * (needs->legs[need] + LEG_MARGIN);
        corner_offer best = {.cost = INFINITY};
        for (int32_t corner = 0; corner < region->count; corner++) {
            if (corner != taken[0] && corner != taken[1]) {
                corner_offer offer = offer_of(region, corner, leg, needs->urgency);
                best = offer.cost < best.cost ? offer : best;
            }
        }
        taken[need] = best.borders[1];
        accept_offer(cost, site, best);
        sum += best.cost;
    }
    return sum;
}

static inline void push_border(fp_cost *cost, int32_t site, const fp_border *border, fp_point at,
                               double force)
{
    if (!fp_is_wall(border)) {
        const fp_site *sites = cost->balance->diagram.sites;
        int32_t other = border->across;
        cost->prices[site] += force;
        cost->prices[other] -= force;
        cost->gradient[site] =
            fp_step(cost->gradient[site], fp_subtract(at, sites[site].at), force);
        cost->gradient[other] =
            fp_step(cost->gradient[other], fp_subtract(at, sites[other].at), -force);
    }
}

static void push_borders(fp_cost *cost, int32_t site)
{
    const fp_region *region = &cost->balance->diagram.regions[site];
    const fp_border *in = &region->borders[region->count - 1];
    for (int32_t i = 0; i < region->count; i++) {
        const fp_border *out = &region->borders[i];
        fp_point pull = fp_times(cost->pulls[i], 1 / fp_cross(in->normal, out->normal));
        push_border(cost, site, in, out->start, fp_cross(pull, out->normal));
        push_border(cost, site, out, out->start, fp_cross(in->normal, pull));
        in = out;
    }
}

/* Takes out of the gradient what the powers will undo to keep the areas. */
static void keep_areas(fp_cost *cost, int32_t site)
{
    const fp_diagram *diagram = &cost->balance->diagram;
    const fp_region *region = &diagram->regions[site];
    fp_point gradient = cost->gradient[site];
    for (int32_t i = 0; i < region->count; i++) {
        const fp_border *border = &region->borders[i];
        if (!fp_is_wall(border)) {
            fp_point middle = fp_times(fp_add(border->start, fp_border_end(region, i)), 0.5);
            gradient =
                fp_step(gradient, fp_subtract(middle, diagram->sites[site].at),
                        border->coupling * (cost->prices[border->across] - cost->prices[site]));
        }
    }
    cost->gradient[site] = gradient;
}

double fp_cost_measure(fp_cost *cost)
{
    fp_balance *balance = cost->balance;
    const fp_diagram *diagram = &balance->diagram;
    if (!fp_laplacian_factor(&balance->laplacian, diagram)) {
        return INFINITY;
    }
    memset(cost->gradient, 0, (size_t)diagram->count * sizeof *cost->gradient);
    memset(cost->prices, 0, (size_t)diagram->count * sizeof *cost->prices);
    double sum = 0;
    for (int32_t site = 0; site < diagram->count; site++) {
        const fp_region *region = &diagram->regions[site];
        double scaling = 0;
        sum += weigh_aspect(cost, site, &scaling);
        /* The first term corrects the area. The second keeps a step from gaining by its error. */
        double error = balance->shares[site] / region->area - 1;
        sum += scaling * (-error + error * error);
        if (cost->needs[site].corners > 0) {
            sum += weigh_corners(cost, site);
        }
        push_borders(cost, site);
    }
    fp_laplacian_solve(&balance->laplacian, cost->prices);
    for (int32_t site = 0; site < diagram->count; site++) {
        keep_areas(cost, site);
        sum += cost->prices[site] * (balance->shares[site] - diagram->regions[site].area);
    }
    return sum;
}
