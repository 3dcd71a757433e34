/* du, paths, folded stacks and ncdu. */
#include "support/reading.h"

TEST(du_sizes_are_totals_and_names_may_hold_spaces)
{
    assert_tree("m=4{old pics=8 old docs=4}", "8\tm/old pics\n4\tm/old docs\n16\tm\n");
    assert_tree("m{a\tb=8}", "8\tm/a\tb\n8\tm\n");
    assert_tree("m{a, b=1 c;d 2=2}", "1\tm/a, b\n2\tm/c;d 2\n3\tm\n");
}

TEST(du_lines_come_in_any_order)
{
    assert_tree(".=1{a=2{x=5} b=3}", "11\t.\n7\t./a\n5\t./a/x\n3\t./b\n");
    assert_tree(".=1{b=3 a=2{x=5}}", "3\t./b\n5\t./a/x\n11\t./\n7\t./a/\n");
}

TEST(du_is_rooted_at_the_folder_that_was_listed)
{
    assert_tree("include=1{a.h=2}", "2\t/usr/include/a.h\n3\t/usr/include\n");
    assert_tree("/=1{usr=2}", "2\t/usr\n3\t/\n");
    assert_tree("b=1{c=2}", "2\t../a/b/c\n3\t../a/b\n");
    assert_tree("usr{bin=2 lib=3}", "2\t/usr/bin\n3\t/usr/lib\n");
    assert_tree("all{a=2 b=3}", "2\ta\n3\tb\n");
    assert_tree("lib=3", "3\t/usr/lib\n");
}

TEST(du_h_sizes_are_bytes)
{
    assert_tree("m=520192{a=1572864 b=4096 c}", "1.5M\tm/a\n4.0K\tm/b\n0\tm/c\n2.0M\tm\n");
    assert_tree("m=512{a=1536 b}", "1,5K\tm/a\n  0B\tm/b\n2,0K\tm\n");
    assert_tree("m=1500000{a=500000}", "500k\tm/a\n2.0M\tm\n");
    assert_tree("m{a=2000 b=2048}", "2kB\tm/a\n2KiB\tm/b\n");
    outcome human = read_text(READING("1K\ta\n"));
    outcome plain = read_text(READING("1\ta\n"));
    assert_int_equal(human.unit, FATPART_UNIT_BYTES);
    assert_int_equal(plain.unit, FATPART_UNIT_NONE);
    outcome_free(&human);
    outcome_free(&plain);
}

TEST(du_totals_may_fall_short_of_their_children)
{
    assert_tree("m{a=1 b=1 c=1}", "1\tm/a\n1\tm/b\n1\tm/c\n1\tm\n");
    assert_tree("m{a=1048576 b=1048576}", "1M\tm/a\n1M\tm/b\n1M\tm\n");
    assert_tree("m{a=900}", "900\tm/a\n4\tm\n", .values = FATPART_VALUES_TOTAL,
                .note = "--values own");
}

TEST(du_sizes_that_cannot_be_totals_are_own_weights)
{
    assert_tree("m=4{a=900}", "900\tm/a\n4\tm\n", .note = "read as own weights");
    assert_tree("m=4{a=4 b=4}", "4\tm/a\n4\tm/b\n4\tm\n", .note = "read as own weights");
    assert_tree("m=4{a=900}", "900\tm/a\n4\tm\n", .values = FATPART_VALUES_OWN);
    assert_tree("m=90{a=8}", "8\tm/a\n90\tm\n98\ttotal\n", .note = "of totals");
}

#define LEFT_OUT .note = "of totals"

TEST(du_c_adds_no_cell)
{
    assert_tree(".=1{a=2}", "2\t./a\n3\t.\n3\ttotal\n", LEFT_OUT);
    assert_tree("all{b=3 a=2}", "5\ttotal\n3\tb\n2\ta\n", LEFT_OUT);
    assert_tree("all{a=2 b=3}", "2\ta\n3\tb\n5\tinsgesamt\n", LEFT_OUT);
    assert_tree("all{a=1126.4 b=1126.4}", "1.1K\ta\n1.1K\tb\n2.1K\ttotal\n", LEFT_OUT);
    assert_tree("p{a=4194304 b=1048576}", "4M\tp/a\n1M\tp/b\n4M\ttotal\n", LEFT_OUT);
    assert_tree("all{a=2 total=7}", "2\ta\n7\ttotal\n");
    assert_tree("all{a=2 total=2}", "2\ta\n2\ttotal\n4\ttotal\n", LEFT_OUT);
    assert_tree("total=1{a=2}", "2\ttotal/a\n3\ttotal\n");
    assert_tree("total=1{a=2}", "2\ttotal/a\n3\ttotal\n3\ttotal\n", LEFT_OUT);
    assert_tree("all{a=2 b=3 total=5}", "2\ta\n3\tb\n5\ttotal\n", .from = FATPART_FROM_PATHS);
}

TEST(a_total_in_an_unknown_word_is_known_by_its_sum_and_place)
{
    assert_tree("all{a=8 b=8}", "8\ta\n8\tb\n16\tyhteens\xC3\xA4\n", LEFT_OUT);
    assert_tree("all{a=800 b=12}", "800\ta\n12\tb\n812\tjami\n", LEFT_OUT);
    assert_tree("m=10{a=90}", "90\tm/a\n100\tm\n100\tjami\n", LEFT_OUT);
    assert_tree(".=1{a=2}", "3\t.\n3\tjami\n2\t./a\n", LEFT_OUT);
    assert_tree("m=10{a=90}", "100\tjami\n100\tm\n90\tm/a\n", LEFT_OUT);
    assert_tree("all{a=1 b=2 c=3 d=4 e=9}", "1 a\n2 b\n3 jami\n3 c\n4 d\n7 jami\n9 e\n",
                .note = "2 lines of totals");
}

TEST(a_sum_that_may_be_chance_stays)
{
    assert_tree("all{bin=4 lib=4 src=8}", "4\tbin\n4\tlib\n8\tsrc\n", .note = "kept \"src\"");
    assert_tree("all{bin=1024 lib=2048 src=3072}", "1.0K\tbin\n2.0K\tlib\n3.0K\tsrc\n",
                .note = "kept");
    assert_tree("all{Makefile=4 src{a=4}}", "4\tMakefile\n4\tsrc/a\n4\tsrc\n");
    assert_tree("all{src=800 bin=400 lib=400}", "800\tsrc\n400\tbin\n400\tlib\n");
    assert_tree("all{bin=400 lib=400 a.c=800}", "400\tbin\n400\tlib\n800\ta.c\n");
}

TEST(du_0_keeps_line_breaks_in_names)
{
    assert_tree("m=1{a\nb=2 c\r=1}", WITH_NULS("2\tm/a\nb\0001\tm/c\r\0004\tm\0"));
    assert_invalid(
        "f:2: expected a size, a tab and a path, not \"b\"; if a file's name holds a line",
        "2\tm/a\nb\n3\tm\n");
}

TEST(du_variants_are_understood)
{
    assert_tree("m=1{a=2}", "2\t2024-05-17 09:30\tm/a\n3\t2024-05-17 09:31\tm\n");
    assert_tree("m=1{a=2}", "2\t1798005059\tm/a\n3\t1798005059\tm\n");
    assert_tree(".=4{caf\xC3\xA9=8 caf\xC3\xA9=4}", "8\t./caf\xC3\xA9\n4\t./caf\xE9\n16\t.\n",
                .note = "Windows-1252");
    assert_tree("all{a\\x2db=8 b=8}", "8\ta\\x2db\n8\tb\n");
    assert_tree("m=1024{a b=4096}", "4.0K    m/a b\n5.0K    m\n");
    assert_tree("all{a.c=12 b.c=3}", " 12 a.c\n  3 b.c\n 15 total\n", .note = "--from paths");
    assert_tree("m=1{a, b=2}", "2\t\"m/a, b\"\t\n3\tm\t\n");
    assert_tree("m=1{a=2}", "$ du -a m \n2\tm/a  \n\"3\"\tm \n2\tm/a \n",
                .note = "f:2: the listing starts here");
    assert_tree("m=1000{a=1234567}", "1,234,567\tm/a\n1,235,567\tm\n");
    assert_tree("m=1{a=2}", "du: cannot read directory 'm/x'\n2\tm/a\n3\tm\n", .note = "1 error");
    assert_tree("m=1{a=2}", "2\tm/a\n3\tm\n2\tm/a\n");
    assert_tree("m=1{a=2}", "2\tC:\\m\\a\n3\tC:\\m\n");
}

TEST(du_faults_name_their_line)
{
    assert_invalid("f:3: the listing is cut short", "2\tm/a\n3\tm/b\n12");
    assert_invalid("f:2: the listing is cut short", WITH_NULS("2\tm/a\0003\tm/b"));
    assert_invalid("f:2: the value \"x\" of \"m/b\" is not a number", "2\tm/a\nx\tm/b\n3\tm\n");
    assert_invalid("f:2: \"m/a\" is on line 1 too", "2\tm/a\n3\tm/a\n");
    assert_tree("m{a{x=2} b{y=1}}", "2\tm/a/x\n2\tm/a\n1\tm/b/y\n", .note = "cut short?");
}

TEST(paths_imply_their_ancestors)
{
    assert_tree("x{q=1 y{p=3}}", "x/y/p 3\nx/q 1\n", .note = "--values count");
    assert_tree("all{app{test=2} lib{test=7}}", "app/test 2\nlib/test 7\n", .note = "for a size");
    assert_tree("x{my q=1 y=3}", "x/my q\t1\nx/y\t3\n");
    assert_tree("x{q=1 y=3}", "1\tx/q\n3\tx/y\n", .from = FATPART_FROM_PATHS);
    assert_tree("x{q=1 y=3}", "1 x/q\n3 x/y\n", .from = FATPART_FROM_PATHS);
    assert_tree("x{q=1 y=3}", "x.q 1\nx.y 3\n", .separator = '.', .note = "for a size");
    assert_tree("x{q=1024 y=3}", "x\nx/q\t1K\nx/y\t3\n");
}

TEST(paths_without_sizes_weigh_one_a_file)
{
    assert_tree(".{a{b c=1} d=1}", ".\n./a\n./a/b c\n./d\n");
    assert_tree("all{README=1 src{a,b.c=1 c.c=1}}", "README\nsrc/a,b.c\nsrc/c.c\nsrc/c.c\n");
    assert_tree("include{a=1 b=1}", "/usr/include/a\n/usr/include/b\n");
    assert_tree("a{b=1 c=1}", "Path \na/b \na/c \n", .note = "header");
    assert_invalid("f:2: this line has no path", "a/b\t1\n\t2\n", .from = FATPART_FROM_PATHS);
    assert_tree("usr{a=1}", "/usr/a\n");
    assert_tree("all{01 Intro.mp3=1 02 Song.mp3=1}", "01 Intro.mp3\n02 Song.mp3\n");
    assert_tree("all{(app){(a)=1} b{c=1}}", "(app)/(a)\nb/c\n");
    assert_tree("a{b\nc=1 d=1}", WITH_NULS("a/b\nc\0a/d\0"));
    assert_tree("C:{a=1 b{c=1}}", "C:\\a\r\nC:\\b\\c\r\n");
    assert_invalid("cut short", WITH_NULS("a/b\0a/c\0a/d"));
}

TEST(paths_quoted_by_git_are_unquoted)
{
    assert_tree("a{\xC3\xA9=1 q\"\t=1 b=1}", "\"a/\\303\\251\"\n\"a/q\\\"\\t\"\na/b\n");
    assert_tree("all{\xC3\xA9=1 \\351=1}", "\"\\303\\251\"\n\"\\351\"\n");
}

TEST(a_number_that_may_end_a_name_is_a_doubt)
{
    const char *seasons = "tv\ntv/Season 1\ntv/Season 2\n";
    assert_ambiguous("f:1: \"tv\" does not end in a size", seasons);
    assert_tree("tv{Season 1=1 Season 2=1}", seasons, .values = FATPART_VALUES_COUNT);
    assert_tree("tv{a=1 b=2}", "tv\ntv/a 1\ntv/b 2\n", .values = FATPART_VALUES_OWN);
    assert_tree("tv{Season 1{a=1 b=1}}", "tv\ntv/Season 1\ntv/Season 1/a\ntv/Season 1/b\n");
}

TEST(folded_stacks_add_up)
{
    assert_tree("main=2{f (a.py:1)=7 g(int, int)=1.5}",
                "main;f (a.py:1) 3\nmain 2\nmain;g(int, int) 1.5\nmain;f (a.py:1) 4\n");
    assert_tree("all{=4 a{b=1}}", "a;b 1\n 4\n");
    assert_tree("[unknown]{/lib/c.so=1}", "# made today\n[unknown];/lib/c.so 1\n");
    assert_tree("a/main.py=5{run=10}", "a/main.py;run 10\na/main.py 5\n");
    assert_tree("(root){a=1 b=2}", "(root);a 1\n(root);b 2\n");
    assert_tree("a{b=2 c=4}", "a;b 1 2\na;c 3 4\n", .note = "two counts");
    assert_invalid("f:3: the file is cut short", "a;b 1\na;c 2\na;d");
    assert_invalid("f:2: expected a space and a count", "a;b 1\na;c\na;d 2\n");
}

#define NCDU "[1,2,{\"progname\":\"ncdu\"},"
#define GDU "[1,2,{\"progname\":\"gdu\"},"

TEST(a_semicolon_alone_does_not_make_stacks)
{
    assert_tree("all{France=67000000 Italie=59000000}",
                "Pays;Population 2024\nFrance;67 000 000\nItalie;59 000 000\n", .note = "column");
    assert_tree("all{A=1200 B=3400 D=900}", "name;value\nA;1 200\nB;3 400\nD;900\n");
    assert_tree("all{A=200 B=400}", "name;value\nA;\u20AC 200\nB;\u20AC 400\n");
    assert_tree("all{a=3 b=4}", "name;value;period\na;3;Q1 2020\nb;4;Q2 2020\n", .label = "name",
                .note = "flat list");
    assert_tree("EU{a 1=1 b 2=1}", "Region;Land 2024\nEU;a 1\nEU;b 2\n", .groups = {"1"},
                .label = "2", .note = "weighs 1");
    assert_tree("p{img 1=12 a;b 2=14}", "12\tp/img 1\n14\tp/a;b 2\n");
    assert_tree("p{x=1 a;b=2 y=3}", "p/x\t1\np/a;b\t2\np/y\t3\n");
    assert_tree("node{value{f=3} 12{g{h=4}}}", "node;value;f 3\nnode;12;g;h 4\nnode;value 0\n");
}

TEST(ncdu_sizes_are_each_entrys_own)
{
    const char *scan =
        NCDU "[{\"name\":\"/a/b\",\"asize\":1,\"dsize\":4},{\"name\":\"f\",\"asize\":2,"
             "\"dsize\":8},[{\"name\":\"d\"},{\"asize\":3,\"name\":\"g\"}],"
             "[{\"name\":\"e\",\"x\":[{}]}],{\"name\":\"x\",\"excluded\":\"pattern\"}]]";
    assert_tree("/a/b=4{f=8 d{g} e x}", scan);
    assert_tree("/a/b=1{f=2 d{g=3} e x}", scan, .value = "asize");
    assert_invalid("--value takes dsize", scan, .value = "size");
    assert_tree("r{f=2}", NCDU "[{\"name\":\"r\"},{\"name\":\"f\",\"asize\":2}]]",
                .note = "apparent");
    assert_tree("r=1", NCDU "[{\"name\":\"r\",\"dsize\":1,\"read_error\":true}]]",
                .note = "1 item");
}

TEST(ncdu_counts_an_inode_once_on_each_device)
{
    assert_tree("r{a=8 b m{c=8 d} e=8}",
                NCDU
                "[{\"name\":\"r\",\"dev\":1},{\"name\":\"a\",\"dsize\":8,\"ino\":5,\"hlnkc\":true},"
                "{\"name\":\"b\",\"dsize\":8,\"ino\":5,\"nlink\":2},[{\"name\":\"m\",\"dev\":2},"
                "{\"name\":\"c\",\"dsize\":8,\"ino\":5,\"hlnkc\":true},"
                "{\"name\":\"d\",\"dsize\":8,\"ino\":5,\"hlnkc\":true}],"
                "{\"name\":\"e\",\"dsize\":8,\"ino\":5}]]",
                .note = "hard links once");
}

TEST(gdu_folders_have_no_size_or_their_total)
{
    assert_tree("r{f=8}", GDU "\n[{\"name\":\"r\",\"mtime\":1},\n{\"name\":\"f\",\"dsize\":8}]]");
    assert_tree("r=4{f=8 d=6}", GDU "[{\"name\":\"r\",\"dsize\":18,\"items\":9},{\"name\":\"f\","
                                    "\"dsize\":8},[{\"name\":\"d\",\"dsize\":6,\"items\":7}]]]");
}

TEST(ncdu_faults_are_named)
{
    assert_invalid("f:2: the JSON is cut short", NCDU "\n[{\"name\":\"r\",\"dsize\":1}]");
    assert_invalid("version 1", "[2,0,{},[{\"name\":\"r\"}]]");
    assert_invalid("an entry should be an object, not a number", NCDU "[{\"name\":\"r\"},3]]");
    assert_invalid("goes on after", NCDU "[{\"name\":\"r\"}],[{\"name\":\"s\"}]]");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(du_sizes_are_totals_and_names_may_hold_spaces),
        cmocka_unit_test(du_lines_come_in_any_order),
        cmocka_unit_test(du_is_rooted_at_the_folder_that_was_listed),
        cmocka_unit_test(du_h_sizes_are_bytes),
        cmocka_unit_test(du_totals_may_fall_short_of_their_children),
        cmocka_unit_test(du_sizes_that_cannot_be_totals_are_own_weights),
        cmocka_unit_test(du_c_adds_no_cell),
        cmocka_unit_test(a_total_in_an_unknown_word_is_known_by_its_sum_and_place),
        cmocka_unit_test(a_sum_that_may_be_chance_stays),
        cmocka_unit_test(du_0_keeps_line_breaks_in_names),
        cmocka_unit_test(du_variants_are_understood),
        cmocka_unit_test(du_faults_name_their_line),
        cmocka_unit_test(paths_imply_their_ancestors),
        cmocka_unit_test(paths_without_sizes_weigh_one_a_file),
        cmocka_unit_test(paths_quoted_by_git_are_unquoted),
        cmocka_unit_test(a_number_that_may_end_a_name_is_a_doubt),
        cmocka_unit_test(folded_stacks_add_up),
        cmocka_unit_test(a_semicolon_alone_does_not_make_stacks),
        cmocka_unit_test(ncdu_sizes_are_each_entrys_own),
        cmocka_unit_test(ncdu_counts_an_inode_once_on_each_device),
        cmocka_unit_test(gdu_folders_have_no_size_or_their_total),
        cmocka_unit_test(ncdu_faults_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
