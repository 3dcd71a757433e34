#include "support/faults.h"
#include "write/capture.h"

#include "base/compiler.h"
#include "base/random.h"

#include <fnmatch.h>
#include <stdio.h>

enum { MOST = 400 };

typedef struct {
    int32_t count;
    int32_t parents[MOST];
    double totals[MOST];
    double numbers[MOST];
} arrays;

static arrays arrays_of(const fatpart_tree *tree)
{
    arrays all = {.count = fatpart_tree_count(tree)};
    assert_ok(fatpart_tree_export(tree, all.parents, NULL, all.totals));
    assert_ok(fatpart_tree_export_colors(tree, all.numbers, NULL));
    return all;
}

/* Frees the tree. `expected` has its labels, with a space between each two. */
static void assert_labels(fatpart_tree *tree, const char *expected)
{
    char text[256] = "";
    for (int32_t id = 0; id < fatpart_tree_count(tree); id++) {
        size_t used = strlen(text);
        (void)snprintf(text + used, sizeof text - used, id > 0 ? " %s" : "%s",
                       fatpart_tree_label(tree, id));
    }
    fatpart_tree_free(tree);
    assert_string_equal(text, expected);
}

static fatpart_tree *pruned(const fatpart_tree *tree, int32_t depth, int32_t top)
{
    fatpart_tree *out = NULL;
    assert_ok(fatpart_tree_prune(NULL, tree, depth, top, &out));
    return out;
}

static fatpart_tree *without(const fatpart_tree *tree, const char *glob)
{
    fatpart_tree *out = NULL;
    assert_ok(fatpart_tree_exclude(NULL, tree, 1, &glob, &out));
    return out;
}

/* r{a{x=1 y=3} b=5 c=2 d=2}, where a has 2 of its own, and y has no colour. */
static fatpart_tree *small_tree(void)
{
    fatpart_tree *plain =
        labelled_tree(7, (int32_t[]){2, 2, 3, -1, 3, 3, 3}, (double[]){1, 3, 2, 0, 5, 2, 2},
                      (const char *[]){"x", "y", "a", "r", "b", "c", "d"});
    fatpart_tree *tree = NULL;
    assert_ok(fatpart_tree_with_colors(NULL, plain, "n", (double[]){10, NAN, NAN, NAN, 2, 4, 6},
                                       NULL, &tree));
    fatpart_tree_free(plain);
    return tree;
}

TEST(the_lightest_are_joined_but_never_one_alone)
{
    fatpart_tree *tree = small_tree();
    assert_labels(pruned(tree, 0, 0), "x y a r b c d");
    assert_labels(pruned(tree, INT32_MAX, INT32_MAX), "x y a r b c d");
    assert_labels(pruned(tree, 0, 3), "x y a r b c d");
    assert_labels(pruned(tree, 0, 2), "x y a r b 2 others");
    assert_labels(pruned(tree, 1, 0), "a r b c d");
    assert_labels(pruned(tree, 1, 1), "a r 3 others");
    fatpart_tree_free(tree);
}

TEST(pruning_keeps_the_colours_of_groups_and_exclusion_blends_them_again)
{
    fatpart_tree *tree = small_tree();
    fatpart_tree *fewer = pruned(tree, 1, 1);
    arrays kept = arrays_of(fewer);
    assert_close(kept.numbers[0], 10, 0);
    assert_close(kept.numbers[1], 40.0 / 10, 1e-15);
    assert_close(kept.numbers[2], 30.0 / 9, 1e-15);
    assert_string_equal(fatpart_tree_color_name(fewer), "n");
    fatpart_tree *rest = without(tree, "x");
    kept = arrays_of(rest);
    assert_true(isnan(kept.numbers[1]));
    assert_close(kept.numbers[2], 30.0 / 9, 1e-15);
    assert_close(kept.totals[2], 14, 0);
    fatpart_tree_free(rest);
    fatpart_tree_free(fewer);
    fatpart_tree_free(tree);
}

/* How many siblings are heavier, or as heavy and earlier. */
static int32_t rank_of(const arrays *tree, int32_t id, int32_t *siblings)
{
    int32_t rank = 0;
    *siblings = 0;
    for (int32_t other = 0; other < tree->count; other++) {
        bool ahead = tree->totals[other] > tree->totals[id] ||
                     (tree->totals[other] == tree->totals[id] && other < id);
        rank += tree->parents[other] == tree->parents[id] && ahead;
        *siblings += tree->parents[other] == tree->parents[id];
    }
    return rank;
}

static void assert_prunes_by_definition(const fatpart_tree *tree, int32_t depth, int32_t top)
{
    fatpart_tree *fewer = pruned(tree, depth, top);
    arrays before = arrays_of(tree);
    arrays after = arrays_of(fewer);
    int32_t next = 0;
    for (int32_t id = 0; id < before.count; id++) {
        bool stays = true;
        int32_t level = 0;
        for (int32_t node = id; before.parents[node] >= 0; node = before.parents[node]) {
            int32_t siblings = 0;
            bool heavy = rank_of(&before, node, &siblings) < top;
            stays &= ++level <= depth && (heavy || siblings == top + 1);
        }
        if (stays) {
            assert_close(after.totals[next], before.totals[id], 1e-14);
            next++;
        }
    }
    for (; next < after.count; next++) {
        assert_contains(fatpart_tree_label(fewer, next), " others");
    }
    fatpart_tree_free(fewer);
}

TEST(every_node_that_stays_keeps_its_total)
{
    for (sample_kind kind = 0; kind < SAMPLE_LOWER_BOUND; kind++) {
        fatpart_tree *tree = sample_tree(kind, 80, 1);
        for (int32_t top = 1; top < 100; top *= 3) {
            assert_prunes_by_definition(tree, 2, top);
            assert_prunes_by_definition(tree, 1000, top);
        }
        fatpart_tree_free(tree);
    }
}

TEST(joined_leaves_match_whatever_their_counts_and_weights)
{
    const int32_t parents[] = {-1, 0, 0};
    fatpart_tree *before =
        labelled_tree(3, parents, (double[]){0, 9, 1}, (const char *[]){"r", "a", "41 others"});
    fatpart_tree *now =
        labelled_tree(3, parents, (double[]){0, 9, 1}, (const char *[]){"r", "7 others", "b"});
    int32_t ids[3];
    assert_ok(fatpart_tree_match(NULL, now, before, ids));
    assert_memory_equal(ids, ((int32_t[]){0, 2, -1}), sizeof ids);
    fatpart_tree_free(before);
    fatpart_tree_free(now);
}

TEST(globs_match_labels_and_the_ends_of_paths)
{
    static const char *const CASES[][2] = {{"a.c", "/p/q src lib src é.h N/A [x]"},
                                           {"*.?", "/p/q src lib src N/A [x]"},
                                           {"?.h", "/p/q src a.c lib a.c src N/A [x]"},
                                           {"[à-ü].*", "/p/q src a.c lib a.c src N/A [x]"},
                                           {"src", "/p/q N/A [x]"},
                                           {"src/src", "/p/q src a.c lib a.c src é.h N/A [x]"},
                                           {"lib/src", "/p/q src a.c lib a.c é.h N/A [x]"},
                                           {"*/src/", "/p/q N/A [x]"},
                                           {"lib/src/", "/p/q src a.c lib a.c src é.h N/A [x]"},
                                           {"src/*.c", "/p/q src lib a.c src é.h N/A [x]"},
                                           {"src/**/*.c", "/p/q src lib src é.h N/A [x]"},
                                           {"**/lib/**", "/p/q src a.c lib N/A [x]"},
                                           {"/lib", "/p/q src a.c lib a.c src é.h N/A [x]"},
                                           {"/src/lib", "/p/q src a.c N/A [x]"},
                                           {"./src/lib", "/p/q src a.c N/A [x]"},
                                           {"/p/q/src/lib/", "/p/q src a.c N/A [x]"},
                                           {"q/src", "/p/q N/A [x]"},
                                           {"q", "/p/q src a.c lib a.c src é.h N/A [x]"},
                                           {"N/A", "/p/q src a.c lib a.c src é.h [x]"},
                                           {"N*", "/p/q src a.c lib a.c src é.h [x]"},
                                           {"A", "/p/q src a.c lib a.c src é.h N/A [x]"},
                                           {"\\[x]", "/p/q src a.c lib a.c src é.h N/A"},
                                           {"[x*", "/p/q src a.c lib a.c src é.h N/A"}};
    fatpart_tree *tree = labelled_tree(
        9, (int32_t[]){-1, 0, 1, 1, 3, 3, 3, 0, 0}, (double[]){1, 1, 1, 1, 1, 1, 1, 1, 1},
        (const char *[]){"/p/q", "src", "a.c", "lib", "a.c", "src", "é.h", "N/A", "[x]"});
    for (size_t i = 0; i < FP_COUNT_OF(CASES); i++) {
        assert_labels(without(tree, CASES[i][0]), CASES[i][1]);
    }
    fatpart_tree_free(tree);
}

/* Whether the C library matches the end of a path, whose labels each take three bytes with their
 * slash, or of a path above it. */
static bool libc_excludes(const char *glob, const char *path)
{
    char above[16];
    (void)snprintf(above, sizeof above, "%s", path);
    bool found = false;
    for (size_t end = strlen(path) + 1; end > 0; end -= 3) {
        above[end - 1] = '\0';
        for (size_t start = 0; start < end; start += 3) {
            found |= fnmatch(glob, above + start, FNM_PATHNAME) == 0;
        }
    }
    return found;
}

TEST(globs_agree_with_the_c_library)
{
    static const char *const PARTS[] = {"a", "b", "?", "*a", "*b", "[ab]", "[!a]", "[]b]", "\\a"};
    const char *const labels[] = {"", "ab", "ba", "aa"};
    fatpart_tree *tree = labelled_tree(4, (int32_t[]){-1, 0, 1, 2}, (double[]){1, 1, 1, 1}, labels);
    const char *const paths[] = {"ab", "ab/ba", "ab/ba/aa"};
    uint64_t seed = 1;
    int32_t matches = 0;
    for (int round = 0; round < 3000; round++) {
        char glob[64] = "";
        for (int part = 0; part < 1 + round % 5; part++) {
            size_t used = strlen(glob);
            (void)snprintf(glob + used, sizeof glob - used, "%s%s", part == 2 ? "/" : "",
                           PARTS[fp_random_bits(&seed) % FP_COUNT_OF(PARTS)]);
        }
        int32_t expected = 4;
        for (size_t i = 0; i < FP_COUNT_OF(paths); i++) {
            expected -= libc_excludes(glob, paths[i]);
        }
        fatpart_tree *rest = without(tree, glob);
        require(fatpart_tree_count(rest) == expected, "%s must leave %d nodes", glob, expected);
        matches += expected < 4;
        fatpart_tree_free(rest);
    }
    assert_true(matches > 300);
    fatpart_tree_free(tree);
}

TEST(a_long_glob_on_a_deep_tree_does_not_backtrack)
{
    enum { DEPTH = 20000, STARS = 40 };
    char glob[3 * STARS + 2] = "";
    for (size_t i = 0; i < STARS; i++) {
        memcpy(glob + 3 * i, "**/x", sizeof "**/x");
    }
    fatpart_tree *tree = sample_tree(SAMPLE_CATERPILLAR, DEPTH, 1);
    fatpart_tree *rest = without(tree, glob);
    assert_int_equal(fatpart_tree_count(rest), fatpart_tree_count(tree));
    fatpart_tree_free(rest);
    fatpart_tree_free(tree);
}

static fatpart_status shrink_twice(fatpart_context *ctx, void *tree)
{
    fatpart_tree *rest = NULL;
    fatpart_tree *fewer = NULL;
    fatpart_status status = fatpart_tree_exclude(ctx, tree, 2, (const char *[]){"x", "z"}, &rest);
    if (status == FATPART_OK) {
        status = fatpart_tree_prune(ctx, rest, 1, 1, &fewer);
    }
    fatpart_tree_free(rest);
    fatpart_tree_free(fewer);
    return status;
}

TEST(both_name_bad_arguments_and_survive_faults)
{
    const fatpart_status bad = FATPART_ERROR_ARGUMENT;
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    fatpart_tree *tree = small_tree();
    fatpart_tree *out = tree;
    assert_refused(ctx, fatpart_tree_prune(ctx, tree, -1, 0, &out), bad, "\"depth\" is -1");
    assert_null(out);
    assert_refused(ctx, fatpart_tree_prune(ctx, tree, 0, -2, &out), bad, "\"top\" is -2");
    assert_refused(ctx, fatpart_tree_prune(ctx, NULL, 0, 0, &out), bad, "tree");
    assert_refused(ctx, fatpart_tree_prune(ctx, tree, 0, 0, NULL), bad, "out");
    assert_refused(ctx, fatpart_tree_exclude(ctx, tree, 1, NULL, &out), bad, "globs");
    assert_refused(ctx, fatpart_tree_exclude(ctx, tree, 2, (const char *[]){"a", ""}, &out), bad,
                   "glob 1 is empty");
    assert_refused(ctx, fatpart_tree_exclude(ctx, tree, 1, (const char *[]){"*"}, &out),
                   FATPART_ERROR_INPUT, "all the weight is excluded");
    assert_survives_faults(shrink_twice, tree, 1);
    fatpart_tree_free(tree);
    fatpart_context_free(ctx);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_lightest_are_joined_but_never_one_alone),
        cmocka_unit_test(pruning_keeps_the_colours_of_groups_and_exclusion_blends_them_again),
        cmocka_unit_test(every_node_that_stays_keeps_its_total),
        cmocka_unit_test(joined_leaves_match_whatever_their_counts_and_weights),
        cmocka_unit_test(globs_match_labels_and_the_ends_of_paths),
        cmocka_unit_test(globs_agree_with_the_c_library),
        cmocka_unit_test(a_long_glob_on_a_deep_tree_does_not_backtrack),
        cmocka_unit_test(both_name_bad_arguments_and_survive_faults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
