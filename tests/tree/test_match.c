#include "io/write/capture.h"
#include "support/faults.h"

static const double ONES[] = {1, 1, 1, 1, 1, 1, 1, 1};

TEST(nodes_match_by_path_and_equal_labels_in_order)
{
    fatpart_tree *before = labelled_tree(7, (int32_t[]){-1, 0, 0, 1, 2, 0, 0}, ONES,
                                         (const char *[]){"old", "app", "lib", "t", "t", "x", "x"});
    fatpart_tree *now =
        labelled_tree(8, (int32_t[]){1, 2, -1, 2, 2, 2, 2, 6}, ONES,
                      (const char *[]){"t", "lib", "new", "x", "x", "x", "doc", "t"});
    int32_t ids[8];
    assert_ok(fatpart_tree_match(NULL, now, before, ids));
    assert_memory_equal(ids, ((int32_t[]){4, 2, 0, 5, 6, -1, -1, -1}), sizeof ids);
    fatpart_tree_free(before);
    fatpart_tree_free(now);
}

TEST(a_tree_without_labels_matches_itself_however_wide_or_deep)
{
    const sample_kind kinds[] = {SAMPLE_FLAT, SAMPLE_CATERPILLAR};
    for (size_t i = 0; i < 2; i++) {
        fatpart_tree *tree = sample_tree(kinds[i], 100000, 1);
        int32_t *ids = calloc((size_t)fatpart_tree_count(tree), sizeof *ids);
        require(ids, "out of memory");
        assert_ok(fatpart_tree_match(NULL, tree, tree, ids));
        for (int32_t id = 0; id < fatpart_tree_count(tree); id++) {
            assert_int_equal(ids[id], id);
        }
        free(ids);
        fatpart_tree_free(tree);
    }
}

static fatpart_status match_itself(fatpart_context *ctx, void *tree)
{
    int32_t ids[3];
    return fatpart_tree_match(ctx, tree, tree, ids);
}

TEST(matching_names_missing_arguments_and_survives_faults)
{
    fatpart_tree *tree = two_leaves("a", 1, "b", 1);
    fatpart_context *ctx = NULL;
    int32_t ids[3];
    assert_ok(fatpart_context_create(&ctx));
    assert_refused(ctx, fatpart_tree_match(ctx, tree, NULL, ids), FATPART_ERROR_ARGUMENT,
                   "previous");
    assert_refused(ctx, fatpart_tree_match(ctx, tree, tree, NULL), FATPART_ERROR_ARGUMENT, "_ids");
    assert_survives_faults(match_itself, tree, 1);
    fatpart_context_free(ctx);
    fatpart_tree_free(tree);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nodes_match_by_path_and_equal_labels_in_order),
        cmocka_unit_test(a_tree_without_labels_matches_itself_however_wide_or_deep),
        cmocka_unit_test(matching_names_missing_arguments_and_survives_faults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
