/* What an application asks of a partition in order to draw it. */
#include "base/random.h"
#include "support/check.h"
#include "support/layouts.h"

static const int32_t CONTAINER = FATPART_FRAME_CONTAINER;

static fatpart_partition *padded_by(const fatpart_partition *exact, size_t count,
                                    const double *paddings)
{
    fatpart_partition *padded = NULL;
    assert_ok(fatpart_partition_pad(NULL, exact, count, paddings, &padded));
    return padded;
}

TEST(the_export_holds_what_the_single_calls_give)
{
    enum { NODES = 200, ROOM = 8 * NODES };
    fatpart_partition *partition = lay_out_sample(SAMPLE_SKEWED, NODES, FATPART_CUT_BEST);
    int64_t offsets[NODES + 1];
    double aspects[NODES];
    double xy[ROOM][2];
    size_t count = 0;
    assert_ok(fatpart_partition_export(partition, offsets, aspects, (double *)xy, ROOM, &count));
    assert_int_equal(count, offsets[NODES]);
    for (int32_t node = 0; node < NODES; node++) {
        outline cell;
        assert_ok(fatpart_partition_vertices(partition, node, (double *)cell.xy, OUTLINE_ROOM,
                                             &cell.count));
        assert_int_equal(cell.count, offsets[node + 1] - offsets[node]);
        assert_memory_equal(cell.xy, xy[offsets[node]], cell.count * sizeof xy[0]);
        assert_close(aspects[node], outline_aspect(&cell), 1e-9);
    }
    assert_int_equal(
        fatpart_partition_export(partition, NULL, NULL, (double *)xy, count - 1, &count),
        FATPART_ERROR_CAPACITY);
    fatpart_partition_free(partition);
}

TEST(centroid_plus_scale_times_shape_is_the_cell)
{
    sample tree = sample_make(SAMPLE_WILD, 300, 1);
    fatpart_partition *partition = lay_out(&tree, NULL, FATPART_CUT_GREEDY);
    for (int32_t node = 1; node < tree.count; node++) {
        outline shape;
        double centre[2];
        assert_ok(fatpart_partition_shape(partition, node, (double *)shape.xy, OUTLINE_ROOM,
                                          &shape.count));
        outline_centroid(&shape, centre);
        assert_within(hypot(centre[0], centre[1]), 0, 1e-12);
        for (int32_t frame = tree.parents[node];; frame = tree.parents[frame]) { /* -1 comes last */
            outline cell;
            double scale = 0;
            outline_of_cell(&cell, partition, node, frame);
            assert_ok(fatpart_partition_measure(partition, node, frame, NULL, centre, &scale));
            assert_true(scale > 0 && (cell.count > 0 || scale < 1e-12));
            for (size_t i = 0; scale > 1e-6 && i < shape.count; i++) {
                assert_within(outline_depth(&cell, centre[0] + scale * shape.xy[i][0],
                                            centre[1] + scale * shape.xy[i][1]),
                              0, 1e-3 * scale);
            }
            if (frame == CONTAINER) {
                break;
            }
        }
    }
    fatpart_partition_free(partition);
    sample_free(&tree);
}

TEST(a_frame_is_the_node_or_an_ancestor)
{
    fatpart_partition *partition = lay_out_sample(SAMPLE_CATERPILLAR, 2, FATPART_CUT_BEST);
    const fatpart_status bad = FATPART_ERROR_ARGUMENT;
    size_t count = 0;
    double out[4];
    int32_t node = 0;
    assert_ok(fatpart_partition_zoom(partition, 3, 2, NULL, 0, &count));
    assert_int_equal(fatpart_partition_zoom(partition, 3, 1, NULL, 0, &count), bad);
    assert_int_equal(fatpart_partition_zoom(partition, 2, 3, NULL, 0, &count), bad);
    assert_int_equal(fatpart_partition_zoom(partition, 3, -2, NULL, 0, &count), bad);
    assert_int_equal(fatpart_partition_vertices(partition, 5, NULL, 0, &count), bad);
    assert_int_equal(fatpart_partition_shape(partition, -1, NULL, 0, &count), bad);
    assert_int_equal(fatpart_partition_shape(NULL, 0, NULL, 0, &count), bad);
    assert_int_equal(fatpart_partition_shape(partition, 0, out, 2, &count), FATPART_ERROR_CAPACITY);
    assert_int_equal(count, 4);
    assert_int_equal(fatpart_partition_label_box(partition, 0, CONTAINER, 0, out), bad);
    assert_int_equal(fatpart_partition_label_circle(partition, 0, CONTAINER, NULL), bad);
    assert_int_equal(fatpart_partition_locate(partition, 9, 0, 0, &node), bad);
    assert_int_equal(fatpart_partition_locate(partition, CONTAINER, NAN, 0, &node), bad);
    fatpart_partition_free(partition);
}

/* The last node that holds the point, or -2 if the point is within rounding of some edge. */
static int32_t brute_force_hit(const fatpart_partition *partition, int32_t count, double x,
                               double y)
{
    int32_t deepest = -1;
    for (int32_t node = 0; node < count; node++) {
        outline cell;
        outline_of_cell(&cell, partition, node, CONTAINER);
        double depth = outline_depth(&cell, x, y);
        if (fabs(depth) < 1e-6) {
            return -2;
        }
        deepest = depth > 0 ? node : deepest;
    }
    return deepest;
}

TEST(the_hit_test_agrees_with_brute_force)
{
    uint64_t random = 1;
    sample tree = sample_make(SAMPLE_RANDOM, 150, 1);
    for (int32_t node = 0; node < tree.count; node += 4) {
        tree.weights[node] = node % 3;
    }
    int compared = 0;
    for (int32_t variant = 0; fatpart_cut_name(1 + variant / 2); variant++) {
        int32_t method = 1 + variant / 2;
        outline container = {4, {{-1, -0.5}, {1, -0.5}, {1, 1}, {-1, 1}}};
        if (method != FATPART_CUT_SLACK) {
            outline_regular(&container, 7);
        }
        fatpart_partition *exact = lay_out(&tree, &container, method);
        fatpart_partition *padded = padded_by(exact, 1, (double[]){0.01});
        const fatpart_partition *partition = variant % 2 ? padded : exact;
        for (int point = 0; point < 500; point++) {
            double x = 2.2 * fp_random_unit(&random) - 1.1;
            double y = 2.2 * fp_random_unit(&random) - 1.1;
            int32_t expected = brute_force_hit(partition, tree.count, x, y);
            int32_t found = 0;
            assert_ok(fatpart_partition_locate(partition, CONTAINER, x, y, &found));
            assert_true(expected == -2 || found == expected);
            compared += expected >= 0;
        }
        fatpart_partition_free(padded);
        fatpart_partition_free(exact);
    }
    assert_true(compared > 3000);
    sample_free(&tree);
}

TEST(a_cell_of_relative_weight_1e_40_is_found_in_its_parents_frame)
{
    sample tree = {5, (int32_t[]){-1, 0, 0, 2, 2}, (double[]){0, 1, 0, 1e-40, 2e-40}};
    fatpart_partition *partition = lay_out(&tree, NULL, FATPART_CUT_BEST);
    for (int32_t leaf = 3; leaf <= 4; leaf++) {
        double centre[2];
        int32_t found = 0;
        assert_ok(fatpart_partition_measure(partition, leaf, 2, NULL, centre, NULL));
        assert_ok(fatpart_partition_locate(partition, 2, centre[0], centre[1], &found));
        assert_int_equal(found, leaf);
        assert_ok(fatpart_partition_locate(partition, 2, 3, 3, &found));
        assert_int_equal(found, -1);
    }
    fatpart_partition_free(partition);
}

/* The size of the largest figure centred here: a circle for proportion 0, else a box's height. */
static double room_at(const outline *cell, double x, double y, double proportion)
{
    double room = HUGE_VAL;
    for (size_t i = 0; i < cell->count; i++) {
        const double *a = cell->xy[i];
        double dx = cell->xy[(i + 1) % cell->count][0] - a[0];
        double dy = cell->xy[(i + 1) % cell->count][1] - a[1];
        double extent = proportion > 0 ? (fabs(dy) * proportion + fabs(dx)) / 2 : hypot(dx, dy);
        room = fmin(room, (dx * (y - a[1]) - dy * (x - a[0])) / extent);
    }
    return room;
}

/* The room is concave in the centre, so a maximum among near points is the maximum. */
static void assert_largest(const outline *cell, const double *centre, double size,
                           double proportion)
{
    assert_close(room_at(cell, centre[0], centre[1], proportion), size, 1e-9);
    for (int i = 0; i < 200; i++) {
        double step = 1e-3 * size;
        assert_at_most(
            room_at(cell, centre[0] + step * cos(i), centre[1] + step * sin(i), proportion),
            size * (1 + 1e-9));
    }
}

TEST(label_places_fit_and_are_the_largest)
{
    uint64_t random = 3;
    sample single = {1, (int32_t[]){-1}, (double[]){1}};
    for (size_t trial = 0; trial < 1500; trial++) {
        outline cell;
        outline_random(&cell, 3 + trial % 30, 10, &random);
        if (trial < 60) {
            outline_regular(&cell, 3 + trial);
        }
        fatpart_partition *partition = lay_out(&single, &cell, FATPART_CUT_ANGULAR);
        double proportion = pow(10, 2 * fp_random_unit(&random) - 0.5);
        double circle[3];
        double box[4];
        assert_ok(fatpart_partition_label_circle(partition, 0, CONTAINER, circle));
        assert_ok(fatpart_partition_label_box(partition, 0, CONTAINER, proportion, box));
        assert_largest(&cell, circle, circle[2], 0);
        assert_largest(&cell, box, box[3], proportion);
        assert_close(box[2], proportion * box[3], 1e-12);
        fatpart_partition_free(partition);
    }
}

TEST(a_label_with_room_to_slide_is_centred)
{
    sample tree = {2, (int32_t[]){-1, 0}, (double[]){1, 0}};
    fatpart_partition *partition =
        lay_out(&tree, &(outline){4, {{2, 1}, {10, 1}, {10, 3}, {2, 3}}}, FATPART_CUT_BEST);
    double found[3][4] = {{0}};
    const double expected[3][4] = {{6, 2, 1, 0}, {6, 2, 8, 0.8}, {0, 0, 0, 0}};
    assert_ok(fatpart_partition_label_circle(partition, 0, CONTAINER, found[0]));
    assert_ok(fatpart_partition_label_box(partition, 0, CONTAINER, 10, found[1]));
    assert_ok(fatpart_partition_label_box(partition, 1, CONTAINER, 10, found[2]));
    for (int i = 0; i < 12; i++) {
        assert_within(found[i / 4][i % 4], expected[i / 4][i % 4], 1e-9);
    }
    fatpart_partition_free(partition);
}

static double margin_in_parent(const fatpart_partition *partition, int32_t node, int32_t parent)
{
    outline outer;
    outline cell;
    outline_of_cell(&outer, partition, parent, CONTAINER);
    outline_of_cell(&cell, partition, node, CONTAINER);
    require(cell.count >= 3, "node %d has vanished", node);
    double margin = HUGE_VAL;
    for (size_t i = 0; i < cell.count; i++) {
        margin = fmin(margin, outline_depth(&outer, cell.xy[i][0], cell.xy[i][1]));
    }
    return margin;
}

TEST(padding_is_as_asked_where_there_is_room_and_gives_way_where_not)
{
    sample tree = {5, (int32_t[]){-1, 0, 0, 2, 2}, (double[]){0, 995, 0, 3, 2}};
    outline screen = {4, {{0, 0}, {200, 0}, {200, 200}, {0, 200}}};
    for (int32_t method = FATPART_CUT_ANGULAR; fatpart_cut_name(method); method++) {
        fatpart_partition *exact = lay_out(&tree, &screen, method);
        fatpart_partition *padded = padded_by(exact, 2, (double[]){5, 12});
        outline root;
        outline_of_cell(&root, padded, 0, CONTAINER);
        assert_close(outline_area(&root), 190 * 190, 1e-12);
        assert_close(margin_in_parent(padded, 1, 0), 12, 1e-9);
        for (int32_t node = 2; node < tree.count; node++) {
            assert_true(margin_in_parent(padded, node, tree.parents[node]) > 0);
            double scales[2];
            assert_ok(fatpart_partition_measure(exact, node, CONTAINER, NULL, NULL, &scales[0]));
            assert_ok(fatpart_partition_measure(padded, node, CONTAINER, NULL, NULL, &scales[1]));
            assert_within(scales[1] / scales[0], 0.75, 0.25);
        }
        fatpart_partition_free(padded);
        fatpart_partition_free(exact);
    }
}

TEST(padded_cells_stay_nested_and_visible_at_any_depth)
{
    for (int kind = 0; kind < 2; kind++) {
        sample tree = sample_make(kind ? SAMPLE_CATERPILLAR : SAMPLE_SKEWED, 1000, 1);
        fatpart_partition *exact = lay_out(&tree, NULL, FATPART_CUT_BEST);
        fatpart_partition *padded = padded_by(exact, 2, (double[]){0, 0.005});
        fatpart_partition *unpadded = padded_by(padded, 1, (double[]){0});
        assert_true(same_cells(exact, unpadded));
        for (int32_t node = 1; node < tree.count; node++) {
            outline cell;
            double scale = 0;
            assert_true(margin_in_parent(padded, node, tree.parents[node]) > 0);
            outline_of_cell(&cell, padded, node, CONTAINER);
            assert_ok(fatpart_partition_measure(padded, node, CONTAINER, NULL, NULL, &scale));
            assert_close(outline_area(&cell), scale * scale, 1e-6);
        }
        fatpart_partition_free(unpadded);
        fatpart_partition_free(padded);
        fatpart_partition_free(exact);
        sample_free(&tree);
    }
}

TEST(wrong_padding_is_named)
{
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    fatpart_partition *exact = lay_out_sample(SAMPLE_FLAT, 2, FATPART_CUT_BEST);
    fatpart_partition *out = exact;
    const fatpart_status bad = FATPART_ERROR_ARGUMENT;
    const double paddings[] = {1, -1};
    assert_refused(ctx, fatpart_partition_pad(ctx, exact, 2, paddings, &out), bad, "depth 1 is -1");
    assert_refused(ctx, fatpart_partition_pad(ctx, exact, 0, paddings, &out), bad, "count");
    assert_refused(ctx, fatpart_partition_pad(ctx, exact, 1, NULL, &out), bad, "paddings");
    assert_refused(ctx, fatpart_partition_pad(ctx, NULL, 1, paddings, &out), bad, "partition");
    assert_null(out);
    fatpart_partition_free(exact);
    fatpart_context_free(ctx);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_export_holds_what_the_single_calls_give),
        cmocka_unit_test(centroid_plus_scale_times_shape_is_the_cell),
        cmocka_unit_test(a_frame_is_the_node_or_an_ancestor),
        cmocka_unit_test(the_hit_test_agrees_with_brute_force),
        cmocka_unit_test(a_cell_of_relative_weight_1e_40_is_found_in_its_parents_frame),
        cmocka_unit_test(label_places_fit_and_are_the_largest),
        cmocka_unit_test(a_label_with_room_to_slide_is_centred),
        cmocka_unit_test(padding_is_as_asked_where_there_is_room_and_gives_way_where_not),
        cmocka_unit_test(padded_cells_stay_nested_and_visible_at_any_depth),
        cmocka_unit_test(wrong_padding_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
