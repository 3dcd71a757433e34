/* Listings with columns, lineages, and the line that sums a read up. */
#include "support/reading.h"

#include <string.h>

#define FILES "p{a b.txt=1200 c=300}"

TEST(the_size_is_the_column_that_remains)
{
    assert_tree(FILES, "-rw-r--r-- me/me 1200 2024-01-02 10:00 p/a b.txt\n"
                       "-rw-r--r-- 0/0    300 2024-01-02 10:00:07 p/c\n");
    assert_tree(FILES, "-rw-r--r--@ 1 501 20 1200 Jan  2 10:00 p/a b.txt\n"
                       "-rwxr-xr-x+ 1 501 20  300 Jan  2  2023 p/c\n");
    assert_tree(FILES, "71 4 -rw-r--r-- 1 me me 1200  2. Jan 10:00 p/a\\ b.txt\n"
                       "72 4 -rw-r--r-- 1 me me  300 12. M\xC3\xA4r 2023  p/c\n");
    assert_tree(FILES, "-rw-r--r--   1,200 2024/01/02 10:00:00 p/a b.txt\n"
                       "-rw-r--r--     300 2024/01/02 10:00:00 p/c\n");
    assert_tree(FILES, "  1200 Tue Jan 02 10:00:00 UTC 2024 p/a b.txt\n"
                       "   300 Tue Jan 02 10:00:00 UTC 2024 p/c\n");
    assert_tree(FILES, "-rw-r--r-- 1 me Domain Users 1200 23.12. 10:00 p/a b.txt\n"
                       "-rw-r--r-- 1 me staff 300 14. 7.  2017 p/c\n");
    assert_tree(FILES, "p/a b.txt\t1200\t2024-01-02 10:00\np/c\t300\t2024-01-02 10:00\n");
    assert_tree(FILES, "1704189600.5 1200 p/a b.txt\n1704189600.5 300 p/c\n");
    assert_tree(FILES, "p/a b.txt  2024-01-02 10:00:00  1200\np/c  2024-01-02 10:00:00  300\n");
    assert_tree("p{a=1536 c=300}", "2024-01-02 10:00:00    1.5 KiB p/a\n"
                                   "2024-01-02 10:00:00  300 Bytes p/c\n");
}

#define HASH "3f786850e387550fdab836ed7e6dc881de23001b"

TEST(hashes_and_the_numbers_of_git_are_no_sizes)
{
    assert_tree(FILES,
                "100644 blob " HASH "    1200\tp/a b.txt\n100755 blob " HASH "     300\tp/c\n");
    assert_tree("p{a=1 c=1}", "100644 " HASH " 0\tp/a\n100644 " HASH " 0\tp/c\n");
    assert_tree("p{a=1 c=1}", HASH "  p/a\n" HASH "  p/c\n");
}

TEST(a_name_may_look_like_a_column)
{
    assert_tree("all{2024 a=1 10:00 b=2}", "-rw-r--r-- 1 me me 1 Jan  2 10:00 2024 a\n"
                                           "-rw-r--r-- 1 me me 2 Jan  2 10:00 10:00 b\n");
    assert_tree("a=2000", "-rw-r--r-- 1 me 2000 Jan  2  2023 a\n");
    assert_tree("all{B cells=5 T cells=3}", "   5 B cells\n   3 T cells\n", .note = "for a size");
    assert_tree("tv{Season 1=40 Season 2=30}", "tv/Season 1 40\ntv/Season 2 30\n", .note = "size");
    assert_tree("all{README=1 1 a.md=1 2 b.md=1}", "README\n1 a.md\n2 b.md\n");
}

TEST(links_lose_their_targets_and_folders_their_sizes)
{
    assert_tree("p{l=3 h tty}",
                "drwxr-xr-x me/me 4096 2024-01-02 10:00 p/\n"
                "lrwxrwxrwx me/me    3 2024-01-02 10:00 p/l -> a/b\n"
                "hrw-r--r-- me/me    0 2024-01-02 10:00 p/h link to p/a\n"
                "crw-r--r-- me/me 4, 1 2024-01-02 10:00 p/tty\n",
                .note = "counted only files");
}

TEST(several_numbers_need_a_choice)
{
    const char *counts = " 1  4 30 s/a\n 5 20 10 s/b\n 6 24 40 total\n";
    assert_ambiguous("--value 1 for \"1\", --value 2 for \"4\", --value 3 for \"30\"", counts);
    assert_tree("s{a=30 b=10}", counts, .value = "3", .note = "of totals");
    assert_invalid("there is no column \"4\"", counts, .value = "4", .from = FATPART_FROM_LISTING);
    assert_tree("all{a.c=2 s{b.c=7}}", "10\t2\ta.c\n0\t7\ts/b.c\n", .value = "2");
    assert_tree("s{a=2 b=4}", "s/a 1 2\ns/b 3 4\n", .value = "3");
}

TEST(titles_and_footers_are_skipped_with_a_note)
{
    assert_tree(FILES,
                "Archive:  p.zip\n  Length      Date    Time    Name\n"
                "---------  ---------- -----   ----\n"
                "     1200  01-02-2024 10:00   p/a b.txt\n      300  01-02-2024 10:00   p/c\n"
                "---------                     -------\n     1500                     2 files\n",
                .note = "f:7: skipped 1 line at the end");
    assert_tree(
        "all{a=12 c=3}",
        "                    PRE d/\n2024-01-02 10:00:00  12 a\n                    PRE e/\n"
        "2024-01-02 10:00:00   3 c\n\nTotal Objects: 2\n   Total Size: 15\n",
        .note = "\"PRE e/\"");
    assert_tree("all{a.c=2 d}", " 2 a.c\nwc: d: Is a directory\n 0 d\n", .note = "1 error");
}

TEST(a_line_that_breaks_the_columns_is_refused)
{
#define ROW "-rw-r--r-- me/me 12 2024-01-02 10:00 "
    assert_invalid("f:2: expected the columns", ROW "a\nb\n" ROW "c\n");
    assert_invalid("f:2: the listing is cut short", ROW "a\n-rw-r--r-- me/me 1");
    assert_ambiguous("--from paths", "-rw-r--r-- me/me 2024-01-02 10:00 a\n" ROW "b\n" ROW "c\n");
    assert_ambiguous("--from paths", "5\tA\tB\tx\n3\tC\n");
    assert_ambiguous("--from paths", "d/a    me    text\nd/b    you   text\n");
    assert_ambiguous("--from paths", "#mtree\n./a type=file size=90\n./b type=file size=7\n");
    assert_tree("d{run n=1=1 run n=x=1}", "d/run n=1\nd/run n=x\n");
    assert_tree("all{a  b=1 c  d=1}", "a  b\nc  d\n", .from = FATPART_FROM_PATHS);
}

TEST(ls_lists_folders_under_headings)
{
    assert_tree(".{a=12 d{b=3}}",
                ".:\ntotal 8\ndrwxr-xr-x 3 me me 0 Jan  2 10:00 .\n"
                "-rw-r--r-- 1 me me 12 Jan  2 10:00 a\ndrwxr-xr-x 2 me me 0 Jan  2 10:00 d\n\n"
                "./d:\ntotal 4\n-rw-r--r-- 1 me me 3 Jan  2 10:00 b\n",
                .note = "\"total 8\"");
    assert_tree(".{a=1 d{b=1}}", ".:\na\nd\n\n./d:\nb\n");
    assert_tree(".{a=1 d{b=1}}", "a\nd/\n\n./d:\nb\n");
}

TEST(a_count_may_follow_a_colon)
{
    assert_tree("s{a.c=12 b.c=3}", "s/a.c:12\ns/b.c:3\n", .note = "--values count");
    assert_tree("s{a.c:12=1 b.c:3=1}", "s/a.c:12\ns/b.c:3\n", .values = FATPART_VALUES_COUNT);
}

TEST(lineages_show_their_separator)
{
    assert_tree("A{B=6 C=4}", "A\t10\nA|B\t6\nA|C\t4\n");
    assert_tree("A{B/b=6 C=4}", "A > B/b\t6\nA > C\t4\n");
    assert_tree("A{B=6 C=4}", "A;B;\t6\nA;C;\t4\n");
    assert_tree("A{B=6 C=4}", "A; B\t6\nA; C\t4\n");
    assert_tree("A{B=6 C=4}", "taxon\tcount\nA; B\t6\nA; C\t4\n", .note = "split at \";\"");
    assert_tree("A{B=6 C=4}", "6 A;B\n4 A;C\n", .note = "for a size");
    assert_tree("A{B=6 C=4}", "  $6  A:B\n  $4  A:C\n-----\n $10\n", .note = "at the end");
    assert_tree("std{f=1 V<a::B>{push=1}}", "std::V<a::B>::push\nstd::f\n");
    assert_tree("all{A=1{B{x=5 y=3}} =7}", "5\tA\tB\tx\n3\tA\tB\ty\n1\tA\n7\n");
    assert_tree("A{C=3 B{x=5}}", "A\tB\tx\t5\nA\tC\t3\n");
    assert_tree("all{A|B=6 A|C=4}", "A|B\t6\nA|C\t4\n", .path_separator = '/');
}

TEST(inner_rows_of_lineages_may_be_totals)
{
    assert_tree("A{B=6 C=4}", "A\t10\nA;B\t6\nA;C\t4\n", .note = "read as totals");
    assert_tree("A{B=6 C=4}", "10\tA\n6\tA\tB\n4\tA\tC\n", .note = "read as totals");
    assert_tree("A{B{D=6} C=4}", "A 10\nA;B 6\nA;C 4\nA;B;D 6\n", .note = "read as totals");
    assert_tree("A=10{B=6 C=4}", "A 10\nA;B 6\nA;C 4\n", .note = "--values total");
    assert_tree("A=10{B=6 C=4}", "A\t10\nA;B\t6\nA;C\t4\n", .values = FATPART_VALUES_OWN);
    assert_tree("A=2{B{D=6} C=4}", "A\t12\nA|B\t6\nA|C\t4\nA|B|D\t6\n", .note = "read as totals");
    assert_ambiguous("--values total", "A\t12\nA|B\t6\nA|C\t4\n");
}

TEST(a_mark_alone_splits_no_name)
{
    assert_tree("all{README.md=3 a.py=2 a.cfg=1}", "id,size\nREADME.md,3\na.py,2\na.cfg,1\n");
    assert_tree("all{a.b@x.com=3 a.c@y.com=4}", "id,value\na.b@x.com,3\na.c@y.com,4\n");
    assert_tree("all{GO:0001=3 GO:0002=4}", "id,value\nGO:0001,3\nGO:0002,4\n");
    assert_tree("all{Re: a=3 Re: b=4}", "name,value\nRe: a,3\nRe: b,4\n");
    assert_tree("all{a|b=3 c|d=4}", "name,value\na|b,3\nc|d,4\n");
}

static void assert_summary(const char *text, int32_t format, const char *expected)
{
    fatpart_reader *reader = NULL;
    fatpart_tree *tree = NULL;
    assert_ok(fatpart_reader_from_memory(NULL, text, strlen(text), "f", &reader));
    assert_string_equal(fatpart_reader_summary(reader), "");
    assert_int_equal(fatpart_read_tree(NULL, reader, &tree) == FATPART_OK, *expected != '\0');
    assert_string_equal(fatpart_reader_summary(reader), expected);
    assert_int_equal(fatpart_reader_format(reader), format);
    fatpart_tree_free(tree);
    fatpart_reader_free(reader);
}

TEST(one_line_says_what_was_read)
{
    assert_summary(
        "1K\tm/a\n2K\tm/b\n4K\tm\n", FATPART_FROM_DU,
        "f: read a du listing; weights from its sizes, as totals; 2 leaves, total 4096 bytes");
    assert_summary(ROW "a\n", FATPART_FROM_LISTING,
                   "f: read a listing; weights from column 3; 1 leaf, total 12 bytes");
    assert_summary(
        "a:b\na:c\n", FATPART_FROM_PATHS,
        "f: read a list of paths (split at \":\"); each leaf weighs 1; 2 leaves, total 2");
    assert_summary("1 2 a\n3 4 b\n", FATPART_FROM_LISTING, "");
    assert_string_equal(fatpart_reader_summary(NULL), "");
    assert_int_equal(fatpart_reader_format(NULL), FATPART_FROM_AUTO);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_size_is_the_column_that_remains),
        cmocka_unit_test(hashes_and_the_numbers_of_git_are_no_sizes),
        cmocka_unit_test(a_name_may_look_like_a_column),
        cmocka_unit_test(links_lose_their_targets_and_folders_their_sizes),
        cmocka_unit_test(several_numbers_need_a_choice),
        cmocka_unit_test(titles_and_footers_are_skipped_with_a_note),
        cmocka_unit_test(a_line_that_breaks_the_columns_is_refused),
        cmocka_unit_test(ls_lists_folders_under_headings),
        cmocka_unit_test(a_count_may_follow_a_colon),
        cmocka_unit_test(lineages_show_their_separator),
        cmocka_unit_test(inner_rows_of_lineages_may_be_totals),
        cmocka_unit_test(a_mark_alone_splits_no_name),
        cmocka_unit_test(one_line_says_what_was_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
