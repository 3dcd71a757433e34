#include "capture.h"

#include "write/picture/palette.h"
#include "write/picture/text_line.h"

#include <stdio.h>

/* The first element with `attribute`="id", or NULL. */
static const char *find(const char *svg, const char *attribute, int32_t id)
{
    char wanted[64];
    (void)snprintf(wanted, sizeof wanted, " %s=\"%d\"", attribute, id);
    return strstr(svg, wanted);
}

/* What follows the next `start`. */
static const char *after(const char *text, const char *start)
{
    const char *found = text ? strstr(text, start) : NULL;
    require(found, "there is no %s", start);
    return found + strlen(start);
}

static uint32_t fill_of(const char *svg, int32_t id)
{
    return (uint32_t)strtoul(after(find(svg, "data-id", id), "fill=\"#"), NULL, 16);
}

static double font_size_of(const char *svg, int32_t id)
{
    return strtod(after(find(svg, "data-for", id), "font-size=\""), NULL);
}

/* In square pixels, from a path of relative steps. */
static double area_of(const char *svg, int32_t id)
{
    const char *at = after(find(svg, "data-id", id), " d=\"m");
    double x = 0;
    double y = 0;
    double twice = 0;
    char *end = NULL;
    for (at += strcspn(at, " z"); *at != 'z'; at = end) {
        double dx = strtod(at, &end);
        double dy = strtod(end + 1, &end);
        twice += x * dy - y * dx;
        x += dx;
        y += dy;
    }
    return fabs(twice) / 2;
}

static capture *start_svg(int32_t side, double padding)
{
    capture *into = capture_start(FATPART_TO_SVG);
    assert_ok(fatpart_writer_set_size(into->writer, side, side));
    assert_ok(fatpart_writer_set_padding(into->writer, padding));
    return into;
}

static char *draw(int32_t side, fatpart_tree *tree)
{
    return capture_map(start_svg(side, 3), tree, FATPART_CUT_BEST);
}

TEST(padding_gives_way_so_that_no_cell_vanishes)
{
    const int32_t parents[] = {-1, 0, 0, 2, 2};
    const double weights[] = {0, 995, 0, 3, 2};
    char *exact =
        capture_map(start_svg(200, 0), labelled_tree(5, parents, weights, NULL), FATPART_CUT_BEST);
    char *padded =
        capture_map(start_svg(200, 12), labelled_tree(5, parents, weights, NULL), FATPART_CUT_BEST);
    assert_contains(padded, "width=\"200\" height=\"200\"");
    for (int32_t id = 1; id < 5; id++) {
        assert_close(area_of(exact, id), 40 * (id == 2 ? 5 : weights[id]), 0.03);
        assert_at_most(area_of(padded, id), 0.9 * area_of(exact, id));
        assert_at_most(0.1 * area_of(exact, id), area_of(padded, id));
    }
    free(exact);
    free(padded);
}

TEST(a_long_caption_is_whole_then_wrapped_then_shortened_then_hidden)
{
    static const struct {
        int32_t side;
        const char *start; /* of its first row */
    } CASES[] = {
        {2400, "a_rather_long_caption<"}, {600, "a_rather_<"}, {400, "a_rat"}, {100, NULL}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        char *svg = draw(CASES[i].side, two_leaves("ok", 50, "a_rather_long_caption", 1));
        const char *caption = find(svg, "data-for", 2);
        if (CASES[i].start) {
            assert_memory_equal(after(caption, "Glyphs\">"), CASES[i].start,
                                strlen(CASES[i].start));
            assert_int_equal(count_of(caption, FP_ELLIPSIS_TEXT), CASES[i].side == 400);
        } else {
            assert_null(caption);
        }
        assert_contains(svg, "<title>a_rather_long_caption\n1, 1.96%</title>");
        free(svg);
    }
}

TEST(equal_cells_get_similar_readable_type)
{
    for (int32_t side = 150; side < 2000; side *= 2) {
        char *svg = draw(side, two_leaves("A", 1, "Three word label", 1));
        assert_close(font_size_of(svg, 2), font_size_of(svg, 1), 0.2);
        assert_at_most(10, font_size_of(svg, 2));
        free(svg);
    }
}

TEST(text_is_escaped_and_each_cell_carries_its_id)
{
    char *svg = draw(400, two_leaves("R&D", 2, "ops", 1));
    assert_contains(after(find(svg, "data-id", 1), "<title"), ">R&amp;D\n2, 66.7%</title>");
    assert_contains(after(find(svg, "data-for", 1), "<text"), ">R&amp;D</text>");
    assert_int_equal(count_of(svg, "data-id="), 3);
    free(svg);
}

TEST(a_wrapper_shares_its_childs_caption)
{
    char *svg = draw(900, labelled_tree(7, (int32_t[]){-1, 0, 1, 2, 3, 0, 5},
                                        (double[]){0, 0, 0, 0, 1, 0, 1},
                                        (const char *[]){"r", "a", "b", "c", "d", "x", "y"}));
    assert_contains(svg, ">a/" FP_ELLIPSIS_TEXT "/d</text>");
    assert_contains(svg, ">x/y</text>");
    assert_int_equal(count_of(svg, "data-for="), 2);
    free(svg);
}

TEST(groups_are_named_by_their_nesting_and_a_dominant_one_hands_its_hue_down)
{
    const char *labels[] = {"r", "most", "rest", "a", "b", "a1", "a2", "a11", "a12"};
    char *svg = draw(900, labelled_tree(9, (int32_t[]){-1, 0, 0, 1, 1, 3, 3, 5, 5},
                                        (double[]){0, 0, 1, 0, 4, 0, 2, 1, 1}, labels));
    assert_memory_equal(after(find(svg, "data-for", 1), ">"), "<rect", 5);
    assert_memory_equal(after(find(svg, "data-for", 1), "Glyphs\">"), "most<", 5);
    assert_int_equal(strtoul(after(after(find(svg, "data-for", 1), "<rect"), "fill=\"#"), NULL, 16),
                     FP_HUES[FP_NEUTRAL_HUE].deep);
    assert_memory_equal(after(find(svg, "data-for", 3), ">"), "<text", 5);
    assert_int_equal(strtoul(after(find(svg, "data-for", 3), "fill=\"#"), NULL, 16),
                     FP_HUES[1].deep);
    assert_memory_equal(after(find(svg, "data-for", 5), "Glyphs\">"), "a/a1<", 5);
    assert_int_not_equal(fill_of(svg, 2), fill_of(svg, 4));
    free(svg);
}

TEST(a_shortened_name_has_the_amount_of_the_node_that_it_names)
{
    const char *labels[] = {"r", "node", "other", "a-folder-with-a-rather-long-name",
                            "z", "x",    "y"};
    for (int32_t side = 600; side <= 1800; side += 1200) {
        char *svg = draw(side, labelled_tree(7, (int32_t[]){-1, 0, 0, 1, 1, 3, 3},
                                             (double[]){0, 0, 900, 0, 20, 490, 490}, labels));
        const char *name = after(find(svg, "data-for", 3), "Glyphs\">");
        assert_memory_equal(name, side == 600 ? "node<" : "node/", 5);
        assert_memory_equal(after(name, "Glyphs\">"), side == 600 ? "1,00" : "980<", 4);
        free(svg);
    }
}

TEST(a_long_title_and_a_long_tab_are_cut_short)
{
    char name[400] = "";
    for (size_t i = 0; i + 2 < sizeof name; i += 2) {
        name[i] = '\xC3';
        name[i + 1] = '\xA9';
    }
    capture *into = start_svg(400, 3);
    assert_ok(fatpart_writer_set_title(into->writer, name));
    fatpart_tree *tree = labelled_tree(5, (int32_t[]){-1, 0, 0, 1, 1}, (double[]){0, 0, 2, 1, 1},
                                       (const char *[]){"r", name, "", "", ""});
    char *svg = capture_map(into, tree, FATPART_CUT_BEST);
    assert_contains(svg, "\xC3\xA9" FP_ELLIPSIS_TEXT "</tspan>");
    assert_contains(after(find(svg, "data-for", 1), "<rect"),
                    "\xC3\xA9" FP_ELLIPSIS_TEXT "</text>");
    assert_int_equal(count_of(svg, "\xEF\xBF\xBD"), 0);
    free(svg);
}

TEST(a_colour_that_means_a_number_has_a_legend)
{
    for (int32_t color = FATPART_COLOR_DEPTH; color <= FATPART_COLOR_ASPECT; color++) {
        capture *into = capture_start(FATPART_TO_SVG);
        assert_ok(fatpart_writer_set_color(into->writer, color));
        assert_ok(fatpart_writer_set_unit(into->writer, FATPART_UNIT_BYTES));
        char *svg = capture_map(into, two_leaves("a", 1024, "b", 1024), FATPART_CUT_RECT);
        char swatch[64]; /* half a square is at depth 1, and has aspect 2.5 */
        (void)snprintf(swatch, sizeof swatch, "height=\"18\" fill=\"#%06x\"", fill_of(svg, 1));
        const char *value = color == FATPART_COLOR_DEPTH ? "1<" : "2.5<";
        assert_memory_equal(after(after(svg, swatch), "Glyphs\">"), value, strlen(value));
        assert_contains(svg, color == FATPART_COLOR_DEPTH ? ">depth<" : ">aspect<");
        assert_contains(svg, ";2 KiB<");
        free(svg);
    }
}

TEST(cells_under_half_a_pixel_are_merged_into_their_parent)
{
    char *svg =
        draw(100, labelled_tree(4, (int32_t[]){-1, 0, 0, 0}, (double[]){0, 1e4, 0.26, 0.24}, NULL));
    assert_non_null(find(svg, "data-id", 2));
    assert_null(find(svg, "data-id", 3));
    free(svg);
}

TEST(a_huge_tree_gives_a_picture_of_bounded_size)
{
    char *svg = capture_map(capture_start(FATPART_TO_SVG), sample_tree(SAMPLE_RANDOM, 300000, 1),
                            FATPART_CUT_ANGULAR);
    assert_in_range(count_of(svg, "data-id="), 20000, 40000);
    assert_in_range(strlen(svg), 1, 40000 * 200);
    free(svg);
}

TEST(many_cells_of_one_size_are_not_all_merged_away)
{
    char *svg = capture_map(capture_start(FATPART_TO_SVG), sample_tree(SAMPLE_FLAT, 50000, 1),
                            FATPART_CUT_ANGULAR);
    assert_non_null(find(svg, "data-id", 1));
    assert_non_null(find(svg, "data-id", 50000));
    free(svg);
}

TEST(an_embedding_has_a_dot_for_each_leaf_and_names_where_there_is_room)
{
    fatpart_ultrametric *tips = NULL;
    const char *labels[] = {"", "Felidae", "cat", "lynx", "puma", "wolf"};
    assert_ok(fatpart_ultrametric_from_branches(NULL, 6, (int32_t[]){-1, 0, 1, 1, 1, 0},
                                                (double[]){0, 1, 1, 1, 1, 2}, labels, &tips));
    char *svg = capture_embedding(capture_start(FATPART_TO_SVG), embed(tips, 3));
    assert_int_equal(count_of(svg, "<circle"), 4);
    assert_int_equal(count_of(svg, "data-for="), 5);
    assert_int_equal(fill_of(svg, 2), fill_of(svg, 4));
    assert_int_not_equal(fill_of(svg, 2), fill_of(svg, 5));
    assert_contains(svg, "4 leaves; distortion ");
    assert_contains(svg, "2 of 3 dimensions");
    free(svg);

    svg = capture_embedding(start_svg(16, 0), embed(sample_ultrametric(DENDROGRAM_YULE, 1), 2));
    assert_contains(svg, "cx=\"8\" cy=\"8\"");
    free(svg);
}

TEST(a_line_bounds_its_length_and_its_stacks_of_marks)
{
    fp_line line = fp_line_make("  e\xCC\x81\xCC\x81\xCC\x81\xCC\x81  \t\xE6\xA3\xAE ", false);
    assert_memory_equal(line.codes, ((uint32_t[]){'e', 0x301, 0x301, ' ', 0x68EE}),
                        5 * sizeof(uint32_t));
    assert_int_equal(line.count, 5);
    assert_within(fp_line_width(&line), 0.56 + 0.28 + 1, 1e-9);
    char many[2 * FP_LINE_CAPACITY] = "";
    memset(many, 'W', sizeof many - 1);
    line = fp_line_make(many, true);
    assert_int_equal(line.codes[FP_LINE_CAPACITY - 1], FP_ELLIPSIS);
}

static void transform(const double matrix[3][3], double *color)
{
    double from[3] = {color[0], color[1], color[2]};
    for (int i = 0; i < 3; i++) {
        color[i] = matrix[i][0] * from[0] + matrix[i][1] * from[1] + matrix[i][2] * from[2];
    }
}

/* A colour in Oklab (Ottosson 2020), as one kind of vision sees it. */
static void perceive(uint32_t rgb, const double vision[3][3], double *color)
{
    static const double CONES[3][3] = {
        {0.41222, 0.53633, 0.05145}, {0.21190, 0.68070, 0.10740}, {0.08830, 0.28172, 0.62998}};
    static const double OPPONENTS[3][3] = {
        {0.21045, 0.79362, -0.00407}, {1.97800, -2.42859, 0.45059}, {0.02590, 0.78277, -0.80868}};
    for (int i = 0; i < 3; i++) {
        color[i] = pow(((rgb >> (16 - 8 * i) & 0xFF) / 255.0 + 0.055) / 1.055, 2.4);
    }
    transform(vision, color);
    transform(CONES, color);
    for (int i = 0; i < 3; i++) {
        color[i] = cbrt(color[i]);
    }
    transform(OPPONENTS, color);
}

static double distance_between(uint32_t one, uint32_t other, const double vision[3][3])
{
    double a[3];
    double b[3];
    perceive(one, vision, a);
    perceive(other, vision, b);
    return hypot(a[0] - b[0], hypot(a[1] - b[1], a[2] - b[2]));
}

/* Normal vision, protanopia, deuteranopia and tritanopia (Machado, Oliveira and Fernandes 2009). A
 * distance of 0.02 is just noticeable. */
TEST(colours_stay_apart_for_colour_blind_readers)
{
    static const double VISIONS[][3][3] = {
        {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
        {{0.152, 1.053, -0.205}, {0.115, 0.786, 0.099}, {-0.004, -0.048, 1.052}},
        {{0.367, 0.861, -0.228}, {0.280, 0.673, 0.047}, {-0.012, 0.043, 0.969}},
        {{1.256, -0.077, -0.179}, {-0.078, 0.931, 0.148}, {0.005, 0.691, 0.304}}};
    for (size_t vision = 0; vision < sizeof VISIONS / sizeof *VISIONS; vision++) {
        const double(*eyes)[3] = VISIONS[vision];
        for (int i = 0; i < FP_HUE_COUNT; i++) {
            for (int j = 0; j < i; j++) {
                assert_at_most(0.07, distance_between(FP_HUES[i].fill, FP_HUES[j].fill, eyes));
            }
            assert_at_most(0.05, distance_between(FP_HUES[i].fill, FP_OTHER_FILL, eyes));
            assert_at_most(0.05, distance_between(FP_HUES[i].fill, FP_MISSING_FILL, eyes));
        }
        for (int step = 1; step <= 20; step++) {
            double along = step / 20.0;
            uint32_t sides[] = {fp_diverging_color(-along), fp_diverging_color(along)};
            assert_at_most(fmin(along / 4, 0.15), distance_between(sides[0], sides[1], eyes));
            assert_at_most(0.05, distance_between(sides[0], FP_MISSING_FILL, eyes));
            assert_at_most(0.05, distance_between(sides[1], FP_MISSING_FILL, eyes));
            assert_at_most(0.05, distance_between(fp_ramp_color(along), FP_MISSING_FILL, eyes));
        }
        double a[3];
        double b[3];
        for (int i = 1; i < FP_RAMP_STOPS; i++) {
            perceive(FP_RAMP[i - 1], VISIONS[vision], a);
            perceive(FP_RAMP[i], VISIONS[vision], b);
            assert_at_most(b[0] + 0.07, a[0]);
        }
    }
}

TEST(neighbours_among_thirty_branches_differ_in_hue)
{
    enum { BRANCHES = 30 };
    fatpart_partition *partition = lay_out(sample_tree(SAMPLE_ZIPF, BRANCHES, 1), FATPART_CUT_BEST);
    capture *into = capture_start(FATPART_TO_SVG);
    assert_ok(fatpart_write_partition(NULL, into->writer, partition));
    char *svg = capture_end(into);
    for (int step = 0; step < 100 * 100; step++) {
        int row = step / 100;
        double x = (step % 100 + 0.3) / 101;
        double y = (row + 0.3) / 101;
        int32_t one = -1;
        int32_t other = -1;
        assert_ok(fatpart_partition_locate(partition, FATPART_FRAME_CONTAINER, x, y, &one));
        assert_ok(fatpart_partition_locate(partition, FATPART_FRAME_CONTAINER,
                                           x + 0.01 * (step % 2), y + 0.01 * (1 - step % 2),
                                           &other));
        assert_true(one == other || fill_of(svg, one) != fill_of(svg, other));
    }
    free(svg);
    fatpart_partition_free(partition);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(padding_gives_way_so_that_no_cell_vanishes),
        cmocka_unit_test(a_long_caption_is_whole_then_wrapped_then_shortened_then_hidden),
        cmocka_unit_test(equal_cells_get_similar_readable_type),
        cmocka_unit_test(text_is_escaped_and_each_cell_carries_its_id),
        cmocka_unit_test(a_wrapper_shares_its_childs_caption),
        cmocka_unit_test(groups_are_named_by_their_nesting_and_a_dominant_one_hands_its_hue_down),
        cmocka_unit_test(a_shortened_name_has_the_amount_of_the_node_that_it_names),
        cmocka_unit_test(a_long_title_and_a_long_tab_are_cut_short),
        cmocka_unit_test(a_colour_that_means_a_number_has_a_legend),
        cmocka_unit_test(cells_under_half_a_pixel_are_merged_into_their_parent),
        cmocka_unit_test(a_huge_tree_gives_a_picture_of_bounded_size),
        cmocka_unit_test(many_cells_of_one_size_are_not_all_merged_away),
        cmocka_unit_test(an_embedding_has_a_dot_for_each_leaf_and_names_where_there_is_room),
        cmocka_unit_test(a_line_bounds_its_length_and_its_stacks_of_marks),
        cmocka_unit_test(colours_stay_apart_for_colour_blind_readers),
        cmocka_unit_test(neighbours_among_thirty_branches_differ_in_hue),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
