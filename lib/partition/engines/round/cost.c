/* A region's cost pulls on its corners, the corners push on their two borders, and a border moves
 * with the sites and powers on its two sides. The powers depend on all sites through the areas,
 * which one solve with the Laplacian accounts for (the adjoint method). */
#include "partition/engines/round/cost.h"

#include "base/compiler.h"

#include <string.h>

/* The diameter is the greatest width. A high norm of the widths in these directions is within a few
 * per cent of it, and unlike the distances of the corners it stays smooth as corners part or merge.
 */
enum { DIRECTIONS = 16 };
static const float COSINES[DIRECTIONS] = {1.0f,         0.98078528f,  0.92387953f,  0.83146961f,
                                          0.70710678f,  0.55557023f,  0.38268343f,  0.19509032f,
                                          0.0f,         -0.19509032f, -0.38268343f, -0.55557023f,
                                          -0.70710678f, -0.83146961f, -0.92387953f, -0.98078528f};
static const float SINES[DIRECTIONS] = {0.0f,        0.19509032f, 0.38268343f, 0.55557023f,
                                        0.70710678f, 0.83146961f, 0.92387953f, 0.98078528f,
                                        1.0f,        0.98078528f, 0.92387953f, 0.83146961f,
                                        0.70710678f, 0.55557023f, 0.38268343f, 0.19509032f};

#define THIN 3.3
#define THIN_PENALTY 3

typedef struct {
    float width[DIRECTIONS];
    int32_t front[DIRECTIONS], back[DIRECTIONS]; /* the corners that touch the calipers */
} calipers;

static void measure_widths(const fp_region *region, calipers *restrict out)
{
    float high[DIRECTIONS] = {0};
    float low[DIRECTIONS] = {0};
    int32_t front[DIRECTIONS] = {0};
    int32_t back[DIRECTIONS] = {0};
    for (int32_t i = 1; i < region->count; i++) {
        fp_point corner = fp_subtract(region->borders[i].start, region->borders[0].start);
        const float x = (float)corner.x;
        const float y = (float)corner.y;
        for (int lane = 0; lane < DIRECTIONS; lane++) {
            float along = x * COSINES[lane] + y * SINES[lane];
            int32_t ahead = along > high[lane] ? i : 0;
            int32_t behind = along < low[lane] ? i : 0;
            front[lane] = ahead > front[lane] ? ahead : front[lane];
            back[lane] = behind > back[lane] ? behind : back[lane];
            high[lane] = along > high[lane] ? along : high[lane];
            low[lane] = along < low[lane] ? along : low[lane];
        }
    }
    for (int lane = 0; lane < DIRECTIONS; lane++) {
        out->width[lane] = high[lane] - low[lane];
        out->front[lane] = front[lane];
        out->back[lane] = back[lane];
    }
}

/* Returns the cost of a region's aspect, sets cost->pulls, and *slope to the cost of scaling it. */
static double weigh_aspect(fp_cost *cost, const fp_region *region, const fp_needs *needs,
                           double *scaling)
{
    calipers across;
    measure_widths(region, &across);
    float widest = 0;
    for (int lane = 0; lane < DIRECTIONS; lane++) {
        widest = across.width[lane] > widest ? across.width[lane] : widest;
    }
    float shares[DIRECTIONS];
    float sum = 0;
    const int squarings = (int)5;
    for (int lane = 0; lane < DIRECTIONS; lane++) {
        shares[lane] = across.width[lane] / widest;
        shares[lane] = shares[lane] > 0.6f ? shares[lane] : 0.6f;
    }
    for (int i = 0; i < squarings; i++) {
        for (int lane = 0; lane < DIRECTIONS; lane++) {
            shares[lane] *= shares[lane];
        }
    }
    for (int lane = 0; lane < DIRECTIONS; lane++) {
        sum += shares[lane];
    }
    float excess = sum;
    for (int i = 1; i < squarings; i++) {
        excess = sqrtf(excess);
    }
    double aspect = (double)(widest * widest * excess) / region->area;
    double over = needs->limited * fp_max(aspect - THIN, 0);
    *scaling = aspect * (needs->stake + 2 * THIN_PENALTY * over);
    memset(cost->pulls, 0, (size_t)region->count * sizeof *cost->pulls);
    const float factor = (float)(2 * *scaling) / sum;
    for (int lane = 0; lane < DIRECTIONS; lane++) {
        shares[lane] *= factor / across.width[lane];
    }
    for (int lane = 0; lane < DIRECTIONS; lane++) {
        fp_point pull = {(double)(shares[lane] * COSINES[lane]),
                         (double)(shares[lane] * SINES[lane])};
        cost->pulls[across.front[lane]] = fp_add(cost->pulls[across.front[lane]], pull);
        cost->pulls[across.back[lane]] = fp_subtract(cost->pulls[across.back[lane]], pull);
    }
    return needs->stake * aspect + THIN_PENALTY * over * over;
}

/* A corner as the place for a triangle. */
typedef struct {
    int32_t borders[2]; /* in and out */
    double cost;
    double per_turn;   /* its derivative by the angle between the borders */
    double per_leg[2]; /* and by their lengths */
} corner_offer;

static corner_offer offer_of(const fp_region *region, int32_t corner, double leg)
{
    corner_offer offer = {.borders = {fp_previous(corner, region->count), corner}};
    fp_point normals[2];
    double size = sqrt(region->area);
    for (int i = 0; i < 2; i++) {
        const fp_border *border = &region->borders[offer.borders[i]];
        double norm = sqrt(fp_dot(border->normal, border->normal));
        normals[i] = fp_times(border->normal, 1 / norm);
        double lack = fp_max(1 - border->coupling * norm / (size * (leg + 0.05)), 0);
        offer.cost += 3 * lack * lack;
        offer.per_leg[i] = -2 * 3 * lack / (size * (leg + 0.05));
    }
    double cosine = fp_dot(normals[0], normals[1]);
    double wide = fp_max(cosine + 0.5, 0);
    double blunt = fp_max(cosine + 0.06, 0);
    offer.cost += 2 * wide * wide + 15 * blunt * blunt;
    offer.per_turn = -2 * (2 * wide + 15 * blunt) * fp_cross(normals[0], normals[1]);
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
        corner_offer best = {.cost = INFINITY};
        for (int32_t corner = 0; corner < region->count; corner++) {
            if (corner != taken[0] && corner != taken[1]) {
                corner_offer offer = offer_of(region, corner, needs->legs[need]);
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
        sum += weigh_aspect(cost, region, &cost->needs[site], &scaling);
        sum -= scaling * (balance->shares[site] / region->area - 1);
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
