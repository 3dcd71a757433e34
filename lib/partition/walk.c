/* Threads draw pieces from a common stack, and put back the large ones that they make. A cell
 * depends only on the cuts above it, so neither the number of threads nor their timing can change a
 * bit of the result. */
#include "partition/walk.h"

#include "partition/fill.h"

enum {
    GRAINS_A_WORKER = 64,  /* so that all workers end at nearly the same time */
    NODES_A_WORKER = 1024, /* fewer are quicker to cut than a thread is to start */
    NODES_A_DIAGRAM_WORKER = 64,
    YIELDS = 100, /* before an idle worker begins to sleep */
    NAPS_BETWEEN_REPORTS = 4
};

typedef struct {
    fp_walk_state walk;
    fp_walker *walkers[FP_MAX_WORKERS];
    int32_t busy; /* the workers that may yet share a piece; under walk.lock */
} walk_job;

/* False if there is no piece, and none will come. */
static bool try_to_take(walk_job *job, fp_piece **piece)
{
    fp_walk_state *walk = &job->walk;
    fp_lock_take(&walk->lock);
    bool goes_on = walk->status == FATPART_OK && (walk->shared || job->busy > 0);
    if (goes_on && walk->shared) {
        *piece = walk->shared;
        walk->shared = walk->shared->next;
        job->busy++;
    }
    fp_lock_give(&walk->lock);
    return goes_on;
}

/* NULL at the end of the walk. While the calling thread waits, it reports the others' progress. */
static fp_piece *wait_for_piece(walk_job *job, fp_walker *walker)
{
    fp_piece *piece = NULL;
    atomic_fetch_add(&job->walk.idle, 1);
    for (int64_t round = 0; try_to_take(job, &piece) && !piece; round++) {
        if (round < YIELDS) {
            fp_yield();
            continue;
        }
        fp_nap();
        if (round % NAPS_BETWEEN_REPORTS == 0) {
            fp_walker_report(walker);
        }
    }
    atomic_fetch_sub(&job->walk.idle, 1);
    return piece;
}

static void lay_out_pieces(void *shared, int32_t worker)
{
    walk_job *job = shared;
    fp_walker *walker = job->walkers[worker];
    for (fp_piece *piece = wait_for_piece(job, walker); piece;
         piece = wait_for_piece(job, walker)) {
        fp_fill(walker, piece);
        fp_lock_take(&job->walk.lock);
        job->busy--;
        fp_lock_give(&job->walk.lock);
    }
}

static fatpart_status explain(const fp_walk_state *walk)
{
    fatpart_context *ctx = walk->ctx;
    const fp_hierarchy *nodes = &walk->partition->tree->nodes;
    fp_phrase name = fp_hierarchy_name(nodes, nodes->id[walk->culprit]);
    if (walk->status == FATPART_ERROR_MEMORY) {
        return fp_fail_memory(ctx);
    }
    if (walk->status == FATPART_ERROR_INPUT) {
        return FP_FAIL(ctx, walk->status, "the \"sites\" of %s do not give its parts their areas",
                       name.text);
    }
    if (walk->status == FATPART_ERROR_PRECISION) {
        return FP_FAIL(ctx, walk->status, "the cell of %s is too thin to be cut in doubles",
                       name.text);
    }
    if (walk->status == FATPART_ERROR_LIMIT && walk->vertices_done > FP_MAX_TOTAL_VERTICES) {
        return FP_FAIL(ctx, walk->status,
                       "at %s the layout passes the limit of 200 million vertices in all; use a "
                       "container with fewer corners, or a smaller tree",
                       name.text);
    }
    if (walk->status == FATPART_ERROR_LIMIT) {
        return FP_FAIL(ctx, walk->status,
                       "at %s a cell passes the limit of %d vertices; use a container with fewer "
                       "corners, or a shallower tree",
                       name.text, FP_MAX_VERTICES);
    }
    return walk->status;
}

static void run(walk_job *job)
{
    fp_walk_state *walk = &job->walk;
    int32_t nodes = walk->partition->tree->nodes.count;
    int32_t useful =
        1 + nodes / (walk->partition->plan.forks ? NODES_A_DIAGRAM_WORKER : NODES_A_WORKER);
    int32_t workers = fp_worker_count(walk->ctx);
    workers = workers < useful ? workers : useful;
    walk->grain = workers > 1 ? 1 + nodes / (workers * GRAINS_A_WORKER) : 0;
    for (int32_t i = 0; i < workers; i++) {
        job->walkers[i] = fp_walker_make(walk, i == 0);
    }
    if (walk->scratch.failed) {
        walk->status = FATPART_ERROR_MEMORY;
        return;
    }
    walk->shared = fp_settle_root(job->walkers[0]);
    fp_run_workers(walk->shared ? workers : 1, lay_out_pieces, job);
}

fatpart_status fp_walk(fatpart_context *ctx, fatpart_partition *partition,
                       const fatpart_options *options, fp_walk_mode mode)
{
    fp_arena_release(&partition->cell_arena);
    walk_job job = {.walk = {.ctx = ctx,
                             .partition = partition,
                             .options = options,
                             .mode = mode,
                             .scratch = fp_arena_make(&ctx->allocator)}};
    run(&job);
    for (int32_t i = 0; i < FP_MAX_WORKERS; i++) {
        fp_walker_release(job.walkers[i]);
    }
    fp_arena_release(&job.walk.scratch);
    return job.walk.status == FATPART_OK ? fp_report_progress(ctx, 1) : explain(&job.walk);
}

fatpart_status fp_walk_afresh(fatpart_context *ctx, fatpart_partition *partition,
                              const fatpart_options *options)
{
    partition->fresh_aspect = 0;
    fatpart_status status = fp_plan_tree(ctx, &partition->plan);
    return status == FATPART_OK ? fp_walk(ctx, partition, options, FP_FRESH) : status;
}
