#include "embedding/stretch/clusters.h"

#include "base/space.h"

#include <string.h>

/* Two points at the smallest distance then differ in the last bit of a typical coordinate. */
static const double LARGEST_SPREAD = 1 / DBL_EPSILON;

/* By slot: the distance at which leaves really meet, which for a node with one child is that
 * child's, and the number of clusters in the subtree. */
typedef struct {
    double *meeting;
    int32_t *size;
} census;

static bool starts_a_cluster(const fp_hierarchy *nodes, census taken, int32_t slot)
{
    return slot == 0 || taken.meeting[slot] < taken.meeting[nodes->parent[slot]];
}

static fatpart_status take_census(fatpart_context *ctx, const fatpart_ultrametric *ultrametric,
                                  census taken)
{
    const fp_hierarchy *nodes = &ultrametric->nodes;
    double smallest = HUGE_VAL;
    for (int32_t slot = nodes->count - 1; slot >= 0; slot--) {
        taken.meeting[slot] = fp_child_count(nodes, slot) == 1
                                  ? taken.meeting[nodes->first_child[slot]]
                                  : ultrametric->distance[slot];
        smallest = taken.meeting[slot] > 0 ? fp_min(smallest, taken.meeting[slot]) : smallest;
    }
    if (taken.meeting[0] / smallest > LARGEST_SPREAD) {
        return FP_FAIL(ctx, FATPART_ERROR_PRECISION,
                       "the distances run from %s to %s, too wide a spread for doubles to keep the "
                       "nearest leaves apart; set the smallest to 0, or embed their clade alone",
                       fp_rounded(smallest, 6).text, fp_rounded(taken.meeting[0], 6).text);
    }
    for (int32_t slot = nodes->count - 1; slot >= 0; slot--) {
        taken.size[slot] += starts_a_cluster(nodes, taken, slot);
        if (slot > 0) {
            taken.size[nodes->parent[slot]] += taken.size[slot];
        }
    }
    return FATPART_OK;
}

/* While a subtree is being filled, its `end` is the place of its next child. */
static void place_clusters(const fp_hierarchy *nodes, census taken, fp_clusters *out)
{
    (void)frexp(taken.meeting[0], &out->exponent);
    for (int32_t slot = 0; slot < nodes->count; slot++) {
        int32_t parent = slot > 0 ? out->home[nodes->parent[slot]] : -1;
        if (!starts_a_cluster(nodes, taken, slot)) {
            out->home[slot] = parent;
            continue;
        }
        int32_t node = out->home[slot] = parent >= 0 ? out->end[parent] : 0;
        if (parent >= 0) {
            out->end[parent] += taken.size[slot];
        }
        out->parent[node] = parent;
        out->end[node] = node + 1;
        out->distance[node] = 0;
        if (taken.meeting[slot] > 0) {
            out->distance[node] = ldexp(taken.meeting[slot], -out->exponent);
            out->smallest = fp_min(out->smallest, out->distance[node]);
        } else {
            out->points++;
        }
    }
}

static void find_heavy_children(fp_clusters *clusters)
{
    for (int32_t node = 1; node < clusters->count; node++) {
        int32_t *heavy = &clusters->heavy[clusters->parent[node]];
        if (*heavy == 0 || clusters->end[node] - node > clusters->end[*heavy] - *heavy) {
            *heavy = node;
        }
    }
}

fatpart_status fp_clusters_build(fatpart_context *ctx, fp_arena *arena,
                                 const fatpart_ultrametric *ultrametric, fp_clusters *out)
{
    const fp_hierarchy *nodes = &ultrametric->nodes;
    fp_arena scratch = fp_arena_make(&ctx->allocator);
    census taken = {FP_NEW_ZEROED(&scratch, double, nodes->count),
                    FP_NEW_ZEROED(&scratch, int32_t, nodes->count)};
    fatpart_status status =
        scratch.failed ? fp_fail_memory(ctx) : take_census(ctx, ultrametric, taken);
    if (status == FATPART_OK) {
        *out = (fp_clusters){.count = taken.size[0], .smallest = 1};
        out->parent = FP_NEW(arena, int32_t, out->count);
        out->end = FP_NEW(arena, int32_t, out->count);
        out->heavy = FP_NEW_ZEROED(arena, int32_t, out->count);
        out->distance = FP_NEW(arena, double, out->count);
        out->home = FP_NEW(arena, int32_t, nodes->count);
        status = arena->failed ? fp_fail_memory(ctx) : FATPART_OK;
    }
    if (status == FATPART_OK) {
        place_clusters(nodes, taken, out);
        find_heavy_children(out);
    }
    fp_arena_release(&scratch);
    return status;
}

/* Until its turn, a node's entry adds up its children's volumes. In units of the node's distance
 * these are at least 2 ^ -dim and at most the number of points, so none leaves the range. */
void fp_clusters_radii(const fp_clusters *clusters, const double *distance, int32_t dim,
                       double *radius)
{
    memset(radius, 0, (size_t)clusters->count * sizeof *radius);
    for (int32_t node = clusters->count - 1; node >= 0; node--) {
        radius[node] = fp_is_point(clusters, node) ? distance[node] / 2
                                                   : distance[node] * fp_root(radius[node], dim);
        int32_t parent = clusters->parent[node];
        if (parent >= 0) {
            double grown = radius[node] + (distance[parent] - distance[node]) / 2;
            radius[parent] += fp_power(grown / distance[parent], dim);
        }
    }
}

/* By the isodiametric inequality the balls span at least twice the radius, and they span at most
 * the distance times one more than the distortion. */
double fp_clusters_lower_bound(const fp_clusters *clusters, int32_t dim, double *radius)
{
    fp_clusters_radii(clusters, clusters->distance, dim, radius);
    double bound = 1;
    for (int32_t node = 0; node < clusters->count; node++) {
        if (!fp_is_point(clusters, node)) {
            bound = fp_max(bound, 2 * radius[node] / clusters->distance[node] - 1);
        }
    }
    return bound;
}
