#include "support/layouts.h"

#include "support/check.h"

/* What "exact" promises: areas to 1e-9, and coordinates to 1e-13 of the largest one. */
static const double AREA_ERROR = 1e-9;
static const double PLACEMENT_ERROR = 1e-13;
static const double RESOLUTION = 1e-12;

/* Siblings are compared with this many of their next ones; the areas then rule the rest out. */
enum { NEIGHBOURS = 24 };

fatpart_tree *tree_of(const sample *tree)
{
    fatpart_tree *made = NULL;
    assert_ok(fatpart_tree_from_parents(NULL, tree->count, tree->parents, tree->weights, &made));
    return made;
}

fatpart_partition *lay_out(const sample *tree, const outline *container, int32_t method)
{
    fatpart_tree *handle = tree_of(tree);
    fatpart_polygon *polygon = container ? polygon_of(container) : NULL;
    fatpart_partition *partition = NULL;
    assert_ok(fatpart_partition_create(NULL, handle, polygon, method, NULL, &partition));
    fatpart_polygon_free(polygon);
    fatpart_tree_free(handle);
    return partition;
}

fatpart_partition *lay_out_sample(sample_kind kind, int32_t size, int32_t method)
{
    sample tree = sample_make(kind, size, 1);
    fatpart_partition *partition = lay_out(&tree, NULL, method);
    sample_free(&tree);
    return partition;
}

static double largest_coordinate(const outline *polygon)
{
    double largest = 0;
    for (size_t i = 0; i < polygon->count; i++) {
        largest = fmax(largest, fmax(fabs(polygon->xy[i][0]), fabs(polygon->xy[i][1])));
    }
    return largest;
}

typedef struct {
    const fatpart_partition *partition;
    int32_t count;
    int32_t *parents;
    double *totals;
} judged;

static void assert_cell_in_frame(const judged *tree, int32_t node, int32_t whole, int32_t frame)
{
    outline outer;
    outline cell;
    outline other;
    outline_of_cell(&outer, tree->partition, whole, frame);
    outline_of_cell(&cell, tree->partition, node, frame);
    double scale = largest_coordinate(&outer);
    double area = outline_area(&outer) * (tree->totals[node] / tree->totals[whole]);
    if (cell.count == 0) {
        require(area < RESOLUTION * scale * RESOLUTION * scale, "node %d has no cell", node);
        return;
    }
    double slop = PLACEMENT_ERROR * scale;
    assert_within(outline_area(&cell), area, AREA_ERROR * area + slop * outline_perimeter(&cell));
    outline_of_cell(&outer, tree->partition, tree->parents[node], frame);
    for (size_t i = 0; i < cell.count; i++) { /* a short edge's line is off by more, far from it */
        assert_at_most(-outline_depth(&outer, cell.xy[i][0], cell.xy[i][1]), 100 * slop);
    }
    for (int32_t next = node + 1; next < tree->count && next <= node + NEIGHBOURS; next++) {
        if (tree->parents[next] == tree->parents[node]) {
            outline_of_cell(&other, tree->partition, next, frame);
            require(other.count == 0 || outlines_are_apart(&cell, &other, 100 * slop),
                    "nodes %d and %d overlap", node, next);
        }
    }
}

void assert_exact_partition(const fatpart_partition *partition)
{
    const fatpart_tree *handle = fatpart_partition_tree(partition);
    judged tree = {partition, fatpart_tree_count(handle), NULL, NULL};
    tree.parents = calloc((size_t)tree.count, sizeof *tree.parents);
    tree.totals = calloc((size_t)tree.count, sizeof *tree.totals);
    require(tree.parents && tree.totals, "out of memory");
    assert_ok(fatpart_tree_export(handle, tree.parents, NULL, tree.totals));
    int32_t root = 0;
    while (tree.parents[root] >= 0) {
        root = tree.parents[root];
    }
    for (int32_t node = 0; node < tree.count; node++) {
        outline shape;
        outline_of_cell(&shape, partition, node, node);
        assert_within(outline_area(&shape), tree.totals[node] > 0, AREA_ERROR);
        if (node != root && tree.totals[node] > 0) {
            assert_cell_in_frame(&tree, node, tree.parents[node], tree.parents[node]);
            assert_cell_in_frame(&tree, node, root, FATPART_FRAME_CONTAINER);
        }
    }
    free(tree.parents);
    free(tree.totals);
}

aspect_summary aspects_of(const fatpart_partition *partition)
{
    aspect_summary summary = {0, 0};
    double cells = 0;
    for (int32_t node = 0; node < fatpart_tree_count(fatpart_partition_tree(partition)); node++) {
        double aspect = aspect_of_cell(partition, node);
        summary.mean += aspect;
        summary.max = fmax(summary.max, aspect);
        cells += aspect > 0;
    }
    summary.mean /= cells;
    return summary;
}

bool same_cells(const fatpart_partition *a, const fatpart_partition *b)
{
    int32_t count = fatpart_tree_count(fatpart_partition_tree(a));
    bool same = count == fatpart_tree_count(fatpart_partition_tree(b));
    for (int32_t node = 0; same && node < count; node++) {
        outline first;
        outline second;
        outline_of_cell(&first, a, node, FATPART_FRAME_CONTAINER);
        outline_of_cell(&second, b, node, FATPART_FRAME_CONTAINER);
        same = first.count == second.count;
        for (size_t i = 0; same && i < first.count; i++) {
            same = first.xy[i][0] == second.xy[i][0] && first.xy[i][1] == second.xy[i][1];
        }
    }
    return same;
}
