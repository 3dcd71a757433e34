/* Public data sets against their published figures. FATPART_TEST_DATA names their folder. */
#include "support/reading.h"

#include <stdio.h>

static outcome read_file(reading input)
{
    const char *folder = getenv("FATPART_TEST_DATA");
    if (!folder || !*folder) {
        skip();
    }
    char path[1024];
    (void)snprintf(path, sizeof path, "%s/%s", folder, input.text);
    FILE *file = fopen(path, "rb");
    require(file, "cannot open %s", path);
    enum { ROOM = 4 << 20 };
    char *bytes = malloc(ROOM);
    require(bytes, "out of memory");
    input.size = fread(bytes, 1, ROOM, file);
    assert_true(feof(file));
    assert_int_equal(fclose(file), 0);
    input.text = bytes;
    outcome result = read_text(&input);
    free(bytes);
    return result;
}

typedef struct {
    int32_t nodes;
    int32_t leaves;
    int32_t depth;
    int32_t most_children;
    int32_t weighted_leaves;
    int32_t weighted_inner;
    double total;
} figures;

static figures measure(reading input)
{
    outcome result = read_file(input);
    require(result.status == FATPART_OK, "%s: %s", input.text, result.message);
    figures found = {.nodes = fatpart_tree_count(result.tree)};
    int32_t *parents = calloc((size_t)found.nodes, sizeof *parents);
    int32_t *children = calloc((size_t)found.nodes, sizeof *children);
    double *own = calloc((size_t)found.nodes, sizeof *own);
    require(parents && children && own, "out of memory");
    assert_ok(fatpart_tree_export(result.tree, parents, own, NULL));
    for (int32_t node = 0; node < found.nodes; node++) {
        int32_t depth = 0;
        for (int32_t above = parents[node]; above >= 0; above = parents[above]) {
            children[above] += depth++ == 0;
        }
        found.depth = depth > found.depth ? depth : found.depth;
    }
    for (int32_t node = 0; node < found.nodes; node++) {
        found.leaves += children[node] == 0;
        found.most_children =
            children[node] > found.most_children ? children[node] : found.most_children;
        *(children[node] == 0 ? &found.weighted_leaves : &found.weighted_inner) += own[node] > 0;
        found.total += own[node];
    }
    free(parents);
    free(children);
    free(own);
    outcome_free(&result);
    return found;
}

TEST(the_three_flare_files_give_one_tree)
{
    figures flare = measure(*READING("trees/flare.json"));
    assert_true(flare.nodes == 252 && flare.leaves == 220 && flare.depth == 4);
    assert_within(flare.total, 956129, 0);
    const char *const files[] = {"trees/flare.json", "trees/flare.csv",
                                 "trees/flare-id-parent.json"};
    char *spelled[3];
    for (int i = 0; i < 3; i++) {
        outcome result = read_file(*READING(files[i]));
        spelled[i] = spell(&result);
        assert_string_equal(spelled[i], spelled[0]);
        outcome_free(&result);
    }
    for (int i = 0; i < 3; i++) {
        free(spelled[i]);
    }
}

TEST(gapminder_groups_by_region)
{
    figures world = measure(*READING("trees/gapminder-health-income.csv", .groups = {"region"},
                                     .label = "country", .value = "population"));
    assert_true(world.leaves == 187 && world.nodes == 187 + 6 + 1);
    assert_within(world.total, 7309618600, 0);
}

TEST(the_budget_is_refused_for_its_refunds_unless_they_are_dropped)
{
    reading input = {"trees/us-budget-receipts.json", .groups = {"Source category name"},
                     .label = "Account name", .value = "2015"};
    outcome result = read_file(input);
    assert_contains(result.message, "(record 17) is negative");
    input.drop_negative = true;
    result = read_file(input);
    assert_contains(result.notes, "dropped 7 negative values");
    outcome_free(&result);
    figures budget = measure(input);
    assert_true(budget.leaves == 237 && budget.weighted_leaves == 127 &&
                budget.nodes == 237 + 8 + 1);
    assert_within(budget.total, 3183055000, 0);
}

TEST(the_disk_scan_counts_its_two_hard_linked_files_once)
{
    figures scan = measure(*READING("trees/ncdu-node_modules.json"));
    assert_true(scan.nodes == 6845 && scan.leaves == 5659 + 1 && scan.depth == 11);
    assert_within(scan.total, 499822592 - 10387456 - 111853568, 0);
    scan = measure(*READING("trees/ncdu-node_modules.json", .value = "asize"));
    assert_within(scan.total, 485295238 - 10385170 - 111849848, 0);
}

TEST(the_profile_keeps_the_samples_of_inner_frames)
{
    figures profile = measure(*READING("trees/perf-stacks.folded"));
    assert_true(profile.nodes == 1404 && profile.leaves == 247 && profile.depth == 110);
    assert_int_equal(profile.weighted_inner, 35);
    assert_within(profile.total, 334, 0);
}

/* A height of 0 stands for "not ultrametric", and -1 for "lengths are missing". */
static const struct {
    const char *file;
    int32_t nodes; /* 0 for a matrix */
    int32_t tips;
    double height;
} PHYLOGENIES[] = {{"ultrametrics/bird_orders.newick", 45, 23, 28},
                   {"ultrametrics/hiv1.newick", 385, 193, 192},
                   {"ultrametrics/mammals.newick", 6618, 4510, 166.2},
                   {"ultrametrics/birds-jetz.newick", 19985, 9993, 108.8321},
                   {"ultrametrics/pythonidae-nonultrametric.newick", 64, 33, 0},
                   {"ultrametrics/GEBA-nonultrametric.newick", 1439, 720, 0},
                   {"ultrametrics/laurasiatherian-distances.csv", 0, 47, 0},
                   {"ultrametrics/pythonidae-beast.nex", 65, 33, 140.0344},
                   {"ultrametrics/mp100-upgma.newick", 199, 100, 0.4041755},
                   {"newick-syntax/quoted-apostrophes.newick", 9, 6, -1},
                   {"newick-syntax/quoted-commas.newick", 3, 2, 0.00096},
                   {"newick-syntax/comments-between-trees.newick", 8, 5, -1},
                   {"newick-syntax/several-trees.newick", 18, 11, -1},
                   {"newick-syntax/some-lengths-missing.newick", 15, 8, -1},
                   {"newick-syntax/no-labels.newick", 27, 14, -1},
                   {"newick-syntax/root-length.newick", 9, 5, 0},
                   {"newick-syntax/numeric-labels.newick", 7, 4, -1},
                   {"newick-syntax/underscores-duplicates.newick", 19, 10, -1},
                   {"newick-syntax/zero-lengths-plus-minus.newick", 405, 203, 0},
                   {"newick-syntax/unquoted-spaces.newick", 25, 13, 0},
                   {"newick-syntax/indented-ultrametric.newick", 19, 10, 65},
                   {"newick-syntax/scientific-notation.newick", 22, 12, 0},
                   {"newick-syntax/comments-in-tree.newick", 72, 33, -1},
                   {"newick-syntax/utf8-bom.newick", 5, 3, -1},
                   {"newick-syntax/nhx.newick", 11, 6, 0},
                   {"phylip/square-5.dist", 0, 5, 1.5},
                   {"phylip/square-strict-names.dist", 0, 4, 0},
                   {"phylip/lower-14.dist", 0, 14, 0},
                   {"phylip/lower-numeric-names.dist", 0, 4, 0},
                   {"phylip/mp100-lower.dist", 0, 100, 0}};

static double height_of(const fatpart_ultrametric *ultrametric)
{
    int32_t count = fatpart_ultrametric_count(ultrametric);
    double *distances = calloc((size_t)count, sizeof *distances);
    require(distances, "out of memory");
    assert_ok(fatpart_ultrametric_export(ultrametric, NULL, distances));
    double height = 0;
    for (int32_t node = 0; node < count; node++) {
        height = fmax(height, distances[node] / 2);
    }
    free(distances);
    return height;
}

TEST(phylogenies_and_matrices_have_their_size_and_their_height_or_refusal)
{
    for (size_t i = 0; i < sizeof PHYLOGENIES / sizeof *PHYLOGENIES; i++) {
        const char *file = PHYLOGENIES[i].file;
        double height = PHYLOGENIES[i].height;
        figures tree = measure(*READING(file));
        require(tree.leaves == PHYLOGENIES[i].tips && tree.total == tree.leaves, "%s: tips", file);
        require(!PHYLOGENIES[i].nodes || tree.nodes == PHYLOGENIES[i].nodes, "%s: nodes", file);
        outcome result = read_file(*READING(file, .distances = true));
        if (height > 0) {
            assert_ok(result.status);
            assert_close(height_of(result.ultrametric), height, 1e-6);
        } else {
            assert_contains(result.message, height == 0 ? "not ultrametric" : "no branch length");
        }
        outcome_free(&result);
    }
}

TEST(the_odd_phylogenies_are_read_as_described)
{
    assert_int_equal(measure(*READING("ultrametrics/mammals.newick")).most_children, 151);
    assert_int_equal(measure(*READING("newick-syntax/single-node.newick")).nodes, 1);
    outcome result =
        read_file(*READING("ultrametrics/mammals.newick", .distances = true, .tree = 2));
    assert_int_equal(result.status, FATPART_ERROR_NOT_ULTRAMETRIC);
    result = read_file(*READING("newick-syntax/invalid-missing-comma.newick"));
    assert_contains(result.message, "after \"Sagittarius\"; is a comma missing?");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_three_flare_files_give_one_tree),
        cmocka_unit_test(gapminder_groups_by_region),
        cmocka_unit_test(the_budget_is_refused_for_its_refunds_unless_they_are_dropped),
        cmocka_unit_test(the_disk_scan_counts_its_two_hard_linked_files_once),
        cmocka_unit_test(the_profile_keeps_the_samples_of_inner_frames),
        cmocka_unit_test(phylogenies_and_matrices_have_their_size_and_their_height_or_refusal),
        cmocka_unit_test(the_odd_phylogenies_are_read_as_described),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
