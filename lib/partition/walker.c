#include "partition/walker.h"

#include "kernel/inset.h"
#include "kernel/region.h"

enum {
    /* A cut is one long chain of dependent operations. Taking each step for several cuts in turn
     * lets the processor overlap their chains. */
    BATCH = 8,
    SMALLEST_SUBTREE = 32, /* in nodes; a smaller one is quicker to lay out than to hand over */
    USUAL_MEMBERS = 64,
    LOOSENING_STEPS = 12,    /* for a worn diagram; more move its cells further, for little gain */
    BLOCK_BYTES_A_NODE = 64, /* so that a few blocks hold all cells */
    LARGEST_BLOCK = 1 << 25
};

/* After its weights have changed beyond recognition, a kept heading may cut a sliver. One of area 1
 * that is longer than this starts to lose its width to rounding. */
static const double ABSURD_LENGTH = 1e3;

struct fp_walker {
    fp_meter meter; /* first, so that its address is the walker's */
    fp_walk_state *walk;
    bool reports;
    fp_cut_task task;
    int32_t bench_capacity;
    fp_arena arena; /* for the engine and the divider; it takes the lock itself */
    fp_divider divider;
    void *memo;
    fp_grouper grouper; /* for the engine to arrange a node */
    size_t grouper_room;
    char *free_space; /* for cells */
    size_t free_bytes;
    int32_t last_slot; /* that was settled */
    int32_t nodes;     /* since the last report */
    int32_t vertices;
    fp_piece *waiting; /* a stack, through `next` */
    fp_piece *unused;  /* another */
};

static void fail(fp_walker *walker, fatpart_status status, int32_t culprit)
{
    fp_walk_state *walk = walker->walk;
    fp_lock_take(&walk->lock);
    if (walk->status == FATPART_OK) {
        walk->status = status;
        walk->culprit = culprit;
    }
    fp_lock_give(&walk->lock);
    walker->meter.stopped = true;
}

static void *allocate(fp_walker *walker, fp_arena *arena, size_t count, size_t size)
{
    fp_lock_take(&walker->walk->lock);
    void *items = fp_arena_array(arena, count, size);
    fp_lock_give(&walker->walk->lock);
    if (!items) {
        fail(walker, FATPART_ERROR_MEMORY, 0);
    }
    return items;
}

static void *resize_under_lock(void *shared, void *block, size_t size)
{
    fp_walk_state *walk = shared;
    fp_lock_take(&walk->lock);
    block = walk->ctx->allocator.resize(walk->ctx->allocator.user, block, size);
    fp_lock_give(&walk->lock);
    return block;
}

static int32_t roomy(int32_t vertices)
{
    return vertices <= FP_SMALLEST_BENCH ? FP_SMALLEST_BENCH : 2 * vertices;
}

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
    int32_t capacity = roomy(vertices);
    fp_piece *piece = allocate(walker, &walker->walk->scratch, 1,
                               sizeof *piece + (size_t)capacity * sizeof(fp_edge));
    if (piece) {
        piece->capacity = capacity;
        piece->shape.edges = piece->edges;
    }
    return piece;
}

static bool make_room_on_bench(fp_walker *walker, int32_t vertices)
{
    if (walker->bench_capacity < vertices) {
        walker->bench_capacity = roomy(vertices);
        size_t count = (size_t)walker->bench_capacity;
        walker->task.bench.edges = allocate(walker, &walker->walk->scratch, count, sizeof(fp_edge));
        walker->task.bench.points =
            allocate(walker, &walker->walk->scratch, count, sizeof(fp_point));
    }
    return !walker->meter.stopped;
}

static fp_cell *new_cell(fp_walker *walker, int32_t vertices)
{
    fatpart_partition *partition = walker->walk->partition;
    size_t bytes = fp_cell_bytes(vertices);
    if (walker->free_bytes < bytes) {
        size_t nodes = (size_t)partition->tree->nodes.count;
        size_t block =
            nodes < LARGEST_BLOCK / BLOCK_BYTES_A_NODE ? nodes * BLOCK_BYTES_A_NODE : LARGEST_BLOCK;
        walker->free_bytes = block + 4 * bytes;
        walker->free_space = allocate(walker, &partition->cell_arena, walker->free_bytes, 1);
        if (!walker->free_space) {
            return NULL;
        }
    }
    void *cell = walker->free_space;
    walker->free_space += bytes;
    walker->free_bytes -= bytes;
    return cell;
}

/* Adds this walker's work to the totals, and learns whether the walk goes on. */
static void report(fp_meter *meter)
{
    fp_walker *walker = (fp_walker *)meter;
    fp_walk_state *walk = walker->walk;
    fp_lock_take(&walk->lock);
    walk->nodes_done += walker->nodes;
    walk->vertices_done += walker->vertices;
    double fraction = (double)walk->nodes_done / walk->partition->tree->nodes.count;
    bool too_many = walk->vertices_done > FP_MAX_TOTAL_VERTICES;
    walker->meter.stopped = walk->status != FATPART_OK;
    fp_lock_give(&walk->lock);
    walker->nodes = walker->vertices = 0;
    if (too_many) {
        fail(walker, FATPART_ERROR_LIMIT, walker->last_slot);
    } else if (walker->reports && !walker->meter.stopped &&
               fp_report_progress(walk->ctx, fraction)) {
        fail(walker, FATPART_ERROR_CANCELLED, walker->last_slot);
    }
}

static void let_engine_arrange(fp_walker *walker, const fp_piece *piece, int32_t slot)
{
    fp_walk_state *walk = walker->walk;
    fatpart_partition *partition = walk->partition;
    size_t members = (size_t)fp_child_count(&partition->tree->nodes, slot) + 1;
    if (walker->grouper_room < members) {
        walker->grouper_room = members + members / 2 + USUAL_MEMBERS;
        fp_lock_take(&walk->lock);
        walker->grouper = fp_grouper_with_room(&walk->scratch, partition->tree,
                                               &partition->plan.grouping, walker->grouper_room);
        bool failed = walk->scratch.failed;
        fp_lock_give(&walk->lock);
        if (failed) {
            fail(walker, FATPART_ERROR_MEMORY, slot);
            return;
        }
    }
    partition->method->engine->arrange(&piece->shape, &walker->grouper, slot, partition->plan.lines,
                                       &walker->meter);
}

/* Down a chain of only children, every cell but the first is the same, in the same place. NULL
 * after a failure. */
static const fp_cell *cell_for(fp_walker *walker, const fp_piece *piece)
{
    const fatpart_partition *partition = walker->walk->partition;
    if (piece->uncut_nodes >= 2 && partition->padding.count == 0) {
        return partition->cells[piece->owner];
    }
    fp_cell *cell = new_cell(walker, piece->shape.count);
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
    return piece->part < 0 && make_room_on_bench(walker, piece->shape.count + 1);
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
        fail(walker, piece->shape.count < 3 ? FATPART_ERROR_PRECISION : FATPART_ERROR_LIMIT,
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
            fail(walker, walker->arena.failed ? FATPART_ERROR_MEMORY : FATPART_ERROR_INPUT,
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

void fp_walker_fill(fp_walker *walker, fp_piece *whole)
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

void fp_walker_report(fp_walker *walker)
{
    if (!walker->meter.stopped) {
        report(&walker->meter);
    }
}

fp_walker *fp_walker_make(fp_walk_state *walk, bool reports)
{
    fp_walker *walker = FP_NEW(&walk->scratch, fp_walker, 1);
    if (walker) {
        *walker = (fp_walker){.walk = walk, .reports = reports};
        walker->meter = (fp_meter){.next_report = FP_WORK_BETWEEN_REPORTS, .report = report};
        walker->task.bench.meter = &walker->meter;
        walker->task.grouping = &walk->partition->plan.grouping;
        walker->arena = fp_arena_make(&(fp_allocator){resize_under_lock, walk});
        walker->divider = (fp_divider){.arena = &walker->arena, .meter = &walker->meter};
        walker->task.divider = &walker->divider;
        walker->task.memo = &walker->memo;
        walker->task.effort = walk->options->effort;
        walker->task.corners = walk->partition->corners;
        walker->task.seed = walk->options->seed;
        walker->task.bench.scanner = fp_scanner_for(fp_options_vector_path(walk->options));
    }
    return walker;
}

void fp_walker_release(fp_walker *walker)
{
    if (walker) {
        fp_arena_release(&walker->arena);
    }
}

fp_piece *fp_walker_start(fp_walker *walker)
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
