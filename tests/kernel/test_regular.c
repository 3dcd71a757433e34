#include "support/faults.h"

#include "support/check.h"

TEST(a_regular_polygon_has_the_area_of_its_formula_and_stands_on_a_side)
{
    static double xy[2 * 4096];
    for (int32_t corners = 3; corners <= 4096; corners += corners < 64 ? 1 : corners) {
        fatpart_polygon *polygon = NULL;
        double area = 0;
        size_t count = 0;
        assert_ok(fatpart_polygon_regular(NULL, corners, &polygon));
        assert_ok(fatpart_polygon_measure(polygon, &area, NULL, NULL));
        assert_ok(fatpart_polygon_vertices(polygon, xy, 4096, &count));
        assert_int_equal(count, corners);
        assert_close(area, corners * sin(2 * M_PI / corners) / 8, 1e-13);
        int lowest = 0;
        for (size_t i = 0; i < count; i++) {
            assert_within(hypot(xy[2 * i] - 0.5, xy[2 * i + 1] - 0.5), 0.5, 1e-15);
            lowest += fabs(xy[2 * i + 1] - (1 - cos(M_PI / corners)) / 2) < 1e-15;
        }
        assert_int_equal(lowest, 2);
        fatpart_polygon_free(polygon);
    }
}

static fatpart_status make(fatpart_context *ctx, void *corners)
{
    fatpart_polygon *polygon = NULL;
    fatpart_status status = fatpart_polygon_regular(ctx, *(int32_t *)corners, &polygon);
    fatpart_polygon_free(polygon);
    return status;
}

TEST(it_names_a_bad_count_and_survives_faults)
{
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    assert_refused(ctx, make(ctx, &(int32_t){2}), FATPART_ERROR_ARGUMENT, "corners is 2");
    assert_refused(ctx, make(ctx, &(int32_t){4097}), FATPART_ERROR_ARGUMENT, "3 to 4096");
    assert_survives_faults(make, &(int32_t){5}, 1);
    fatpart_context_free(ctx);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_regular_polygon_has_the_area_of_its_formula_and_stands_on_a_side),
        cmocka_unit_test(it_names_a_bad_count_and_survives_faults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
