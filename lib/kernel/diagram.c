/* A region is the cell, clipped by the other sites. Few of them matter: once the neighbours of its
 * neighbours take nothing from it, no site does. So sites are added one at a time, and each finds
 * its neighbours by way of the site before it.
 *
 * After a small move most regions have the borders that they had, and only need their corners
 * again. A region that missed a neighbour is too large, so if the areas add up, none was missed. */
#include "kernel/diagram.h"

#include <string.h>

enum {
    SLACK = 3,          /* borders that a region can gain in place */
    BORDERS_A_SITE = 24 /* in the pool; by Euler's formula, under 8 are in use */
};

/* How far the areas of a redrawn diagram may be from adding up. */
static const double LOST_AREA = 1e-13;

void fp_diagram_reserve(fp_diagram *diagram, fp_arena *arena, int32_t sites, int32_t walls)
{
    *diagram = (fp_diagram){.pool_size = BORDERS_A_SITE * (size_t)sites + 4 * (size_t)walls};
    diagram->sites = FP_NEW(arena, fp_site, sites);
    diagram->regions = FP_NEW_ZEROED(arena, fp_region, sites);
    diagram->walls = FP_NEW(arena, fp_border, walls);
    diagram->pool = FP_NEW(arena, fp_border, diagram->pool_size);
    diagram->spare_pool = FP_NEW(arena, fp_border, diagram->pool_size);
    diagram->drafts[0] = FP_NEW(arena, fp_border, sites + walls + 1);
    diagram->drafts[1] = FP_NEW(arena, fp_border, sites + walls + 1);
    diagram->queue = FP_NEW(arena, int32_t, sites);
}

static void measure(fp_region *region)
{
    fp_border *borders = region->borders;
    const fp_point origin = borders[0].start;
    fp_point from = {0, 0};
    fp_point moment = {0, 0};
    double twice_area = 0;
    for (int32_t i = 0; i < region->count; i++) {
        fp_point to = fp_subtract(fp_border_end(region, i), origin);
        fp_point normal = borders[i].normal;
        borders[i].coupling = fp_cross(normal, fp_subtract(to, from)) / fp_dot(normal, normal);
        twice_area += fp_cross(from, to);
        moment = fp_step(moment, fp_add(from, to), fp_cross(from, to));
        from = to;
    }
    region->area = twice_area / 2;
    region->centroid = fp_step(origin, moment, 1 / (3 * twice_area));
}

void fp_diagram_set_cell(fp_diagram *diagram, const fp_shape *cell)
{
    for (int32_t i = 0; i < cell->count; i++) {
        diagram->walls[i] = (fp_border){.start = cell->edges[i].local,
                                        .normal = fp_turn_right(cell->edges[i].direction),
                                        .across = -1 - i};
    }
    fp_region whole = {.borders = diagram->walls, .count = cell->count};
    measure(&whole);
    for (int32_t i = 0; i < cell->count; i++) {
        diagram->walls[i].start = fp_subtract(diagram->walls[i].start, whole.centroid);
    }
    diagram->cell = cell;
    diagram->centre = whole.centroid;
    diagram->area = whole.area;
}

/* The borders of a region that is being clipped. */
typedef struct {
    const fp_border *borders;
    int32_t count;
} draft;

/* Takes from the region of `owner` what belongs to `rival`. Rounding may put corners on either side
 * of the line in turn, so only the run round the farthest one is cut off. */
static void clip(fp_diagram *diagram, draft *region, int32_t owner, int32_t rival)
{
    const fp_half_plane kept = fp_side_of(&diagram->sites[owner], &diagram->sites[rival]);
    const fp_border *old = region->borders;
    const int32_t count = region->count;
    double reach = -HUGE_VAL;
    for (int32_t i = 0; i < count; i++) {
        reach = fp_max(fp_dot(kept.normal, old[i].start), reach);
    }
    if (!(reach > kept.offset)) {
        return;
    }
    int32_t farthest = 0;
    for (int32_t i = 1; i < count; i++) {
        farthest = fp_dot(kept.normal, old[i].start) == reach ? i : farthest;
    }
    int32_t lost = 1;
    int32_t entry = farthest; /* the borders on which the line is crossed */
    int32_t exit = fp_previous(farthest, count);
    for (; lost < count && fp_dot(kept.normal, old[exit].start) >= kept.offset; lost++) {
        exit = fp_previous(exit, count);
    }
    for (; lost < count && fp_dot(kept.normal, old[fp_next(entry, count)].start) >= kept.offset;
         lost++) {
        entry = fp_next(entry, count);
    }
    if (lost == count) {
        region->count = 0;
        return;
    }
    const fp_point inside[] = {old[exit].start, old[fp_next(entry, count)].start};
    const fp_point outside[] = {old[fp_next(exit, count)].start, old[entry].start};
    fp_point crossings[2];
    for (int end = 0; end < 2; end++) {
        double room = kept.offset - fp_dot(kept.normal, inside[end]);
        double excess = fp_dot(kept.normal, outside[end]) - kept.offset;
        crossings[end] =
            fp_step(inside[end], fp_subtract(outside[end], inside[end]), room / (room + excess));
    }
    fp_border *clipped = diagram->drafts[old == diagram->drafts[0]];
    clipped[0] = (fp_border){.start = crossings[0], .normal = kept.normal, .across = rival};
    region->borders = clipped;
    region->count = count - lost + 2;
    for (int32_t i = 1, from = entry; i < region->count; i++, from = fp_next(from, count)) {
        clipped[i] = old[from];
    }
    clipped[1].start = crossings[1];
}

static fp_border *move_to_pool(fp_diagram *diagram, fp_region *region, draft from)
{
    fp_border *borders = diagram->pool + diagram->pool_used;
    region->room = from.count + SLACK;
    diagram->pool_used += (size_t)region->room;
    return memcpy(borders, from.borders, (size_t)from.count * sizeof *borders);
}

static void compact_pool(fp_diagram *diagram)
{
    fp_border *full = diagram->pool;
    diagram->pool = diagram->spare_pool;
    diagram->spare_pool = full;
    diagram->pool_used = 0;
    for (int32_t i = 0; i < diagram->count && diagram->regions[i].count > 0; i++) {
        fp_region *region = &diagram->regions[i];
        region->borders = move_to_pool(diagram, region, (draft){region->borders, region->count});
    }
}

static bool has_room(const fp_diagram *diagram, int32_t borders)
{
    return diagram->pool_used + (size_t)borders + SLACK <= diagram->pool_size;
}

/* False if the draft is empty. The region then stays as it was. */
static bool keep(fp_diagram *diagram, fp_region *region, draft clipped)
{
    if (clipped.count == 0) {
        return false;
    }
    if (clipped.count <= region->room) {
        memmove(region->borders, clipped.borders, (size_t)clipped.count * sizeof(fp_border));
    } else {
        if (!has_room(diagram, clipped.count)) {
            compact_pool(diagram);
        }
        if (!has_room(diagram, clipped.count)) {
            return false;
        }
        region->borders = move_to_pool(diagram, region, clipped);
    }
    region->count = clipped.count;
    return true;
}

static bool borders_on(draft region, int32_t other)
{
    bool found = false;
    for (int32_t i = 0; i < region.count; i++) {
        found |= region.borders[i].across == other;
    }
    return found;
}

/* The search for the borders of one region. The queue holds the sites that have clipped it. */
typedef struct {
    int32_t site;
    draft region;
    int32_t queued;
} search;

static void try_site(fp_diagram *diagram, search *state, int32_t other)
{
    if (other < 0 || diagram->regions[other].seen == diagram->searches) {
        return;
    }
    diagram->regions[other].seen = diagram->searches;
    const fp_border *before = state->region.borders;
    clip(diagram, &state->region, state->site, other);
    diagram->queue[state->queued] = other;
    state->queued += state->region.borders != before;
}

static void try_neighbours(fp_diagram *diagram, search *state, int32_t of)
{
    const fp_region *region = &diagram->regions[of];
    for (int32_t i = 0; i < region->count; i++) {
        try_site(diagram, state, region->borders[i].across);
    }
}

/* Starts from the neighbours that the region had, and from `nearby` unless that is negative. */
static bool find_borders(fp_diagram *diagram, int32_t site, int32_t nearby)
{
    search state = {site, {diagram->walls, diagram->cell->count}, 0};
    diagram->regions[site].seen = ++diagram->searches;
    try_site(diagram, &state, nearby);
    try_neighbours(diagram, &state, site);
    for (int32_t i = 0; i < state.queued; i++) {
        if (borders_on(state.region, diagram->queue[i])) {
            try_neighbours(diagram, &state, diagram->queue[i]);
        }
    }
    return keep(diagram, &diagram->regions[site], state.region);
}

static bool insert(fp_diagram *diagram, int32_t site)
{
    const fp_region *added = &diagram->regions[site];
    bool held = find_borders(diagram, site, site - 1);
    for (int32_t i = 0; held && i < added->count; i++) {
        int32_t across = added->borders[i].across;
        if (across >= 0) {
            fp_region *neighbour = &diagram->regions[across];
            draft clipped = {neighbour->borders, neighbour->count};
            clip(diagram, &clipped, across, site);
            held = keep(diagram, neighbour, clipped);
        }
    }
    return held;
}

static bool areas_add_up(const fp_diagram *diagram)
{
    double rest = diagram->area;
    bool positive = true;
    for (int32_t i = 0; i < diagram->count; i++) {
        rest -= diagram->regions[i].area;
        positive &= diagram->regions[i].area > 0;
    }
    return positive && fabs(rest) <= LOST_AREA;
}

bool fp_diagram_draw(fp_diagram *diagram)
{
    diagram->pool_used = 0;
    for (int32_t i = 0; i < diagram->count; i++) {
        diagram->regions[i].count = diagram->regions[i].room = 0;
    }
    for (int32_t i = 0; i < diagram->count; i++) {
        if (!insert(diagram, i)) {
            return false;
        }
    }
    for (int32_t i = 0; i < diagram->count; i++) {
        measure(&diagram->regions[i]);
    }
    return areas_add_up(diagram);
}

static inline fp_half_plane line_of(const fp_diagram *diagram, int32_t site,
                                    const fp_border *border)
{
    if (fp_is_wall(border)) {
        fp_point on_it = diagram->walls[fp_wall_of(border)].start;
        return (fp_half_plane){border->normal, fp_dot(border->normal, on_it)};
    }
    return fp_side_of(&diagram->sites[site], &diagram->sites[border->across]);
}

/* False if two borders no longer turn left. */
static bool move_corners(fp_diagram *diagram, int32_t site)
{
    fp_region *region = &diagram->regions[site];
    const fp_border *before = &region->borders[region->count - 1];
    fp_half_plane in = line_of(diagram, site, before);
    bool convex = true;
    for (fp_border *border = region->borders; border < region->borders + region->count; border++) {
        fp_half_plane out = line_of(diagram, site, border);
        if (!fp_is_wall(before) || !fp_is_wall(border)) {
            double turn = fp_cross(in.normal, out.normal);
            fp_point mix = fp_step(fp_times(in.normal, out.offset), out.normal, -in.offset);
            border->start = fp_times(fp_turn_left(mix), 1 / turn);
            border->normal = out.normal;
            convex &= turn > 0;
        }
        before = border;
        in = out;
    }
    return convex;
}

static void mark_stale(fp_diagram *diagram, const fp_border *border)
{
    if (!fp_is_wall(border)) {
        diagram->regions[border->across].stale = true;
    }
}

/* Where a border has vanished, the regions at its two ends now meet. */
static void move_region(fp_diagram *diagram, int32_t site)
{
    static const double ROUNDING = 1e-15;
    fp_region *region = &diagram->regions[site];
    region->stale |= !move_corners(diagram, site);
    measure(region);
    for (int32_t i = 0; i < region->count; i++) {
        if (region->borders[i].coupling < -ROUNDING) {
            region->stale = true;
            mark_stale(diagram, &region->borders[fp_previous(i, region->count)]);
            mark_stale(diagram, &region->borders[fp_next(i, region->count)]);
        }
    }
}

static bool is_drawn(const fp_diagram *diagram)
{
    return diagram->regions[diagram->count - 1].count > 0;
}

bool fp_diagram_redraw(fp_diagram *diagram)
{
    enum { PASSES = 3 };
    if (!is_drawn(diagram)) {
        return fp_diagram_draw(diagram);
    }
    for (int32_t i = 0; i < diagram->count; i++) {
        move_region(diagram, i);
    }
    for (int pass = 0; pass < PASSES; pass++) {
        for (int32_t i = 0; i < diagram->count; i++) {
            fp_region *region = &diagram->regions[i];
            if (region->stale || pass > 0) {
                region->stale = false;
                if (!find_borders(diagram, i, -1)) {
                    return false;
                }
                measure(region);
            }
        }
        if (areas_add_up(diagram)) {
            return true;
        }
    }
    return fp_diagram_draw(diagram);
}
