/* The statements of the paper's sections 2 to 5. A binary tree shows every cut as a node. */
#include "base/random.h"
#include "support/check.h"
#include "support/layouts.h"

static const int32_t FAT_METHODS[] = {FATPART_CUT_ANGULAR, FATPART_CUT_GREEDY, FATPART_CUT_BEST,
                                      FATPART_CUT_ROUND};

/* Grows by splitting a leaf, the newest with probability `chaining`. Siblings are adjacent. */
static sample binary_tree(int32_t cuts, double decades, double chaining, uint64_t random)
{
    sample tree = sample_make(SAMPLE_CATERPILLAR, cuts, 0);
    for (int32_t node = 1; node < tree.count; node += 2) {
        int32_t leaf = node - 1;
        while (node > 1 && (tree.weights[leaf] == 0 || fp_random_unit(&random) >= chaining)) {
            leaf = (int32_t)(fp_random_bits(&random) % (uint64_t)node);
            if (tree.weights[leaf] > 0) {
                break;
            }
        }
        tree.weights[leaf] = 0;
        for (int32_t child = node; child < node + 2; child++) {
            tree.parents[child] = leaf;
            tree.weights[child] = pow(10, -decades * fp_random_unit(&random));
        }
    }
    return tree;
}

static int32_t level_of(const sample *tree, int32_t node)
{
    int32_t level = 0;
    for (; node > 0; node = tree->parents[node]) {
        level++;
    }
    return level;
}

/* The least angle between the lines of two edges, but for opposite sides of the square. */
static double separation(const outline *shape)
{
    double least = PI / 2;
    for (size_t i = 0; i < shape->count; i++) {
        for (size_t j = 0; j < i; j++) {
            double ax = shape->xy[(i + 1) % shape->count][0] - shape->xy[i][0];
            double ay = shape->xy[(i + 1) % shape->count][1] - shape->xy[i][1];
            double bx = shape->xy[j + 1][0] - shape->xy[j][0];
            double by = shape->xy[j + 1][1] - shape->xy[j][1];
            double angle = atan2(fabs(ax * by - ay * bx), fabs(ax * bx + ay * by));
            bool upright = fmin(fabs(ax), fabs(ay)) < 1e-12;
            least = angle < 1e-6 && upright ? least : fmin(least, angle);
        }
    }
    return least;
}

TEST(an_angular_cell_at_level_k_is_separated_by_pi_over_2k_plus_6)
{
    for (uint64_t seed = 0; seed < 30; seed++) {
        sample tree = binary_tree(200, (double)(seed % 5), (double)(seed % 3) * 0.45, seed);
        fatpart_partition *partition = lay_out(&tree, NULL, FATPART_CUT_ANGULAR);
        for (int32_t node = 0; node < tree.count; node++) {
            outline shape;
            outline_of_cell(&shape, partition, node, node);
            assert_at_most(PI / (2 * level_of(&tree, node) + 6), separation(&shape) + 1e-6);
        }
        fatpart_partition_free(partition);
        sample_free(&tree);
    }
}

TEST(an_angular_cut_halves_the_widest_gap_between_the_edges)
{
    uint64_t random = 1;
    sample pair = sample_make(SAMPLE_ZIPF, 2, 0);
    for (size_t trial = 0; trial < 500; trial++) {
        outline whole;
        outline_random(&whole, 3 + trial % 9, 3, &random);
        double lines[OUTLINE_ROOM];
        for (size_t i = 0; i < whole.count; i++) {
            const double *next = whole.xy[(i + 1) % whole.count];
            lines[i] = atan2(next[1] - whole.xy[i][1], next[0] - whole.xy[i][0]);
        }
        fatpart_partition *partition = lay_out(&pair, &whole, FATPART_CUT_ANGULAR);
        outline piece;
        outline_of_cell(&piece, partition, 1, 1);
        double widest = 0;
        double achieved = 0; /* by the piece's edge that is farthest from all old ones */
        for (size_t i = 0; i < whole.count + piece.count; i++) {
            const double *from = piece.xy[i % piece.count];
            const double *to = piece.xy[(i + 1) % piece.count];
            double gap = PI;
            double distance = PI;
            for (size_t j = 0; j < whole.count; j++) {
                gap = i < whole.count && j != i ? fmin(gap, fmod(lines[j] - lines[i] + 4 * PI, PI))
                                                : gap;
                distance =
                    fmin(distance,
                         fabs(remainder(atan2(to[1] - from[1], to[0] - from[0]) - lines[j], PI)));
            }
            widest = i < whole.count ? fmax(widest, gap) : widest;
            achieved = fmax(achieved, distance);
        }
        assert_within(achieved, widest / 2, 1e-7);
        fatpart_partition_free(partition);
    }
    sample_free(&pair);
}

static void assert_cuts_meet_lemma_3(const sample *tree, const outline *container, int32_t method)
{
    fatpart_partition *partition = lay_out(tree, container, method);
    for (int32_t node = 1; node < tree->count; node++) {
        outline whole;
        outline_of_cell(&whole, partition, tree->parents[node], tree->parents[node]);
        double k = (double)whole.count;
        assert_at_most(aspect_of_cell(partition, node),
                       fmax(outline_aspect(&whole) * (1 + 6 / k), pow(k, 8)));
    }
    fatpart_partition_free(partition);
}

/* The bound says something only where the aspect is above k^8, so most containers are needles. */
TEST(every_searched_cut_meets_the_bound_of_lemma_3)
{
    uint64_t random = 2;
    for (uint64_t seed = 0; seed < 120; seed++) {
        outline container;
        outline_random(&container, 3 + seed % 3, seed % 4 ? 1e8 : 1, &random);
        sample tree = binary_tree(12, (double)(seed % 7) * 2, 0.5, seed);
        assert_cuts_meet_lemma_3(&tree, &container, FATPART_CUT_GREEDY);
        assert_cuts_meet_lemma_3(&tree, &container, FATPART_CUT_BEST);
        assert_cuts_meet_lemma_3(&tree, &container, FATPART_CUT_ROUND);
        sample_free(&tree);
    }
}

TEST(no_method_beats_the_lower_bound)
{
    static const int32_t HEIGHTS[] = {8, 32, 100};
    for (size_t i = 0; i < 3; i++) {
        for (int32_t method = FATPART_CUT_ANGULAR; method; method = next_exact_method(method)) {
            fatpart_partition *partition = lay_out_sample(SAMPLE_LOWER_BOUND, HEIGHTS[i], method);
            double worst = aspects_of(partition).max;
            assert_at_most((HEIGHTS[i] + 4) / (2 * PI), worst);
            if (method <= FATPART_CUT_BEST || method == FATPART_CUT_ROUND) {
                assert_at_most(worst, 3 * HEIGHTS[i]);
            }
            fatpart_partition_free(partition);
        }
    }
}

static double worst_of_pair(double small, double large, int32_t method)
{
    sample pair = {3, (int32_t[]){-1, 0, 0}, (double[]){0, small, large}};
    fatpart_partition *partition = lay_out(&pair, NULL, method);
    double worst = aspects_of(partition).max;
    fatpart_partition_free(partition);
    return worst;
}

TEST(the_aspect_does_not_grow_with_the_ratio_of_the_weights)
{
    for (size_t i = 0; i < 4; i++) {
        for (int decades = 3; decades <= 300; decades++) {
            assert_close(worst_of_pair(1, pow(10, decades), FAT_METHODS[i]), 4, 1e-6);
        }
        assert_close(worst_of_pair(5e-324, 1e308, FAT_METHODS[i]), 4, 1e-6);
    }
    assert_close(worst_of_pair(1, 1e300, FATPART_CUT_RECT), 1e300, 1e-9);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_angular_cell_at_level_k_is_separated_by_pi_over_2k_plus_6),
        cmocka_unit_test(an_angular_cut_halves_the_widest_gap_between_the_edges),
        cmocka_unit_test(every_searched_cut_meets_the_bound_of_lemma_3),
        cmocka_unit_test(no_method_beats_the_lower_bound),
        cmocka_unit_test(the_aspect_does_not_grow_with_the_ratio_of_the_weights),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
