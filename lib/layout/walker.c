#include "layout/walker.h"

#include "kernel/inset.h"

#include <string.h>

enum {
    /* The smaller piece of a cut is filled first, while the larger one waits. So each piece on the
     * stack has at most half of the weight before it, and doubles can be halved only so often. */
    STACK_DEPTH = DBL_MAX_EXP - DBL_MIN_EXP + DBL_MANT_DIG + 8,
    USUAL_VERTICES = 16,
    VERTICES_BETWEEN_REPORTS = 1 << 15, /* a few milliseconds */
    BLOCK_BYTES_A_NODE = 64,            /* so that a few blocks hold all cells */
    LARGEST_BLOCK = 1 << 25
};

/* No engine cuts a cell of area 1 with a chord this long. A kept heading may, after its weights
 * changed beyond recognition, and slivers of slivers would soon leave the range of doubles. */
static const double ABSURD_CHORD = 1e6;

struct fp_walker {
    fp_walk_state *walk;
    bool reports;
    bool failed;
    fp_cut_task task;
    int32_t bench_capacity;
    fp_piece spare;
    char *free_space; /* for cells */
    size_t free_bytes;
    int32_t nodes; /* since the last report */
    int32_t vertices;
    int32_t waiting; /* pieces on the stack */
    int32_t used;    /* entries of the stack that have their edges */
    fp_piece stack[STACK_DEPTH];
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
    walker->failed = true;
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

static int32_t roomy(int32_t vertices)
{
    return vertices < USUAL_VERTICES ? USUAL_VERTICES : 2 * vertices;
}

/* The piece's old edges are lost. */
static bool make_room(fp_walker *walker, fp_piece *piece, int32_t vertices)
{
    if (piece->capacity < vertices) {
        piece->capacity = roomy(vertices);
        piece->shape.edges =
            allocate(walker, &walker->walk->scratch, (size_t)piece->capacity, sizeof(fp_edge));
    }
    return !walker->failed;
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
    return !walker->failed;
}

/* The entry above the top of the stack, or NULL after a failure. */
static fp_piece *next_piece(fp_walker *walker, int32_t vertices)
{
    fp_piece *piece = &walker->stack[walker->waiting];
    if (walker->waiting == walker->used) {
        piece->capacity = 0;
        walker->used++;
    }
    return make_room(walker, piece, vertices) ? piece : NULL;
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
static void report(fp_walker *walker, int32_t slot)
{
    fp_walk_state *walk = walker->walk;
    fp_lock_take(&walk->lock);
    walk->nodes_done += walker->nodes;
    walk->vertices_done += walker->vertices;
    double fraction = (double)walk->nodes_done / walk->partition->tree->nodes.count;
    bool too_many = walk->vertices_done > FP_MAX_TOTAL_VERTICES;
    walker->failed = walk->status != FATPART_OK;
    fp_lock_give(&walk->lock);
    walker->nodes = walker->vertices = 0;
    if (too_many) {
        fail(walker, FATPART_ERROR_LIMIT, slot);
    } else if (walker->reports && !walker->failed && fp_report_progress(walk->ctx, fraction)) {
        fail(walker, FATPART_ERROR_CANCELLED, slot);
    }
}

/* Makes a piece the cell of a node, and leaves it to be filled by that node's members. */
static void settle(fp_walker *walker, fp_piece *piece, int32_t slot)
{
    fatpart_partition *partition = walker->walk->partition;
    piece->depth++;
    if (walker->walk->padding.count > 0) {
        double padding = fp_padding_at(walker->walk->padding, piece->depth);
        fp_placement inset = fp_shape_inset(&piece->shape, padding, piece->size);
        piece->in_owner = fp_compose(piece->in_owner, inset);
        piece->size *= inset.scale;
    }
    fp_cell *cell = new_cell(walker, piece->shape.count);
    if (!cell) {
        return;
    }
    fp_cell_store(cell, &piece->shape, piece->in_owner, piece->size, partition->smallest_size);
    partition->cells[slot] = cell;
    piece->part = partition->grouping.top[slot];
    piece->owner = slot;
    piece->in_owner = FP_SAME_FRAME;
    walker->nodes++;
    walker->vertices += piece->shape.count;
    if (walker->vertices >= VERTICES_BETWEEN_REPORTS) {
        report(walker, slot);
    }
}

static fp_chord choose_chord(fp_walker *walker, const fp_piece *piece, fp_share share)
{
    const fatpart_partition *partition = walker->walk->partition;
    if (walker->walk->mode == FP_KEEP_CHOSEN) {
        fp_point kept = partition->lines[-piece->part].heading;
        if (kept.x != 0 || kept.y != 0) {
            fp_chord chord = fp_find_chord(&piece->shape, kept, share, 0);
            if (chord.length < ABSURD_CHORD) {
                return chord;
            }
        }
    }
    walker->task.cell = &piece->shape;
    walker->task.split = -piece->part;
    return fp_find_chord(&piece->shape, partition->engine->choose(&walker->task), share, 0);
}

static void inherit(fp_walker *walker, fp_piece *piece, const fp_piece *whole, fp_part part,
                    fp_placement in_whole)
{
    piece->part = part;
    piece->owner = whole->owner;
    piece->depth = whole->depth;
    piece->in_owner = fp_compose(whole->in_owner, in_whole);
    piece->size = whole->size * in_whole.scale;
    if (piece->shape.count < 3 || piece->shape.count > FP_MAX_VERTICES) {
        fail(walker, piece->shape.count < 3 ? FATPART_ERROR_PRECISION : FATPART_ERROR_LIMIT,
             part > 0 ? part : whole->owner);
    }
}

static void swap_shapes(fp_piece *a, fp_piece *b)
{
    fp_shape shape = a->shape;
    int32_t capacity = a->capacity;
    a->shape = b->shape;
    a->capacity = b->capacity;
    b->shape = shape;
    b->capacity = capacity;
}

/* Replaces the piece on top of the stack by its two pieces. */
static void cut(fp_walker *walker, fp_piece *whole)
{
    fatpart_partition *partition = walker->walk->partition;
    int32_t most = whole->shape.count + 1;
    fp_piece *smaller = next_piece(walker, most);
    fp_piece *larger = &walker->spare;
    if (!smaller || !make_room(walker, larger, most) || !make_room_on_bench(walker, most)) {
        return;
    }
    const fp_split *split = &partition->grouping.splits[-whole->part];
    fp_chord chord = choose_chord(walker, whole, fp_split_share(split));
    if (split->smaller != FP_PART_OWN) {
        inherit(walker, smaller, whole, split->smaller,
                fp_smaller_piece(&whole->shape, &chord, &smaller->shape));
        walker->waiting++;
    }
    fp_line *line = &partition->lines[-whole->part];
    fp_placement in_whole = fp_larger_piece(&whole->shape, &chord, &larger->shape);
    swap_shapes(whole, larger);
    inherit(walker, whole, whole, split->larger, in_whole);
    *line = (fp_line){chord.heading, fp_dot(chord.heading, whole->in_owner.origin)};
}

static void fill_waiting(fp_walker *walker, fp_defer_fn defer, void *user)
{
    while (walker->waiting > 0 && !walker->failed) {
        fp_piece *piece = &walker->stack[walker->waiting - 1];
        if (piece->part == FP_PART_OWN || (defer && defer(user, piece))) {
            walker->waiting--;
        } else if (piece->part > 0) {
            settle(walker, piece, piece->part);
        } else {
            cut(walker, piece);
        }
    }
    if (!walker->failed) {
        report(walker, 0);
    }
}

fp_walker *fp_walker_make(fp_walk_state *walk, bool reports)
{
    fp_walker *walker = FP_NEW(&walk->scratch, fp_walker, 1);
    if (walker) {
        memset(walker, 0, offsetof(fp_walker, stack));
        walker->walk = walk;
        walker->reports = reports;
        walker->task.grouping = &walk->partition->grouping;
        walker->task.seed = walk->options->seed;
        walker->task.bench.scan = fp_scan_for(fp_options_vector_path(walk->options));
    }
    return walker;
}

void fp_walker_start(fp_walker *walker, fp_defer_fn defer, void *user)
{
    const fatpart_partition *partition = walker->walk->partition;
    fp_piece *root = next_piece(walker, partition->corners);
    if (!root) {
        return;
    }
    root->in_owner = fp_shape_from_outline(&root->shape, partition->container, partition->corners);
    root->size = root->in_owner.scale;
    root->depth = -1;
    walker->waiting = 1;
    settle(walker, root, 0);
    fill_waiting(walker, defer, user);
}

bool fp_walker_resume(fp_walker *walker, const fp_piece *piece)
{
    fp_piece *copy = next_piece(walker, piece->shape.count);
    if (copy) {
        fp_piece room = *copy;
        *copy = *piece;
        copy->capacity = room.capacity;
        copy->shape.edges = memcpy(room.shape.edges, piece->shape.edges,
                                   (size_t)piece->shape.count * sizeof(fp_edge));
        walker->waiting = 1;
        fill_waiting(walker, NULL, NULL);
    }
    return !walker->failed;
}
