#include "kernel/region.h"

/* Where four regions meet, rounding leaves a border of about this length, in either direction. */
static const double NOISE = 4e-15;

/* A whole edge of the cell is kept as it is, with all its digits however short it is. */
static bool is_whole_wall(const fp_region *region, int32_t i)
{
    return fp_is_wall(&region->borders[i]) &&
           fp_is_wall(&region->borders[fp_previous(i, region->count)]) &&
           fp_is_wall(&region->borders[fp_next(i, region->count)]);
}

static fp_point direction_of(const fp_border *border)
{
    return fp_turn_left(fp_is_wall(border) ? border->normal : fp_unit(border->normal));
}

/* 0 for a border that is only rounding. */
static double length_of(const fp_diagram *diagram, const fp_region *region, int32_t i,
                        fp_point direction)
{
    const fp_border *border = &region->borders[i];
    if (is_whole_wall(region, i)) {
        return diagram->cell->edges[fp_wall_of(border)].length;
    }
    double length = fp_dot(fp_subtract(fp_border_end(region, i), border->start), direction);
    return length > NOISE ? length : 0;
}

/* Whether the borders that remain each turn left. */
static bool makes_shape(const fp_diagram *diagram, const fp_region *region)
{
    fp_point first = {0, 0};
    fp_point last = {0, 0};
    int32_t edges = 0;
    for (int32_t i = 0; i < region->count; i++) {
        fp_point direction = direction_of(&region->borders[i]);
        if (length_of(diagram, region, i, direction) > 0) {
            if (edges > 0 && !(fp_cross(last, direction) > 0)) {
                return false;
            }
            first = edges++ == 0 ? direction : first;
            last = direction;
        }
    }
    return edges >= 3 && fp_cross(last, first) > 0;
}

/* Copies the corner at the start of a border from the region across it, or from the one across the
 * border before it, if that has a lower number and the same corner. */
static void weld_corner(fp_diagram *diagram, int32_t site, int32_t corner)
{
    fp_region *region = &diagram->regions[site];
    fp_border *border = &region->borders[corner];
    int32_t before = region->borders[fp_previous(corner, region->count)].across;
    bool ahead = before < 0 || (border->across >= 0 && border->across < before);
    int32_t owner = ahead ? border->across : before;
    if (owner < 0 || owner > site) {
        return;
    }
    const fp_region *lower = &diagram->regions[owner];
    int32_t in = ahead ? site : border->across;
    int32_t out = ahead ? before : site;
    for (int32_t i = 0; i < lower->count; i++) {
        if (lower->borders[i].across == out &&
            lower->borders[fp_previous(i, lower->count)].across == in) {
            border->start = lower->borders[i].start;
        }
    }
}

bool fp_diagram_weld(fp_diagram *diagram)
{
    for (int32_t site = 0; site < diagram->count; site++) {
        for (int32_t corner = 0; corner < diagram->regions[site].count; corner++) {
            weld_corner(diagram, site, corner);
        }
        if (!makes_shape(diagram, &diagram->regions[site])) {
            return false;
        }
    }
    return true;
}

/* A corner on the cell's edge goes between that edge's own ends, so it never leaves the cell. */
static fp_point world_corner(const fp_diagram *diagram, const fp_region *region, int32_t corner,
                             double size)
{
    const fp_shape *cell = diagram->cell;
    const fp_border *out = &region->borders[corner];
    const fp_border *in = &region->borders[fp_previous(corner, region->count)];
    if (!fp_is_wall(in) && !fp_is_wall(out)) {
        return fp_step(cell->edges[0].world, fp_add(out->start, diagram->centre), size);
    }
    int32_t wall = fp_wall_of(fp_is_wall(out) ? out : in);
    const fp_edge *edge = &cell->edges[wall];
    if (fp_is_wall(in) && fp_is_wall(out)) {
        return edge->world;
    }
    double along = fp_dot(fp_subtract(out->start, diagram->walls[wall].start), edge->direction);
    fp_point end = cell->edges[fp_next(wall, cell->count)].world;
    return fp_step(edge->world, fp_subtract(end, edge->world),
                   fp_min(fp_max(along / edge->length, 0), 1));
}

fp_point fp_region_shape(const fp_diagram *diagram, int32_t site, double size, fp_shape *piece)
{
    const fp_region *region = &diagram->regions[site];
    piece->count = 0;
    for (int32_t i = 0; i < region->count; i++) {
        fp_point direction = direction_of(&region->borders[i]);
        double length = length_of(diagram, region, i, direction);
        if (length > 0) {
            piece->edges[piece->count++] = (fp_edge){direction, length, region->borders[i].start,
                                                     world_corner(diagram, region, i, size)};
        }
    }
    fp_point origin = fp_add(piece->edges[0].local, diagram->centre);
    fp_shape_mend(piece);
    return origin;
}
