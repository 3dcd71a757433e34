#include "support/faults.h"
#include "write/capture.h"

#include <float.h>

enum { COUNT = 8 };

/* r{a{x=1 y=3 z=0} b{u=4} c=2}, where a has 5 of its own. */
static fatpart_tree *plain_tree(void)
{
    return labelled_tree(COUNT, (int32_t[]){-1, 0, 1, 1, 1, 0, 5, 0},
                         (double[]){0, 5, 1, 3, 0, 0, 4, 2},
                         (const char *[]){"r", "a", "x", "y", "z", "b", "u", "c"});
}

static fatpart_tree *colored(const double *numbers, const char *const *categories)
{
    fatpart_tree *plain = plain_tree();
    fatpart_tree *tree = NULL;
    assert_ok(fatpart_tree_with_colors(NULL, plain, "<rate>", numbers, categories, &tree));
    fatpart_tree_free(plain);
    return tree;
}

static void blend(double *numbers)
{
    fatpart_tree *tree = colored(numbers, NULL);
    const char *categories[COUNT];
    assert_ok(fatpart_tree_export_colors(tree, numbers, categories));
    assert_null(categories[2]);
    fatpart_tree_free(tree);
}

TEST(a_group_has_the_weighted_mean_of_its_leaves_that_have_a_number)
{
    double numbers[] = {99, 99, 2, 6, 1000, NAN, NAN, -1};
    blend(numbers);
    assert_close(numbers[1], 5, 1e-15);
    assert_close(numbers[4], 1000, 0);
    assert_true(isnan(numbers[5]) && isnan(numbers[6]));
    assert_close(numbers[0], 3, 1e-15);
}

TEST(a_group_keeps_its_own_number_if_nothing_below_has_one)
{
    double numbers[] = {NAN, NAN, NAN, NAN, NAN, 3, NAN, 6};
    blend(numbers);
    assert_close(numbers[5], 3, 0);
    assert_close(numbers[0], 4, 1e-15);
}

TEST(means_neither_overflow_nor_drift)
{
    double huge[] = {0, 0, -DBL_MAX, DBL_MAX, 0, 0, DBL_MAX, DBL_MAX};
    blend(huge);
    assert_close(huge[0], 0.8 * DBL_MAX, 1e-15);
    double equal[] = {0, 0, 0.1, 0.1, 0, 0, 0.1, 0.1};
    blend(equal);
    assert_close(equal[0], 0.1, 0);
}

TEST(a_group_has_the_category_that_its_leaves_share)
{
    fatpart_tree *tree = colored(NULL, (const char *[]){"q", NULL, "c", "c", "h", NULL, "", "h"});
    const char *categories[COUNT];
    double numbers[COUNT];
    assert_ok(fatpart_tree_export_colors(tree, numbers, categories));
    assert_string_equal(categories[1], "c");
    assert_string_equal(categories[4], "h");
    assert_string_equal(categories[0], "q");
    assert_true(!categories[5] && !categories[6] && isnan(numbers[2]));

    fatpart_tree *fewer = NULL;
    assert_ok(fatpart_tree_prune(NULL, tree, 1, 1, &fewer));
    fatpart_tree_free(tree);
    assert_ok(fatpart_tree_export_colors(fewer, NULL, categories));
    assert_string_equal(categories[1], "c");
    assert_string_equal(categories[2], "(mixed)");
    fatpart_tree_free(fewer);
}

static void assert_writes(int32_t format, fatpart_tree *tree, const char *one, const char *other)
{
    char *text = capture_map(capture_start(format), tree, FATPART_CUT_RECT);
    assert_contains(text, one);
    assert_contains(text, other);
    free(text);
}

TEST(json_geojson_and_csv_hold_the_value)
{
    const double numbers[] = {0, 0, 2, 6, 0, NAN, NAN, -0.25};
    const char *const texts[] = {"", "", "=1", "a,\"b", "", "", "", "</script>"};
    assert_writes(FATPART_TO_JSON, colored(numbers, NULL), "\"color_by\":\"\\u003crate\\u003e\"",
                  "\"own\":5,\"color_value\":5,");
    assert_writes(FATPART_TO_GEOJSON, colored(NULL, texts), "\"color_value\":null,",
                  "\"color_value\":\"\\u003c/script\\u003e\",");
    assert_writes(FATPART_TO_CSV, colored(numbers, NULL), ",wkt,color_value\n", "))\",-0.25\n");
    assert_writes(FATPART_TO_CSV, colored(NULL, texts), "))\",'=1\n", "))\",\"a,\"\"b\"\n");
    char *text = capture_map(capture_start(FATPART_TO_JSON), plain_tree(), FATPART_CUT_RECT);
    assert_null(strstr(text, "color"));
    free(text);
}

/* Also requires that what was read is written to the same bytes. */
static fatpart_status reopen(fatpart_context *ctx, void *text)
{
    fatpart_reader *reader = NULL;
    fatpart_partition *partition = NULL;
    fatpart_status status = fatpart_reader_from_memory(ctx, text, strlen(text), NULL, &reader);
    if (status == FATPART_OK) {
        status = fatpart_read_partition(ctx, reader, &partition);
    }
    if (status == FATPART_OK) {
        capture *into = capture_start(FATPART_TO_JSON);
        assert_ok(fatpart_write_partition(NULL, into->writer, partition));
        char *again = capture_end(into);
        assert_string_equal(again, text);
        free(again);
    }
    fatpart_partition_free(partition);
    fatpart_reader_free(reader);
    return status;
}

TEST(a_saved_layout_keeps_its_colours)
{
    fatpart_tree *whole = colored((double[]){0, 0, 0.1, NAN, 0, NAN, 7, NAN}, NULL);
    fatpart_tree *trees[] = {
        NULL, colored(NULL, (const char *[]){"", "", "12", "12", "", "", "\"\n", NULL}),
        colored((double[]){NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN}, NULL)};
    assert_ok(fatpart_tree_prune(NULL, whole, 1, 0, &trees[0]));
    fatpart_tree_free(whole);
    for (size_t i = 0; i < 3; i++) {
        char *text = capture_map(capture_start(FATPART_TO_JSON), trees[i], FATPART_CUT_RECT);
        assert_survives_faults(reopen, text, 1);
        free(text);
    }
}

static fatpart_status color_twice(fatpart_context *ctx, void *tree)
{
    const char *const texts[COUNT] = {"a", "b", "a"};
    const double numbers[COUNT] = {1, 2};
    fatpart_tree *first = NULL;
    fatpart_tree *second = NULL;
    fatpart_status status = fatpart_tree_with_colors(ctx, tree, NULL, NULL, texts, &first);
    if (status == FATPART_OK) {
        status = fatpart_tree_with_colors(ctx, first, "n", numbers, NULL, &second);
    }
    fatpart_tree_free(first);
    fatpart_tree_free(second);
    return status;
}

TEST(colouring_names_bad_arguments_and_survives_faults)
{
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    fatpart_tree *tree = plain_tree();
    fatpart_tree *out = NULL;
    const double numbers[COUNT] = {0, 0, INFINITY};
    assert_refused(ctx, fatpart_tree_with_colors(ctx, tree, "", numbers, NULL, &out),
                   FATPART_ERROR_INPUT, "node 2 (\"x\") has the colour value");
    assert_refused(ctx, fatpart_tree_with_colors(ctx, tree, "", NULL, NULL, &out),
                   FATPART_ERROR_ARGUMENT, "either");
    assert_null(fatpart_tree_color_name(tree));
    assert_survives_faults(color_twice, tree, 1);
    fatpart_tree_free(tree);
    fatpart_context_free(ctx);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_group_has_the_weighted_mean_of_its_leaves_that_have_a_number),
        cmocka_unit_test(a_group_keeps_its_own_number_if_nothing_below_has_one),
        cmocka_unit_test(means_neither_overflow_nor_drift),
        cmocka_unit_test(a_group_has_the_category_that_its_leaves_share),
        cmocka_unit_test(json_geojson_and_csv_hold_the_value),
        cmocka_unit_test(a_saved_layout_keeps_its_colours),
        cmocka_unit_test(colouring_names_bad_arguments_and_survives_faults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
