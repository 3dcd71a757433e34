/* Linkages and distance matrices. */
#include "support/reading.h"

#define assert_no_dendrogram(part, ...) assert_invalid(part, __VA_ARGS__, .distances = true)

static const char NAMED[] = "=6{w =2{u v}}";
static const char NUMBERED[] = "=6{2 =2{0 1}}";

TEST(a_linkage_is_read_as_numpy_saves_it)
{
    assert_dendrogram(NUMBERED,
                      "0.000000000000000000e+00 1.000000000000000000e+00 2.0e+00 2.0e+00\n"
                      "2.000000000000000000e+00 3.000000000000000000e+00 6.0e+00 3.0e+00\n");
    assert_dendrogram(NUMBERED, "# a, b, distance, size\n0,1,2,2\n2,3,6,3\n");
    assert_dendrogram(NUMBERED, "left\tright\tdistance\tcount\n0\t1\t2\t2\n2\t3\t6\t3\n");
    assert_dendrogram(NUMBERED, "0,1,2,3\n0.0,1.0,2.0,2.0\n2.0,3.0,6.0,3.0\n");
    assert_dendrogram(NUMBERED, ",0,1,2,3\n0,0.0,1.0,2.0,2.0\n1,2.0,3.0,6.0,3.0\n");
    assert_dendrogram(NUMBERED, ",a,b,distance,size\n0,0,1,2,2\n1,2,3,6,3\n");
    assert_dendrogram("=6.5{2 =1.5{0 1}}", "0;1;1,5;2\n2;3;6,5;3\n");
    assert_dendrogram("=4{4 =3{3 =2{2 =1{0 1}}}}", "0 1 1 2\n2 5 2 3\n3 6 3 4\n4 7 4 5\n");
    assert_tree("{2=1 {0=1 1=1}}", "0 1 2 2\n2 3 6 3\n");
}

TEST(an_inversion_is_mended_only_on_request)
{
    const char *inverted = "0 1 2.0 2\n2 3 1.8 3\n";
    check_refusal(READING(inverted, .distances = true), FATPART_ERROR_NOT_ULTRAMETRIC, "row 2");
    outcome result = read_text(READING(inverted, .distances = true, .repair = true));
    assert_true(fatpart_ultrametric_largest_change(result.ultrametric) > 0.09);
    outcome_free(&result);
    assert_tree("{2=1 {0=1 1=1}}", inverted, .note = "not ultrametric");
}

TEST(a_malformed_linkage_names_its_line)
{
    assert_no_dendrogram("f:2: this row has 3 numbers, but should have 4", "0 1 2 2\n2 3 6");
    assert_no_dendrogram("cut short?", "0 1 1 2\n2 5 2 3\n");
    assert_no_dendrogram("f:3: row 2 joins cluster 1, which row 1", "#\n0 1 2 2\n1 3 6 3\n");
    assert_no_dendrogram("f:2: \"x\" is not a number", "0 1 2 2\n2 3 x 3\n");
    assert_no_dendrogram("no numbers", "# none\n", .from = FATPART_FROM_LINKAGE);
}

TEST(every_shape_of_phylip_gives_the_same_tree)
{
    assert_dendrogram(NAMED, "3\nu 0 2 6\nv 2 0 6\nw 6 6 0\n");
    assert_dendrogram(NAMED, "3\nu\nv 2\nw 6 6\n");
    assert_dendrogram(NAMED, "  3\nu 0\nv 2 0\nw 6 6 0");
    assert_dendrogram(NAMED, "3\nu 2 6\nv 6\nw\n");
    assert_dendrogram(NAMED, "3\nu 0 2 6\nv 0 6\nw 0\n");
    assert_dendrogram(NAMED, "3\nu 0 2\n 6\nv\n2 0\n6\n\nw 6 6\n 0\n");
    assert_dendrogram(NAMED, "3\nu\nv 2\nw 6 6\n3\nu\nv 1\nw 1 1\n", .note = "f:5: another matrix");
    assert_dendrogram("u", "1\nu\n");
}

TEST(a_triangle_is_read_as_r_prints_it)
{
    assert_dendrogram(NAMED, "  u v\nv 2  \nw 6 6\n");
    assert_dendrogram(NAMED, ",u,v\nv,2,\nw,6,6\n");
}

TEST(phylip_names_are_kept_whole)
{
    assert_dendrogram("=2{specimen_0001 specimen_0002}",
                      "2\nspecimen_0001 0 2\nspecimen_0002 2 0\n");
    assert_dendrogram("=2{Homo sapiens Pan}", "2\nHomo sapiens 0 2\nPan 2 0\n");
    assert_dendrogram("=2{tenletters abcdefghi1}", "2\ntenletters0.0 2.0\nabcdefghi12.0 0.0\n");
    assert_dendrogram("=2{Sp 1 Sp 2}", "2\nSp 1      \nSp 2      2\n");
    assert_dendrogram("=6{9 =2{7 8}}", "3\n7\n8\t2\n9\t6\t6\n");
}

TEST(malformed_phylip_names_its_row)
{
    assert_no_dendrogram("cut short: it has 2 of its 3 rows", "3\nu 0 2 6\nv 2 0 6\n");
    assert_no_dendrogram("f:4: the file is cut short: the row of \"w\" has 1 of its 2",
                         "3\nu\nv 2\nw 6");
    assert_no_dendrogram("f:3: the row of \"v\" has 2 of its 3 distances, and then \"w\"",
                         "3\nu 0 2 6\nv 2 0\nw 6 6 0\n");
    assert_no_dendrogram("more than its 3 distances", "3\nu 0 2 6\nv 2 0 6 1\nw 6 6 0\n");
    assert_no_dendrogram("f:4: there are more than the 2 rows", "2\nu\nv 2\nw 6 6\n");
    assert_no_dendrogram("not symmetric", "2\nu 0 2\nv 3 0\n");
}

TEST(a_table_may_have_names_on_either_side)
{
    assert_dendrogram(NAMED, ",u,v,w\nu,0,2,6\nv,2,0,6\nw,6,6,0\n");
    assert_dendrogram(NAMED, "name\tu\tv\tw\nu\t0\t2\t6\nv\t2\t0\t6\nw\t6\t6\t0\n");
    assert_dendrogram(NAMED, "\"u\" \"v\" \"w\"\n\"u\" 0 2 6\n\"v\" 2 0 6\n\"w\" 6 6 0\n");
    assert_dendrogram(NAMED, "u,v,w\n0,2,6\n2,0,6\n6,6,0\n");
    assert_dendrogram(NAMED, "u,0,2,6\nv,2,0,6\nw,6,6,0\n");
    assert_dendrogram(NAMED, "Distances, 2024,,\n,,,\n,u,v,w,\nu,0,2,6,\nv,2,0,6,\nw,6,6,0,\n");
    assert_dendrogram(NUMBERED, "0 2 6\n2 0 6\n6 6 0\n");
    assert_dendrogram("=2.5{u v}", ";u;v\nu;0;2,5\nv;2,5;0\n");
    assert_dendrogram("=2.5{0 1}", "0;2,5\n2,5;0\n");
    assert_dendrogram("=2{=1{0 1} =1{2 3}}", "0 1 2 2\n1 0 2 2\n2 2 0 1\n2 2 1 0\n");
    assert_tree("{w=1 {u=1 v=1}}", ",u,v,w\nu,0,2,6\nv,2,0,6\nw,6,6,0\n");
}

TEST(names_in_a_table_may_be_numbers)
{
    assert_dendrogram(NUMBERED, ",0,1,2\n0,0,2,6\n1,2,0,6\n2,6,6,0\n");
    assert_dendrogram(NUMBERED, "0,1,2\n0,2,6\n2,0,6\n6,6,0\n");
    assert_dendrogram("=6{9 =2{7 8}}", "taxon,7,8,9\n7,0,2,6\n8,2,0,6\n9,6,6,0\n");
    assert_dendrogram("=6{9 =2{7 8}}", "7,0,2,6\n8,2,0,6\n9,6,6,0\n");
}

TEST(a_table_may_be_a_triangle)
{
    assert_dendrogram(NAMED, ",u,v,w\nu,0,,\nv,2,0,\nw,6,6,0\n");
    assert_dendrogram(NAMED, ",u,v,w\nu,,,\nv,2,,\nw,6,6,\n");
    assert_dendrogram(NAMED, ",u,v,w\nu,,2,6\nv,,,6\nw,,,\n");
    assert_dendrogram(NAMED, ",u,v,w\nu,-,2,6\nv,2,-,6\nw,6,6,-\n");
    assert_dendrogram(NAMED, "u\nv,2\nw,6,6\n");
}

TEST(a_malformed_table_names_its_line)
{
    assert_no_dendrogram("cut short?", ",u,v,w\nu,0,2,6\nv,2,0,6\n");
    assert_no_dendrogram("cut short?", ",u,v,w\nu,0,,\nv,2,0,\n");
    assert_no_dendrogram("f:3: this row has 2 distances", ",u,v,w\nu,0,2,6\nv,2,0,\nw,6,6,0\n");
    assert_no_dendrogram("f:3: \"x\" is not a number", ",u,v,w\nu,0,2,6\nv,2,0,x\nw,6,6,0\n");
    assert_no_dendrogram("the diagonal must be 0", ",u,v\nu,1,0.5\nv,0.5,1\n");
    assert_no_dendrogram("f:3: the distance from \"v\" to itself", ",u,v\nu,0,\nv,2,1\n");
    assert_no_dendrogram("no distances", "a,b\nc,d\n", .from = FATPART_FROM_MATRIX);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_linkage_is_read_as_numpy_saves_it),
        cmocka_unit_test(an_inversion_is_mended_only_on_request),
        cmocka_unit_test(a_malformed_linkage_names_its_line),
        cmocka_unit_test(every_shape_of_phylip_gives_the_same_tree),
        cmocka_unit_test(a_triangle_is_read_as_r_prints_it),
        cmocka_unit_test(phylip_names_are_kept_whole),
        cmocka_unit_test(malformed_phylip_names_its_row),
        cmocka_unit_test(a_table_may_have_names_on_either_side),
        cmocka_unit_test(names_in_a_table_may_be_numbers),
        cmocka_unit_test(a_table_may_be_a_triangle),
        cmocka_unit_test(a_malformed_table_names_its_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
