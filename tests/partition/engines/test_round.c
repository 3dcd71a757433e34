/* What FATPART_CUT_ROUND promises beyond what every method does. */
#include "base/random.h"
#include "support/check.h"
#include "support/faults.h"
#include "support/layouts.h"

static aspect_summary judge(const sample *tree, const outline *container, int32_t method)
{
    fatpart_partition *partition = lay_out(tree, container, method);
    assert_exact_partition(partition);
    aspect_summary summary = aspects_of(partition);
    fatpart_partition_free(partition);
    return summary;
}

TEST(long_lists_are_fatter_than_squares)
{
    sample flat = sample_make(SAMPLE_FLAT, 1000, 1);
    aspect_summary summary = judge(&flat, NULL, FATPART_CUT_ROUND);
    assert_at_most(summary.mean, 1.69);
    assert_at_most(summary.max, 2.4);
    sample zipf = sample_make(SAMPLE_ZIPF, 2000, 1);
    summary = judge(&zipf, NULL, FATPART_CUT_ROUND);
    assert_at_most(summary.mean, 1.8);
    assert_at_most(summary.max, 3.6);
    sample_free(&flat);
    sample_free(&zipf);
}

TEST(no_kind_of_tree_is_worse_off_than_with_best)
{
    static const int32_t SIZES[SAMPLE_KINDS] = {600, 600, 200, 30, 100, 400, 60, 32};
    for (sample_kind kind = 0; kind < SAMPLE_KINDS; kind++) {
        sample tree = sample_make(kind, SIZES[kind], 1);
        aspect_summary round = judge(&tree, NULL, FATPART_CUT_ROUND);
        aspect_summary best = judge(&tree, NULL, FATPART_CUT_BEST);
        assert_at_most(round.mean, best.mean + 1e-9);
        assert_at_most(round.max, fmax(4.2, 1.1 * best.max));
        sample_free(&tree);
    }
}

/* A few families with weights up to `decades` apart, some of them own weights or zero. */
static sample families(int32_t count, double decades, uint64_t *random)
{
    sample tree = sample_make(SAMPLE_FLAT, count, 0);
    for (int32_t node = 1; node < tree.count; node++) {
        double among = pow(fp_random_unit(random), 3) * fmin(node, 8);
        tree.parents[node] = (int32_t)among;
        tree.weights[node] = node % 11 == 0 ? 0 : pow(10, decades * (fp_random_unit(random) - 0.5));
    }
    return tree;
}

TEST(areas_are_exact_in_any_container_with_any_weights)
{
    static const double DECADES[] = {0, 1, 3, 8, 280};
    static const double STRETCHES[] = {1, 1, 10, 1e4};
    uint64_t random = 1;
    for (int32_t trial = 0; trial < 60; trial++) {
        outline container;
        outline_random(&container, trial % 7 ? 3 + (size_t)trial % 7 : 100, STRETCHES[trial % 4],
                       &random);
        sample tree = families(4 + trial, DECADES[trial % 5], &random);
        assert_at_most(judge(&tree, &container, FATPART_CUT_ROUND).max,
                       fmax(40, 2 * outline_aspect(&container)));
        sample_free(&tree);
    }
}

TEST(a_circle_gets_foam_and_not_slices)
{
    outline circle;
    outline_regular(&circle, 64);
    sample tree = sample_make(SAMPLE_FLAT, 19, 0);
    assert_at_most(judge(&tree, &circle, FATPART_CUT_ROUND).mean, 1.9);
    sample_free(&tree);
}

TEST(a_few_groups_in_a_circle_make_a_ring_round_the_lightest)
{
    enum { GROUPS = 6, LEAVES = 12 };
    static const double WEIGHTS[GROUPS] = {30, 25, 15, 13, 11, 6};
    sample tree = sample_make(SAMPLE_FLAT, GROUPS * (1 + LEAVES), 0);
    for (int32_t node = 1; node < tree.count; node++) {
        tree.parents[node] = node <= GROUPS ? 0 : 1 + node % GROUPS;
        tree.weights[node] = node <= GROUPS ? 0 : WEIGHTS[node % GROUPS];
    }
    outline circle;
    outline hub;
    outline_regular(&circle, 64);
    fatpart_partition *partition = lay_out(&tree, &circle, FATPART_CUT_ROUND);
    assert_exact_partition(partition);
    outline_of_cell(&hub, partition, GROUPS, FATPART_FRAME_CONTAINER);
    for (size_t i = 0; i < hub.count; i++) {
        assert_at_most(hypot(hub.xy[i][0], hub.xy[i][1]), 0.8);
    }
    fatpart_partition_free(partition);
    sample_free(&tree);
}

static int cells_with_corner(const fatpart_partition *partition, const double *corner)
{
    int found = 0;
    for (int32_t node = 1; node < fatpart_tree_count(fatpart_partition_tree(partition)); node++) {
        outline cell;
        outline_of_cell(&cell, partition, node, FATPART_FRAME_CONTAINER);
        for (size_t i = 0; i < cell.count; i++) {
            found += cell.xy[i][0] == corner[0] && cell.xy[i][1] == corner[1];
        }
    }
    return found;
}

TEST(neighbours_share_their_corners_to_the_bit)
{
    fatpart_partition *partition = lay_out_sample(SAMPLE_ZIPF, 40, FATPART_CUT_ROUND);
    for (int32_t node = 1; node <= 40; node++) {
        outline cell;
        outline_of_cell(&cell, partition, node, FATPART_FRAME_CONTAINER);
        for (size_t i = 0; i < cell.count; i++) {
            const double *corner = cell.xy[i];
            int walls = (corner[0] == 0 || corner[0] == 1) + (corner[1] == 0 || corner[1] == 1);
            assert_int_equal(cells_with_corner(partition, corner), 3 - walls);
        }
    }
    fatpart_partition_free(partition);
}

static double mean_at_effort(const fatpart_tree *tree, double effort)
{
    fatpart_options *options = NULL;
    fatpart_partition *partition = NULL;
    assert_ok(fatpart_options_create(NULL, &options));
    assert_ok(fatpart_options_set_effort(options, effort));
    assert_ok(fatpart_partition_create(NULL, tree, NULL, FATPART_CUT_ROUND, options, &partition));
    assert_exact_partition(partition);
    double mean = aspects_of(partition).mean;
    fatpart_partition_free(partition);
    fatpart_options_free(options);
    return mean;
}

TEST(effort_buys_fatness)
{
    uint64_t random = 2;
    sample nodes = families(150, 1.5, &random);
    fatpart_tree *tree = tree_of(&nodes);
    double usual = mean_at_effort(tree, 1);
    assert_at_most(usual + 0.005, mean_at_effort(tree, 0.01));
    assert_at_most(mean_at_effort(tree, 10), usual - 0.005);
    fatpart_tree_free(tree);
    sample_free(&nodes);
}

static fatpart_status lay_out_round(fatpart_context *ctx, void *tree)
{
    fatpart_partition *partition = NULL;
    fatpart_status status =
        fatpart_partition_create(ctx, tree, NULL, FATPART_CUT_ROUND, NULL, &partition);
    fatpart_partition_free(partition);
    return status;
}

TEST(a_solve_survives_faults)
{
    fatpart_tree *tree = sample_tree(SAMPLE_ZIPF, 130, 1);
    assert_survives_faults(lay_out_round, tree, 2);
    fatpart_tree_free(tree);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(long_lists_are_fatter_than_squares),
        cmocka_unit_test(no_kind_of_tree_is_worse_off_than_with_best),
        cmocka_unit_test(areas_are_exact_in_any_container_with_any_weights),
        cmocka_unit_test(a_circle_gets_foam_and_not_slices),
        cmocka_unit_test(a_few_groups_in_a_circle_make_a_ring_round_the_lightest),
        cmocka_unit_test(neighbours_share_their_corners_to_the_bit),
        cmocka_unit_test(effort_buys_fatness),
        cmocka_unit_test(a_solve_survives_faults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
