/* The borders of a small region are perpendicular to the ways from its site to its neighbours'. So
 * it is equilateral if those are 120 degrees apart: at the Fermat point of the neighbours' sites.
 * Its power then decides only its size. */
#include "kernel/junction.h"

enum { FERMAT_STEPS = 12 };

/* How far the new region may reach along the borders that it is wedged between. */
static const double SHARE_OF_BORDER = 0.2;

/* The start of a border of some region. */
typedef struct {
    int32_t site;
    const fp_border *in, *out;
    double room; /* the length of the shorter of the two */
} junction;

static double length_of(const fp_border *border)
{
    return border->coupling * sqrt(fp_dot(border->normal, border->normal));
}

/* Weiszfeld's iteration. A wall counts as a neighbour that is far beyond it. */
static fp_point fermat_point(fp_point site, const fp_border *in, const fp_border *out)
{
    const fp_border *borders[] = {in, out};
    fp_point sum = {0, 0};
    for (int i = 0; i < 2; i++) {
        sum = fp_is_wall(borders[i]) ? sum : fp_add(sum, borders[i]->normal);
    }
    fp_point at = fp_times(sum, 1.0 / 3);
    for (int step = 0; step < FERMAT_STEPS; step++) {
        double weight = 1 / sqrt(fp_dot(at, at));
        sum = (fp_point){0, 0};
        for (int i = 0; i < 2; i++) {
            double pull =
                fp_is_wall(borders[i]) ? 0 : 1 / sqrt(fp_squared_distance(at, borders[i]->normal));
            sum = fp_step(sum, borders[i]->normal, fp_is_wall(borders[i]) ? 1 : pull);
            weight += pull;
        }
        at = fp_times(sum, 1 / weight);
    }
    return fp_add(site, at);
}

/* Of the junctions with room enough, that of the smallest region, so that like stays near like. */
static junction find_junction(const fp_diagram *diagram, double wanted)
{
    junction best = {.room = 0};
    for (int32_t site = diagram->count - 1; site >= 0 && best.room < wanted; site--) {
        const fp_region *region = &diagram->regions[site];
        for (int32_t i = 0; i < region->count; i++) {
            junction here = {site, &region->borders[fp_previous(i, region->count)],
                             &region->borders[i], 0};
            here.room = fp_min(length_of(here.in), length_of(here.out));
            best = here.room > best.room && !(fp_is_wall(here.in) && fp_is_wall(here.out)) ? here
                                                                                           : best;
        }
    }
    return best;
}

bool fp_diagram_wedge_in(fp_diagram *diagram, double share)
{
    junction found = find_junction(diagram, 2 * sqrt(share));
    if (!found.in || !found.out) {
        return false;
    }
    const fp_site host = diagram->sites[found.site];
    fp_site added = {fermat_point(host.at, found.in, found.out), host.power};
    fp_half_plane hosts = fp_side_of(&host, &added);
    double depth = fp_min(sqrt(share) / 2, SHARE_OF_BORDER * found.room);
    added.power += hosts.offset - fp_dot(hosts.normal, found.out->start) +
                   depth * sqrt(fp_dot(hosts.normal, hosts.normal));
    diagram->sites[diagram->count++] = added;
    return fp_diagram_draw(diagram);
}
