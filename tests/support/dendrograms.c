#include "support/dendrograms.h"

#include "base/random.h"

#include <math.h>
#include <stdlib.h>

static void *zeroed(size_t count, size_t size)
{
    void *items = calloc(count + 1, size);
    if (!items) {
        abort();
    }
    return items;
}

static dendrogram allocate_nodes(int32_t leaves, int32_t count)
{
    return (dendrogram){leaves, count, zeroed((size_t)count, sizeof(int32_t)),
                        zeroed((size_t)count, sizeof(double))};
}

const char *dendrogram_name(dendrogram_kind kind)
{
    static const char *const NAMES[DENDROGRAM_KINDS] = {"yule", "coalescent", "uniform", "chain",
                                                        "tied"};
    return NAMES[kind];
}

/* The distance of the join that follows one at `last`, while there are `clusters`. */
static double next_distance(dendrogram_kind kind, double last, double clusters, uint64_t *random)
{
    double wait = -2 * log(1 - fp_random_unit(random));
    switch (kind) {
    case DENDROGRAM_YULE:
        return last + wait / clusters;
    case DENDROGRAM_COALESCENT:
        return last + wait / (clusters * (clusters - 1) / 2);
    case DENDROGRAM_TIED:
        return last + (wait * sqrt(clusters) < 4);
    case DENDROGRAM_CHAIN:
        return last + 1;
    default:
        return 1;
    }
}

dendrogram dendrogram_make(dendrogram_kind kind, int32_t leaves, uint64_t seed)
{
    dendrogram tree = allocate_nodes(leaves, 2 * leaves - 1);
    int32_t *clusters = zeroed((size_t)leaves, sizeof *clusters);
    for (int32_t leaf = 0; leaf < leaves; leaf++) {
        clusters[leaf] = leaves - 1 - leaf;
    }
    for (int32_t node = leaves, left = leaves; left > 1; node++) {
        tree.distances[node] = next_distance(kind, tree.distances[node - 1], left, &seed);
        for (int member = 0; member < 2; member++) {
            uint64_t drawn = fp_random_bits(&seed) % (uint64_t)left;
            int32_t at = kind == DENDROGRAM_CHAIN ? left - 1 : (int32_t)drawn;
            tree.parents[clusters[at]] = node;
            clusters[at] = clusters[--left];
        }
        clusters[left++] = node;
    }
    tree.parents[tree.count - 1] = -1;
    free(clusters);
    return tree;
}

fatpart_ultrametric *dendrogram_ultrametric(const dendrogram *tree)
{
    fatpart_ultrametric *made = NULL;
    if (fatpart_ultrametric_from_parents(NULL, tree->count, tree->parents, tree->distances,
                                         &made)) {
        abort();
    }
    return made;
}

double *dendrogram_linkage(const dendrogram *tree)
{
    double(*rows)[4] = zeroed((size_t)tree->leaves, sizeof *rows);
    for (int32_t node = 0; node < tree->count - 1; node++) {
        double *row = rows[tree->parents[node] - tree->leaves];
        row[row[3] > 0] = node;
        row[2] = tree->distances[tree->parents[node]];
        row[3] += node < tree->leaves ? 1 : rows[node - tree->leaves][3];
    }
    return (double *)rows;
}

double *dendrogram_square(const dendrogram *tree)
{
    double *square = zeroed((size_t)tree->leaves * (size_t)tree->leaves, sizeof *square);
    double *next = square;
    for (int32_t row = 0; row < tree->leaves; row++) {
        for (int32_t column = 0; column < tree->leaves; column++) {
            *next++ = dendrogram_distance(tree, row, column);
        }
    }
    return square;
}

dendrogram dendrogram_export(const fatpart_ultrametric *ultrametric)
{
    dendrogram tree = allocate_nodes(0, fatpart_ultrametric_count(ultrametric));
    if (fatpart_ultrametric_export(ultrametric, tree.parents, tree.distances)) {
        abort();
    }
    return tree;
}

static int32_t depth_of(const dendrogram *tree, int32_t node)
{
    int32_t depth = 0;
    for (; node >= 0; node = tree->parents[node]) {
        depth++;
    }
    return depth;
}

double dendrogram_distance(const dendrogram *tree, int32_t one, int32_t other)
{
    for (int32_t deeper = depth_of(tree, one) - depth_of(tree, other); one != other;) {
        if (deeper > 0) {
            one = tree->parents[one];
            deeper--;
        } else {
            other = tree->parents[other];
            deeper++;
        }
    }
    return tree->distances[one];
}

void dendrogram_free(dendrogram *tree)
{
    free(tree->parents);
    free(tree->distances);
}
