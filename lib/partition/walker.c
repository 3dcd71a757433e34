#include "partition/walker.h"

enum {
    USUAL_MEMBERS = 64,
    BLOCK_BYTES_A_NODE = 64, /* so that a few blocks hold all cells */
    LARGEST_BLOCK = 1 << 25
};

void fp_walker_fail(fp_walker *walker, fatpart_status status, int32_t culprit)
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
        fp_walker_fail(walker, FATPART_ERROR_MEMORY, 0);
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

fp_piece *fp_walker_new_piece(fp_walker *walker, int32_t vertices)
{
    int32_t capacity = roomy(vertices);
    fp_piece *piece = allocate(walker, &walker->walk->scratch, 1,
                               sizeof *piece + (size_t)capacity * sizeof(fp_edge));
    if (piece) {
        piece->capacity = capacity;
        piece->shape.edges = piece->edges;
    }
    return piece;
}

fp_cell *fp_walker_new_cell(fp_walker *walker, int32_t vertices)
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

void fp_walker_widen_bench(fp_walker *walker, int32_t vertices)
{
    fp_arena *scratch = &walker->walk->scratch;
    walker->bench_capacity = roomy(vertices);
    size_t count = (size_t)walker->bench_capacity;
    walker->task.bench.edges = allocate(walker, scratch, count, sizeof(fp_edge));
    walker->task.bench.points = allocate(walker, scratch, count, sizeof(fp_point));
}

bool fp_walker_fit_grouper(fp_walker *walker, int32_t slot)
{
    fp_walk_state *walk = walker->walk;
    fatpart_partition *partition = walk->partition;
    size_t members = (size_t)fp_child_count(&partition->tree->nodes, slot) + 1;
    if (walker->grouper_room >= members) {
        return true;
    }
    walker->grouper_room = members + members / 2 + USUAL_MEMBERS;
    fp_lock_take(&walk->lock);
    walker->grouper = fp_grouper_with_room(&walk->scratch, partition->tree,
                                           &partition->plan.grouping, walker->grouper_room);
    bool failed = walk->scratch.failed;
    fp_lock_give(&walk->lock);
    if (failed) {
        fp_walker_fail(walker, FATPART_ERROR_MEMORY, slot);
    }
    return !failed;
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
        fp_walker_fail(walker, FATPART_ERROR_LIMIT, walker->last_slot);
    } else if (walker->reports && !walker->meter.stopped &&
               fp_report_progress(walk->ctx, fraction)) {
        fp_walker_fail(walker, FATPART_ERROR_CANCELLED, walker->last_slot);
    }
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
