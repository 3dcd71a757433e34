/* The embedding of de Berg, Onak and Sidiropoulos 2013, section 7: round the distances to a 2-HST,
 * nest boxes with slack for its estimated volumes, shrink every level a little, and take centres.
 * For a spread of S its distortion is within O(sqrt(dim) log^3 S) of the optimum.
 *
 * The HST has a node on every level of every path. Those with one child are left implicit, and the
 * paper's volume A* is held as the radius of a ball. Each level adds a quarter of its label to that
 * radius, which along a chain sums to half the difference of the labels at its ends: the recurrence
 * of fp_clusters_radii(). */
#include "embedding/engines/hst.h"

#include "kernel/packing.h"

/* With fewer levels the slack would pass 1/3, and the shrinking could leave nothing. */
enum { FEWEST_LEVELS = 3 };

typedef struct {
    const fp_clusters *clusters;
    double *labels;
    double *radii;
    fp_packing packing; /* its offsets become the centres of the boxes */
} hst;

void fp_hst_labels(const fp_clusters *clusters, double *labels)
{
    for (int32_t node = 0; node < clusters->count; node++) {
        int exponent = 0;
        double fraction = frexp(clusters->distance[node] / clusters->smallest, &exponent);
        labels[node] = ldexp(1, exponent + (fraction > 0.5));
    }
}

/* The bound of Badoiu, Chuzhoy, Indyk and Sidiropoulos 2006 is for the HST, which is itself up to
 * a factor 2 from the input. Along a chain it only falls. */
static double lower_bound(const hst *tree)
{
    double bound = 0;
    for (int32_t node = 0; node < tree->clusters->count; node++) {
        bound = fp_max(bound, tree->radii[node] / tree->labels[node] - 1);
    }
    return bound / 2;
}

/* What a child's chain adds to the volume of `node`, as a radius. */
static double grown_radius(const hst *tree, int32_t node, int32_t child)
{
    return tree->radii[child] + (tree->labels[node] - tree->labels[child]) / 2;
}

/* Makes the node's children the items to pack, and returns their number. Clusters with its own
 * label are part of it. */
static int32_t list_children(hst *tree, int32_t node)
{
    const int32_t *end = tree->clusters->end;
    int32_t count = 0;
    for (int32_t child = node + 1; child < end[node];) {
        if (tree->labels[child] == tree->labels[node]) {
            child++;
            continue;
        }
        double radius = grown_radius(tree, node, child) / tree->radii[node];
        tree->packing.items[count++] = (fp_keyed){fp_power(radius, tree->packing.dim), child};
        child = end[child];
    }
    return count;
}

/* The boxes of a child's chain lie round one centre, so all their shrinking is one factor. */
static void share_box(hst *tree, int32_t node)
{
    fp_packing *packing = &tree->packing;
    int32_t dim = packing->dim;
    const double *outer = FP_ROW(packing->sides, node, dim);
    const double *middle = FP_ROW(packing->offsets, node, dim);
    int32_t count = list_children(tree, node);
    fp_pack(packing, count, outer);
    for (int32_t i = 0; i < count; i++) {
        int32_t child = packing->items[i].item;
        int32_t levels = ilogb(tree->labels[node] / tree->labels[child]);
        double shrink = tree->radii[child] / grown_radius(tree, node, child) *
                        fp_power(1 - packing->epsilon, levels);
        double *sides = FP_ROW(packing->sides, child, dim);
        double *centre = FP_ROW(packing->offsets, child, dim);
        for (int32_t axis = 0; axis < dim; axis++) {
            centre[axis] = middle[axis] + (centre[axis] + (sides[axis] - outer[axis]) / 2);
            sides[axis] *= shrink;
        }
    }
}

static void nest_boxes(hst *tree)
{
    const fp_clusters *clusters = tree->clusters;
    fp_packing *packing = &tree->packing;
    packing->epsilon = 1 / fp_max(ilogb(tree->labels[0]), FEWEST_LEVELS);
    for (int32_t axis = 0; axis < packing->dim; axis++) {
        packing->sides[axis] = tree->radii[0] * clusters->smallest;
        packing->offsets[axis] = 0;
    }
    for (int32_t node = 0; node < clusters->count; node++) {
        if (node == 0 || tree->labels[node] < tree->labels[clusters->parent[node]]) {
            share_box(tree, node);
        }
    }
}

fatpart_status fp_hst_embed(fp_contest *contest)
{
    const fp_clusters *clusters = contest->clusters;
    int32_t dim = contest->dim;
    fp_arena scratch = fp_arena_make(&contest->ctx->allocator);
    hst tree = {.clusters = clusters, .packing = {.dim = dim, .offsets = contest->entry}};
    tree.labels = FP_NEW_ZEROED(&scratch, double, clusters->count);
    tree.radii = FP_NEW(&scratch, double, clusters->count);
    tree.packing.sides =
        fp_arena_array(&scratch, (size_t)clusters->count, (size_t)dim * sizeof(double));
    fp_packing_reserve(&tree.packing, &scratch, clusters->points);
    fatpart_status status =
        scratch.failed ? fp_fail_memory(contest->ctx) : fp_contest_report(contest, 0);
    if (status == FATPART_OK) {
        fp_hst_labels(clusters, tree.labels);
        fp_clusters_radii(clusters, tree.labels, dim, tree.radii);
        contest->lower_bound = fp_max(contest->lower_bound, lower_bound(&tree));
        nest_boxes(&tree);
    }
    fp_arena_release(&scratch);
    return status == FATPART_OK ? fp_contest_judge(contest) : status;
}
