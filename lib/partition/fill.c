#include "partition/fill.h"

#include "kernel/inset.h"
#include "kernel/region.h"

enum {
    /* A cut is one long chain of dependent operations. Taking each step for several cuts in turn
     * lets the processor overlap their chains. */
    BATCH = 8,
    SMALLEST_SUBTREE = 32, /* in nodes; a smaller one is quicker to lay out than to hand over */
    LOOSENING_STEPS = 12   /* for a worn diagram; more move its cells further, for little gain */
};

/* After its weights have changed beyond recognition, a kept heading may cut a sliver. One of area 1
 * that is longer than this starts to lose its width to rounding. */
static const double ABSURD_LENGTH = 1e3;

static void push(fp_piece **stack, fp_piece *piece)
{
    piece->next = *stack;
    *stack = piece;
}

static fp_piece *pop(fp_piece **stack)
{
    fp_piece *piece = *stack;
    *stack = piece->next;
    return piece;
}

/* NULL after a failure. */
static FP_ALWAYS_INLINE fp_piece *new_piece(fp_walker *walker, int32_t vertices)
{
    while (walker->unused) {
        fp_piece *piece = pop(&walker->unused);
        if (piece->capacity >= vertices) {
            return piece;
        }
    }
    return fp_walker_new_piece(walker, vertices);
}

static void let_engine_arrange(fp_walker *walker, const fp_piece *piece, int32_t slot)
{
    fatpart_partition *partition = walker->walk->partition;
    if (fp_walker_fit_grouper(walker, slot)) {
        partition->method->engine->arrange(&piece->shape, &walker->grouper, slot,
                                           partition->plan.lines, &walker->meter);
    }
}

/* Down a chain of only children, every cell but the first is the same, in the same place. NULL
 * after a failure. */
static const fp_cell *cell_for(fp_walker *walker, const fp_piece *piece)
{
    const fatpart_partition *partition = walker->walk->partition;
    if (piece->uncut_nodes >= 2 && partition->padding.count == 0) {
        return partition->cells[piece->owner];
    }
    fp_cell *cell = fp_walker_new_cell(walker, piece->shape.count);
    if (cell) {
        fp_cell_store(cell, &piece->shape, piece->in_owner, piece->size, partition->smallest_size);
    }
    return cell;
}

/* Makes a piece the cell of a node, and leaves it to be filled by that node's members. */
static void settle(fp_walker *walker, fp_piece *piece, int32_t slot)
{
    fatpart_partition *partition = walker->walk->partition;
    piece->depth++;
    if (partition->padding.count > 0) {
        double padding = fp_padding_at(partition->padding, piece->depth);
        fp_placement inset = fp_shape_inset(&piece->shape, padding, piece->size);
        piece->in_owner = fp_compose(piece->in_owner, inset);
        piece->size *= inset.scale;
    }
    partition->cells[slot] = cell_for(walker, piece);
    piece->part = partition->plan.grouping.top[slot];
    if (piece->part < 0 && partition->method->engine->arrange &&
        (walker->walk->mode == FP_FRESH || fp_plan_is_blank(&partition->plan, slot))) {
        let_engine_arrange(walker, piece, slot);
    }
    piece->owner = slot;
    piece->uncut_nodes++;
    piece->in_owner = FP_SAME_FRAME;
    walker->nodes++;
    walker->vertices += piece->shape.count;
    walker->last_slot = slot;
    fp_add_work(&walker->meter, piece->shape.count);
}

/* Settles the nodes that fill a piece whole. True if a cut is what is left to do. */
static bool needs_cut(fp_walker *walker, fp_piece *piece)
{
    while (piece->part > 0 && !walker->meter.stopped) {
        settle(walker, piece, piece->part);
    }
    if (piece->part < 0 && walker->bench_capacity <= piece->shape.count) {
        fp_walker_widen_bench(walker, piece->shape.count + 1);
    }
    return piece->part < 0 && !walker->meter.stopped;
}

static fp_point choose(fp_walker *walker, const fp_piece *piece, fp_plan *plan)
{
    walker->task.plan = plan;
    walker->task.cell = &piece->shape;
    walker->task.split = -piece->part;
    return walker->walk->partition->method->engine->choose(&walker->task);
}

static void set_heading(fp_walker *walker, const fp_piece *piece)
{
    fp_point *heading = &walker->walk->partition->plan.lines[-piece->part].heading;
    if (heading->x == 0 && heading->y == 0) {
        *heading = choose(walker, piece, NULL);
    }
}

/* An own weight may be a sliver under any engine. */
static bool is_absurd(const fatpart_partition *partition, const fp_split *split,
                      double chord_length)
{
    bool may_be_sliver = partition->method->engine->makes_slivers || split->smaller == FP_PART_OWN;
    double size = may_be_sliver ? 1 : fp_max(split->root, FP_SMALLEST_ROOT);
    return !(chord_length < ABSURD_LENGTH * size);
}

static void set_chord(fp_walker *walker, const fp_piece *piece, fp_chord *chord)
{
    const fatpart_partition *partition = walker->walk->partition;
    const fp_split *split = &partition->plan.grouping.splits[-piece->part];
    fp_share share = fp_split_share(split);
    fp_point *heading = &partition->plan.lines[-piece->part].heading;
    fp_find_chord(&piece->shape, *heading, share, 0, chord);
    if (walker->walk->mode == FP_ADAPT && is_absurd(partition, split, chord->length)) {
        *heading = choose(walker, piece, NULL);
        fp_find_chord(&piece->shape, *heading, share, 0, chord);
    }
}

static FP_ALWAYS_INLINE void hand_down(fp_walker *walker, const fp_piece *whole, fp_piece *piece,
                                       fp_part part, fp_placement in_whole)
{
    const fatpart_partition *partition = walker->walk->partition;
    FP_PREFETCH(part < 0 ? (const void *)&partition->plan.lines[-part]
                         : &partition->plan.grouping.top[part]);
    piece->part = part;
    piece->owner = whole->owner;
    piece->depth = whole->depth;
    piece->uncut_nodes = 0;
    piece->in_owner = fp_compose(whole->in_owner, in_whole);
    piece->size = whole->size * in_whole.scale;
    push(&walker->waiting, piece);
    if (piece->shape.count < 3 || piece->shape.count > FP_MAX_VERTICES) {
        fp_walker_fail(walker,
                       piece->shape.count < 3 ? FATPART_ERROR_PRECISION : FATPART_ERROR_LIMIT,
                       part > 0 ? part : whole->owner);
    }
}

/* The smaller piece goes on top, so that the stack stays low however deep the tree is. */
static void divide(fp_walker *walker, fp_piece *whole, const fp_chord *chord)
{
    const fatpart_partition *partition = walker->walk->partition;
    const fp_split *split = &partition->plan.grouping.splits[-whole->part];
    fp_piece *larger = new_piece(walker, whole->shape.count + 1);
    fp_piece *smaller = new_piece(walker, whole->shape.count + 1);
    if (!larger || !smaller) {
        return;
    }
    hand_down(walker, whole, larger, split->larger,
              (fp_placement){chord->origin, fp_larger_piece(&whole->shape, chord, &larger->shape)});
    hand_down(
        walker, whole, smaller, split->smaller,
        (fp_placement){chord->origin, fp_smaller_piece(&whole->shape, chord, &smaller->shape)});
    partition->plan.lines[-whole->part].offset = fp_dot(chord->heading, larger->in_owner.origin);
    push(&walker->unused, whole);
}

static void hand_down_regions(fp_walker *walker, fp_piece *whole)
{
    fp_plan *plan = &walker->walk->partition->plan;
    const fp_divider *divider = &walker->divider;
    const fp_diagram *diagram = &divider->balance.diagram;
    fp_divider_store(divider, plan);
    plan->forks[-whole->part].frame =
        fp_compose(whole->in_owner, (fp_placement){diagram->centre, 1});
    for (int32_t site = 0; site < diagram->count && !walker->meter.stopped; site++) {
        fp_piece *piece = new_piece(walker, diagram->regions[site].count);
        if (piece) {
            fp_point origin = fp_region_shape(diagram, site, whole->size, &piece->shape);
            hand_down(walker, whole, piece, divider->branches[site].part,
                      (fp_placement){origin, sqrt(divider->branches[site].share)});
        }
    }
    push(&walker->unused, whole);
}

/* False if the piece is left to a straight cut. A diagram that no longer fits its cell or its
 * weights is given up, and the engine gets one more chance. */
static bool divide_at_once(fp_walker *walker, fp_piece *whole)
{
    fp_plan *plan = &walker->walk->partition->plan;
    int32_t split = -whole->part;
    bool replay = walker->walk->mode == FP_REPLAY;
    for (bool asked = false; !asked && !walker->meter.stopped;) {
        asked = fp_is_open(plan, split);
        if (asked) {
            plan->lines[split].heading = choose(walker, whole, plan);
        }
        bool diagram = fp_role_of(plan, whole->part) == FP_ATOP_DIAGRAM;
        bool loose = plan->forks[split].loose;
        plan->forks[split].loose = false;
        if (diagram && fp_divider_load(&walker->divider, plan, split, &whole->shape) &&
            (!loose || fp_divider_relax(&walker->divider, LOOSENING_STEPS)) &&
            fp_divider_fit(&walker->divider, !replay)) {
            hand_down_regions(walker, whole);
            return true;
        }
        if (walker->arena.failed || (diagram && replay)) {
            fp_walker_fail(walker,
                           walker->arena.failed ? FATPART_ERROR_MEMORY : FATPART_ERROR_INPUT,
                           whole->owner);
        } else if (diagram) {
            fp_plan_dissolve(plan, split);
        } else {
            break;
        }
    }
    return walker->meter.stopped;
}

/* Leaves a piece to whichever thread is free first, if that is worth while. */
static bool shares(fp_walker *walker, fp_piece *piece)
{
    fp_walk_state *walk = walker->walk;
    int32_t nodes =
        walk->grain > 0 ? fp_part_size(&walk->partition->plan.grouping, piece->part) : 0;
    if (nodes < SMALLEST_SUBTREE ||
        (nodes <= walk->grain && atomic_load_explicit(&walk->idle, memory_order_relaxed) == 0)) {
        return false;
    }
    fp_lock_take(&walk->lock);
    push(&walk->shared, piece);
    fp_lock_give(&walk->lock);
    return true;
}

void fp_fill(fp_walker *walker, fp_piece *whole)
{
    const fatpart_partition *partition = walker->walk->partition;
    push(&walker->waiting, whole);
    while (walker->waiting && !walker->meter.stopped) {
        fp_piece *batch[BATCH];
        fp_chord chords[BATCH];
        int count = 0;
        while (count < BATCH && walker->waiting) {
            fp_piece *piece = pop(&walker->waiting);
            if ((count > 0 || walker->waiting) && shares(walker, piece)) {
                continue;
            }
            if (!needs_cut(walker, piece)) {
                push(&walker->unused, piece);
            } else if (!partition->plan.forks || !divide_at_once(walker, piece)) {
                FP_PREFETCH(&partition->plan.grouping.splits[-piece->part]);
                FP_PREFETCH(&partition->plan.lines[-piece->part]);
                batch[count++] = piece;
            }
        }
        for (int i = 0; i < count && !walker->meter.stopped; i++) {
            set_heading(walker, batch[i]);
        }
        for (int i = 0; i < count && !walker->meter.stopped; i++) {
            set_chord(walker, batch[i], &chords[i]);
        }
        for (int i = count - 1; i >= 0 && !walker->meter.stopped; i--) {
            divide(walker, batch[i], &chords[i]);
        }
    }
    fp_walker_report(walker);
}

fp_piece *fp_settle_root(fp_walker *walker)
{
    const fatpart_partition *partition = walker->walk->partition;
    fp_piece *root = new_piece(walker, partition->corners);
    if (!root) {
        return NULL;
    }
    root->in_owner = fp_shape_from_outline(&root->shape, partition->container, partition->corners);
    root->size = root->in_owner.scale;
    root->depth = -1;
    root->uncut_nodes = 0;
    settle(walker, root, 0);
    root->next = NULL;
    return root;
}
