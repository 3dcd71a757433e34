#include "base/random.h"
#include "fatpart_io.h"
#include "support/check.h"
#include "support/faults.h"
#include "support/updates.h"

#include <stdio.h>

/* The mean, for the unit square, in units of its side. */
static double shift(const fatpart_partition *before, const fatpart_partition *after)
{
    return sqrt(2) * movement_between(before, after).mean;
}

typedef struct {
    double movement;
    double aspect_ratio; /* of the max aspect to a fresh layout's */
} upset;

/* Frees `changed`, and keeps the worst that was seen. */
static void try_change(const fatpart_partition *before, sample *changed, upset *worst)
{
    fatpart_partition *after = update(changed, before, NULL, 0);
    fatpart_partition *fresh = lay_out(changed, NULL, fatpart_partition_method(before));
    assert_exact_partition(after);
    worst->movement = fmax(worst->movement, shift(before, after));
    double usual = aspects_of(fresh).max;
    if (fatpart_partition_method(before) == FATPART_CUT_ROUND) { /* its max varies by chance */
        usual = fmax(usual, aspects_of(before).max);
    }
    worst->aspect_ratio = fmax(worst->aspect_ratio, aspects_of(after).max / usual);
    fatpart_partition_free(fresh);
    fatpart_partition_free(after);
    sample_free(changed);
}

static void assert_calm(const char *name, const sample *tree, int32_t method, int trials)
{
    fatpart_partition *before = lay_out(tree, NULL, method);
    double total = 0;
    for (int32_t node = 0; node < tree->count; node++) {
        total += tree->weights[node];
    }
    uint64_t random = 1;
    upset worst[3] = {{0, 0}};
    for (int trial = 0; trial < trials; trial++) {
        sample changed = copy_of(tree);
        for (int32_t node = 0; node < tree->count; node++) {
            changed.weights[node] *= 0.95 + 0.1 * fp_random_unit(&random);
        }
        try_change(before, &changed, &worst[0]);

        int32_t leaf = 0;
        while (tree->weights[leaf] == 0 || tree->weights[leaf] > 2e-3 * total) {
            leaf = (int32_t)(fp_random_bits(&random) % (uint64_t)tree->count);
        }
        changed = copy_of(tree);
        changed.parents[changed.count] = tree->parents[trial % 2 ? leaf : 1 + trial];
        changed.weights[changed.count++] = total * pow(10, -3 - 3 * fp_random_unit(&random));
        try_change(before, &changed, &worst[1]);

        changed = copy_of(tree);
        changed.weights[leaf] = 0;
        try_change(before, &changed, &worst[2]);
    }
    static const char *const CHANGES[] = {"weights by 5%", "a leaf added", "a leaf removed"};
    for (int i = 0; i < 3; i++) {
        printf("%s, %s, %s: centres move %.3f%%, max aspect %.2f of fresh, at worst in %d\n", name,
               fatpart_cut_name(method), CHANGES[i], 100 * worst[i].movement, worst[i].aspect_ratio,
               trials);
    }
    for (int i = 0; i < 3; i++) {
        assert_at_most(worst[i].movement, 0.005);
        assert_at_most(worst[i].aspect_ratio, 1.5);
    }
    fatpart_partition_free(before);
}

TEST(small_changes_barely_move_the_picture)
{
    sample tree = sample_make(SAMPLE_RANDOM, 1000, 1);
    assert_calm("random", &tree, FATPART_CUT_BEST, 6);
    assert_calm("random", &tree, FATPART_CUT_ROUND, 2);
    sample_free(&tree);
}

TEST(small_changes_barely_move_flare)
{
    static char text[1 << 16];
    const char *folder = getenv("FATPART_TEST_DATA");
    if (!folder) {
        skip();
        return;
    }
    (void)snprintf(text, sizeof text, "%s/trees/flare.json", folder);
    FILE *file = fopen(text, "rb");
    require(file, "cannot open %s", text);
    size_t size = fread(text, 1, sizeof text, file);
    assert_int_equal(fclose(file), 0);
    fatpart_reader *reader = NULL;
    fatpart_tree *flare = NULL;
    assert_ok(fatpart_reader_from_memory(NULL, text, size, NULL, &reader));
    assert_ok(fatpart_read_tree(NULL, reader, &flare));
    sample tree = sample_make(SAMPLE_FLAT, fatpart_tree_count(flare) - 1, 0);
    assert_ok(fatpart_tree_export(flare, tree.parents, tree.weights, NULL));
    assert_calm("flare", &tree, FATPART_CUT_BEST, 100);
    assert_calm("flare", &tree, FATPART_CUT_ROUND, 20);
    sample_free(&tree);
    fatpart_tree_free(flare);
    fatpart_reader_free(reader);
}

TEST(when_one_sibling_overtakes_another_they_keep_their_sides)
{
    sample tree = {4, (int32_t[]){-1, 0, 0, 0}, (double[]){0, 10, 11, 6}};
    for (int32_t method = FATPART_CUT_ANGULAR; method; method = next_exact_method(method)) {
        tree.weights[1] = 10;
        fatpart_partition *before = lay_out(&tree, NULL, method);
        tree.weights[1] = 12;
        fatpart_partition *after = update(&tree, before, NULL, 0);
        assert_exact_partition(after);
        assert_at_most(shift(before, after), 0.03);
        fatpart_partition_free(after);
        fatpart_partition_free(before);
    }
}

TEST(unchanged_weights_give_unchanged_polygons)
{
    for (int kind = 0; kind < SAMPLE_KINDS; kind++) {
        sample tree = sample_make((sample_kind)kind, 90, 1);
        for (int32_t method = FATPART_CUT_ANGULAR; fatpart_cut_name(method); method++) {
            fatpart_partition *before = lay_out(&tree, NULL, method);
            fatpart_partition *after = update(&tree, before, NULL, 0);
            assert_true(same_cells(before, after));
            fatpart_partition_free(after);
            fatpart_partition_free(before);
        }
        sample_free(&tree);
    }
}

TEST(an_id_map_follows_nodes_that_were_renumbered)
{
    enum { COUNT = 200 };
    sample tree = sample_make(SAMPLE_RANDOM, COUNT, 1);
    sample reversed = copy_of(&tree);
    int32_t previous_ids[COUNT];
    for (int32_t node = 0; node < COUNT; node++) {
        int32_t old = previous_ids[node] = COUNT - 1 - node;
        reversed.parents[node] = old > 0 ? COUNT - 1 - tree.parents[old] : -1;
        reversed.weights[node] = tree.weights[old];
    }
    fatpart_partition *before = lay_out(&tree, NULL, FATPART_CUT_BEST);
    fatpart_partition *after = update(&reversed, before, previous_ids, 0);
    for (int32_t node = 0; node < COUNT; node++) {
        double centres[2][2];
        assert_ok(fatpart_partition_measure(after, node, -1, NULL, centres[0], NULL));
        assert_ok(
            fatpart_partition_measure(before, previous_ids[node], -1, NULL, centres[1], NULL));
        assert_within(hypot(centres[0][0] - centres[1][0], centres[0][1] - centres[1][1]), 0,
                      1e-12);
    }
    fatpart_partition_free(after);
    fatpart_partition_free(before);
    sample_free(&reversed);
    sample_free(&tree);
}

/* `round` is the slowest, so it has the fewest turns. */
static int32_t bounded_method(uint64_t seed)
{
    return seed % 13 == 0 ? FATPART_CUT_ROUND : 1 + (int32_t)(seed % 3);
}

TEST(any_change_at_all_gives_an_exact_layout)
{
    uint64_t random = 1;
    for (uint64_t seed = 0; seed < 40; seed++) {
        sample tree = sample_make((sample_kind)(seed % SAMPLE_LOWER_BOUND), 120, seed);
        fatpart_partition *before = lay_out(&tree, NULL, bounded_method(seed));
        for (int32_t node = 1; node < tree.count; node++) {
            uint64_t fate = fp_random_bits(&random) % 8;
            if (fate == 0) {
                tree.parents[node] = (int32_t)(fp_random_bits(&random) % (uint64_t)node);
            } else if (fate < 4) {
                tree.weights[node] = fate == 1 ? 0 : pow(10, -4 * fp_random_unit(&random));
            }
        }
        tree.count -= (int32_t)seed;
        fatpart_partition *after = update(&tree, before, NULL, 0);
        assert_exact_partition(after);
        fatpart_partition_free(after);
        fatpart_partition_free(before);
        sample_free(&tree);
    }
}

TEST(old_cuts_never_make_a_cell_too_thin_for_doubles)
{
    uint64_t random = 1;
    outline pentagon;
    outline_regular(&pentagon, 5);
    for (uint64_t seed = 0; seed < 600; seed++) {
        sample tree = sample_make(SAMPLE_RANDOM, 16, seed);
        fatpart_partition *before = lay_out(&tree, &pentagon, bounded_method(seed));
        for (int32_t node = 0; node < tree.count; node++) {
            tree.weights[node] *= pow(10, 500 * fp_random_unit(&random) - 250);
        }
        fatpart_partition *after = update(&tree, before, NULL, seed % 2 ? HUGE_VAL : 0);
        for (int32_t node = 0; node < tree.count; node++) {
            outline shape;
            outline_of_cell(&shape, after, node, node);
            assert_within(outline_area(&shape), 1, 1e-9);
        }
        fatpart_partition_free(after);
        fatpart_partition_free(before);
        sample_free(&tree);
    }
}

TEST(many_new_siblings_do_not_form_a_chain)
{
    sample tree = sample_make(SAMPLE_FLAT, 2000, 0);
    for (int32_t node = 1001; node < tree.count; node++) {
        tree.weights[node] = 1e3 + node;
    }
    tree.count = 1001;
    fatpart_partition *before = lay_out(&tree, NULL, FATPART_CUT_BEST);
    tree.count = 2001;
    fatpart_partition *after = update(&tree, before, NULL, INFINITY);
    assert_at_most(aspects_of(after).max, 6);
    fatpart_partition_free(after);
    fatpart_partition_free(before);
    sample_free(&tree);
}

/* r{a{c d} b{e f}}, where c shrinks until the old cut would make it a sliver. */
TEST(only_the_subtree_that_passes_the_limit_is_laid_out_afresh)
{
    sample tree = {7, (int32_t[]){-1, 0, 0, 1, 1, 2, 2}, (double[]){0, 0, 0, 1, 1, 1, 1}};
    fatpart_partition *before = lay_out(&tree, NULL, FATPART_CUT_GREEDY);
    tree.weights[3] = 0.02;
    tree.weights[4] = 1.98;
    fatpart_partition *stubborn = update(&tree, before, NULL, INFINITY);
    fatpart_partition *mended = update(&tree, before, NULL, 5);
    fatpart_partition *hopeless = update(&tree, before, NULL, 1);
    fatpart_partition *fresh = lay_out(&tree, NULL, FATPART_CUT_GREEDY);
    assert_at_most(40, aspect_of_cell(stubborn, 3));
    assert_at_most(aspects_of(mended).max, 5);
    for (int32_t node = 5; node < 7; node++) {
        outline cells[2];
        outline_of_cell(&cells[0], before, node, FATPART_FRAME_CONTAINER);
        outline_of_cell(&cells[1], mended, node, FATPART_FRAME_CONTAINER);
        assert_memory_equal(cells[0].xy, cells[1].xy, cells[0].count * sizeof cells[0].xy[0]);
    }
    assert_true(same_cells(hopeless, fresh));
    fatpart_partition *const all[] = {before, stubborn, mended, hopeless, fresh};
    for (size_t i = 0; i < 5; i++) {
        fatpart_partition_free(all[i]);
    }
}

TEST(a_long_series_of_updates_does_not_drift_thin)
{
    uint64_t random = 1;
    sample tree = sample_make(SAMPLE_RANDOM, 300, 1);
    fatpart_partition *current = lay_out(&tree, NULL, FATPART_CUT_BEST);
    for (int step = 0; step < 100; step++) {
        for (int32_t node = 0; node < tree.count; node++) {
            tree.weights[node] *= 0.8 + 0.4 * fp_random_unit(&random);
        }
        fatpart_partition *next = update(&tree, current, NULL, 0);
        fatpart_partition_free(current);
        current = next;
        assert_at_most(aspects_of(current).max, 5.5);
    }
    fatpart_partition_free(current);
    sample_free(&tree);
}

TEST(a_wrong_id_map_is_named)
{
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    fatpart_partition *old = lay_out_sample(SAMPLE_FLAT, 2, FATPART_CUT_BEST);
    const fatpart_tree *tree = fatpart_partition_tree(old);
    fatpart_partition *out = old;
    const fatpart_status bad = FATPART_ERROR_ARGUMENT;
    assert_refused(ctx, fatpart_partition_update(ctx, tree, old, (int32_t[]){0, 1, 1}, NULL, &out),
                   bad, "node 2 has the previous id 1, which another node has too");
    assert_refused(ctx, fatpart_partition_update(ctx, tree, old, (int32_t[]){0, 3, -1}, NULL, &out),
                   bad, "node 1 has the previous id 3, which is out of range");
    assert_refused(ctx, fatpart_partition_update(ctx, tree, NULL, NULL, NULL, &out), bad,
                   "previous");
    assert_null(out);
    fatpart_partition_free(old);
    fatpart_context_free(ctx);
}

static int32_t follow_progress(void *user, double fraction)
{
    assert_at_most(*(double *)user, fraction);
    *(double *)user = fraction;
    return 0;
}

TEST(progress_only_rises_through_the_rounds_of_mending)
{
    fatpart_context *ctx = NULL;
    double reached = 0;
    assert_ok(fatpart_context_create(&ctx));
    assert_ok(fatpart_context_set_progress(ctx, follow_progress, &reached));
    fatpart_partition *before = lay_out_sample(SAMPLE_RANDOM, 10000, FATPART_CUT_GREEDY);
    fatpart_tree *tree = sample_tree(SAMPLE_SKEWED, 10000, 1);
    fatpart_partition *after = NULL;
    assert_ok(fatpart_partition_update(ctx, tree, before, NULL, NULL, &after));
    assert_true(reached == 1);
    fatpart_partition_free(after);
    fatpart_partition_free(before);
    fatpart_tree_free(tree);
    fatpart_context_free(ctx);
}

static fatpart_status update_to_other_tree(fatpart_context *ctx, void *previous)
{
    fatpart_tree *tree = sample_tree(SAMPLE_SKEWED, 40, 1);
    fatpart_partition *updated = NULL;
    fatpart_status status = fatpart_partition_update(ctx, tree, previous, NULL, NULL, &updated);
    fatpart_partition_free(updated);
    fatpart_tree_free(tree);
    return status;
}

TEST(an_update_survives_faults)
{
    for (int i = 0; i < 2; i++) {
        fatpart_partition *previous =
            lay_out_sample(SAMPLE_RANDOM, 30, i ? FATPART_CUT_ROUND : FATPART_CUT_GREEDY);
        assert_survives_faults(update_to_other_tree, previous, 1);
        fatpart_partition_free(previous);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_changes_barely_move_the_picture),
        cmocka_unit_test(small_changes_barely_move_flare),
        cmocka_unit_test(when_one_sibling_overtakes_another_they_keep_their_sides),
        cmocka_unit_test(unchanged_weights_give_unchanged_polygons),
        cmocka_unit_test(an_id_map_follows_nodes_that_were_renumbered),
        cmocka_unit_test(any_change_at_all_gives_an_exact_layout),
        cmocka_unit_test(old_cuts_never_make_a_cell_too_thin_for_doubles),
        cmocka_unit_test(many_new_siblings_do_not_form_a_chain),
        cmocka_unit_test(only_the_subtree_that_passes_the_limit_is_laid_out_afresh),
        cmocka_unit_test(a_long_series_of_updates_does_not_drift_thin),
        cmocka_unit_test(a_wrong_id_map_is_named),
        cmocka_unit_test(progress_only_rises_through_the_rounds_of_mending),
        cmocka_unit_test(an_update_survives_faults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
