/* Nested boxes that follow the lower bound: each cluster gets the volume that the bound says it
 * needs, and is drawn in from its siblings by as much as the bound's balls are.
 *
 * A run of nodes at nearly one distance would cut slivers off each other. So a node that is within
 * some ratio of its nearest kept ancestor is dissolved, and its children are packed with its
 * siblings. That costs up to the ratio, and the best one depends on the tree, so several are tried.
 */
#include "engines/fast.h"

#include "kernel/nesting.h"

static const double RATIOS[] = {1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.7, 2};

static void plan(const fp_contest *contest, double ratio, double *levels, fp_nesting *nesting)
{
    const fp_clusters *clusters = contest->clusters;
    levels[0] = clusters->distance[0];
    for (int32_t node = 1; node < clusters->count; node++) {
        double above = levels[clusters->parent[node]];
        levels[node] = clusters->distance[node] * ratio >= above ? above : clusters->distance[node];
    }
    double *radii = nesting->shrink;
    fp_clusters_radii(clusters, levels, contest->dim, radii);
    nesting->claim[0] = radii[0];
    nesting->shrink[0] = 1;
    for (int32_t node = 1; node < clusters->count; node++) {
        double margin = (levels[clusters->parent[node]] - levels[node]) / 2;
        nesting->claim[node] = margin > 0 ? radii[node] + margin : 0;
        nesting->shrink[node] = radii[node] / (radii[node] + margin);
    }
}

fatpart_status fp_fast_embed(fp_contest *contest)
{
    const fp_clusters *clusters = contest->clusters;
    fp_arena scratch = fp_arena_make(&contest->ctx->allocator);
    double *levels = FP_NEW(&scratch, double, clusters->count);
    fp_nesting nesting;
    fp_nesting_reserve(&nesting, &scratch, clusters->count, clusters->end, contest->dim);
    fatpart_status status = scratch.failed ? fp_fail_memory(contest->ctx) : FATPART_OK;
    const size_t tries = FP_COUNT_OF(RATIOS);
    for (size_t i = 0; i < tries && status == FATPART_OK; i++) {
        plan(contest, RATIOS[i], levels, &nesting);
        fp_nest(&nesting, 0, contest->entry);
        status = fp_contest_judge(contest, (double)(i + 1) / (double)tries);
    }
    fp_arena_release(&scratch);
    return status;
}
