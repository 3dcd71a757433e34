#include "capture.h"
#include "support/faults.h"

static const char *const TIMES[] = {"1990", "</script>"};

static fatpart_status write_both(fatpart_context *ctx, void *partitions)
{
    capture *into = capture_start(FATPART_TO_JSON);
    fatpart_status status = fatpart_write_steps(ctx, into->writer, 2, TIMES, partitions);
    fatpart_writer_free(into->writer);
    free(into->text);
    free(into);
    return status;
}

TEST(json_has_a_whole_partition_for_each_step)
{
    fatpart_partition *first = lay_out(two_leaves("a", 1, "b", 3), FATPART_CUT_RECT);
    fatpart_partition *second = lay_out(two_leaves("a", 1, "c", 7), FATPART_CUT_RECT);
    const fatpart_partition *both[] = {first, second};
    capture *into = capture_start(FATPART_TO_JSON);
    assert_ok(fatpart_write_steps(NULL, into->writer, 2, TIMES, both));
    char *text = capture_end(into);
    assert_contains(text, "{\"format\":2,\"kind\":\"steps\",\"steps\":[\n"
                          "{\"format\":1,\"kind\":\"partition\",\"time\":\"1990\",\"method\":");
    assert_contains(text, "]},\n{\"format\":1,\"kind\":\"partition\",\"time\":\"\\u003c/script");
    assert_contains(text, "\"label\":\"c\",\"weight\":7,");
    assert_string_equal(text + strlen(text) - strlen("}\n]}\n]}\n"), "}\n]}\n]}\n");
    free(text);
    assert_survives_faults(write_both, both, 1);
    fatpart_partition_free(first);
    fatpart_partition_free(second);
}

static void assert_steps_refused(int32_t format, size_t count, const fatpart_partition *first,
                                 const fatpart_partition *second, const char *part)
{
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    capture *into = capture_start(format);
    const fatpart_partition *both[] = {first, second};
    assert_refused(ctx, fatpart_write_steps(ctx, into->writer, count, TIMES, both),
                   FATPART_ERROR_ARGUMENT, part);
    assert_null(into->text);
    fatpart_writer_free(into->writer);
    free(into);
    fatpart_context_free(ctx);
}

TEST(steps_that_cannot_be_written_are_refused_before_a_byte)
{
    fatpart_tree *tree = two_leaves("a", 1, "b", 3);
    fatpart_tree *with_colors = NULL;
    fatpart_polygon *hexagon = NULL;
    fatpart_partition *in_hexagon = NULL;
    assert_ok(fatpart_tree_with_colors(NULL, tree, "", (double[]){1, 2, 3}, NULL, &with_colors));
    assert_ok(fatpart_polygon_regular(NULL, 6, &hexagon));
    assert_ok(fatpart_partition_create(NULL, tree, hexagon, FATPART_CUT_RECT, NULL, &in_hexagon));
    fatpart_partition *plain = lay_out(tree, FATPART_CUT_RECT);
    fatpart_partition *colored = lay_out(with_colors, FATPART_CUT_RECT);
    assert_steps_refused(FATPART_TO_SVG, 2, plain, plain, "SVG cannot hold steps in time");
    assert_steps_refused(FATPART_TO_CSV, 2, plain, plain, "CSV cannot hold steps in time");
    assert_steps_refused(FATPART_TO_GEOJSON, 1, plain, plain, "GeoJSON cannot hold steps");
    assert_steps_refused(FATPART_TO_JSON, 0, plain, plain, "count of steps is 0");
    assert_steps_refused(FATPART_TO_JSON, 2, plain, NULL, "partition of step 1 is NULL");
    assert_steps_refused(FATPART_TO_JSON, 2, plain, in_hexagon, "another container");
    assert_steps_refused(FATPART_TO_JSON, 2, plain, colored, "another kind of colour");
    fatpart_partition_free(plain);
    fatpart_partition_free(colored);
    fatpart_partition_free(in_hexagon);
    fatpart_polygon_free(hexagon);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(json_has_a_whole_partition_for_each_step),
        cmocka_unit_test(steps_that_cannot_be_written_are_refused_before_a_byte),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
