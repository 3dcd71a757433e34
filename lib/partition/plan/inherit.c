/* A node's old splits are copied into a draft, without the members that have gone. New members are
 * then hung into the draft, and it is written out in the order that a grouping needs. */
#include "partition/plan/inherit.h"

/* In place of a part that holds no member any more. */
enum { NOTHING = INT32_MIN };

/* Drafts are numbered from 1, so that a negative part can stand for one. */
typedef struct {
    fp_part parts[2];
    double weights[2];
    fp_point heading; /* from the first part to the second */
} draft;

typedef struct {
    fp_plan *plan;
    const fp_plan *previous;
    const int32_t *previous_slot;
    int32_t *current_slot; /* by slot of the previous tree; -1 for a node that has gone */
    fp_part *became;       /* by split of the previous plan */
    bool *placed;          /* by slot: whether the node is in its parent's draft */
    fp_grouper grouper;
    draft *drafts;

    int32_t slot; /* the node at work */
    int32_t draft_count;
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

static fp_part join(heir *work, fp_part first, fp_part second, fp_point heading)
{
    if (first == NOTHING || second == NOTHING) {
        return first == NOTHING ? second : first;
    }
    work->drafts[++work->draft_count] =
        (draft){{first, second}, {weight_of(work, first), weight_of(work, second)}, heading};
    return -work->draft_count;
}

static fp_part translate(heir *work, fp_part old)
{
    const fatpart_tree *tree = work->plan->tree;
    if (old < 0) {
        return work->became[-old];
    }
    if (old == FP_PART_OWN) {
        work->own_placed = tree->own[work->slot] > 0;
        return work->own_placed ? FP_PART_OWN : NOTHING;
    }
    int32_t child = work->current_slot[old];
    if (child < 0 || tree->nodes.parent[child] != work->slot || tree->total[child] == 0) {
        return NOTHING;
    }
    work->placed[child] = true;
    return child;
}

static fp_part copy_old_splits(heir *work, int32_t old_slot)
{
    const fp_plan *previous = work->previous;
    int32_t first = previous->tree->nodes.first_child[old_slot];
    for (int32_t i = first + fp_split_count(previous->tree, old_slot) - 1; i >= first; i--) {
        fp_part smaller = translate(work, previous->grouping.splits[i].smaller);
        fp_part larger = translate(work, previous->grouping.splits[i].larger);
        work->became[i] = join(work, smaller, larger, previous->lines[i].heading);
    }
    return translate(work, previous->grouping.top[old_slot]);
}

/* A new member goes to the lighter side for as long as that is at least as heavy as itself. So it
 * takes its room from neighbours of about its own size, and the larger cells barely move. */
static void hang(heir *work, fp_part *top, fp_keyed member)
{
    fp_part *place = top;
    while (*place < 0) {
        draft *split = &work->drafts[-*place];
        int lighter = split->weights[1] < split->weights[0];
        if (split->weights[lighter] < member.key) {
            break;
        }
        split->weights[lighter] += member.key;
        place = &split->parts[lighter];
    }
    *place = join(work, member.item, *place, (fp_point){0, 0});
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
    work->draft_count = 0;
    work->own_placed = false;
    int32_t old_slot = work->previous_slot[slot];
    fp_part top = old_slot >= 0 ? copy_old_splits(work, old_slot) : NOTHING;
    if (top == NOTHING ||
        weight_of(work, top) < work->plan->tree->total[slot] / 2) { /* most of the weight is new */
        fp_plan_afresh(work->plan, &work->grouper, slot);
        return;
    }
    int32_t members = fp_list_members(&work->grouper, slot);
    fp_keyed *newcomers = work->grouper.members;
    size_t count = 0;
    for (int32_t i = 0; i < members; i++) {
        fp_keyed member = work->grouper.members[i];
        if (!(member.item == FP_PART_OWN ? work->own_placed : work->placed[member.item])) {
            newcomers[count++] = member;
        }
    }
    fp_sort(newcomers, work->grouper.spare, count);
    while (count > 0) { /* lightest first, each would join the top, and make a chain */
        hang(work, &top, newcomers[--count]);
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
    work.became = FP_NEW(&scratch, fp_part, old_count);
    work.placed = FP_NEW_ZEROED(&scratch, bool, count);
    work.drafts = FP_NEW(&scratch, draft, count);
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
