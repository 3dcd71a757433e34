#include "support/faults.h"
#include "write/capture.h"

static const double ONES[] = {1, 1, 1, 1, 1, 1, 1, 1};

TEST(nodes_match_by_path_and_equal_labels_in_order)
{
    fatpart_tree *before = labelled_tree(7, (int32_t[]){-1, 0, 0, 1, 2, 0, 0}, ONES,
                                         (const char *[]){"old", "app", "lib", "t", "t", "x", "x"});
    fatpart_tree *now =
        labelled_tree(8, (int32_t[]){1, 2, -1, 2, 2, 2, 2, 6}, (double[]){1, 1, 1, 1, 1, 1, 1, 9},
                      (const char *[]){"t", "lib", "new", "x", "x", "x", "doc", "t"});
    int32_t ids[8];
    assert_ok(fatpart_tree_match(NULL, now, before, ids));
    assert_memory_equal(ids, ((int32_t[]){4, 2, 0, 5, 6, -1, -1, -1}), sizeof ids);
    fatpart_tree_free(before);
    fatpart_tree_free(now);
}

TEST(a_renamed_node_is_known_by_its_weight_and_brings_its_children)
{
    const int32_t parents[] = {-1, 0, 0, 0, 1};
    fatpart_tree *before = labelled_tree(5, parents, (double[]){0, 0, 11, 6, 10},
                                         (const char *[]){"r", "a", "b", "c", "x"});
    fatpart_tree *now = labelled_tree(5, parents, (double[]){0, 0, 11, 3, 11},
                                      (const char *[]){"r", "A", "b", "d", "x"});
    int32_t ids[5];
    assert_ok(fatpart_tree_match(NULL, now, before, ids));
    assert_memory_equal(ids, ((int32_t[]){0, 1, 2, -1, 4}), sizeof ids);
    fatpart_tree_free(before);
    fatpart_tree_free(now);
}

TEST(a_root_may_come_or_go_above_the_other)
{
    fatpart_tree *inner =
        labelled_tree(3, (int32_t[]){-1, 0, 0}, ONES, (const char *[]){"src", "a", "b"});
    fatpart_tree *outer = labelled_tree(5, (int32_t[]){-1, 0, 0, 2, 2}, ONES,
                                        (const char *[]){"all", "README", "src", "b", "a"});
    int32_t ids[5];
    assert_ok(fatpart_tree_match(NULL, outer, inner, ids));
    assert_memory_equal(ids, ((int32_t[]){-1, -1, 0, 2, 1}), sizeof ids);
    assert_ok(fatpart_tree_match(NULL, inner, outer, ids));
    assert_memory_equal(ids, ((int32_t[]){2, 4, 3}), 3 * sizeof *ids);
    fatpart_tree_free(inner);
    fatpart_tree_free(outer);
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
        cmocka_unit_test(a_renamed_node_is_known_by_its_weight_and_brings_its_children),
        cmocka_unit_test(a_root_may_come_or_go_above_the_other),
        cmocka_unit_test(a_tree_without_labels_matches_itself_however_wide_or_deep),
        cmocka_unit_test(matching_names_missing_arguments_and_survives_faults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
