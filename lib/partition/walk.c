/* With several threads, the calling one cuts the top of the tree alone and sets subtrees aside.
 * Then all threads draw from those. A cell depends only on the cuts above it, so neither the number
 * of threads nor their timing can change a bit of the result. */
#include "partition/walk.h"

/* At least this many, so that all workers end at nearly the same time. */
enum { SUBTREES_A_WORKER = 64 };

typedef struct {
    fp_walk_state walk;
    fp_walker *walkers[FP_MAX_WORKERS];
    fp_piece *subtrees; /* under walk.lock */
} walk_job;

static fp_piece *take_subtree(walk_job *job)
{
    fp_lock_take(&job->walk.lock);
    fp_piece *piece = job->subtrees;
    job->subtrees = piece ? piece->next : NULL;
    fp_lock_give(&job->walk.lock);
    return piece;
}

static void lay_out_subtrees(void *shared, int32_t worker)
{
    walk_job *job = shared;
    fp_piece *piece = take_subtree(job);
    while (piece && fp_walker_resume(job->walkers[worker], piece)) {
        piece = take_subtree(job);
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
    int32_t workers = fp_worker_count(walk->ctx);
    int32_t nodes = walk->partition->tree->nodes.count;
    job->walkers[0] = fp_walker_make(walk, true);
    if (job->walkers[0]) {
        int32_t grain = workers > 1 ? nodes / (workers * SUBTREES_A_WORKER) : 0;
        job->subtrees = fp_walker_start(job->walkers[0], grain);
    }
    for (int32_t i = 1; job->subtrees && i < workers; i++) {
        job->walkers[i] = fp_walker_make(walk, false);
    }
    if (walk->scratch.failed) {
        walk->status = FATPART_ERROR_MEMORY;
    }
    if (walk->status == FATPART_OK && job->subtrees) {
        fp_run_workers(workers, lay_out_subtrees, job);
    }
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
