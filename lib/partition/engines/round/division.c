#include "partition/engines/round/division.h"

#include "kernel/region.h"
#include "partition/engines/round/tiers.h"

static bool make_room(fp_division *division, fp_arena *arena, int32_t pieces, size_t edges)
{
    enum { USUAL_PIECES = 8, USUAL_EDGES = 64 };
    if (division->room < pieces) {
        division->room = pieces + pieces / 2 + USUAL_PIECES;
        division->pieces = FP_NEW(arena, fp_portion, division->room);
    }
    if (division->edge_room < edges) {
        division->edge_room = edges + edges / 2 + USUAL_EDGES;
        division->edges = FP_NEW(arena, fp_edge, division->edge_room);
    }
    division->count = pieces;
    return !arena->failed;
}

static bool take_regions(fp_division *division, const fp_divider *divider)
{
    const fp_diagram *diagram = &divider->balance.diagram;
    size_t borders = 0;
    for (int32_t site = 0; site < diagram->count; site++) {
        borders += (size_t)diagram->regions[site].count;
    }
    if (!make_room(division, divider->arena, diagram->count, borders)) {
        return false;
    }
    fp_edge *edges = division->edges;
    for (int32_t site = 0; site < diagram->count; site++) {
        fp_portion *piece = &division->pieces[site];
        *piece = (fp_portion){divider->branches[site].part, {.edges = edges}};
        fp_region_shape(diagram, site, 1, &piece->shape);
        edges += piece->shape.count;
    }
    return true;
}

/* The guarantee: no region is thinner, or has more corners than this beyond the container's. */
static bool is_fat(const fp_division *division, const fp_cut_task *task, fp_point *scratch)
{
    static const double THINNEST = 12;
    enum { MOST_NEW_CORNERS = 48 };
    for (const fp_portion *piece = division->pieces; piece < division->pieces + division->count;
         piece++) {
        if (piece->shape.count > task->corners + MOST_NEW_CORNERS ||
            (piece->part != FP_PART_OWN &&
             !(fp_shape_diameter(&piece->shape, scratch).squared <= THINNEST))) {
            return false;
        }
    }
    return true;
}

bool fp_divide_by_diagram(fp_division *division, const fp_cut_task *task, fp_foam *foam,
                          fp_foam_wishes wishes)
{
    if (!fp_mark_diagram(task->plan, task->split)) {
        return false;
    }
    if (fp_divider_load(task->divider, task->plan, task->split, task->cell) &&
        fp_foam_find(foam, task, wishes) && take_regions(division, task->divider) &&
        is_fat(division, task, foam->polisher.cost.pulls)) {
        fp_divider_store(task->divider, task->plan);
        return true;
    }
    fp_plan_dissolve(task->plan, task->split);
    return false;
}

bool fp_divide_by_chord(fp_division *division, const fp_cut_task *task, fp_point heading)
{
    const fp_split *split = &task->grouping->splits[task->split];
    size_t edges = (size_t)task->cell->count + 1;
    if (!make_room(division, task->divider->arena, 2, 2 * edges)) {
        return false;
    }
    fp_chord chord;
    fp_find_chord(task->cell, heading, fp_split_share(split), 0, &chord);
    fp_portion *pieces = division->pieces;
    pieces[0] = (fp_portion){split->larger, {.edges = division->edges}};
    pieces[1] = (fp_portion){split->smaller, {.edges = division->edges + edges}};
    fp_larger_piece(task->cell, &chord, &pieces[0].shape);
    fp_smaller_piece(task->cell, &chord, &pieces[1].shape);
    task->plan->lines[task->split].heading = heading;
    return true;
}
