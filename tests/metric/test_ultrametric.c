#include "base/random.h"
#include "metric/ultrametric.h"
#include "support/check.h"
#include "support/dendrograms.h"
#include "support/faults.h"

enum { LEAVES = 40, NODES = 2 * LEAVES - 1 };

static const char *const LABELS[] = {"u", "v", "w", NULL, NULL};
static const int32_t TRIO[] = {3, 3, 4, 4, -1}; /* ((u,v),w) */
static const fatpart_status BAD = FATPART_ERROR_INPUT;
static const fatpart_status GAP = FATPART_ERROR_NOT_ULTRAMETRIC;

static fatpart_context *ctx;
static fatpart_ultrametric *made;
static int32_t culprit;

static int set_up(void **state)
{
    (void)state;
    made = NULL;
    return fatpart_context_create(&ctx);
}

static int tear_down(void **state)
{
    (void)state;
    fatpart_ultrametric_free(made);
    fatpart_context_free(ctx);
    return 0;
}

static fatpart_ultrametric **afresh(void)
{
    fatpart_ultrametric_free(made);
    return &made;
}

static fatpart_status from_distances(const double *distances)
{
    return fatpart_ultrametric_from_parents(ctx, 5, TRIO, distances, afresh());
}

static fatpart_status from_branches(const double *lengths)
{
    return fp_ultrametric_from_branches(ctx, 5, TRIO, lengths, LABELS, &culprit, afresh());
}

static fatpart_status from_linkage(const double *rows)
{
    return fp_ultrametric_from_linkage(ctx, 3, rows, LABELS, &culprit, afresh());
}

static fatpart_status from_matrix(int32_t layout, const double *entries)
{
    return fp_ultrametric_from_matrix(ctx, 3, entries, layout, LABELS, &culprit, afresh());
}

/* The largest difference between `made` and a square matrix. Also requires it to be ultrametric. */
static double change_from(const double *square, int32_t leaves)
{
    dendrogram tree = dendrogram_export(made);
    for (int32_t node = 0; node < tree.count; node++) {
        if (tree.parents[node] >= 0) {
            assert_at_most(tree.distances[node], tree.distances[tree.parents[node]]);
        }
    }
    double change = 0;
    for (int32_t i = 0; i < leaves * leaves; i++) {
        change = fmax(change, fabs(dendrogram_distance(&tree, i / leaves, i % leaves) - square[i]));
    }
    dendrogram_free(&tree);
    return change;
}

static void assert_triangle_gives(const double *square, int32_t layout)
{
    double triangle[LEAVES * LEAVES / 2];
    int32_t used = 0;
    for (int32_t i = 0; i < LEAVES * LEAVES; i++) {
        if (layout == FP_MATRIX_LOWER ? i % LEAVES < i / LEAVES : i % LEAVES > i / LEAVES) {
            triangle[used++] = square[i];
        }
    }
    assert_ok(fp_ultrametric_from_matrix(ctx, LEAVES, triangle, layout, NULL, NULL, afresh()));
    assert_within(change_from(square, LEAVES), 0, 0);
}

static void branch_lengths(const dendrogram *tree, double *lengths)
{
    for (int32_t node = 0; node < NODES - 1; node++) {
        lengths[node] = (tree->distances[tree->parents[node]] - tree->distances[node]) / 2;
    }
    lengths[NODES - 1] = NAN;
}

TEST(every_form_gives_the_same_distances)
{
    for (dendrogram_kind kind = 0; kind < DENDROGRAM_KINDS; kind++) {
        dendrogram tree = dendrogram_make(kind, LEAVES, 1);
        double *square = dendrogram_square(&tree);
        double *linkage = dendrogram_linkage(&tree);
        double lengths[NODES];
        branch_lengths(&tree, lengths);
        assert_ok(
            fatpart_ultrametric_from_branches(ctx, NODES, tree.parents, lengths, NULL, afresh()));
        assert_within(change_from(square, LEAVES), 0, 1e-14);
        assert_ok(fatpart_ultrametric_from_linkage(ctx, LEAVES, linkage, NULL, afresh()));
        assert_within(change_from(square, LEAVES), 0, 0);
        assert_ok(fatpart_ultrametric_from_matrix(ctx, LEAVES, square, FATPART_MATRIX_SQUARE, NULL,
                                                  afresh()));
        assert_within(change_from(square, LEAVES), 0, 0);
        assert_within(fatpart_ultrametric_largest_change(made), 0, 0);
        assert_triangle_gives(square, FATPART_MATRIX_CONDENSED);
        assert_triangle_gives(square, FP_MATRIX_LOWER);
        free(square);
        free(linkage);
        dendrogram_free(&tree);
    }
}

TEST(equal_entries_meet_at_one_node_and_leaves_keep_their_labels)
{
    assert_ok(from_matrix(FP_MATRIX_LOWER, (double[]){2, 2, 2}));
    assert_int_equal(fatpart_ultrametric_count(made), 4);
    assert_string_equal(fatpart_ultrametric_label(made, 2), "w");
    assert_string_equal(fatpart_ultrametric_label(made, 3), "");
    assert_null(fatpart_ultrametric_label(made, 4));
}

TEST(one_leaf_needs_no_rows)
{
    assert_ok(fatpart_ultrametric_from_linkage(ctx, 1, NULL, NULL, afresh()));
    assert_int_equal(fatpart_ultrametric_count(made), 1);
    assert_ok(
        fatpart_ultrametric_from_matrix(ctx, 1, NULL, FATPART_MATRIX_CONDENSED, NULL, afresh()));
    assert_int_equal(fatpart_ultrametric_count(made), 1);
}

TEST(nodes_with_one_child_keep_their_dates)
{
    const int32_t parents[] = {-1, 0, 1, 1, 3};
    assert_ok(fatpart_ultrametric_from_branches(ctx, 5, parents, (double[]){9, 1, 3, 2, 1}, NULL,
                                                afresh()));
    double distances[5];
    assert_ok(fatpart_ultrametric_export(made, NULL, distances));
    assert_memory_equal(distances, ((double[]){8, 6, 0, 2, 0}), sizeof distances);
    assert_within(fatpart_ultrametric_largest_change(made), 0, 0);
}

TEST(small_gaps_are_closed_and_reported)
{
    const double lengths[] = {3.33333, 3.33333, 10, 6.66666, 0};
    assert_ok(from_branches(lengths));
    assert_within(fatpart_ultrametric_largest_change(made), 0, 1e-14); /* both paths are 19.99999 */
    assert_ok(from_branches((double[]){1, 1.0004, 10, 9, 0}));
    assert_close(fatpart_ultrametric_largest_change(made), 0.0002, 1e-9);
    assert_ok(from_matrix(FATPART_MATRIX_SQUARE, (double[]){0, 2, 6, 2.0002, 0, 6, 6, 6, -1e-16}));
    assert_close(fatpart_ultrametric_largest_change(made), 0.0001, 1e-9);
    assert_ok(fatpart_context_set_tolerance(ctx, 1e-7));
    assert_int_equal(from_branches((double[]){1, 1.0004, 10, 9, 0}), GAP);
}

TEST(large_gaps_name_the_worst_place_and_their_size)
{
    assert_refused(ctx, from_branches((double[]){1, 3, 4, 3, 0}), GAP,
                   "leaf \"v\" is 6 from the root, but \"w\" is 4: a gap of 2, 33.3% of");
    assert_int_equal(culprit, 1);
    assert_refused(ctx, from_branches((double[]){1, 1.1, 2, 3, 0}), GAP, "leaf \"w\" is 2");
    assert_refused(ctx, from_branches((double[]){5, 5, 4, -1, 0}), GAP, "node 3 has the negative");
    assert_refused(ctx, from_linkage((double[]){0, 1, 2, 2, 2, 3, 1.8, 3}), GAP,
                   "row 2 has distance 1.8, less than the 2 of row 1 below it: a gap of 0.2,");
    assert_int_equal(culprit, 1);
    assert_refused(ctx, from_distances((double[]){0, 0, 0, 3, 2}), GAP, "node 4 has distance 2");
    assert_refused(ctx, from_matrix(FP_MATRIX_LOWER, (double[]){2, 6, 3}), GAP,
                   "\"u\" and \"w\" are 6 apart, but both are within 3 of \"v\": a gap of 3, 50%");
    assert_int_equal(culprit, 2);
    assert_null(made);
}

TEST(gaps_that_only_add_up_along_a_chain_are_refused)
{
    assert_ok(fatpart_context_set_tolerance(ctx, 0.1));
    const double path[] = {10, 11, 12, 10, 11, 10};
    assert_refused(
        ctx,
        fatpart_ultrametric_from_matrix(ctx, 4, path, FATPART_MATRIX_CONDENSED, NULL, afresh()),
        GAP, "node 0 and node 3 are 12 apart, but steps of at most 10 link them");
}

/* Floyd and Warshall's: no ultrametric is nearer than half the largest gap to a minimax path. */
static double least_possible_change(const double *square)
{
    double paths[LEAVES][LEAVES];
    memcpy(paths, square, sizeof paths);
    double gap = 0;
    for (int via = 0; via < LEAVES; via++) {
        for (int i = 0; i < LEAVES * LEAVES; i++) {
            double *path = &paths[i / LEAVES][i % LEAVES];
            *path = fmin(*path, fmax(paths[i / LEAVES][via], paths[via][i % LEAVES]));
            gap = fmax(gap, square[i] - *path);
        }
    }
    return gap / 2;
}

TEST(repair_of_a_matrix_changes_it_least)
{
    assert_ok(fatpart_context_set_repair(ctx, 1));
    for (uint64_t seed = 0; seed < 20; seed++) {
        uint64_t random = seed;
        double square[LEAVES * LEAVES] = {0};
        for (int row = 0; row < LEAVES; row++) {
            for (int column = 0; column < row; column++) {
                square[row * LEAVES + column] = square[column * LEAVES + row] =
                    floor(fp_random_unit(&random) * 200);
            }
        }
        assert_ok(fatpart_ultrametric_from_matrix(ctx, LEAVES, square, FATPART_MATRIX_SQUARE, NULL,
                                                  afresh()));
        assert_close(fatpart_ultrametric_largest_change(made), change_from(square, LEAVES), 1e-12);
        assert_close(change_from(square, LEAVES), least_possible_change(square), 1e-12);
    }
}

static double path_length(const dendrogram *tree, const double *lengths, int32_t one, int32_t other)
{
    double sum = 0;
    while (one != other) {
        int32_t *lower = one < other ? &one : &other;
        sum += lengths[*lower];
        *lower = tree->parents[*lower];
    }
    return sum;
}

TEST(repair_of_a_tree_reports_its_true_change)
{
    assert_ok(fatpart_context_set_repair(ctx, 1));
    for (uint64_t seed = 0; seed < 20; seed++) {
        uint64_t random = seed;
        dendrogram tree = dendrogram_make(DENDROGRAM_YULE, LEAVES, seed);
        double lengths[NODES];
        for (int32_t node = 0; node < NODES; node++) {
            lengths[node] = fp_random_unit(&random) - 0.1;
        }
        double square[LEAVES * LEAVES];
        for (int32_t i = 0; i < LEAVES * LEAVES; i++) {
            square[i] = path_length(&tree, lengths, i / LEAVES, i % LEAVES);
        }
        assert_ok(
            fatpart_ultrametric_from_branches(ctx, NODES, tree.parents, lengths, NULL, afresh()));
        assert_close(fatpart_ultrametric_largest_change(made), change_from(square, LEAVES), 1e-12);
        dendrogram_free(&tree);
    }
    assert_ok(from_linkage((double[]){0, 1, 2, 2, 2, 3, 1.8, 3}));
    assert_close(fatpart_ultrametric_largest_change(made), 0.1, 1e-12);
}

TEST(malformed_input_names_the_culprit)
{
    assert_refused(ctx, from_distances((double[]){0, 0, 0, NAN, 2}), BAD,
                   "node 3 has distance NaN");
    assert_refused(ctx, from_distances((double[]){0, 1, 0, 1, 2}), BAD, "node 1 is a leaf");
    assert_refused(ctx, from_branches((double[]){1, HUGE_VAL, 2, 1, 0}), BAD, "above \"v\"");
    assert_refused(ctx, from_branches((double[]){1e308, 1e308, 1, 1, 0}), BAD, "overflow");
    assert_refused(ctx, from_linkage((double[]){0, 3, 1, 2, 2, 3, 2, 3}), BAD,
                   "row 1 joins cluster 3");
    assert_refused(ctx, from_linkage((double[]){0, 0.5, 1, 2, 2, 3, 2, 3}), BAD, "cluster 0.5");
    assert_refused(ctx, from_linkage((double[]){1, 1, 1, 2, 2, 3, 2, 3}), BAD, "to itself");
    assert_refused(ctx, from_linkage((double[]){0, 1, 1, 2, 1, 3, 2, 3}), BAD, "row 1 has joined");
    assert_refused(ctx, from_linkage((double[]){0, 1, -1, 2, 2, 3, 2, 3}), BAD, "distance -1");
    assert_refused(ctx, from_linkage((double[]){0, 1, 1, 2, 2, 3, 2, 4}), BAD,
                   "row 2 gives its size");
    assert_refused(ctx, from_matrix(FP_MATRIX_LOWER, (double[]){2, 6, -6}), BAD,
                   "\"w\" to \"v\" is -6");
    const int32_t square = FATPART_MATRIX_SQUARE;
    assert_refused(ctx, from_matrix(square, (double[]){0, 2, 6, 2, 1, 6, 6, 6, 0}), BAD,
                   "\"v\" to itself");
    assert_refused(ctx, from_matrix(square, (double[]){0, 2, 6, 2, 0, 6, 5, 6, 0}), BAD,
                   "not symmetric");
    assert_int_equal(culprit, 2);
}

TEST(missing_arguments_are_named)
{
    const fatpart_status bad = FATPART_ERROR_ARGUMENT;
    assert_refused(ctx, from_distances(NULL), bad, "distances");
    assert_refused(ctx, from_branches(NULL), bad, "lengths");
    assert_refused(ctx, from_linkage(NULL), bad, "linkage");
    assert_refused(ctx, from_matrix(FP_MATRIX_LOWER, NULL), bad, "matrix");
    assert_refused(ctx, fatpart_ultrametric_from_linkage(ctx, 0, NULL, NULL, &made), bad,
                   "leaves is 0");
    assert_refused(ctx, fatpart_ultrametric_from_linkage(ctx, 1, NULL, NULL, NULL), bad, "out");
    assert_refused(ctx, fatpart_ultrametric_from_matrix(ctx, 1, NULL, FP_MATRIX_LOWER, NULL, &made),
                   bad, "layout is -1");
    assert_int_equal(fatpart_ultrametric_export(NULL, NULL, NULL), bad);
}

static fatpart_status make_each_form(fatpart_context *faulty, void *input)
{
    (void)input;
    fatpart_ultrametric *forms[4] = {NULL};
    fatpart_status status =
        fatpart_ultrametric_from_parents(faulty, 5, TRIO, (double[]){0, 0, 0, 2, 6}, &forms[0]);
    if (status == FATPART_OK) {
        status = fatpart_ultrametric_from_branches(faulty, 5, TRIO, (double[]){1, 1, 3, 2, 0},
                                                   LABELS, &forms[1]);
    }
    if (status == FATPART_OK) {
        status = fatpart_ultrametric_from_linkage(faulty, 3, (double[]){0, 1, 2, 2, 2, 3, 6, 3},
                                                  LABELS, &forms[2]);
    }
    if (status == FATPART_OK) {
        status = fatpart_ultrametric_from_matrix(faulty, 3, (double[]){2, 6, 6},
                                                 FATPART_MATRIX_CONDENSED, LABELS, &forms[3]);
    }
    for (int form = 0; form < 4; form++) {
        fatpart_ultrametric_free(forms[form]);
    }
    return status;
}

TEST(every_constructor_survives_faults)
{
    assert_survives_faults(make_each_form, NULL, 1);
}

#define WITH_CONTEXT(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        WITH_CONTEXT(every_form_gives_the_same_distances),
        WITH_CONTEXT(equal_entries_meet_at_one_node_and_leaves_keep_their_labels),
        WITH_CONTEXT(one_leaf_needs_no_rows),
        WITH_CONTEXT(nodes_with_one_child_keep_their_dates),
        WITH_CONTEXT(small_gaps_are_closed_and_reported),
        WITH_CONTEXT(large_gaps_name_the_worst_place_and_their_size),
        WITH_CONTEXT(gaps_that_only_add_up_along_a_chain_are_refused),
        WITH_CONTEXT(repair_of_a_matrix_changes_it_least),
        WITH_CONTEXT(repair_of_a_tree_reports_its_true_change),
        WITH_CONTEXT(malformed_input_names_the_culprit),
        WITH_CONTEXT(missing_arguments_are_named),
        cmocka_unit_test(every_constructor_survives_faults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
