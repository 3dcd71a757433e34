#include "base/random.h"
#include "kernel/orientation.h"
#include "kernel/outline.h"
#include "support/check.h"

static int64_t draw(uint64_t *random, int bits)
{
    return (int64_t)(fp_random_bits(random) >> (64 - bits)) - (INT64_C(1) << (bits - 1));
}

static fp_point scaled(int64_t x, int64_t y, int exponent)
{
    return (fp_point){ldexp((double)x, exponent), ldexp((double)y, exponent)};
}

/* With b = a + u and c = a + k u + e, the determinant is u x e, which fits in an integer although
 * the products that it is the difference of do not fit in a double. */
TEST(nearly_collinear_points_get_the_true_sign_at_every_scale)
{
    static const int EXPONENTS[] = {0, -52, -600, -1074, 500, 960};
    uint64_t random = 1;
    int naive_errors = 0;
    for (int trial = 0; trial < 60000; trial++) {
        int64_t ax = draw(&random, 50);
        int64_t ay = draw(&random, 50);
        int64_t ex = draw(&random, 20);
        int64_t ey = draw(&random, 20);
        int64_t m = draw(&random, 21);
        int64_t ux = m * ex + draw(&random, 2);
        int64_t uy = m * ey + draw(&random, 2);
        int64_t k = draw(&random, 11);
        int64_t determinant = ux * ey - uy * ex;
        int exponent = EXPONENTS[trial % 6];
        fp_point a = scaled(ax, ay, exponent);
        fp_point b = scaled(ax + ux, ay + uy, exponent);
        fp_point c = scaled(ax + k * ux + ex, ay + k * uy + ey, exponent);
        int expected = (determinant > 0) - (determinant < 0);
        assert_int_equal(fp_orientation(a, b, c), expected);
        assert_int_equal(fp_orientation(c, b, a), -expected);
        double naive = fp_cross(fp_subtract(b, a), fp_subtract(c, a));
        naive_errors += exponent == 0 && (naive > 0) - (naive < 0) != expected;
    }
    assert_true(naive_errors > 1000); /* the cases are hard */
}

/* Here the differences themselves are rounded, which can turn a product's sign. */
TEST(points_beside_a_diagonal_are_on_their_true_side)
{
    for (int i = 0; i < 256; i++) {
        for (int j = 0; j < 256; j++) {
            fp_point near = {0.5 + i * DBL_EPSILON / 2, 0.5 + j * DBL_EPSILON / 2};
            assert_int_equal(fp_orientation((fp_point){24, 24}, near, (fp_point){12, 12}),
                             (j > i) - (j < i));
        }
    }
}

TEST(the_smallest_offset_counts_beside_the_largest_coordinates)
{
    fp_point low = {-DBL_MAX, -DBL_MAX};
    fp_point high = {DBL_MAX, DBL_MAX};
    assert_int_equal(fp_orientation(low, high, (fp_point){0, DBL_TRUE_MIN}), 1);
    assert_int_equal(fp_orientation(low, high, (fp_point){DBL_TRUE_MIN, 0}), -1);
    assert_int_equal(fp_orientation(low, high, (fp_point){1e-300, 1e-300}), 0);
}

TEST(the_build_does_not_fuse_multiplications_and_additions)
{
    volatile double near_one = 1 + DBL_EPSILON;
    fp_point a = {near_one, near_one};
    fp_point b = {near_one, near_one};
    assert_true(fp_cross(a, b) == 0);
}

/* A square whose corners and sides carry extra vertices, each off by a few units of rounding. */
static int32_t noisy_square(fp_point *points, uint64_t *random)
{
    static const fp_point STOPS[] = {{1, 1}, {1.5, 1}, {2, 1}, {2, 1.5},
                                     {2, 2}, {1.5, 2}, {1, 2}, {1, 1.5}};
    int32_t count = 0;
    for (int stop = 0; stop < 8; stop++) {
        for (uint64_t copies = 1 + fp_random_bits(random) % 3; copies > 0; copies--) {
            points[count++] = fp_add(STOPS[stop], scaled(draw(random, 3), draw(random, 3), -51));
        }
    }
    return count;
}

TEST(tidying_leaves_a_strictly_convex_outline_of_the_same_area)
{
    uint64_t random = 2;
    for (int trial = 0; trial < 5000; trial++) {
        fp_point points[24];
        int32_t count = fp_outline_tidy(points, noisy_square(points, &random));
        assert_true(count >= 4);
        assert_close(fp_outline_area(points, count), 1, 1e-13);
        for (int32_t i = 0; i < count; i++) {
            for (int32_t j = 2; j < count; j++) {
                assert_int_equal(
                    fp_orientation(points[i], points[(i + 1) % count], points[(i + j) % count]), 1);
            }
        }
    }
}

TEST(a_loop_of_left_turns_is_not_taken_for_convex)
{
    const double e = 0x1p-50;
    fp_point points[] = {{1, 1},     {2 + e, 1},         {2 + e, 1 + e}, {2, 1 + e},
                         {2, 1 - e}, {2 + 2 * e, 1 - e}, {2, 2},         {1, 2}};
    int32_t count = fp_outline_tidy(points, 8);
    assert_in_range(count, 4, 5);
    assert_close(fp_outline_area(points, count), 1, 1e-14);
}

TEST(collinear_points_tidy_to_nothing)
{
    fp_point points[] = {{0, 0}, {1, 1}, {3, 3}, {2, 2}};
    assert_int_equal(fp_outline_tidy(points, 4), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nearly_collinear_points_get_the_true_sign_at_every_scale),
        cmocka_unit_test(points_beside_a_diagonal_are_on_their_true_side),
        cmocka_unit_test(the_smallest_offset_counts_beside_the_largest_coordinates),
        cmocka_unit_test(the_build_does_not_fuse_multiplications_and_additions),
        cmocka_unit_test(tidying_leaves_a_strictly_convex_outline_of_the_same_area),
        cmocka_unit_test(a_loop_of_left_turns_is_not_taken_for_convex),
        cmocka_unit_test(collinear_points_tidy_to_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
