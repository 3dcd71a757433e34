#include "embedding/stretch/yardstick.h"

#include "base/space.h"

/* A sum and what its rounding lost, so that the difference of two keeps its digits. */
typedef struct fp_depth {
    double rounded;
    double lost;
} depth;

static depth deepen(depth above, double length)
{
    double sum = above.rounded + length;
    double added = sum - above.rounded;
    return (depth){sum, above.lost + ((above.rounded - (sum - added)) + (length - added))};
}

static double drop(depth from, depth to)
{
    return (to.rounded - from.rounded) + (to.lost - from.lost);
}

/* The clusters of any ultrametric in which each fork is above its children are the tree itself,
 * in depth-first order and without the nodes that have one child. */
static fatpart_status shape_tree(fatpart_context *ctx, fp_arena *arena, fp_arena *scratch,
                                 fp_yardstick *self)
{
    fatpart_ultrametric ranks = {.nodes = *self->given->nodes};
    ranks.distance = FP_NEW(scratch, double, ranks.nodes.count);
    if (!ranks.distance) {
        return fp_fail_memory(ctx);
    }
    for (int32_t slot = 0; slot < ranks.nodes.count; slot++) {
        ranks.distance[slot] =
            fp_child_count(&ranks.nodes, slot) > 0 ? ranks.nodes.count - slot : 0;
    }
    return fp_clusters_build(ctx, arena, &ranks, &self->tree);
}

/* Of the slots that share a node, the last is where leaves meet. */
static void set_depths(fp_yardstick *self, depth *by_slot)
{
    const fp_given *given = self->given;
    self->depth[0] = by_slot[0] = (depth){0, 0};
    for (int32_t slot = 1; slot < given->nodes->count; slot++) {
        by_slot[slot] =
            deepen(by_slot[given->nodes->parent[slot]], given->lengths[slot] * self->unit);
        self->depth[self->tree.home[slot]] = by_slot[slot];
    }
    for (int32_t point = 0; point < given->points; point++) {
        self->point[self->tree.home[given->slots[point]]] = point;
    }
}

static void set_levels(fp_yardstick *self)
{
    fp_clusters *tree = &self->tree;
    depth deepest = self->depth[0];
    for (int32_t node = 0; node < tree->count; node++) {
        deepest = self->depth[node].rounded > deepest.rounded ? self->depth[node] : deepest;
        bool heavy = node > 0 && tree->heavy[tree->parent[node]] == node;
        self->head[node] = heavy ? self->head[tree->parent[node]] : node;
        tree->distance[node] = 0;
    }
    for (int32_t node = tree->count - 1; node >= 0; node--) {
        self->excess[node] = drop(deepest, self->depth[node]);
        if (fp_is_point(tree, node)) {
            continue;
        }
        double level = -2 * self->excess[node];
        tree->distance[node] = fp_max(tree->distance[node], level);
        self->slack[node] = tree->distance[node] - level;
        if (node > 0) {
            double *above = &tree->distance[tree->parent[node]];
            *above = fp_max(*above, tree->distance[node]);
        }
    }
}

static fatpart_status build_tree(fatpart_context *ctx, fp_arena *arena, fp_arena *scratch,
                                 fp_yardstick *self)
{
    fatpart_status status = shape_tree(ctx, arena, scratch, self);
    if (status != FATPART_OK) {
        return status;
    }
    self->slack = FP_NEW(arena, double, self->tree.count);
    self->excess = FP_NEW(arena, double, self->tree.count);
    self->point = FP_NEW(arena, int32_t, self->tree.count);
    self->head = FP_NEW(arena, int32_t, self->tree.count);
    self->depth = FP_NEW_ZEROED(arena, depth, self->tree.count);
    depth *by_slot = FP_NEW(scratch, depth, self->given->nodes->count);
    if (arena->failed || scratch->failed) {
        return fp_fail_memory(ctx);
    }
    set_depths(self, by_slot);
    set_levels(self);
    return FATPART_OK;
}

fatpart_status fp_yardstick_build(fatpart_context *ctx, fp_arena *arena, const fp_given *given,
                                  const fp_clusters *clusters, fp_yardstick *out)
{
    *out = (fp_yardstick){.given = given, .unit = 1};
    if (clusters->points > 1) {
        out->unit = ldexp(1, given->exponent - clusters->exponent);
    }
    out->noise = given->noise * out->unit;
    out->homes = FP_NEW(arena, int32_t, given->points);
    if (!out->homes) {
        return fp_fail_memory(ctx);
    }
    for (int32_t point = 0; point < given->points; point++) {
        out->homes[point] = clusters->home[given->slots[point]];
    }
    fp_arena scratch = fp_arena_make(&ctx->allocator);
    fatpart_status status = given->matrix ? FATPART_OK : build_tree(ctx, arena, &scratch, out);
    fp_arena_release(&scratch);
    return status;
}

/* Of two heavy paths, the one whose head comes later cannot hold the meeting. */
double fp_yardstick_path(const fp_yardstick *yardstick, int32_t one, int32_t other)
{
    const int32_t *head = yardstick->head;
    int32_t ends[] = {one, other};
    while (head[ends[0]] != head[ends[1]]) {
        int32_t *later = &ends[head[ends[1]] > head[ends[0]]];
        *later = yardstick->tree.parent[head[*later]];
    }
    depth meeting = yardstick->depth[ends[ends[1] < ends[0]]];
    double path = drop(meeting, yardstick->depth[one]) + drop(meeting, yardstick->depth[other]);
    return path > yardstick->noise ? path : 0;
}
