/* A node's old splits are copied into a draft, without the members that have gone. New members are
 * then hung into the draft, and it is written out in the order that a grouping needs. A part of a
 * diagram keeps its site, and a new member that is hung beside it gets another or shares that one.
 */
#include "partition/plan/inherit.h"

#include "base/random.h"
#include "kernel/balance.h"
#include "partition/plan/sites.h"

/* In place of a part that holds no member any more. */
enum { NOTHING = INT32_MIN };

/* In a diagram, a new member gets a site beside its neighbour's if it is within this factor of that
 * one's weight, and has this share of the whole. A lighter one is wedged in among the others. */
static const double COMPARABLE = 8;
static const double SHARE_FOR_A_SITE = 1e-3;

/* Drafts are numbered from 1, so that a negative part can stand for one. */
typedef struct {
    fp_part parts[2];
    double weights[2];
    fp_point heading; /* from the first part to the second */
} draft;

/* What an old part has become. */
typedef struct {
    fp_part part;
    const fp_site *site; /* in the old plan; NULL if it has none */
} remnant;

typedef struct {
    fp_plan *plan;
    const fp_plan *previous;
    const int32_t *previous_slot;
    int32_t *current_slot; /* by slot of the previous tree; -1 for a node that has gone */
    remnant *became;       /* by split of the previous plan */
    bool *placed;          /* by slot: whether the node is in its parent's draft */
    fp_grouper grouper;
    draft *drafts;
    fp_keyed *homeless; /* parts that are still to be hung into the draft */
    fp_fork *forks;     /* by draft; this and the next are NULL in a plan without diagrams */
    double *weights;    /* by split of the previous plan: see weigh_diagrams() */

    int32_t slot; /* the node at work */
    int32_t draft_count;
    int32_t homeless_count;
    bool own_placed;
} heir;

static double weight_of(const heir *work, fp_part part)
{
    const fatpart_tree *tree = work->plan->tree;
    if (part < 0) {
        return work->drafts[-part].weights[0] + work->drafts[-part].weights[1];
    }
    return part > 0 ? tree->total[part] : tree->own[work->slot];
}

/* By a chord, which is open if the heading is zero. */
static fp_part join(heir *work, fp_part first, fp_part second, fp_point heading)
{
    work->drafts[++work->draft_count] =
        (draft){{first, second}, {weight_of(work, first), weight_of(work, second)}, heading};
    if (work->forks) {
        work->forks[work->draft_count] = (fp_fork){.role = FP_BY_CHORD};
    }
    return -work->draft_count;
}

static fp_role role_of(const heir *work, fp_part part)
{
    return work->forks && part < 0 ? work->forks[-part].role : FP_BY_CHORD;
}

/* What a member of the previous plan is in the node at work. */
static fp_part successor(const heir *work, fp_part old)
{
    const fatpart_tree *tree = work->plan->tree;
    if (old == FP_PART_OWN) {
        return tree->own[work->slot] > 0 ? FP_PART_OWN : NOTHING;
    }
    int32_t child = work->current_slot[old];
    bool stays = child >= 0 && tree->nodes.parent[child] == work->slot && tree->total[child] > 0;
    return stays ? child : NOTHING;
}

/* Gives each of a node's old splits the new weight of its members, and then each split of a diagram
 * that of the whole diagram. */
static void weigh_diagrams(heir *work, int32_t first, int32_t end)
{
    const fp_split *splits = work->previous->grouping.splits;
    for (int32_t i = end - 1; i >= first; i--) {
        work->weights[i] = 0;
        for (int side = 0; side < 2; side++) {
            fp_part old = fp_part_on(&splits[i], side);
            if (old < 0) {
                work->weights[i] += work->weights[-old];
            } else if (successor(work, old) != NOTHING) {
                work->weights[i] += weight_of(work, successor(work, old));
            }
        }
    }
    for (int32_t i = first; i < end; i++) {
        for (int side = 0; side < 2; side++) {
            fp_part old = fp_part_on(&splits[i], side);
            if (fp_role_of(work->previous, old) == FP_WITHIN_DIAGRAM) {
                work->weights[-old] = work->weights[i];
            }
        }
    }
}

static remnant translate(heir *work, fp_part old)
{
    if (old < 0) {
        return work->became[-old];
    }
    fp_part member = successor(work, old);
    if (member != NOTHING) {
        *(member == FP_PART_OWN ? &work->own_placed : &work->placed[member]) = true;
    }
    return (remnant){member, NULL};
}

/* A part that has become too light for its diagram leaves it, so that the others can stay. */
static remnant translate_side(heir *work, int32_t old_split, int side)
{
    const fp_plan *previous = work->previous;
    remnant left = translate(work, fp_part_on(&previous->grouping.splits[old_split], side));
    if (left.part == NOTHING || !fp_has_site(previous, old_split, side)) {
        return left;
    }
    double weight = weight_of(work, left.part);
    if (weight < FP_SMALLEST_SHARE * work->weights[old_split]) {
        work->homeless[work->homeless_count++] = (fp_keyed){weight, left.part};
        return (remnant){NOTHING, NULL};
    }
    return (remnant){left.part, &previous->forks[old_split].sites[side]};
}

static remnant copy_split(heir *work, int32_t old_split)
{
    fp_role role = fp_role_of(work->previous, -old_split);
    remnant sides[2];
    for (int side = 0; side < 2; side++) {
        sides[side] = translate_side(work, old_split, side);
    }
    if (sides[0].part == NOTHING || sides[1].part == NOTHING) {
        remnant left = sides[sides[0].part == NOTHING];
        if (role == FP_ATOP_DIAGRAM && !left.site && left.part != NOTHING) {
            work->forks[-left.part].role = FP_ATOP_DIAGRAM;
        }
        return (remnant){left.part, role == FP_WITHIN_DIAGRAM ? left.site : NULL};
    }
    fp_part both =
        join(work, sides[0].part, sides[1].part, work->previous->lines[old_split].heading);
    for (int side = 0; side < 2 && role != FP_BY_CHORD; side++) {
        work->forks[-both].role = role;
        work->forks[-both].sites[side] = sides[side].site ? *sides[side].site : (fp_site){0};
    }
    return (remnant){both, NULL};
}

static fp_part copy_old_splits(heir *work, int32_t old_slot)
{
    const fp_plan *previous = work->previous;
    int32_t first = previous->tree->nodes.first_child[old_slot];
    int32_t end = first + fp_split_count(previous->tree, old_slot);
    if (work->forks) {
        weigh_diagrams(work, first, end);
    }
    for (int32_t i = end - 1; i >= first; i--) {
        work->became[i] = copy_split(work, i);
    }
    return translate(work, previous->grouping.top[old_slot]).part;
}

/* Turns the new split on one side of a diagram's split into a part of that diagram. A comparable
 * newcomer's site is about a radius from its neighbour's, in a direction that differs from one to
 * the next. */
static void add_site(heir *work, int32_t above, int side, double diagram_weight)
{
    const draft *split = &work->drafts[work->draft_count];
    double lighter = fp_min(split->weights[0], split->weights[1]);
    fp_site old = work->forks[above].sites[side];
    if (split->weights[0] < split->weights[1] / COMPARABLE &&
        lighter > 2 * FP_SMALLEST_SHARE * diagram_weight) {
        work->forks[work->draft_count] =
            (fp_fork){.role = FP_WITHIN_DIAGRAM, .sites = {FP_UNSEATED, old}};
        return;
    }
    if (!fp_is_seated(old) || lighter < SHARE_FOR_A_SITE * diagram_weight ||
        lighter < fp_max(split->weights[0], split->weights[1]) / COMPARABLE) {
        return;
    }
    uint64_t random = (uint64_t)work->draft_count;
    fp_point way;
    way.x = fp_random_unit(&random) - 0.5;
    way.y = fp_random_unit(&random) - 0.5;
    fp_site added = {fp_step(old.at, fp_unit(way), sqrt(split->weights[1] / diagram_weight) / 2),
                     old.power};
    work->forks[work->draft_count] = (fp_fork){.role = FP_WITHIN_DIAGRAM, .sites = {added, old}};
}

/* A new member goes to the lighter side for as long as that is at least as heavy as itself, or is
 * in a diagram. So it takes its room from neighbours of about its own size, and the larger cells
 * barely move. */
static void hang(heir *work, fp_part *top, fp_keyed member)
{
    fp_part *place = top;
    fp_part above = 0;
    int side = 0;
    double diagram_weight = 0;
    while (*place < 0) {
        draft *split = &work->drafts[-*place];
        int lighter = split->weights[1] < split->weights[0];
        if (split->weights[lighter] < member.key && role_of(work, *place) == FP_BY_CHORD) {
            break;
        }
        split->weights[lighter] += member.key;
        if (role_of(work, *place) == FP_ATOP_DIAGRAM) {
            diagram_weight = weight_of(work, *place);
        }
        above = *place;
        side = lighter;
        place = &split->parts[lighter];
    }
    *place = join(work, member.item, *place, (fp_point){0, 0});
    if (role_of(work, above) != FP_BY_CHORD) {
        add_site(work, -above, side, diagram_weight);
    }
}

/* Breadth first. Until its turn comes, a split holds its draft in `smaller`. */
static void write_out(heir *work, fp_part top)
{
    fp_plan *plan = work->plan;
    fp_split *splits = plan->grouping.splits;
    int32_t first = plan->tree->nodes.first_child[work->slot];
    plan->grouping.top[work->slot] = top < 0 ? -first : top;
    int32_t end = first;
    if (top < 0) {
        splits[end++].smaller = top;
    }
    for (int32_t i = first; i < end; i++) {
        draft split = work->drafts[-splits[i].smaller];
        if (work->forks) {
            plan->forks[i] = work->forks[-splits[i].smaller];
        }
        for (int side = 0; side < 2; side++) {
            if (split.parts[side] < 0) {
                splits[end].smaller = split.parts[side];
                split.parts[side] = -end++;
            }
        }
        splits[i].smaller = split.parts[0];
        splits[i].larger = split.parts[1];
        plan->lines[i].heading = split.heading;
    }
    fp_plan_weigh(plan, &work->grouper, work->slot, end - first);
}

static void inherit_node(heir *work, int32_t slot)
{
    work->slot = slot;
    work->draft_count = work->homeless_count = 0;
    work->own_placed = false;
    int32_t old_slot = work->previous_slot[slot];
    fp_part top = old_slot >= 0 ? copy_old_splits(work, old_slot) : NOTHING;
    bool mostly_new = top == NOTHING || weight_of(work, top) < work->plan->tree->total[slot] / 2;
    if (mostly_new) {
        fp_plan_afresh(work->plan, &work->grouper, slot);
        return;
    }
    int32_t members = fp_list_members(&work->grouper, slot);
    for (int32_t i = 0; i < members; i++) {
        fp_keyed member = work->grouper.members[i];
        if (!(member.item == FP_PART_OWN ? work->own_placed : work->placed[member.item])) {
            work->homeless[work->homeless_count++] = member;
        }
    }
    fp_sort(work->homeless, work->grouper.spare, (size_t)work->homeless_count);
    while (work->homeless_count > 0) { /* lightest first, each would join the top: a chain */
        hang(work, &top, work->homeless[--work->homeless_count]);
    }
    write_out(work, top);
}

fatpart_status fp_inherit_plan(fatpart_context *ctx, fp_plan *plan, const fp_plan *previous,
                               const int32_t *previous_slot)
{
    int32_t count = plan->tree->nodes.count;
    int32_t old_count = previous->tree->nodes.count;
    fp_arena scratch = fp_arena_make(&ctx->allocator);
    heir work = {.plan = plan, .previous = previous, .previous_slot = previous_slot};
    work.current_slot = FP_NEW(&scratch, int32_t, old_count);
    work.became = FP_NEW(&scratch, remnant, old_count);
    work.placed = FP_NEW_ZEROED(&scratch, bool, count);
    work.drafts = FP_NEW(&scratch, draft, count);
    work.homeless = FP_NEW(&scratch, fp_keyed, fp_most_children(&plan->tree->nodes) + 1);
    work.forks = plan->forks ? FP_NEW(&scratch, fp_fork, count) : NULL;
    work.weights = plan->forks ? FP_NEW(&scratch, double, old_count) : NULL;
    work.grouper = fp_grouper_make(&scratch, plan->tree, &plan->grouping);
    fatpart_status status = scratch.failed ? fp_fail_memory(ctx) : FATPART_OK;
    if (status == FATPART_OK) {
        for (int32_t old = 0; old < old_count; old++) {
            work.current_slot[old] = -1;
        }
        for (int32_t slot = 0; slot < count; slot++) {
            if (previous_slot[slot] >= 0) {
                work.current_slot[previous_slot[slot]] = slot;
            }
        }
        for (int32_t slot = 0; slot < count; slot++) {
            inherit_node(&work, slot);
        }
    }
    fp_arena_release(&scratch);
    return status;
}
