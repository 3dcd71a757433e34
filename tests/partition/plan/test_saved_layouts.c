/* A partition written as JSON and read back. */
#include "fatpart_io.h"
#include "support/check.h"
#include "support/faults.h"
#include "support/updates.h"

#include <stdio.h>

static char text[1 << 20];

static int32_t append(void *user, const void *data, size_t size)
{
    size_t *used = user;
    require(*used + size < sizeof text, "the text is too long");
    memcpy(text + *used, data, size);
    *used += size;
    text[*used] = '\0';
    return 0;
}

static void save(const fatpart_partition *partition)
{
    size_t used = 0;
    fatpart_writer *writer = NULL;
    assert_ok(fatpart_writer_create(NULL, FATPART_TO_JSON, append, &used, &writer));
    assert_ok(fatpart_write_partition(NULL, writer, partition));
    fatpart_writer_free(writer);
}

static fatpart_status load(fatpart_context *ctx, fatpart_partition **out)
{
    fatpart_reader *reader = NULL;
    fatpart_status status = fatpart_reader_from_memory(ctx, text, strlen(text), "old", &reader);
    if (status == FATPART_OK) {
        status = fatpart_read_partition(ctx, reader, out);
    }
    fatpart_reader_free(reader);
    return status;
}

TEST(a_saved_layout_and_its_update_have_the_same_polygons)
{
    outline hexagon;
    outline_regular(&hexagon, 6);
    for (int kind = 0; kind < SAMPLE_KINDS; kind++) {
        sample tree = sample_make((sample_kind)kind, 60, 1);
        tree.weights[0] = kind % 2;
        tree.weights[tree.count - 2] = 0;
        for (int32_t method = FATPART_CUT_ANGULAR; method <= FATPART_CUT_ROUND; method++) {
            fatpart_partition *saved =
                lay_out(&tree, method != FATPART_CUT_SLACK ? &hexagon : NULL, method);
            fatpart_partition *loaded = NULL;
            fatpart_partition *updated = NULL;
            save(saved);
            assert_ok(load(NULL, &loaded));
            assert_ok(fatpart_partition_update(NULL, fatpart_partition_tree(saved), loaded, NULL,
                                               NULL, &updated));
            assert_int_equal(fatpart_partition_method(loaded), method);
            assert_true(same_cells(saved, loaded) && same_cells(saved, updated));
            fatpart_partition_free(updated);
            fatpart_partition_free(loaded);
            fatpart_partition_free(saved);
        }
        sample_free(&tree);
    }
}

/* The command of release 1.0.0 wrote these files. They are never made again. */
static void fetch_stored(const char *name)
{
    (void)snprintf(text, sizeof text, "%s/partition/plan/saved_by_1.0/%s.json", TESTS_FOLDER, name);
    FILE *file = fopen(text, "rb");
    require(file, "cannot open %s", text);
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    assert_int_equal(fclose(file), 0);
}

enum { STORED_NODES = 12 };

/* The reader cuts the cells again, so the polygons in the file are an independent record. */
static void assert_polygons_are_those_of_the_text(const fatpart_partition *loaded)
{
    char *at = text;
    for (int32_t node = 0; node < STORED_NODES; node++) {
        outline cell;
        outline_of_cell(&cell, loaded, node, FATPART_FRAME_CONTAINER);
        at = strstr(at, "\"polygon\":[");
        require(at, "node %d has no polygon", node);
        at += strlen("\"polygon\":[");
        for (size_t i = 0; i < 2 * cell.count; i++) {
            assert_within(strtod(at + strspn(at, "[],"), &at), cell.xy[i / 2][i % 2], 0);
        }
        assert_memory_equal(at, "]]", cell.count > 0 ? 2 : 1);
    }
}

static void assert_follows_new_weights(const fatpart_partition *loaded)
{
    sample tree = {STORED_NODES, (int32_t[STORED_NODES]){0}, (double[STORED_NODES]){0}};
    assert_ok(
        fatpart_tree_export(fatpart_partition_tree(loaded), tree.parents, tree.weights, NULL));
    fatpart_partition *same = update(&tree, loaded, NULL, 0);
    assert_true(same_cells(loaded, same));
    tree.weights[3] *= 1.01;
    fatpart_partition *moved = update(&tree, loaded, NULL, 0);
    assert_false(same_cells(loaded, moved));
    if (fatpart_partition_method(loaded) != FATPART_CUT_SLACK) {
        assert_exact_partition(moved);
        assert_at_most(movement_between(loaded, moved).max, 0.02);
    }
    fatpart_partition_free(moved);
    fatpart_partition_free(same);
}

TEST(layouts_saved_by_the_first_release_open_whole_and_take_updates)
{
    static const char *const NAMES[] = {"angular", "greedy", "best",   "random",
                                        "rect",    "slack",  "updated"};
    for (size_t i = 0; i < sizeof NAMES / sizeof NAMES[0]; i++) {
        fetch_stored(NAMES[i]);
        fatpart_partition *loaded = NULL;
        assert_ok(load(NULL, &loaded));
        const fatpart_tree *tree = fatpart_partition_tree(loaded);
        assert_int_equal(fatpart_tree_count(tree), STORED_NODES);
        assert_string_equal(fatpart_tree_label(tree, 5), "caf\xC3\xA9 \"A\"");
        assert_polygons_are_those_of_the_text(loaded);
        assert_follows_new_weights(loaded);
        fatpart_partition_free(loaded);
    }
}

/* Keys in another order, and some that a later release might add. */
static const char SMALL[] =
    "{\"nodes\":[\n"
    "{\"cuts\":[[1,0,1,-1],[0,1,2,0]],\"own\":1,\"parent\":-1,\"id\":0,\"new\":{\"a\":[1]}},\n"
    "{\"id\":1,\"parent\":0,\"own\":2,\"label\":\"a\"},\n"
    "{\"id\":2,\"parent\":0,\"own\":1}],\n"
    "\"container\":[[0,0],[2,0],[2,2],[0,2]],\"method\":\"best\",\"kind\":\"partition\","
    "\"format\":1,\"more\":[]}";

static void change_small(const char *from, const char *to)
{
    const char *at = strstr(SMALL, from);
    require(at, "%s is not in the text", from);
    (void)snprintf(text, sizeof text, "%.*s%s%s", (int)(at - SMALL), SMALL, to, at + strlen(from));
}

TEST(a_heading_points_from_the_first_part_into_the_second)
{
    change_small("", "");
    fatpart_partition *loaded = NULL;
    assert_ok(load(NULL, &loaded));
    const double expected[2][2] = {{0.5, 1}, {1.5, 0.5}};
    for (int32_t node = 1; node <= 2; node++) {
        double centre[2];
        assert_ok(fatpart_partition_measure(loaded, node, -1, NULL, centre, NULL));
        assert_within(hypot(centre[0] - expected[node - 1][0], centre[1] - expected[node - 1][1]),
                      0, 1e-12);
    }
    fatpart_partition_free(loaded);
}

TEST(a_damaged_layout_is_refused_with_its_line)
{
    static const char *const DAMAGES[][3] = {
        {"[0,1,2,0]", "[0,1,1,0]", "old:2: the \"cuts\" of node 0 do not name each"},
        {"[0,1,2,0]", "[0,1,-1,0]", "do not name each"},
        {"[1,0,1,-1]", "[1,0,1,-2]", "do not name each"},
        {"[1,0,1,-1]", "[1,0,7,-1]", "do not name each"},
        {"[1,0,1,-1]", "[2,0,1,-1]", "length is not 1"},
        {"[1,0,1,-1]", "[1,0,1.5,-1]", "1.5 is not an id"},
        {"[1,0,1,-1]", "[1,0,1]", "old:2: a cut needs 4 numbers"},
        {"[1,0,1,-1]", "[1,0,1,-1,0]", "a cut needs 4 numbers"},
        {",[0,1,2,0]", "", "not one fewer"},
        {"\"id\":2", "\"id\":5", "old:4: node 5 is in the place of node 2"},
        {"\"own\":2", "\"own\":-2", "weight -2"},
        {"[2,2]", "[0.5,0.5]", "not convex"},
        {"\"container\"", "\"other\"", "no \"container\""},
        {"best", "worst", "no \"method\""},
        {"best", "slack", "epsilon"},
        {"partition", "boxes", "holds \"boxes\""},
        {"\"format\":1", "\"format\":3", "format 3"},
        {"\"kind\"", "\"sort\"", "not a saved layout"},
        {"{", "id,parent\n{", "not a saved layout"},
        {"[]}", "[", "old:5"},
    };
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    for (size_t i = 0; i < sizeof DAMAGES / sizeof DAMAGES[0]; i++) {
        change_small(DAMAGES[i][0], DAMAGES[i][1]);
        fatpart_partition *loaded = (fatpart_partition *)ctx;
        assert_refused(ctx, load(ctx, &loaded), FATPART_ERROR_INPUT, DAMAGES[i][2]);
        assert_null(loaded);
    }
    fatpart_context_free(ctx);
}

static fatpart_status load_and_free(fatpart_context *ctx, void *input)
{
    (void)input;
    fatpart_partition *loaded = NULL;
    fatpart_status status = load(ctx, &loaded);
    fatpart_partition_free(loaded);
    return status;
}

TEST(reading_a_layout_survives_faults)
{
    fetch_stored("best");
    assert_survives_faults(load_and_free, NULL, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_saved_layout_and_its_update_have_the_same_polygons),
        cmocka_unit_test(layouts_saved_by_the_first_release_open_whole_and_take_updates),
        cmocka_unit_test(a_heading_points_from_the_first_part_into_the_second),
        cmocka_unit_test(a_damaged_layout_is_refused_with_its_line),
        cmocka_unit_test(reading_a_layout_survives_faults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
