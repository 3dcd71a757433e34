/* A partition written as JSON and read back. */
#include "base/random.h"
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

static fatpart_partition *saved_and_loaded(const fatpart_partition *partition)
{
    fatpart_partition *loaded = NULL;
    save(partition);
    assert_ok(load(NULL, &loaded));
    assert_true(same_cells(partition, loaded));
    return loaded;
}

static void assert_saved_in_format(const fatpart_partition *partition, int format)
{
    save(partition);
    assert_int_equal(strtol(text + strlen("{\"format\":"), NULL, 10), format);
}

static fatpart_partition *padded_by(const fatpart_partition *exact, double amount)
{
    fatpart_partition *padded = NULL;
    assert_ok(fatpart_partition_pad(NULL, exact, 3, (double[]){0, amount, amount / 3}, &padded));
    return padded;
}

TEST(padding_is_saved_and_kept_by_updates)
{
    for (int32_t method = FATPART_CUT_ANGULAR; method <= FATPART_CUT_ROUND; method++) {
        sample tree = sample_make(SAMPLE_RANDOM, 60, 1);
        fatpart_partition *exact = lay_out(&tree, NULL, method);
        fatpart_partition *by_zero = padded_by(exact, 0);
        fatpart_partition *padded = padded_by(exact, 0.01);
        assert_saved_in_format(exact, method == FATPART_CUT_ROUND ? 2 : 1);
        assert_saved_in_format(by_zero, method == FATPART_CUT_ROUND ? 2 : 1);
        assert_saved_in_format(padded, 2);
        fatpart_partition *loaded = saved_and_loaded(padded);
        fatpart_partition *same = update(&tree, loaded, NULL, 0);
        assert_true(same_cells(padded, same));

        tree.weights[tree.count - 1] *= 50;
        fatpart_partition *moved = update(&tree, loaded, NULL, 0);
        fatpart_partition *padded_again = padded_by(moved, 0.01);
        assert_true(same_cells(moved, padded_again));
        fatpart_partition *const all[] = {exact, by_zero, padded,      loaded,
                                          same,  moved,   padded_again};
        for (size_t i = 0; i < sizeof all / sizeof all[0]; i++) {
            fatpart_partition_free(all[i]);
        }
        sample_free(&tree);
    }
}

TEST(updates_through_files_are_those_in_memory)
{
    uint64_t random = 1;
    for (int32_t method = FATPART_CUT_BEST; method <= FATPART_CUT_ROUND; method += 4) {
        sample tree = sample_make(SAMPLE_RANDOM, 60, 1);
        fatpart_partition *current = lay_out(&tree, NULL, method);
        for (int step = 0; step < 30; step++) {
            for (int32_t node = 0; node < tree.count; node++) {
                tree.weights[node] *= 0.9 + 0.2 * fp_random_unit(&random);
            }
            fatpart_partition *loaded = saved_and_loaded(current);
            fatpart_partition *from_file = update(&tree, loaded, NULL, 0);
            fatpart_partition *next = update(&tree, current, NULL, 0);
            assert_true(same_cells(next, from_file));
            fatpart_partition_free(from_file);
            fatpart_partition_free(loaded);
            fatpart_partition_free(current);
            current = next;
        }
        assert_saved_in_format(current, method == FATPART_CUT_ROUND ? 2 : 1);
        fatpart_partition_free(current);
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

/* Three upright strips. */
static const char DIAGRAM[] =
    "{\"format\":2,\"kind\":\"partition\",\"method\":\"round\",\"padding\":[0],\n"
    "\"container\":[[0,0],[1,0],[1,1],[0,1]],\"nodes\":[\n"
    "{\"parent\":-1,\"own\":1,\"cuts\":[[0,0,1,-1],[0,0,2,0]],\n"
    "\"sites\":[[1,-0.25,0,0],[2,0.25,0,0],[0,0.75,0,0.125]]},\n"
    "{\"parent\":0,\"own\":2,\"settled_aspect\":2},\n"
    "{\"parent\":0,\"own\":1}]}";

static void change(const char *original, const char *from, const char *to)
{
    const char *at = strstr(original, from);
    require(at, "%s is not in the text", from);
    (void)snprintf(text, sizeof text, "%.*s%s%s", (int)(at - original), original, to,
                   at + strlen(from));
}

TEST(a_heading_points_from_the_first_part_into_the_second)
{
    change(SMALL, "", "");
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

/* Each damage is a piece of the text, its replacement, and a piece of the message. */
static void assert_each_refused(const char *original, const char *const (*damages)[3], size_t count)
{
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    for (size_t i = 0; i < count; i++) {
        change(original, damages[i][0], damages[i][1]);
        fatpart_partition *loaded = (fatpart_partition *)ctx;
        assert_refused(ctx, load(ctx, &loaded), FATPART_ERROR_INPUT, damages[i][2]);
        assert_null(loaded);
    }
    fatpart_context_free(ctx);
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
    assert_each_refused(SMALL, DAMAGES, sizeof DAMAGES / sizeof DAMAGES[0]);
}

TEST(a_part_lies_where_its_site_has_the_least_power_distance)
{
    change(DIAGRAM, "", "");
    fatpart_partition *loaded = NULL;
    assert_ok(load(NULL, &loaded));
    for (int32_t node = 1; node <= 2; node++) {
        double centre[2];
        assert_ok(fatpart_partition_measure(loaded, node, -1, NULL, centre, NULL));
        assert_within(centre[0], node == 1 ? 0.25 : 0.625, 1e-12);
    }
    fatpart_partition_free(loaded);
}

TEST(a_damaged_diagram_is_refused)
{
    static const char *const DAMAGES[][3] = {
        {"0.125", "0.126", "the \"sites\" of node 0 do not give its parts their areas"},
        {"[2,0.25", "[2,-0.25", "do not give"},
        {"0.125", "1e29", "do not give"},
        {"0.125", "1e300", "old:3: the \"sites\" of node 0 have a number that is out of range"},
        {"[2,0.25", "[1,0.25", "name a part twice"},
        {"[2,0.25", "[9,0.25", "in no diagram"},
        {"[0,0,2,0]", "[1,0,2,0]", "in no diagram"},
        {"[2,0.25,0,0],", "", "leave out a part"},
        {"[2,0.25,0,0]", "[2,0.25,0]", "old:4: a site needs 4 numbers"},
        {"\"own\":2", "\"own\":2,\"sites\":[[1,0,0,0]]", "of node 1 name a part that is in no"},
        {"round", "best", "length is not 1"},
        {"[0],", "[0,-1],", "old:1: a padding is -1"},
        {"aspect\":2", "aspect\":-2", "old:5: a settled aspect is -2"},
    };
    assert_each_refused(DIAGRAM, DAMAGES, sizeof DAMAGES / sizeof DAMAGES[0]);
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
    change(DIAGRAM, "", "");
    assert_survives_faults(load_and_free, NULL, 1);
    fetch_stored("best");
    assert_survives_faults(load_and_free, NULL, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_saved_layout_and_its_update_have_the_same_polygons),
        cmocka_unit_test(padding_is_saved_and_kept_by_updates),
        cmocka_unit_test(updates_through_files_are_those_in_memory),
        cmocka_unit_test(layouts_saved_by_the_first_release_open_whole_and_take_updates),
        cmocka_unit_test(a_heading_points_from_the_first_part_into_the_second),
        cmocka_unit_test(a_damaged_layout_is_refused_with_its_line),
        cmocka_unit_test(a_part_lies_where_its_site_has_the_least_power_distance),
        cmocka_unit_test(a_damaged_diagram_is_refused),
        cmocka_unit_test(reading_a_layout_survives_faults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
