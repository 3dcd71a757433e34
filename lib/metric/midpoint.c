#include "metric/midpoint.h"

#include "base/space.h"

#include <string.h>

/* A midpoint this near to a node, as a share of the height, is that node. */
static const double SAME_PLACE = 1e-12;

/* On the branch above the slot `below`, and `rise` up from its lower end. */
typedef struct {
    int32_t below;
    double rise;
    double height;
} midpoint;

/* `reach` and `next` are, by slot, the longest path down and the child that it goes to. */
static midpoint find_midpoint(const fp_hierarchy *nodes, const double *lengths, double *reach,
                              int32_t *next)
{
    double longest = 0;
    int32_t fork = 0;
    for (int32_t slot = nodes->count - 1; slot > 0; slot--) {
        int32_t parent = nodes->parent[slot];
        double path = reach[slot] + lengths[nodes->id[slot]];
        if (next[parent] > 0 && reach[parent] + path > longest) {
            longest = reach[parent] + path;
            fork = parent;
        }
        if (next[parent] == 0 || path > reach[parent]) {
            reach[parent] = path;
            next[parent] = slot;
        }
    }
    double height = longest / 2;
    int32_t below = next[fork];
    while (reach[below] > height * (1 + SAME_PLACE) && next[below] > 0) {
        below = next[below];
    }
    return (midpoint){below, height - reach[below], height};
}

static bool is_level(const fp_hierarchy *nodes, const double *lengths, midpoint middle,
                     double tolerance, double *depths)
{
    for (int32_t slot = 0; slot < nodes->count; slot++) {
        depths[slot] = HUGE_VAL;
    }
    depths[middle.below] = -middle.rise;
    for (int32_t slot = middle.below; slot > 0; slot = nodes->parent[slot]) {
        depths[nodes->parent[slot]] = depths[slot] + lengths[nodes->id[slot]];
    }
    depths[middle.below] = middle.rise;
    bool level = middle.height > 0;
    for (int32_t slot = 1; slot < nodes->count && level; slot++) {
        if (depths[slot] == HUGE_VAL) {
            depths[slot] = depths[nodes->parent[slot]] + lengths[nodes->id[slot]];
        }
        level = fp_child_count(nodes, slot) > 0 ||
                fabs(depths[slot] - middle.height) <= tolerance * middle.height;
    }
    return level;
}

/* Turns the branches round from the midpoint up to the first fork, whose place the new root takes:
 * a stem above that would otherwise become a leaf. */
static void turn_branches(const fp_hierarchy *nodes, midpoint middle, fp_branches *tree,
                          int32_t *parents, double *lengths)
{
    int32_t fork = 0;
    while (fp_child_count(nodes, fork) == 1) {
        fork++;
    }
    int32_t below = nodes->id[middle.below];
    double rest = tree->lengths[below] - middle.rise;
    int32_t root = below;
    if (rest <= SAME_PLACE * middle.height) {
        root = tree->parents[below];
    } else if (middle.rise > SAME_PLACE * middle.height) {
        root = parents[below] = tree->count++;
        lengths[below] = middle.rise;
    }
    int32_t above = root;
    for (int32_t slot = middle.below; slot != fork; slot = nodes->parent[slot]) {
        int32_t turned = nodes->id[nodes->parent[slot]];
        parents[turned] = above;
        lengths[turned] = slot == middle.below ? rest : tree->lengths[nodes->id[slot]];
        above = turned;
    }
    parents[root] = tree->parents[nodes->id[fork]];
    lengths[root] = tree->lengths[nodes->id[fork]];
}

bool fp_root_at_midpoint(fp_arena *arena, const fp_hierarchy *nodes, double tolerance,
                         fp_branches *tree)
{
    size_t count = (size_t)tree->count;
    double *lengths = FP_NEW_ZEROED(arena, double, count + 1);
    int32_t *parents = FP_NEW_ZEROED(arena, int32_t, count + 1);
    const char **labels = FP_NEW_ZEROED(arena, const char *, count + 1);
    if (arena->failed || tree->count == INT32_MAX) {
        return false;
    }
    /* The first two serve as working space until the answer is known. */
    midpoint middle = find_midpoint(nodes, tree->lengths, lengths, parents);
    if (!is_level(nodes, tree->lengths, middle, tolerance, lengths)) {
        return false;
    }
    memcpy(parents, tree->parents, count * sizeof *parents);
    memcpy(lengths, tree->lengths, count * sizeof *lengths);
    if (tree->labels) {
        memcpy(labels, tree->labels, count * sizeof *labels);
    }
    turn_branches(nodes, middle, tree, parents, lengths);
    *tree = (fp_branches){tree->count, parents, lengths, labels};
    return true;
}
