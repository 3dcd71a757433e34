/* Newick and NEXUS. */
#include "support/reading.h"

#define assert_no_dendrogram(part, ...) assert_invalid(part, __VA_ARGS__, .distances = true)

TEST(quoted_labels_hold_anything)
{
    assert_dendrogram("=4{Cook's pine fir}", "('Cook''s pine':2,fir:2);");
    assert_dendrogram("=2{oak (red), v:2 elm}", "('oak (red), v:2':1,elm:1);");
    assert_tree("{a [b]=1 c;d=1 =1 ef=1}", "('a [b]',\"c;d\",'','e\nf');");
}

TEST(bare_labels_stay_as_they_are)
{
    assert_tree("01{E._coli=1 B/Texas 2009=1 O'Hara=1 name=1 value=1}",
                "(E._coli, B/Texas 2009 ,O'Hara,name,value)01;");
    assert_tree("{=1 {=1 =1}}", "(,(,));");
    assert_dendrogram("Gorilla", "Gorilla:16;\n");
}

TEST(comments_may_stand_anywhere)
{
    assert_dendrogram("=6{u v}", "(u[&x=1,y=2]:3,v:3);");
    assert_dendrogram("=6{u v}", "[&R](u:[&k=7]3,v:3[&&NHX:S=yak]);");
    assert_dendrogram("=6{u v}",
                      "[a (nested [one]; it's fine]\n(\n u : 3 ,\n[c]v:0.3E+1\n)[x]:9;[end]");
    assert_dendrogram("=6{u v}", "(u:3:0.9:1,v:3::1);");
    assert_tree("{u=1 v=1}", "80(u,v);", .note = "ignored \"80\"");
}

TEST(a_missing_length_is_not_zero)
{
    assert_no_dendrogram("f:1: \"v\" has no branch length", "((u:1,v):1,w:2);");
    assert_no_dendrogram("a clade with \"u\" has no branch length", "((u:1,v:1),w:2);");
    assert_no_dendrogram("a nameless tip", "(:1,:);");
    assert_tree("{{u=1 v=1} w=1}", "((u:1,v):1,w:2);");
}

TEST(the_tolerance_is_relative_to_the_height)
{
    outcome result = read_text(READING("((u:3.33333,v:3.33333):6.66666,w:10);", .distances = true));
    assert_ok(result.status);
    outcome_free(&result);
    check_refusal(READING("(u:1,\nv:1.5,\nw:2);", .distances = true), FATPART_ERROR_NOT_ULTRAMETRIC,
                  "not ultrametric");
}

TEST(of_several_trees_the_first_is_taken_unless_one_is_picked)
{
    const char *forest = "(a,b);\n('c;',d)[;];\n(e,f);\n";
    assert_tree("{a=1 b=1}", forest, .note = "the first of 3 trees; --tree picks another");
    assert_tree("{c;=1 d=1}", forest, .tree = 2);
    assert_invalid("tree 4, but the file has only 3", forest, .tree = 4);
}

TEST(malformed_trees_name_line_and_cause)
{
    assert_invalid("f:2: unexpected \"(c,d));\" after \"b\"; is a comma missing?",
                   "(a,\nb:5(c,d));");
    assert_invalid("is a comma missing?", "(a\nb);");
    assert_invalid("is a comma missing?", "(a:1 b:1);");
    assert_invalid("a closing parenthesis is missing", "((a,b);");
    assert_invalid("an opening parenthesis is missing", "(a,b));");
    assert_invalid("a semicolon must end the tree", "(a,b)\n(c,d);");
    assert_invalid("the branch length \"1x\" of \"a\"", "(a:1x,b:1);");
    assert_invalid("no tree", "[only a comment]", .from = FATPART_FROM_NEWICK);
    assert_invalid("f:2: what starts here has no final semicolon", "(a,b);\n(c,");
}

static const char NEXUS[] =
    "#nexus\n[made by hand]\n"
    "BEGIN DATA; MATRIX 'it''s;' AC-T (AG) ; END;\n"
    "Begin Taxa; Dimensions ntax=3; TaxLabels ant 'big bee' cat; EndBlock;\n"
    "begin trees;\n"
    " translate 1 ant, b 'big bee';\n"
    " tree * one [&lnP=-1] = [&R] ((1:1,b:1)1:1,3:2);\n"
    " TREE 'no. 2'=(cat:1,2:1);\n"
    "end;";

TEST(nexus_tips_are_translated_and_supports_are_not)
{
    assert_dendrogram("=4{1=2{ant big bee} cat}", NEXUS, .note = "first of 2");
    assert_dendrogram("=2{cat big bee}", NEXUS, .tree = 2);
}

TEST(malformed_nexus_names_line_and_cause)
{
    assert_invalid("no tree", "#NEXUS\nbegin taxa; end;");
    assert_invalid("f:2: this block has no END", "#NEXUS\nbegin trees; tree a = (a,b);");
    assert_invalid("needs quotes", "#NEXUS\nbegin trees; translate 1 big bee; end;");
    assert_invalid("has \"1\" twice", "#NEXUS\nbegin trees; translate 1 a, 1 b; end;");
    assert_invalid("an equals sign", "#NEXUS\nbegin trees; tree (a,b); end;");
}

TEST(a_tree_that_is_cut_anywhere_is_refused)
{
    const char *whole = "((a:1e0,'b c':1)[&x]g:1,d:2.5):0;";
    for (size_t size = 1; size < strlen(whole); size++) {
        assert_invalid("cut short", whole, .size = size);
    }
    for (size_t size = strlen("#nexus"); size < strlen(NEXUS); size++) {
        assert_invalid("", NEXUS, .size = size);
    }
}

TEST(a_weighted_tree_has_no_distances)
{
    assert_no_dendrogram("read as a du listing, this has no distances", "1\ta\n2\tb\n");
    assert_no_dendrogram("read as a table", "id,parent,value\n1,,2\n2,1,2\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quoted_labels_hold_anything),
        cmocka_unit_test(bare_labels_stay_as_they_are),
        cmocka_unit_test(comments_may_stand_anywhere),
        cmocka_unit_test(a_missing_length_is_not_zero),
        cmocka_unit_test(the_tolerance_is_relative_to_the_height),
        cmocka_unit_test(of_several_trees_the_first_is_taken_unless_one_is_picked),
        cmocka_unit_test(malformed_trees_name_line_and_cause),
        cmocka_unit_test(nexus_tips_are_translated_and_supports_are_not),
        cmocka_unit_test(malformed_nexus_names_line_and_cause),
        cmocka_unit_test(a_tree_that_is_cut_anywhere_is_refused),
        cmocka_unit_test(a_weighted_tree_has_no_distances),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
