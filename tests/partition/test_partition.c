#include "base/random.h"
#include "support/check.h"
#include "support/faults.h"
#include "support/layouts.h"

static const int32_t CONTAINER = FATPART_FRAME_CONTAINER;

static double area_of(const fatpart_partition *partition, int32_t node)
{
    outline cell;
    outline_of_cell(&cell, partition, node, CONTAINER);
    return outline_area(&cell);
}

static outline square_at(double x, double y, double side)
{
    return (outline){4, {{x, y}, {x + side, y}, {x + side, y + side}, {x, y + side}}};
}

TEST(every_method_is_exact_on_every_kind_of_tree)
{
    for (int kind = 0; kind < SAMPLE_KINDS; kind++) {
        for (int32_t method = FATPART_CUT_ANGULAR; method; method = next_exact_method(method)) {
            if (method == FATPART_CUT_RECT) {
                continue; /* its slivers can vanish */
            }
            fatpart_partition *partition =
                lay_out_sample((sample_kind)kind, kind == SAMPLE_LOWER_BOUND ? 100 : 500, method);
            assert_exact_partition(partition);
            fatpart_partition_free(partition);
        }
    }
}

TEST(own_and_zero_weights_are_exact_in_any_container)
{
    uint64_t random = 1;
    for (uint64_t seed = 0; seed < 50; seed++) {
        sample tree = sample_make(SAMPLE_SKEWED, 200, seed);
        for (int32_t node = 0; node < tree.count; node += 3) {
            tree.weights[node] = node % 2 ? 0 : pow(10, -6 * fp_random_unit(&random));
        }
        outline container;
        outline_random(&container, seed < 45 ? 3 + seed % 9 : 300, 10, &random);
        fatpart_partition *partition =
            lay_out(&tree, &container, seed % 6 == 5 ? FATPART_CUT_ROUND : 1 + (int32_t)(seed % 6));
        assert_exact_partition(partition);
        fatpart_partition_free(partition);
        sample_free(&tree);
    }
}

/* The larger piece is magnified at each of 900 cuts, and with it any error that it inherits. */
TEST(rounding_does_not_build_up_along_a_spiral)
{
    sample spiral = sample_make(SAMPLE_CATERPILLAR, 900, 0);
    for (int32_t node = 1; node < spiral.count; node++) {
        spiral.weights[node] *= pow(0.55, 0.5 * node);
    }
    for (int32_t method = FATPART_CUT_ANGULAR; method; method = next_exact_method(method)) {
        fatpart_partition *partition = lay_out(&spiral, NULL, method);
        assert_exact_partition(partition);
        fatpart_partition_free(partition);
    }
    sample_free(&spiral);
}

TEST(there_is_no_hidden_minimum_weight)
{
    sample tree = {4, (int32_t[]){-1, 0, 0, 0}, (double[]){0, 100000, 40, 2}};
    sample nested = {6, (int32_t[]){-1, 0, 0, 2, 2, 2}, (double[]){0, 1e6, 0, 20, 1, 1}};
    for (int32_t method = FATPART_CUT_ANGULAR; method; method = next_exact_method(method)) {
        fatpart_partition *partition = lay_out(&tree, NULL, method);
        assert_close(area_of(partition, 2), 20 * area_of(partition, 3), 1e-9);
        fatpart_partition_free(partition);
        partition = lay_out(&nested, NULL, method);
        assert_close(area_of(partition, 3), 20 * area_of(partition, 5), 1e-9);
        fatpart_partition_free(partition);
    }
}

TEST(a_node_of_weight_zero_keeps_its_id_and_has_no_cell)
{
    sample tree = {5, (int32_t[]){-1, 0, 0, 2, 2}, (double[]){0, 4, 0, 0, 0}};
    for (int32_t method = FATPART_CUT_ANGULAR; fatpart_cut_name(method); method++) {
        fatpart_partition *partition = lay_out(&tree, NULL, method);
        int64_t offsets[6];
        double aspects[5];
        size_t count = 0;
        assert_ok(fatpart_partition_export(partition, offsets, aspects, NULL, 0, &count));
        assert_memory_equal(offsets, ((int64_t[]){0, 4, 8, 8, 8, 8}), sizeof offsets);
        assert_true(aspects[2] == 0 && aspects[3] == 0 && aspects[4] == 0);
        assert_within(area_of(partition, 1), 1, method == FATPART_CUT_SLACK ? 0.1 : 0);
        assert_int_equal(fatpart_partition_method(partition), method);
        fatpart_partition_free(partition);
    }
}

TEST(weights_at_the_ends_of_the_doubles_are_laid_out)
{
    sample tree = sample_make(SAMPLE_FLAT, 20, 0);
    for (int tiny = 0; tiny < 2; tiny++) {
        for (int32_t node = 1; node < tree.count; node++) {
            tree.weights[node] = tiny ? node * 5e-324 : 8.9e306;
        }
        fatpart_partition *partition = lay_out(&tree, NULL, FATPART_CUT_BEST);
        assert_exact_partition(partition);
        assert_at_most(aspects_of(partition).max, 4.5);
        fatpart_partition_free(partition);
    }
    sample_free(&tree);
}

TEST(a_small_container_far_from_the_origin_needs_no_rescaling)
{
    sample tree = sample_make(SAMPLE_FLAT, 4000, 0);
    for (int32_t node = 1; node < tree.count; node++) {
        tree.weights[node] = node;
    }
    outline field = square_at(12.5, 47.5, 0.002);
    fatpart_partition *partition = lay_out(&tree, &field, FATPART_CUT_BEST);
    assert_exact_partition(partition);
    assert_close(area_of(partition, 1), 4e-6 / (2000 * 4001), 1e-7);
    fatpart_partition_free(partition);
    sample_free(&tree);
}

TEST(a_moved_container_gives_the_same_layout_moved)
{
    static const double SHIFTS[] = {0, -30, 1e9};
    sample tree = sample_make(SAMPLE_RANDOM, 300, 1);
    for (int32_t method = FATPART_CUT_ANGULAR; fatpart_cut_name(method); method++) {
        fatpart_partition *home = lay_out(&tree, NULL, method);
        for (size_t i = 0; i < 3; i++) {
            outline container = square_at(SHIFTS[i], SHIFTS[i], 1);
            fatpart_partition *moved = lay_out(&tree, &container, method);
            assert_true(i > 0 || same_cells(home, moved));
            for (int32_t node = 0; node < tree.count; node++) {
                double centres[2][2];
                assert_ok(fatpart_partition_measure(home, node, CONTAINER, NULL, centres[0], NULL));
                assert_ok(
                    fatpart_partition_measure(moved, node, CONTAINER, NULL, centres[1], NULL));
                assert_within(centres[1][0] - SHIFTS[i], centres[0][0], 1e-15 * fabs(SHIFTS[i]));
                assert_within(centres[1][1] - SHIFTS[i], centres[0][1], 1e-15 * fabs(SHIFTS[i]));
                assert_true(aspect_of_cell(moved, node) == aspect_of_cell(home, node));
            }
            fatpart_partition_free(moved);
        }
        fatpart_partition_free(home);
    }
    sample_free(&tree);
}

TEST(the_seed_decides_the_random_method)
{
    fatpart_tree *tree = sample_tree(SAMPLE_RANDOM, 50, 1);
    fatpart_options *options = NULL;
    fatpart_partition *partitions[3];
    assert_ok(fatpart_options_create(NULL, &options));
    for (uint64_t i = 0; i < 3; i++) {
        assert_ok(fatpart_options_set_seed(options, 7 + i / 2));
        assert_ok(fatpart_partition_create(NULL, tree, NULL, FATPART_CUT_RANDOM, options,
                                           &partitions[i]));
    }
    fatpart_options_free(options);
    fatpart_tree_free(tree); /* the results outlive their inputs */
    assert_true(same_cells(partitions[0], partitions[1]));
    assert_false(same_cells(partitions[0], partitions[2]));
    for (int i = 0; i < 3; i++) {
        fatpart_partition_free(partitions[i]);
    }
}

TEST(slack_partitions_are_the_boxes_in_the_plane)
{
    fatpart_tree *tree = sample_tree(SAMPLE_SKEWED, 300, 1);
    fatpart_boxes *boxes = NULL;
    fatpart_partition *partition = NULL;
    assert_ok(fatpart_boxes_create(NULL, tree, 2, 0.1, &boxes));
    assert_ok(fatpart_partition_create(NULL, tree, NULL, FATPART_CUT_SLACK, NULL, &partition));
    for (int32_t node = 0; node < 300; node++) {
        double low[2];
        double size[2];
        outline cell;
        assert_ok(fatpart_boxes_get(boxes, node, low, size));
        outline_of_cell(&cell, partition, node, CONTAINER);
        assert_int_equal(cell.count, 4);
        for (int axis = 0; axis < 2; axis++) {
            assert_within(cell.xy[0][axis], low[axis], 1e-14);
            assert_within(cell.xy[2][axis], low[axis] + size[axis], 1e-14);
        }
    }
    fatpart_partition_free(partition);
    fatpart_boxes_free(boxes);
    fatpart_tree_free(tree);
}

TEST(wrong_arguments_are_named)
{
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    fatpart_tree *tree = sample_tree(SAMPLE_FLAT, 2, 1);
    fatpart_polygon *triangle = polygon_of(&(outline){3, {{0, 0}, {1, 0}, {0, 1}}});
    fatpart_partition *out = (fatpart_partition *)ctx;
    const fatpart_status bad = FATPART_ERROR_ARGUMENT;
    assert_refused(ctx, fatpart_partition_create(ctx, NULL, NULL, 1, NULL, &out), bad, "tree");
    assert_null(out);
    assert_refused(ctx, fatpart_partition_create(ctx, tree, NULL, 1, NULL, NULL), bad, "out");
    assert_refused(ctx, fatpart_partition_create(ctx, tree, NULL, 0, NULL, &out), bad, "method 0");
    assert_refused(ctx, fatpart_partition_create(ctx, tree, NULL, 99, NULL, &out), bad,
                   "method 99");
    assert_refused(ctx,
                   fatpart_partition_create(ctx, tree, triangle, FATPART_CUT_SLACK, NULL, &out),
                   FATPART_ERROR_INPUT, "upright rectangle");
    assert_null(out);
    fatpart_polygon_free(triangle);
    fatpart_tree_free(tree);
    fatpart_context_free(ctx);
}

typedef struct {
    fatpart_tree *tree;
    int32_t method;
} request;

static fatpart_status lay_out_and_pad(fatpart_context *ctx, void *input)
{
    const request *wanted = input;
    fatpart_partition *partition = NULL;
    fatpart_partition *padded = NULL;
    fatpart_status status =
        fatpart_partition_create(ctx, wanted->tree, NULL, wanted->method, NULL, &partition);
    if (status == FATPART_OK) {
        status = fatpart_partition_pad(ctx, partition, 1, (double[]){0.01}, &padded);
    }
    fatpart_partition_free(partition);
    fatpart_partition_free(padded);
    return status;
}

TEST(laying_out_survives_faults)
{
    request small = {sample_tree(SAMPLE_RANDOM, 40, 1), 0};
    for (small.method = FATPART_CUT_ANGULAR; fatpart_cut_name(small.method); small.method++) {
        assert_survives_faults(lay_out_and_pad, &small, 1);
    }
    request threaded = {sample_tree(SAMPLE_FLAT, 4500, 1), FATPART_CUT_RECT};
    assert_survives_faults(lay_out_and_pad, &threaded, 2);
    fatpart_tree_free(small.tree);
    fatpart_tree_free(threaded.tree);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_method_is_exact_on_every_kind_of_tree),
        cmocka_unit_test(own_and_zero_weights_are_exact_in_any_container),
        cmocka_unit_test(rounding_does_not_build_up_along_a_spiral),
        cmocka_unit_test(there_is_no_hidden_minimum_weight),
        cmocka_unit_test(a_node_of_weight_zero_keeps_its_id_and_has_no_cell),
        cmocka_unit_test(weights_at_the_ends_of_the_doubles_are_laid_out),
        cmocka_unit_test(a_small_container_far_from_the_origin_needs_no_rescaling),
        cmocka_unit_test(a_moved_container_gives_the_same_layout_moved),
        cmocka_unit_test(the_seed_decides_the_random_method),
        cmocka_unit_test(slack_partitions_are_the_boxes_in_the_plane),
        cmocka_unit_test(wrong_arguments_are_named),
        cmocka_unit_test(laying_out_survives_faults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
