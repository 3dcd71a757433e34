/* Indented names and drawn trees. */
#include "support/reading.h"

#define TEE "\u251C\u2500\u2500 "
#define END "\u2514\u2500\u2500 "
#define BAR "\u2502\u00A0\u00A0 "

TEST(indentation_nests_names)
{
    assert_tree("r{a b{x=1} c=1}", "r\n  a b\n    x\n  c\n");
    assert_tree("all{r{a{x=1} c=1} s=1}", "r\n\ta\n\t\tx\n\n\tc\ns\n");
    assert_tree("r{a{x=1} c=1}", "# Plan\n- r\n  * a\n      - x\n  * c\n", .note = "starts here");
    assert_tree("all{1 a{1.1 b=1} 2 c=1}", "1 a\n  1.1 b\n2 c\n");
    assert_tree("r{a:b:1.0=1}", "r\n\\--- a:b:1.0\n");
    assert_tree("r{a=1 a=1}", "r\n a\n a\n");
    assert_tree("all{a=1  b=1 c=1}", "a\n b\nc\n");
}

TEST(drawn_lines_nest_names)
{
    assert_tree(".{a{x=1} l=1}",
                ".\n" TEE "a/\n" BAR END "x\n" END "l -> a/x\n\n2 directories, 2 files\n",
                .note = "at the end");
    assert_tree(".{a{-x=1} c=1}", ".\n|-- ./a\n|   `-- ./a/-x\n`-- ./c\n");
    assert_tree("r{a{x=1} c=1}", "r\n+- a\n|  \\- x\n\\- c\n");
    assert_tree(
        "C:.{f=1 a{x=1}}",
        "Folder PATH listing\nVolume serial number is 1A\nC:.\n|   f\n|\n\\---a\n        x\n",
        .note = "starts here");
}

TEST(a_number_may_follow_each_name)
{
    assert_tree("r{a=6 b=4}", "r 10\n  a 6\n  b 4\n");
    assert_tree("r{a 1=1200.5 b=4}", "r:\n  a 1: 1,200.5\n  b: 4\n");
    assert_tree("r{a=6 b=4}", "r (10)\n" TEE "a (6)\n" END "b (4)\n");
    assert_tree("r{a=6000 b=4}", "r\n\ta\t6 kB\n\tb\t4 B\n");
    assert_tree("r{a=6 b=4}", "name,value\nr,10\n  a,6\n  b,4\n", .note = "header");
    assert_tree("r{a 6=1 b 4=1}", "r\n  a 6\n  b 4\n", .values = FATPART_VALUES_COUNT);
    assert_ambiguous("--values total", "r 12\n  a 6\n  b 4\n");
    assert_ambiguous("--values count", "r\n  a 6\n  b 4\n  c\n");
}

TEST(numbers_before_the_names_may_be_aligned_in_any_way)
{
    const char *tree = "r{a{x=95} b=5}";
    assert_tree(tree, " 100  r\n  95    a\n  95      x\n   5    b\n");
    assert_tree(tree, "100  r\n95     a\n95       x\n5      b\n");
    assert_tree(tree, "100 r\n95   a\n95     x\n5   b\n");
    assert_tree(tree, "100 r\n    95 a\n        95 x\n    5 b\n");
    assert_tree(tree, "100\tr\n95\t\ta\n95\t\t\tx\n5\t\tb\n");
    assert_tree("all{r=100 a=5}", "100 r\n  5 a\n", .note = "for a size");
    assert_tree("all{r=1024 a}", "1.0K\tr\n  0B\ta\n");
}

TEST(tree_reports_whether_sizes_are_totals)
{
#define SIZES "[  40]  .\n" TEE "[  12]  a\n" END "[   3]  b\n\n"
    assert_tree(".=40{a=12 b=3}", SIZES "1 directory, 2 files\n", .note = "at the end");
    assert_tree(".=25{a=12 b=3}", SIZES "  40 bytes used in 1 directory, 2 files\n",
                .note = "at the end");
}

TEST(own_weights_are_known_by_the_column_of_their_totals)
{
    const char *report =
        "100.00\t8\t1\tR\t1\troot\n 87.50\t7\t2\tD\t2\t  A\n 62.50\t5\t5\tP\t9\t    B\n";
    assert_tree("root=1{A=2{B=5}}", report);
    assert_tree("root=12.5{A=25{B=62.5}}", report, .value = "1", .values = FATPART_VALUES_TOTAL);
    assert_tree("root=1{A=2{B=5}}", report, .value = "2");
    assert_ambiguous("--value 2", "9\t1\tr\n7\t3\t  a\n");
}

TEST(totals_among_the_names_are_left_out)
{
    assert_tree("all{r{a=6 b=4} s=3}", "r\n  a 6\n  b 4\n  Total 10\ns 3\nTotal 13\n",
                .note = "2 rows of totals");
    assert_tree("r{a=6 b=4}", "r\n  a 6\n  b 4\nTotal r 10\n", .note = "of totals");
}

TEST(a_name_must_line_up_with_an_ancestor)
{
    assert_invalid("f:3: \"b\" is less indented", "r\n    a\n  b\n");
    assert_invalid("f:2: \"r\" is less indented", "  a\nr\n", .from = FATPART_FROM_OUTLINE);
    assert_past_limit("--max-nodes", "r\n  a\n  b\n", .max_nodes = 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(indentation_nests_names),
        cmocka_unit_test(drawn_lines_nest_names),
        cmocka_unit_test(a_number_may_follow_each_name),
        cmocka_unit_test(numbers_before_the_names_may_be_aligned_in_any_way),
        cmocka_unit_test(tree_reports_whether_sizes_are_totals),
        cmocka_unit_test(own_weights_are_known_by_the_column_of_their_totals),
        cmocka_unit_test(totals_among_the_names_are_left_out),
        cmocka_unit_test(a_name_must_line_up_with_an_ancestor),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
