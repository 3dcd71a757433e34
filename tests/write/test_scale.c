/* Colour by data in SVG, and the numbers that pictures show. */
#include "capture.h"

#include "write/picture/scale.h"
#include "write/text/amount.h"

#include <float.h>
#include <stdio.h>

enum { MOST_LEAVES = 200 };

/* Leaves under one root, each lighter than the last. The arrays are by leaf. */
static fatpart_partition *coloured(int32_t leaves, const double *numbers,
                                   const char *const *categories)
{
    int32_t parents[MOST_LEAVES + 1] = {-1};
    double weights[MOST_LEAVES + 1] = {0};
    double by_id[MOST_LEAVES + 1] = {NAN};
    const char *texts[MOST_LEAVES + 1] = {NULL};
    for (int32_t i = 0; i < leaves; i++) {
        weights[i + 1] = 2 * leaves - i;
        by_id[i + 1] = numbers ? numbers[i] : 0;
        texts[i + 1] = categories ? categories[i] : NULL;
    }
    fatpart_tree *plain = labelled_tree(leaves + 1, parents, weights, NULL);
    fatpart_tree *tree = NULL;
    assert_ok(fatpart_tree_with_colors(NULL, plain, "x", numbers ? by_id : NULL,
                                       numbers ? NULL : texts, &tree));
    fatpart_tree_free(plain);
    return lay_out(tree, FATPART_CUT_RECT);
}

/* Frees the partition. */
static char *svg_of(fatpart_partition *partition, int32_t side)
{
    capture *into = capture_start(FATPART_TO_SVG);
    assert_ok(fatpart_writer_set_size(into->writer, side, side));
    assert_ok(fatpart_write_partition(NULL, into->writer, partition));
    fatpart_partition_free(partition);
    return capture_end(into);
}

static const char *past(const char *text, const char *start)
{
    const char *found = strstr(text, start);
    require(found, "there is no %s", start);
    return found + strlen(start);
}

static uint32_t leaf_fill(const char *svg, int32_t leaf)
{
    char wanted[64];
    (void)snprintf(wanted, sizeof wanted, "data-id=\"%d\" fill=\"#", leaf + 1);
    return (uint32_t)strtoul(past(svg, wanted), NULL, 16);
}

/* `expected` has a space after each key. */
static void assert_legend(const char *svg, const char *expected)
{
    char keys[256] = "";
    for (const char *at = past(svg, "data-legend"); (at = strstr(at, "Glyphs\">"));) {
        at = past(at, ">");
        size_t used = strlen(keys);
        (void)snprintf(keys + used, sizeof keys - used, "%.*s ", (int)strcspn(at, "<"), at);
    }
    assert_string_equal(keys, expected);
}

#define AT_MOST "\xE2\x89\xA4"
#define AT_LEAST "\xE2\x89\xA5"

TEST(a_legend_has_round_numbers_that_span_all_but_the_outliers)
{
    static const struct {
        double numbers[8];
        const char *legend;
    } CASES[] = {
        {{1, 2, 3, 4, 5, 6, 7, 8}, "x 1 2 3 4 5 6 7 8 "},
        {{1, 2, 3, 4, 5, 6, 7, 1e9}, "x 1 2 3 4 5 6 7 " AT_LEAST "8 "},
        {{-1e9, -2, -3, -4, -5, -6, -7, -1}, "x " AT_MOST "-8 -7 -6 -5 -4 -3 -2 -1 "},
        {{0, 0, 0, 0, 0, 0, 1, 1e9}, "x 0 0.2 0.4 0.6 0.8 1 " AT_LEAST "1.2 "},
        {{-0.1, 0, 0.1, 0.2, 0.3, 0.3, 0.4, NAN}, "x -0.1 0 0.1 0.2 0.3 0.4 no value "},
        {{600, 1e3, 3e3, 5e3, 9e3, 2e4, 4e4, 9e4}, "x 500 1k 2k 5k 10k 20k 50k 100k "},
        {{2, 2, 2, 2, 3, 6, 7, 7}, "x 2 3 4 5 6 7 "},
        {{0, 0, 5, 5, 6, 20, 21, 22}, "x 0 5 10 15 20 25 "},
        {{1990, 1995, 2000, 2001, 2005, 2010, 2015, 2020}, "x 1990 1995 2000 2005 2010 2015 2020 "},
        {{100001, 100002, 100003, 100001, 100002, 100005, 100006, 100002},
         "x 100.001k 100.002k 100.003k 100.004k 100.005k 100.006k "},
        {{7, 7, 7, 7, 7, 7, 7, 7}, "x 7 "},
        {{NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN}, "x no value "},
    };
    for (size_t i = 0; i < FP_COUNT_OF(CASES); i++) {
        char *svg = svg_of(coloured(8, CASES[i].numbers, NULL), 600);
        assert_legend(svg, CASES[i].legend);
        free(svg);
    }
}

TEST(a_ramp_diverges_round_zero_and_missing_values_are_grey)
{
    char *svg = svg_of(coloured(5, (double[]){-2, 0, 2, 4, NAN}, NULL), 600);
    for (int32_t leaf = 0; leaf < 4; leaf++) {
        assert_int_equal(leaf_fill(svg, leaf), FP_DIVERGING_RAMP[leaf + 1]);
    }
    assert_int_equal(leaf_fill(svg, 4), FP_MISSING_FILL);
    assert_contains(svg, "\nx: -2</title>");
    assert_contains(svg, "\nx: no value</title>");
    assert_contains(svg, "\nx: 0.7059 on average</title>"); /* (-20 + 16 + 28) / 34 */
    free(svg);
}

TEST(a_long_tail_keeps_its_colours_apart_from_each_other_and_from_the_bulk)
{
    double numbers[MOST_LEAVES];
    for (int i = 0; i < MOST_LEAVES; i++) {
        numbers[i] = i < 160 ? 1 + i % 2 : 20 * (i - 159);
    }
    char *svg = svg_of(coloured(MOST_LEAVES, numbers, NULL), 600);
    const int32_t ascending[] = {0, 1, 160, 164, 184};
    for (size_t i = 1; i < FP_COUNT_OF(ascending); i++) {
        assert_at_most(fp_luminance(leaf_fill(svg, ascending[i])),
                       fp_luminance(leaf_fill(svg, ascending[i - 1])) - 0.05);
    }
    free(svg);
}

TEST(ticks_ascend_and_hold_zero_if_they_diverge_whatever_the_magnitudes)
{
    static const double VALUES[] = {-DBL_MAX,    -1e300,       -3,     -DBL_TRUE_MIN,
                                    0,           DBL_TRUE_MIN, 1e-200, 1,
                                    1 + 0x1p-52, 7e9,          1e300,  DBL_MAX};
    enum { KINDS = FP_COUNT_OF(VALUES) };
    for (unsigned chosen = 1; chosen < 1U << KINDS; chosen++) {
        fp_keyed subset[KINDS];
        size_t count = 0;
        for (unsigned i = 0; i < KINDS; i++) {
            subset[count].key = VALUES[i];
            count += chosen >> i & 1;
        }
        fp_ticks ticks = fp_ticks_choose(subset, count);
        assert_in_range(ticks.count, 1, FP_MOST_TICKS);
        bool has_zero = false;
        for (int32_t i = 0; i < ticks.count; i++) {
            assert_true(isfinite(ticks.values[i]));
            assert_true(i == 0 || ticks.values[i - 1] < ticks.values[i]);
            has_zero |= ticks.values[i] == 0;
        }
        assert_true(has_zero || !ticks.diverges);
    }
}

TEST(the_largest_categories_get_the_hues_and_the_rest_share_one_colour)
{
    const char *kinds[] = {"a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "<k", "<k", NULL};
    char *svg = svg_of(coloured(13, NULL, kinds), 240);
    assert_legend(svg, "x &lt;k a b c d e f g 3 others no value ");
    assert_int_equal(leaf_fill(svg, 11), FP_HUES[0].fill);
    assert_int_equal(leaf_fill(svg, 6), FP_HUES[7].fill);
    assert_int_equal(leaf_fill(svg, 7), FP_OTHER_FILL);
    assert_int_equal(leaf_fill(svg, 12), FP_MISSING_FILL);
    assert_contains(svg, "\nx: h</title>");
    free(svg);
}

TEST(a_mixture_takes_no_hue_and_fits_in_the_longest_legend)
{
    const char *kinds[] = {"(mixed)", "a", "b", "c", "d", "e", "f", "g", "h", "i", "j", NULL};
    char *svg = svg_of(coloured(12, NULL, kinds), 600);
    assert_legend(svg, "x a b c d e f g h (mixed) 2 others no value ");
    assert_int_equal(leaf_fill(svg, 0), FP_OTHER_FILL);
    free(svg);
}

TEST(steps_share_one_scale_in_which_a_category_is_known_by_its_text)
{
    fatpart_partition *steps[] = {coloured(2, NULL, (const char *[]){"a", "b"}),
                                  coloured(2, NULL, (const char *[]){"c", "b"})};
    capture *into = capture_start(FATPART_TO_HTML);
    assert_ok(fatpart_write_steps(NULL, into->writer, 2, (const char *[]){"then", "</script>"},
                                  (const fatpart_partition *[]){steps[0], steps[1]}));
    char *html = capture_end(into);
    assert_int_equal(count_of(html, "\"isCategory\":true"), 3);
    assert_memory_equal(past(html, "\"text\":"), "\"b\"", 3);
    assert_int_equal(count_of(html, "\"labels\":"), 1);
    assert_int_equal(count_of(html, "</script>"), 3);
    free(html);
    fatpart_partition_free(steps[0]);
    fatpart_partition_free(steps[1]);
}

TEST(amounts_are_short_and_offer_their_exact_values)
{
    assert_string_equal(fp_exact_amount(1376048943, FATPART_UNIT_NONE).text,
                        "1.38B (1,376,048,943)");
    assert_string_equal(fp_exact_amount(999960, FATPART_UNIT_NONE).text, "1M (999,960)");
    assert_string_equal(fp_exact_amount(4510, FATPART_UNIT_NONE).text, "4,510");
    assert_string_equal(fp_exact_amount(0.1 + 0.2, FATPART_UNIT_NONE).text, "0.3");
    assert_string_equal(fp_exact_amount(1e300, FATPART_UNIT_NONE).text, "1e+300");
    assert_string_equal(fp_exact_amount(0x1p45, FATPART_UNIT_BYTES).text,
                        "32 TiB (35,184,372,088,832 B)");
    assert_string_equal(fp_figure(-123456.7, 4).text, "-123,457");
    assert_string_equal(fp_percentage(4.14e-7).text, "<0.01%");
    assert_string_equal(fp_percentage(0).text, "0%");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_legend_has_round_numbers_that_span_all_but_the_outliers),
        cmocka_unit_test(a_ramp_diverges_round_zero_and_missing_values_are_grey),
        cmocka_unit_test(a_long_tail_keeps_its_colours_apart_from_each_other_and_from_the_bulk),
        cmocka_unit_test(ticks_ascend_and_hold_zero_if_they_diverge_whatever_the_magnitudes),
        cmocka_unit_test(the_largest_categories_get_the_hues_and_the_rest_share_one_colour),
        cmocka_unit_test(a_mixture_takes_no_hue_and_fits_in_the_longest_legend),
        cmocka_unit_test(steps_share_one_scale_in_which_a_category_is_known_by_its_text),
        cmocka_unit_test(amounts_are_short_and_offer_their_exact_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
