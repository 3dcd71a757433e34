#include "metric/given.h"

#include "base/space.h"

/* What a path can be off by when it is worked out from depths, as a share of the greatest. */
static const double NOISE = 16 * DBL_EPSILON;

void fp_given_number_points(fp_given *given, fp_arena *arena, fp_arena *scratch,
                            const fp_hierarchy *nodes)
{
    /* By slot: the leaves under it, and from its turn on the next point that is free there. */
    int32_t *tally = FP_NEW_ZEROED(scratch, int32_t, nodes->count);
    if (!tally) {
        return;
    }
    for (int32_t slot = nodes->count - 1; slot >= 0; slot--) {
        tally[slot] += fp_child_count(nodes, slot) == 0;
        if (slot > 0) {
            tally[nodes->parent[slot]] += tally[slot];
        }
    }
    given->nodes = nodes;
    given->points = tally[0];
    given->slots = FP_NEW_ZEROED(arena, int32_t, given->points);
    tally[0] = 0;
    for (int32_t slot = 1; slot < nodes->count && given->slots; slot++) {
        int32_t first = tally[nodes->parent[slot]];
        tally[nodes->parent[slot]] += tally[slot];
        tally[slot] = first;
        if (fp_child_count(nodes, slot) == 0) {
            given->slots[first] = slot;
        }
    }
}

void fp_given_scale_branches(fp_given *given, double *depths)
{
    const fp_hierarchy *nodes = given->nodes;
    double deepest = depths[0] = given->lengths[0] = 0;
    bool forked = false;
    for (int32_t slot = 1; slot < nodes->count; slot++) {
        /* No path runs along a stem above the first fork. */
        forked = forked || fp_child_count(nodes, nodes->parent[slot]) > 1;
        given->lengths[slot] = forked ? given->lengths[slot] : 0;
        depths[slot] = depths[nodes->parent[slot]] + given->lengths[slot];
        deepest = fp_max(deepest, fabs(depths[slot]));
    }
    given->noise = NOISE * frexp(deepest, &given->exponent);
    for (int32_t slot = 1; slot < nodes->count; slot++) {
        given->lengths[slot] = ldexp(given->lengths[slot], -given->exponent);
    }
}

/* Sums from the leaf outwards, so that a young clade of an old tree keeps its digits. Until a node
 * is reached, its path is infinite. */
static void measure_paths(const fp_given *given, int32_t leaf, double *paths)
{
    const fp_hierarchy *nodes = given->nodes;
    for (int32_t slot = 0; slot < nodes->count; slot++) {
        paths[slot] = HUGE_VAL;
    }
    paths[leaf] = 0;
    for (int32_t slot = leaf; slot > 0; slot = nodes->parent[slot]) {
        paths[nodes->parent[slot]] = paths[slot] + given->lengths[slot];
    }
    for (int32_t slot = 1; slot < nodes->count; slot++) {
        if (paths[slot] == HUGE_VAL) {
            paths[slot] = paths[nodes->parent[slot]] + given->lengths[slot];
        }
    }
}

void fp_given_row(const fp_given *given, int32_t point, int32_t first, double *row, double *paths)
{
    if (!given->matrix) {
        measure_paths(given, given->slots[point], paths);
        for (int32_t other = first; other < given->points; other++) {
            double path = paths[given->slots[other]];
            row[other] = path > given->noise ? path : 0;
        }
        return;
    }
    for (int32_t other = first; other <= point; other++) {
        row[other] =
            other < point ? given->matrix[fp_condensed_index(given->points, point, other)] : 0;
    }
    const double *later = given->matrix + fp_condensed_index(given->points, point, point + 1);
    for (int32_t other = first > point ? first : point + 1; other < given->points; other++) {
        row[other] = later[other - point - 1];
    }
}
