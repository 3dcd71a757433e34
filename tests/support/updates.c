#include "support/updates.h"

#include "support/check.h"

fatpart_partition *update(const sample *input, const fatpart_partition *previous,
                          const int32_t *previous_ids, double limit)
{
    fatpart_tree *tree = tree_of(input);
    fatpart_options *options = NULL;
    fatpart_partition *updated = NULL;
    assert_ok(fatpart_options_create(NULL, &options));
    assert_ok(fatpart_options_set_aspect_limit(options, limit));
    assert_ok(fatpart_partition_update(NULL, tree, previous, previous_ids, options, &updated));
    fatpart_options_free(options);
    fatpart_tree_free(tree);
    return updated;
}

movement movement_between(const fatpart_partition *before, const fatpart_partition *after)
{
    outline cells[2];
    outline_of_cell(&cells[0], before, 0, FATPART_FRAME_CONTAINER);
    double diameter = sqrt(aspect_of_cell(before, 0) * outline_area(&cells[0]));
    movement moved = {0, 0};
    double count = 0;
    for (int32_t node = 0; node < fatpart_tree_count(fatpart_partition_tree(before)); node++) {
        double centres[2][2];
        outline_of_cell(&cells[0], before, node, FATPART_FRAME_CONTAINER);
        outline_of_cell(&cells[1], after, node, FATPART_FRAME_CONTAINER);
        if (cells[0].count > 0 && cells[1].count > 0) {
            outline_centroid(&cells[0], centres[0]);
            outline_centroid(&cells[1], centres[1]);
            double way = hypot(centres[0][0] - centres[1][0], centres[0][1] - centres[1][1]);
            moved.mean += way / diameter;
            moved.max = fmax(moved.max, way / diameter);
            count++;
        }
    }
    moved.mean /= count;
    return moved;
}

sample copy_of(const sample *tree)
{
    sample copy = sample_make(SAMPLE_FLAT, tree->count, 0);
    copy.count = tree->count;
    memcpy(copy.parents, tree->parents, (size_t)tree->count * sizeof *tree->parents);
    memcpy(copy.weights, tree->weights, (size_t)tree->count * sizeof *tree->weights);
    return copy;
}
