/* With several threads, the calling one cuts the top of the tree alone and sets subtrees aside.
 * Then all threads draw from those. A cell depends only on the cuts above it, so neither the number
 * of threads nor their timing can change a bit of the result. */
#include "layout/walker.h"

#include <string.h>

enum {
    SUBTREES_A_WORKER = 64, /* at least, so that all end at nearly the same time */
    SMALLEST_SUBTREE = 32   /* in nodes; a smaller one is quicker to lay out than to hand over */
};

typedef struct {
    fp_walk_state walk;
    fp_walker *walkers[FP_MAX_WORKERS];
    int32_t largest_subtree;
    fp_piece *subtrees;
    size_t subtree_count, subtree_capacity;
    atomic_size_t next_subtree;
} walk_job;

static bool set_aside(void *user, const fp_piece *piece)
{
    walk_job *job = user;
    fp_walk_state *walk = &job->walk;
    int32_t nodes = fp_part_size(&walk->partition->grouping, piece->part);
    if (nodes < SMALLEST_SUBTREE || nodes > job->largest_subtree) {
        return false;
    }
    fp_piece *grown = fp_grow(&walk->ctx->allocator, job->subtrees, &job->subtree_capacity,
                              job->subtree_count + 1, sizeof *grown);
    job->subtrees = grown ? grown : job->subtrees;
    fp_edge *edges = FP_NEW(&walk->scratch, fp_edge, piece->shape.count);
    if (!grown || !edges) {
        walk->status = FATPART_ERROR_MEMORY;
        return true;
    }
    grown[job->subtree_count] = *piece;
    grown[job->subtree_count++].shape.edges =
        memcpy(edges, piece->shape.edges, (size_t)piece->shape.count * sizeof *edges);
    return true;
}

static void lay_out_subtrees(void *shared, int32_t worker)
{
    walk_job *job = shared;
    for (;;) {
        size_t next = atomic_fetch_add(&job->next_subtree, 1);
        if (next >= job->subtree_count ||
            !fp_walker_resume(job->walkers[worker], &job->subtrees[next])) {
            return;
        }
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
    job->largest_subtree = walk->partition->tree->nodes.count / (workers * SUBTREES_A_WORKER);
    job->walkers[0] = fp_walker_make(walk, true);
    if (job->walkers[0]) {
        fp_walker_start(job->walkers[0], workers > 1 ? set_aside : NULL, job);
    }
    workers = (size_t)workers < job->subtree_count ? workers : (int32_t)job->subtree_count;
    for (int32_t i = 1; i < workers; i++) {
        job->walkers[i] = fp_walker_make(walk, false);
    }
    if (walk->scratch.failed) {
        walk->status = FATPART_ERROR_MEMORY;
    }
    if (walk->status == FATPART_OK && workers > 0) {
        fp_run_workers(workers, lay_out_subtrees, job);
    }
}

fatpart_status fp_walk(fatpart_context *ctx, fatpart_partition *partition,
                       const fatpart_options *options, fp_walk_mode mode, fp_padding padding)
{
    fp_arena_release(&partition->cell_arena);
    walk_job job = {.walk = {.ctx = ctx,
                             .partition = partition,
                             .options = options,
                             .mode = mode,
                             .padding = padding,
                             .scratch = fp_arena_make(&ctx->allocator)}};
    run(&job);
    fp_release(&ctx->allocator, job.subtrees);
    fp_arena_release(&job.walk.scratch);
    return job.walk.status == FATPART_OK ? fp_report_progress(ctx, 1) : explain(&job.walk);
}
