#include "partition/plan/saved.h"

/* How far the squared length of a heading may be from 1: rounding, and no more. */
static const double UNIT_TOLERANCE = 1e-9;

/* Sites lie in or near a cell of area 1. Up to this, sums of their products stay finite. */
static const double LARGEST_COORDINATE = 1e30;

fp_saved_cut fp_plan_save(const fp_plan *plan, int32_t node, int32_t number)
{
    const fp_hierarchy *nodes = &plan->tree->nodes;
    int32_t first = nodes->first_child[nodes->slot[node]];
    const fp_split *split = &plan->grouping.splits[first + number];
    fp_saved_cut cut = {node, {split->smaller, split->larger}, plan->lines[first + number].heading};
    for (int side = 0; side < 2; side++) {
        fp_part part = cut.parts[side];
        if (part < 0) {
            cut.parts[side] = part + first;
        } else {
            cut.parts[side] = part == FP_PART_OWN ? node : nodes->id[part];
        }
    }
    return cut;
}

const fp_site *fp_plan_saved_site(const fp_plan *plan, int32_t node, int32_t number, int side)
{
    const fp_hierarchy *nodes = &plan->tree->nodes;
    int32_t split = nodes->first_child[nodes->slot[node]] + number;
    return fp_has_site(plan, split, side) ? &plan->forks[split].sites[side] : NULL;
}

/* Where a part stands in the cuts of its node. */
typedef struct {
    int32_t split; /* 0 while no cut has named it */
    uint8_t side;
    bool has_site;
} place;

typedef struct {
    fp_plan *plan;
    fp_grouper grouper;
    place *of_node;  /* by slot */
    place *of_split; /* by split */

    /* The node at work, and its share of the file. */
    int32_t slot, first, count;
    place of_own;
    fp_saved_plan saved;
} restorer;

static place *place_of(restorer *work, fp_part part)
{
    if (part == FP_PART_OWN) {
        return &work->of_own;
    }
    return part > 0 ? &work->of_node[part] : &work->of_split[-part];
}

/* False unless it is a member of the node, or one of its cuts after number `after`. */
static bool find_part(const restorer *work, int32_t saved, int32_t after, fp_part *part)
{
    const fatpart_tree *tree = work->plan->tree;
    if (saved < 0) {
        bool exists = saved < -after && saved > -work->count;
        *part = exists ? saved - work->first : 0;
        return exists;
    }
    if (saved == tree->nodes.id[work->slot]) {
        *part = FP_PART_OWN;
        return tree->own[work->slot] > 0;
    }
    *part = fp_hierarchy_has(&tree->nodes, saved) ? tree->nodes.slot[saved] : 0;
    return tree->nodes.parent[*part] == work->slot && tree->total[*part] > 0;
}

/* This and the next two return what is wrong, or NULL.
 *
 * With each part in range and used once, the 2 * count parts are all members and all later cuts. */
static const char *restore_cuts(restorer *work)
{
    fp_plan *plan = work->plan;
    for (int32_t i = 0; i < work->count; i++) {
        const fp_saved_cut *cut = &work->saved.cuts[i];
        fp_part parts[2];
        for (uint8_t side = 0; side < 2; side++) {
            if (!find_part(work, cut->parts[side], i, &parts[side]) ||
                place_of(work, parts[side])->split != 0) {
                return "do not name each of its parts once";
            }
            *place_of(work, parts[side]) = (place){work->first + i, side, false};
        }
        plan->grouping.splits[work->first + i].smaller = parts[0];
        plan->grouping.splits[work->first + i].larger = parts[1];
        plan->lines[work->first + i].heading = cut->heading;
        bool of_diagram = plan->forks && fp_is_open(plan, work->first + i);
        if (!of_diagram && !(fabs(fp_dot(cut->heading, cut->heading) - 1) <= UNIT_TOLERANCE)) {
            return "have a direction whose length is not 1";
        }
    }
    return NULL;
}

static const char *restore_sites(restorer *work)
{
    fp_plan *plan = work->plan;
    for (size_t i = 0; i < work->saved.site_count; i++) {
        const fp_saved_site *saved = &work->saved.sites[i];
        fp_part part = 0;
        place *at = find_part(work, saved->part, 0, &part) ? place_of(work, part) : NULL;
        if (!at || at->split == 0 || !fp_is_open(plan, at->split)) {
            return "name a part that is in no diagram";
        }
        if (at->has_site) {
            return "name a part twice";
        }
        if (!(fabs(saved->site.at.x) + fabs(saved->site.at.y) + fabs(saved->site.power) <=
              LARGEST_COORDINATE)) {
            return "have a number that is out of range";
        }
        at->has_site = true;
        plan->forks[at->split].sites[at->side] = saved->site;
    }
    return NULL;
}

/* Under a split of a diagram, a part without a site must be a further split of that diagram. */
static const char *restore_roles(restorer *work)
{
    fp_plan *plan = work->plan;
    for (int32_t i = work->first; i < work->first + work->count; i++) {
        if (fp_is_open(plan, i)) {
            plan->forks[i].role = FP_ATOP_DIAGRAM;
        }
        for (int side = 0; side < 2 && fp_role_of(plan, -i) != FP_BY_CHORD; side++) {
            fp_part part = fp_part_on(&plan->grouping.splits[i], side);
            if (place_of(work, part)->has_site) {
                continue;
            }
            if (part >= 0 || !fp_is_open(plan, -part)) {
                return "leave out a part of a diagram";
            }
            plan->forks[-part].role = FP_WITHIN_DIAGRAM;
        }
    }
    return NULL;
}

static fatpart_status restore_node(fatpart_context *ctx, restorer *work, int32_t id)
{
    fp_plan *plan = work->plan;
    const fp_hierarchy *nodes = &plan->tree->nodes;
    work->slot = nodes->slot[id];
    work->first = nodes->first_child[work->slot];
    work->count = fp_split_count(plan->tree, work->slot);
    work->of_own = (place){0};
    const char *key = "cuts";
    const char *problem = work->saved.cut_count == (size_t)work->count
                              ? restore_cuts(work)
                              : "are not one fewer than its parts of positive weight";
    if (!problem) {
        key = "sites";
        problem = restore_sites(work);
        problem = problem ? problem : restore_roles(work);
    }
    if (problem) {
        return FP_FAIL(ctx, FATPART_ERROR_INPUT, "the \"%s\" of %s %s", key,
                       fp_hierarchy_name(nodes, id).text, problem);
    }
    if (work->count == 0) {
        fp_plan_afresh(plan, &work->grouper, work->slot);
    } else {
        plan->grouping.top[work->slot] = -work->first;
        fp_plan_weigh(plan, &work->grouper, work->slot, work->count);
    }
    return FATPART_OK;
}

/* Takes a node's cuts and sites from the front of *rest. */
static fp_saved_plan take_node(fp_saved_plan *rest, int32_t id)
{
    fp_saved_plan taken = {.cuts = rest->cuts, .sites = rest->sites};
    for (; rest->cut_count > 0 && rest->cuts->node == id; rest->cut_count--, rest->cuts++) {
        taken.cut_count++;
    }
    for (; rest->site_count > 0 && rest->sites->node == id; rest->site_count--, rest->sites++) {
        taken.site_count++;
    }
    return taken;
}

fatpart_status fp_plan_restore(fatpart_context *ctx, fp_plan *plan, const fp_saved_plan *saved,
                               int32_t *culprit)
{
    int32_t count = plan->tree->nodes.count;
    fp_arena scratch = fp_arena_make(&ctx->allocator);
    restorer work = {.plan = plan};
    work.grouper = fp_grouper_make(&scratch, plan->tree, &plan->grouping);
    work.of_node = FP_NEW_ZEROED(&scratch, place, count);
    work.of_split = FP_NEW_ZEROED(&scratch, place, count);
    fatpart_status status = scratch.failed ? fp_fail_memory(ctx) : FATPART_OK;
    fp_saved_plan rest = *saved;
    for (int32_t id = 0; id < count && status == FATPART_OK; id++) {
        work.saved = take_node(&rest, id);
        status = restore_node(ctx, &work, id);
        *culprit = status == FATPART_OK ? *culprit : id;
    }
    fp_arena_release(&scratch);
    return status;
}
