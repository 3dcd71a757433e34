/* When an update cuts afresh, and when it leaves the picture alone. */
#include "base/random.h"
#include "support/check.h"
#include "support/updates.h"

#include <stdio.h>

static const int32_t FAT_METHODS[] = {FATPART_CUT_BEST, FATPART_CUT_ROUND};

static const outline *strip(double length)
{
    static outline made;
    made.count = 4;
    memcpy(made.xy, (double[4][2]){{0, 0}, {length, 0}, {length, 1}, {0, 1}}, sizeof(double[4][2]));
    return &made;
}

static const outline *regular(size_t corners)
{
    static outline made;
    outline_regular(&made, corners);
    return &made;
}

static void step(fatpart_partition **current, const sample *tree)
{
    fatpart_partition *next = update(tree, *current, NULL, 0);
    fatpart_partition_free(*current);
    *current = next;
}

static void shake(sample *tree, double most, uint64_t *random)
{
    for (int32_t node = 0; node < tree->count; node++) {
        tree->weights[node] *= 1 + most * (2 * fp_random_unit(random) - 1);
    }
}

/* In a sample, the leaves are the nodes with a weight. */
static aspect_summary leaf_aspects(const fatpart_partition *partition, const sample *tree)
{
    aspect_summary found = {0, 0};
    double leaves = 0;
    for (int32_t node = 0; node < tree->count; node++) {
        if (tree->weights[node] > 0) {
            double aspect = aspect_of_cell(partition, node);
            found.mean += aspect;
            found.max = fmax(found.max, aspect);
            leaves++;
        }
    }
    found.mean /= leaves;
    return found;
}

TEST(many_negligible_siblings_move_nothing)
{
    sample tree = sample_make(SAMPLE_FLAT, 40, 0);
    for (int32_t node = 1; node <= 40; node++) {
        tree.weights[node] = node <= 3 ? node : 1e-12;
    }
    for (size_t i = 0; i < 2; i++) {
        tree.count = 4;
        fatpart_partition *before = lay_out(&tree, NULL, FAT_METHODS[i]);
        for (tree.count = 5; tree.count <= 41; tree.count += 3) {
            fatpart_partition *after = update(&tree, before, NULL, INFINITY);
            assert_at_most(movement_between(before, after).max, 1e-9);
            fatpart_partition_free(after);
        }
        fatpart_partition_free(before);
    }
    sample_free(&tree);
}

TEST(siblings_that_are_mostly_new_by_weight_are_grouped_afresh)
{
    sample tree = sample_make(SAMPLE_ZIPF, 12, 0);
    tree.weights[11] = tree.weights[12] = 2;
    tree.count = 11;
    fatpart_partition *before = lay_out(&tree, NULL, FATPART_CUT_BEST);
    tree.count = 13;
    fatpart_partition *after = update(&tree, before, NULL, INFINITY);
    fatpart_partition *fresh = lay_out(&tree, NULL, FATPART_CUT_BEST);
    assert_true(same_cells(after, fresh));
    fatpart_partition_free(fresh);
    fatpart_partition_free(after);
    fatpart_partition_free(before);
    sample_free(&tree);
}

static void assert_node_1_follows_a_fresh_layout(sample *tree, const outline *container,
                                                 double weight)
{
    fatpart_partition *current = lay_out(tree, container, FATPART_CUT_BEST);
    tree->weights[1] = weight;
    fatpart_partition *stubborn = update(tree, current, NULL, INFINITY);
    fatpart_partition *fresh = lay_out(tree, container, FATPART_CUT_BEST);
    step(&current, tree);
    assert_at_most(10, aspect_of_cell(stubborn, 1));
    assert_at_most(aspect_of_cell(fresh, 1), 4.1);
    assert_at_most(aspect_of_cell(current, 1), 4.5);
    fatpart_partition_free(fresh);
    fatpart_partition_free(stubborn);
    fatpart_partition_free(current);
}

TEST(a_long_container_loosens_no_limit)
{
    sample tree = sample_make(SAMPLE_FLAT, 40, 0);
    assert_node_1_follows_a_fresh_layout(&tree, strip(40), 0.025);
    sample_free(&tree);
}

/* It goes from 20 by 1 to 1/20 by 1. */
TEST(a_cell_is_not_left_thin_because_it_once_had_to_be)
{
    sample tree = {3, (int32_t[]){-1, 0, 0}, (double[]){0, 1, 1}};
    assert_node_1_follows_a_fresh_layout(&tree, strip(40), 1.0 / 799);
}

/* Sixteen equal leaves, beside a chain in which each link sheds a tiny leaf. */
TEST(a_deep_chain_elsewhere_loosens_no_limit)
{
    enum { CHAIN = 17, COUNT = CHAIN + 201 };
    sample tree = {COUNT, (int32_t[COUNT]){-1}, (double[COUNT]){0}};
    for (int32_t node = 1; node < CHAIN; node++) {
        tree.weights[node] = 1;
    }
    for (int32_t node = CHAIN + 1; node < COUNT; node += 2) {
        tree.parents[node] = tree.parents[node + 1] = node - 1;
        tree.weights[node] = 1e-6;
    }
    tree.weights[COUNT - 1] = 16;
    fatpart_partition *fresh = lay_out(&tree, NULL, FATPART_CUT_BEST);
    assert_at_most(15, aspects_of(fresh).max);
    fatpart_partition_free(fresh);
    assert_node_1_follows_a_fresh_layout(&tree, NULL, 0.07);
}

TEST(a_limit_that_cannot_be_met_moves_nothing)
{
    sample pair = {3, (int32_t[]){-1, 0, 0}, (double[]){0, 1, 1.001}};
    fatpart_partition *before = lay_out(&pair, strip(10), FATPART_CUT_BEST);
    pair.weights = (double[]){0, 1.001, 1};
    fatpart_partition *after = update(&pair, before, NULL, 4.5);
    assert_at_most(movement_between(before, after).max, 1e-3);
    fatpart_partition_free(after);
    fatpart_partition_free(before);
}

/* Returns whether cells moved, which they may only to cure one that the old cuts leave thin. */
static bool moves_for_a_cure(const fatpart_partition *before, const sample *changed)
{
    fatpart_partition *after = update(changed, before, NULL, 0);
    fatpart_partition *stubborn = update(changed, before, NULL, INFINITY);
    bool moved = movement_between(before, after).max > 0.02;
    bool cured = false;
    for (int32_t node = 0; moved && node < changed->count; node++) {
        double thin = aspect_of_cell(stubborn, node);
        cured |= thin > 4.5 && aspect_of_cell(after, node) < thin / 1.05;
    }
    assert_at_most(movement_between(before, stubborn).max, 0.02);
    assert_true(cured || !moved);
    fatpart_partition_free(stubborn);
    fatpart_partition_free(after);
    return moved;
}

TEST(tiny_changes_move_no_centre_in_any_container)
{
    static const sample_kind KINDS[] = {SAMPLE_RANDOM, SAMPLE_SKEWED, SAMPLE_FLAT, SAMPLE_ZIPF};
    static const int32_t METHODS[] = {FATPART_CUT_ANGULAR, FATPART_CUT_GREEDY, FATPART_CUT_BEST,
                                      FATPART_CUT_ROUND};
    uint64_t random = 1;
    int cures = 0;
    for (uint64_t seed = 0; seed < 64; seed++) {
        const outline *container =
            seed % 4 < 2 ? strip(seed % 2 ? 10 : 1) : regular(seed % 2 ? 64 : 3);
        sample tree =
            sample_make(KINDS[seed / 4 % 4], 4 + (int32_t)(fp_random_bits(&random) % 50), seed);
        fatpart_partition *before = lay_out(&tree, container, METHODS[seed / 16]);
        sample changed = copy_of(&tree);
        changed.parents[changed.count] =
            tree.parents[1 + fp_random_bits(&random) % (uint64_t)(tree.count - 1)];
        changed.weights[changed.count++] = 1e-12;
        cures += moves_for_a_cure(before, &changed);
        shake(&tree, 1e-3, &random);
        assert_false(moves_for_a_cure(before, &tree));
        fatpart_partition_free(before);
        sample_free(&changed);
        sample_free(&tree);
    }
    printf("a negligible node moved other cells, to be cured, in %d of 64 trees\n", cures);
}

TEST(a_random_walk_stays_about_as_fat_as_a_fresh_layout)
{
    uint64_t random = 1;
    for (uint64_t seed = 0; seed < 8; seed++) {
        const outline *container = strip(seed & 1 ? 10 : 1);
        int32_t method = FAT_METHODS[seed / 4];
        sample tree =
            seed & 2 ? sample_make(SAMPLE_FLAT, 40, 0) : sample_make(SAMPLE_RANDOM, 80, seed);
        fatpart_partition *current = lay_out(&tree, container, method);
        for (int i = 0; i < 50; i++) {
            shake(&tree, 0.2, &random);
            step(&current, &tree);
        }
        assert_exact_partition(current);
        fatpart_partition *fresh = lay_out(&tree, container, method);
        aspect_summary walked = leaf_aspects(current, &tree);
        aspect_summary usual = leaf_aspects(fresh, &tree);
        printf("%s, %s in %s: %.2f / %.2f, fresh %.2f / %.2f\n", fatpart_cut_name(method),
               seed & 2 ? "flat" : "random", seed & 1 ? "10x1" : "1x1", walked.mean, walked.max,
               usual.mean, usual.max);
        assert_at_most(walked.mean, 1.15 * usual.mean);
        assert_at_most(walked.max, 1.5 * usual.max);
        fatpart_partition *again = update(&tree, current, NULL, 0);
        assert_true(same_cells(current, again));
        fatpart_partition_free(again);
        fatpart_partition_free(fresh);
        fatpart_partition_free(current);
        sample_free(&tree);
    }
}

TEST(steps_too_small_to_notice_still_add_up)
{
    sample tree = sample_make(SAMPLE_FLAT, 10, 0);
    fatpart_partition *current = lay_out(&tree, strip(10), FATPART_CUT_BEST);
    while (tree.weights[1] > 0.02) {
        tree.weights[1] *= 0.995;
        step(&current, &tree);
        assert_at_most(aspect_of_cell(current, 1), 5.5);
    }
    fatpart_partition_free(current);
    sample_free(&tree);
}

TEST(a_part_too_light_for_its_diagram_leaves_the_others_in_place)
{
    sample tree = sample_make(SAMPLE_FLAT, 100, 0);
    fatpart_partition *before = lay_out(&tree, NULL, FATPART_CUT_ROUND);
    tree.weights[7] = 0;
    fatpart_partition *without = update(&tree, before, NULL, INFINITY);
    tree.weights[7] = 1e-9;
    fatpart_partition *faded = update(&tree, before, NULL, INFINITY);
    assert_exact_partition(faded);
    assert_at_most(movement_between(before, without).mean, 0.01);
    assert_at_most(movement_between(without, faded).max, 1e-6);
    fatpart_partition_free(faded);
    fatpart_partition_free(without);
    fatpart_partition_free(before);
    sample_free(&tree);
}

/* No layout of rectangles has a mean under 2. */
TEST(foam_stays_foam_as_it_grows)
{
    sample tree = sample_make(SAMPLE_FLAT, 120, 0);
    tree.count = 81;
    fatpart_partition *current = lay_out(&tree, NULL, FATPART_CUT_ROUND);
    double moved = 0;
    while (tree.count++ < 120) {
        fatpart_partition *next = update(&tree, current, NULL, 0);
        moved += movement_between(current, next).mean / 39;
        fatpart_partition_free(current);
        current = next;
        assert_at_most(leaf_aspects(current, &tree).mean, 1.99);
    }
    assert_at_most(moved, 0.02);
    assert_exact_partition(current);
    fatpart_partition_free(current);
    sample_free(&tree);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(many_negligible_siblings_move_nothing),
        cmocka_unit_test(siblings_that_are_mostly_new_by_weight_are_grouped_afresh),
        cmocka_unit_test(a_long_container_loosens_no_limit),
        cmocka_unit_test(a_cell_is_not_left_thin_because_it_once_had_to_be),
        cmocka_unit_test(a_deep_chain_elsewhere_loosens_no_limit),
        cmocka_unit_test(a_limit_that_cannot_be_met_moves_nothing),
        cmocka_unit_test(tiny_changes_move_no_centre_in_any_container),
        cmocka_unit_test(a_random_walk_stays_about_as_fat_as_a_fresh_layout),
        cmocka_unit_test(steps_too_small_to_notice_still_add_up),
        cmocka_unit_test(a_part_too_light_for_its_diagram_leaves_the_others_in_place),
        cmocka_unit_test(foam_stays_foam_as_it_grows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
