/* How fat the engines' cells are on ordinary input. */
#include "base/random.h"
#include "support/check.h"
#include "support/layouts.h"

#include <stdio.h>

/* Half of the fractions are of ordinary size, where the search is hardest. */
static double draw_fraction(uint64_t *random)
{
    double unit = 1 - fp_random_unit(random);
    switch (fp_random_bits(random) % 4) {
    case 0:
        return 0.5 * pow(2e-30, unit);
    case 1:
        return 0.5 * pow(1e-4, unit);
    default:
        return 0.5 * unit;
    }
}

TEST(greedy_is_within_a_thousandth_of_brute_force_on_999_cuts_in_1000)
{
    enum { CUTS = 10000 };
    uint64_t random = 1;
    int misses = 0;
    for (size_t cut = 0; cut < CUTS; cut++) {
        outline whole;
        outline_random(&whole, 3 + cut % (cut % 10 ? 6 : 13), cut % 5 ? 3 : 100, &random);
        double fraction = draw_fraction(&random);
        sample pair = {3, (int32_t[]){-1, 0, 0}, (double[]){0, fraction, 1 - fraction}};
        fatpart_partition *partition = lay_out(&pair, &whole, FATPART_CUT_GREEDY);
        double found = fmax(aspect_of_cell(partition, 1), aspect_of_cell(partition, 2));
        misses += found > 1.001 * brute_force_cut(&whole, fraction, 360);
        fatpart_partition_free(partition);
    }
    printf("greedy missed %d of %d cuts\n", misses, CUTS);
    assert_at_most(misses, 0.001 * CUTS);
}

static aspect_summary summary_of(sample_kind kind, int32_t size, int32_t method)
{
    fatpart_partition *partition = lay_out_sample(kind, size, method);
    aspect_summary summary = aspects_of(partition);
    fatpart_partition_free(partition);
    return summary;
}

TEST(the_papers_methods_have_the_means_of_its_table_1)
{
    assert_within(summary_of(SAMPLE_RANDOM, 10000, FATPART_CUT_ANGULAR).mean, 3.9, 0.15);
    assert_within(summary_of(SAMPLE_RANDOM, 10000, FATPART_CUT_GREEDY).mean, 2.6, 0.1);
    aspect_summary random = summary_of(SAMPLE_RANDOM, 10000, FATPART_CUT_RANDOM);
    assert_within(random.mean, 6.2, 0.5);
    assert_at_most(50, random.max);
    assert_at_most(200, summary_of(SAMPLE_RANDOM, 10000, FATPART_CUT_RECT).max);
}

TEST(rect_cuts_across_the_longer_side)
{
    sample four = sample_make(SAMPLE_FLAT, 4, 0);
    for (int tall = 0; tall < 2; tall++) {
        double width = tall ? 1 : 4;
        outline strip = {4, {{0, 0}, {width, 0}, {width, 5 - width}, {0, 5 - width}}};
        fatpart_partition *partition = lay_out(&four, &strip, FATPART_CUT_RECT);
        for (int32_t leaf = 1; leaf <= 4; leaf++) {
            assert_close(aspect_of_cell(partition, leaf), 2, 1e-12);
        }
        fatpart_partition_free(partition);
    }
    sample_free(&four);
}

TEST(best_is_fat_on_random_trees_and_long_lists)
{
    aspect_summary random = summary_of(SAMPLE_RANDOM, 10000, FATPART_CUT_BEST);
    assert_at_most(random.mean, 2.35);
    assert_at_most(random.max, 4.5);
    aspect_summary flat = summary_of(SAMPLE_FLAT, 1000, FATPART_CUT_BEST);
    aspect_summary zipf = summary_of(SAMPLE_ZIPF, 10000, FATPART_CUT_BEST);
    assert_at_most(fmax(flat.mean, zipf.mean), 2.05);
    assert_at_most(fmax(flat.max, zipf.max), 2.7);
}

TEST(best_makes_rows_in_a_rectangle_of_any_proportion)
{
    sample list = sample_make(SAMPLE_ZIPF, 2000, 0);
    for (int height = 2; height <= 30; height += 7) {
        outline screen = {4, {{0, 0}, {16, 0}, {16, height}, {0, height}}};
        fatpart_partition *partition = lay_out(&list, &screen, FATPART_CUT_BEST);
        assert_at_most(aspects_of(partition).mean, 2.05);
        fatpart_partition_free(partition);
    }
    sample_free(&list);
}

TEST(best_is_no_worse_than_greedy_on_hostile_weights)
{
    static const sample_kind KINDS[] = {SAMPLE_GEOMETRIC, SAMPLE_WILD, SAMPLE_LOWER_BOUND};
    static const int32_t SIZES[] = {3000, 2000, 32};
    for (size_t i = 0; i < 3; i++) {
        assert_at_most(summary_of(KINDS[i], SIZES[i], FATPART_CUT_BEST).max,
                       1.1 * summary_of(KINDS[i], SIZES[i], FATPART_CUT_GREEDY).max);
    }
}

/* Nested folders, each with a tiny size of its own, would use up a corner each. */
TEST(own_weights_do_not_use_up_the_corners_of_best)
{
    sample chain = sample_make(SAMPLE_FLAT, 40, 0);
    for (int32_t node = 1; node < chain.count; node++) {
        chain.parents[node] = node - 1;
        chain.weights[node - 1] = 1e-7;
    }
    chain.parents[40] = 38;
    chain.weights[40] = 1e-5;
    chain.weights[39] = 1;
    fatpart_partition *partition = lay_out(&chain, NULL, FATPART_CUT_BEST);
    assert_at_most(aspects_of(partition).max, 4.01);
    outline innermost;
    outline_of_cell(&innermost, partition, 38, 38);
    assert_int_equal(innermost.count, 4);
    fatpart_partition_free(partition);
    sample_free(&chain);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(greedy_is_within_a_thousandth_of_brute_force_on_999_cuts_in_1000),
        cmocka_unit_test(the_papers_methods_have_the_means_of_its_table_1),
        cmocka_unit_test(rect_cuts_across_the_longer_side),
        cmocka_unit_test(best_is_fat_on_random_trees_and_long_lists),
        cmocka_unit_test(best_makes_rows_in_a_rectangle_of_any_proportion),
        cmocka_unit_test(best_is_no_worse_than_greedy_on_hostile_weights),
        cmocka_unit_test(own_weights_do_not_use_up_the_corners_of_best),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
