#include "support/check.h"
#include "support/faults.h"

static const char *const LABELS[] = {"r", "a", "b", NULL};

static void assert_tree_refused(int32_t count, const int32_t *parents, const double *weights,
                                fatpart_status status, const char *part)
{
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    fatpart_tree *tree = (fatpart_tree *)ctx;
    assert_refused(ctx,
                   fatpart_tree_from_labelled_parents(ctx, count, parents, weights, LABELS, &tree),
                   status, part);
    assert_null(tree);
    fatpart_context_free(ctx);
}

TEST(nodes_come_in_any_order_and_keep_their_ids)
{
    const int32_t parents[] = {3, 3, -1, 2};
    const double weights[] = {1, 0, 8, 4};
    fatpart_tree *tree = NULL;
    assert_ok(fatpart_tree_from_labelled_parents(NULL, 4, parents, weights, LABELS, &tree));
    int32_t parents_out[4];
    double own[4];
    double totals[4];
    assert_ok(fatpart_tree_export(tree, parents_out, own, totals));
    assert_int_equal(fatpart_tree_count(tree), 4);
    assert_memory_equal(parents_out, parents, sizeof parents);
    assert_memory_equal(own, weights, sizeof weights);
    assert_memory_equal(totals, ((double[]){1, 0, 13, 5}), sizeof totals);
    assert_string_equal(fatpart_tree_label(tree, 2), "b");
    assert_string_equal(fatpart_tree_label(tree, 3), "");
    assert_null(fatpart_tree_label(tree, 4));
    const char *copied[4];
    assert_ok(fatpart_tree_export_labels(tree, copied));
    assert_string_equal(copied[2], "b");
    assert_string_equal(copied[3], "");
    assert_int_equal(fatpart_tree_export_labels(tree, NULL), FATPART_ERROR_ARGUMENT);
    fatpart_tree_free(tree);
}

TEST(malformed_parents_name_the_culprit)
{
    const double ones[] = {1, 1, 1, 1};
    const fatpart_status bad = FATPART_ERROR_INPUT;
    assert_tree_refused(4, (int32_t[]){-1, 3, 3, 2}, ones, bad, "cycle: node 2 (\"b\")");
    assert_tree_refused(2, (int32_t[]){-1, 1}, ones, bad, "cycle: node 1");
    assert_tree_refused(3, (int32_t[]){1, 2, 1}, ones, bad, "no root");
    assert_tree_refused(3, (int32_t[]){-1, 0, -1}, ones, bad, "node 0 (\"r\") and node 2");
    assert_tree_refused(3, (int32_t[]){-1, 0, 3}, ones, bad, "node 2 (\"b\") has parent 3");
    assert_tree_refused(3, (int32_t[]){-1, -2, 0}, ones, bad, "node 1 (\"a\") has parent -2");
}

TEST(malformed_weights_name_the_culprit)
{
    const int32_t star[] = {-1, 0, 0};
    const fatpart_status bad = FATPART_ERROR_INPUT;
    assert_tree_refused(3, star, (double[]){0, 6, -2}, bad, "(\"b\") has weight -2");
    assert_tree_refused(3, star, (double[]){0, 6, NAN}, bad, "(\"b\") has weight NaN");
    assert_tree_refused(3, star, (double[]){0, 6, INFINITY}, bad, "(\"b\") has weight infinity");
    assert_tree_refused(3, star, (double[]){0, 0, 0}, bad, "(\"r\"), is zero");
    assert_tree_refused(3, (int32_t[]){-1, 0, 1}, (double[]){0, 1e308, 1e308}, bad,
                        "(\"a\") overflows");
}

TEST(missing_arguments_are_named)
{
    const fatpart_status bad = FATPART_ERROR_ARGUMENT;
    assert_tree_refused(1, NULL, (double[]){1}, bad, "parents");
    assert_tree_refused(1, (int32_t[]){-1}, NULL, bad, "weights");
    assert_tree_refused(0, (int32_t[]){-1}, (double[]){1}, bad, "count is 0");
    assert_int_equal(fatpart_tree_from_parents(NULL, 1, (int32_t[]){-1}, (double[]){1}, NULL), bad);
    assert_int_equal(fatpart_tree_export(NULL, NULL, NULL, NULL), bad);
}

static fatpart_status make_tree(fatpart_context *ctx, void *input)
{
    fatpart_tree *tree = NULL;
    fatpart_status status =
        fatpart_tree_from_labelled_parents(ctx, 3, input, (double[]){0, 1, 2}, LABELS, &tree);
    fatpart_tree_free(tree);
    return status;
}

TEST(making_a_tree_survives_faults)
{
    assert_survives_faults(make_tree, (int32_t[]){-1, 0, 0}, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nodes_come_in_any_order_and_keep_their_ids),
        cmocka_unit_test(malformed_parents_name_the_culprit),
        cmocka_unit_test(malformed_weights_name_the_culprit),
        cmocka_unit_test(missing_arguments_are_named),
        cmocka_unit_test(making_a_tree_survives_faults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
