#include "base/random.h"
#include "support/check.h"
#include "support/faults.h"
#include "support/oracle.h"

static void read_back(const fatpart_polygon *polygon, outline *out)
{
    assert_ok(fatpart_polygon_vertices(polygon, (double *)out->xy, OUTLINE_ROOM, &out->count));
}

static void assert_polygon_refused(size_t count, const double *xy, fatpart_status status,
                                   const char *part)
{
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    fatpart_polygon *polygon = (fatpart_polygon *)ctx;
    assert_refused(ctx, fatpart_polygon_create(ctx, count, xy, &polygon), status, part);
    assert_null(polygon);
    fatpart_context_free(ctx);
}

TEST(either_winding_and_repeated_or_collinear_vertices_give_one_polygon)
{
    static const outline FORMS[] = {{4, {{0, 0}, {0, 3}, {5, 0}, {0, 0}}},
                                    {4, {{0, 0}, {5, 0}, {0, 3}, {0, 0}}},
                                    {6, {{2, 0}, {5, 0}, {5, 0}, {0, 3}, {0, 1}, {0, 0}}}};
    for (size_t i = 0; i < 3; i++) {
        fatpart_polygon *polygon = polygon_of(&FORMS[i]);
        outline corners;
        read_back(polygon, &corners);
        assert_int_equal(corners.count, 3);
        assert_memory_equal(corners.xy, ((double[]){0, 0, 5, 0, 0, 3}), 6 * sizeof(double));
        fatpart_polygon_free(polygon);
    }
}

TEST(a_bad_outline_is_refused_with_its_vertex)
{
    const fatpart_status bad = FATPART_ERROR_INPUT;
    assert_polygon_refused(5, (double[]){0, 0, 4, 0, 4, 4, 2, 1, 0, 4}, bad, "vertex 3, (2,1)");
    assert_polygon_refused(5, (double[]){0, 4, 2, 1, 4, 4, 4, 0, 0, 0}, bad, "vertex 1, (2,1)");
    assert_polygon_refused(5, (double[]){0, 0, 6, 0, 4, 0, 4, 4, 0, 4}, bad, "not convex");
    assert_polygon_refused(4, (double[]){0, 0, 1, 1, 1, 0, 0, 1}, bad, "not convex");
    assert_polygon_refused(5, (double[]){0, 3, 9, 3, 2, -3, 4, 7, 7, -3}, bad, "crosses itself");
    assert_polygon_refused(3, (double[]){0, 0, 1, 1, 3, 3}, bad, "flat");
    assert_polygon_refused(3, (double[]){1, 1, 1, 1, 1, 1}, bad, "flat");
    assert_polygon_refused(3, (double[]){0, 0, 1e-200, 0, 0, 1e-200}, bad, "flat");
    assert_polygon_refused(3, (double[]){0, 0, 1e150, 0, 0, 1e-220}, bad, "flat");
    assert_polygon_refused(3, (double[]){0, 0, 1, NAN, 0, 1}, bad, "vertex 1, (1,NaN)");
    assert_polygon_refused(3, (double[]){0, 0, 1e200, 0, 0, 1}, bad, "beyond 1e150");
    assert_polygon_refused(2, (double[]){0, 0, 1, 0}, bad, "2 vertices");
    assert_polygon_refused(3, NULL, FATPART_ERROR_ARGUMENT, "xy");
}

TEST(a_polygon_has_up_to_4096_corners)
{
    static double parabola[4097][2];
    for (int i = 0; i < 4097; i++) {
        parabola[i][0] = i;
        parabola[i][1] = (double)i * i;
    }
    assert_polygon_refused(4097, (double *)parabola, FATPART_ERROR_LIMIT, "4097 corners");
    fatpart_polygon *polygon = NULL;
    size_t count = 0;
    assert_ok(fatpart_polygon_create(NULL, 4096, (double *)parabola, &polygon));
    assert_int_equal(fatpart_polygon_vertices(polygon, (double *)parabola, 4095, &count),
                     FATPART_ERROR_CAPACITY);
    assert_int_equal(count, 4096);
    fatpart_polygon_free(polygon);
}

TEST(area_diameter_and_aspect_agree_with_all_pairs)
{
    uint64_t random = 1;
    for (size_t trial = 0; trial < 2000; trial++) {
        outline corners;
        outline_random(&corners, 3 + trial % 40, 20, &random);
        if (trial < 40) { /* parallel edges are the calipers' hard case */
            outline_regular(&corners, 3 + trial);
        }
        fatpart_polygon *polygon = polygon_of(&corners);
        double area = 0;
        double diameter = 0;
        double aspect = 0;
        assert_ok(fatpart_polygon_measure(polygon, &area, &diameter, &aspect));
        assert_close(area, outline_area(&corners), 1e-11);
        assert_close(aspect, outline_aspect(&corners), 1e-11);
        assert_close(diameter * diameter, aspect * area, 1e-14);
        fatpart_polygon_free(polygon);
    }
}

/* How far a piece reaches to the left of a direction, for side 1, or to its right, for side -1. */
static double reach(const outline *piece, double dx, double dy, double side)
{
    double farthest = -HUGE_VAL;
    for (size_t i = 0; i < piece->count; i++) {
        farthest = fmax(farthest, side * (dx * piece->xy[i][1] - dy * piece->xy[i][0]));
    }
    return farthest;
}

TEST(a_cut_has_its_direction_and_leaves_its_fraction_on_the_left)
{
    uint64_t random = 2;
    for (size_t trial = 0; trial < 3000; trial++) {
        outline whole;
        outline_random(&whole, 3 + trial % 12, 5, &random);
        double angle = 2 * PI * fp_random_unit(&random);
        bool along_edge = trial % 3 == 0;
        double dx = along_edge ? whole.xy[1][0] - whole.xy[0][0] : cos(angle);
        double dy = along_edge ? whole.xy[1][1] - whole.xy[0][1] : sin(angle);
        double fraction = 0.001 + 0.998 * fp_random_unit(&random);
        fatpart_polygon *polygon = polygon_of(&whole);
        fatpart_polygon *handles[2];
        assert_ok(fatpart_polygon_cut(NULL, polygon, dx, dy, fraction, &handles[0], &handles[1]));
        outline left;
        outline right;
        read_back(handles[0], &left);
        read_back(handles[1], &right);
        assert_close(outline_area(&left), fraction * outline_area(&whole), 1e-9);
        assert_close(outline_area(&right), (1 - fraction) * outline_area(&whole), 1e-9);
        assert_within(reach(&right, dx, dy, 1), -reach(&left, dx, dy, -1), 1e-12);
        fatpart_polygon_free(handles[0]);
        fatpart_polygon_free(handles[1]);
        fatpart_polygon_free(polygon);
    }
}

static const outline SQUARE = {4, {{1, 1}, {2, 1}, {2, 2}, {1, 2}}};

TEST(a_diagonal_cut_leaves_two_triangles)
{
    fatpart_polygon *square = polygon_of(&SQUARE);
    fatpart_polygon *handles[2];
    assert_ok(fatpart_polygon_cut(NULL, square, 1e300, 1e300, 0.5, &handles[0], &handles[1]));
    const double expected[2][6] = {{1, 1, 2, 2, 1, 2}, {1, 1, 2, 1, 2, 2}};
    for (int side = 0; side < 2; side++) {
        outline piece;
        read_back(handles[side], &piece);
        assert_int_equal(piece.count, 3);
        assert_memory_equal(piece.xy, expected[side], sizeof expected[side]);
        fatpart_polygon_free(handles[side]);
    }
    fatpart_polygon_free(square);
}

TEST(an_impossible_cut_says_why)
{
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    fatpart_polygon *square = polygon_of(&SQUARE);
    fatpart_polygon *a = square;
    fatpart_polygon *b = square;
    const fatpart_status bad = FATPART_ERROR_ARGUMENT;
    assert_refused(ctx, fatpart_polygon_cut(ctx, square, 0, 0, 0.5, &a, &b), bad, "direction");
    assert_refused(ctx, fatpart_polygon_cut(ctx, square, 1, 0, 1, &a, &b), bad, "fraction is 1");
    assert_refused(ctx, fatpart_polygon_cut(ctx, NULL, 1, 0, 0.5, &a, &b), bad, "polygon");
    assert_refused(ctx, fatpart_polygon_cut(ctx, square, 1, 0, 0.5, &a, NULL), bad, "right");
    assert_refused(ctx, fatpart_polygon_cut(ctx, square, 1, 0, 1e-30, &a, &b),
                   FATPART_ERROR_PRECISION, "too thin");
    assert_true(!a && !b);
    fatpart_polygon_free(square);
    fatpart_context_free(ctx);
}

static fatpart_status make_and_cut(fatpart_context *ctx, void *input)
{
    fatpart_polygon *handles[3] = {NULL};
    fatpart_status status = fatpart_polygon_create(ctx, 3, input, &handles[0]);
    if (status == FATPART_OK) {
        status = fatpart_polygon_cut(ctx, handles[0], 1, 2, 0.7, &handles[1], &handles[2]);
    }
    for (int i = 0; i < 3; i++) {
        fatpart_polygon_free(handles[i]);
    }
    return status;
}

/* On a small grid, points repeat and line up, and products are exact. */
TEST(a_hull_has_given_points_for_corners_and_holds_the_rest)
{
    enum { MOST = 30 };
    uint64_t seed = 1;
    for (size_t trial = 0; trial < 2000; trial++) {
        double xy[2 * MOST] = {2, 2, 2, 3, 3, 2};
        size_t count = 3 + trial % (MOST - 2);
        for (size_t i = 6; i < 2 * count; i++) {
            xy[i] = (double)(fp_random_bits(&seed) % 6);
        }
        fatpart_polygon *polygon = NULL;
        outline hull;
        assert_ok(fatpart_polygon_hull(NULL, count, xy, &polygon));
        read_back(polygon, &hull);
        fatpart_polygon_free(polygon);
        for (size_t corner = 0; corner < hull.count; corner++) {
            const double *a = hull.xy[corner];
            const double *b = hull.xy[(corner + 1) % hull.count];
            int given = 0;
            for (const double *p = xy; p < xy + 2 * count; p += 2) {
                assert_true((b[0] - a[0]) * (p[1] - a[1]) >= (b[1] - a[1]) * (p[0] - a[0]));
                given += p[0] == a[0] && p[1] == a[1];
            }
            assert_true(given > 0);
        }
    }
}

static fatpart_status make_hull(fatpart_context *ctx, void *four_points)
{
    fatpart_polygon *polygon = NULL;
    fatpart_status status = fatpart_polygon_hull(ctx, 4, four_points, &polygon);
    fatpart_polygon_free(polygon);
    return status;
}

TEST(points_on_a_line_have_no_hull)
{
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    assert_refused(ctx, make_hull(ctx, (double[]){0, 0, 2, 2, 1, 1, 2, 2}), FATPART_ERROR_INPUT,
                   "flat");
    assert_refused(ctx, make_hull(ctx, (double[]){0, 0, 2, 2, 1, NAN, 2, 2}), FATPART_ERROR_INPUT,
                   "vertex 2");
    fatpart_context_free(ctx);
}

TEST(polygons_survive_faults)
{
    assert_survives_faults(make_hull, (double[]){0, 0, 1, 1, 1, 0, 0, 1}, 1);
    assert_survives_faults(make_and_cut, (double[]){0, 0, 1, 0, 0, 1}, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(either_winding_and_repeated_or_collinear_vertices_give_one_polygon),
        cmocka_unit_test(a_bad_outline_is_refused_with_its_vertex),
        cmocka_unit_test(a_polygon_has_up_to_4096_corners),
        cmocka_unit_test(area_diameter_and_aspect_agree_with_all_pairs),
        cmocka_unit_test(a_cut_has_its_direction_and_leaves_its_fraction_on_the_left),
        cmocka_unit_test(a_diagonal_cut_leaves_two_triangles),
        cmocka_unit_test(an_impossible_cut_says_why),
        cmocka_unit_test(a_hull_has_given_points_for_corners_and_holds_the_rest),
        cmocka_unit_test(points_on_a_line_have_no_hull),
        cmocka_unit_test(polygons_survive_faults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
