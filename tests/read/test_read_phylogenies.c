/* Newick and NEXUS. */
#include "metric/ultrametric.h"
#include "support/reading.h"
#include "tree/tree.h"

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

#define NUMBERED_TREE "tree t=(2,1); end;"

TEST(nexus_numbers_are_those_of_the_linked_taxa)
{
#define TWO_BLOCKS                                                                                 \
    "#nexus begin taxa; title 'first set'; taxlabels a b; end; begin taxa; title two; taxlabels "  \
    "x y; end; begin trees; "
    assert_tree("{b=1 a=1}", TWO_BLOCKS "link taxa = First_Set; " NUMBERED_TREE);
    assert_tree("{y=1 x=1}", TWO_BLOCKS "link taxa=two; " NUMBERED_TREE);
    assert_tree("{b=1 a=1}", TWO_BLOCKS "tree t=(b,a); end;");
    assert_invalid("no LINK to pick one", TWO_BLOCKS NUMBERED_TREE);
    assert_invalid("the TITLE that LINK names", TWO_BLOCKS "link taxa=three; " NUMBERED_TREE);
}

TEST(nexus_taxa_may_be_the_rows_of_a_data_block)
{
#define DATA(rest)                                                                                 \
    "#nexus begin data; dimensions ntax=2 nchar=4; " rest "; end; begin trees; " NUMBERED_TREE
    assert_tree("{big b=1 a=1}", DATA("matrix\na AC\nG T 'big b' A{CG}[x](AT)T"));
    assert_tree("{b=1 a=1}", DATA("format interleave; matrix\na AC [2]\nb AC\n\na GT\nb GT\n"));
    assert_tree("{b=1 a=1}", DATA("format datatype=continuous; matrix\na 1.5 2 3 4\nb 1 2 3 4.5"));
    assert_invalid("do not add up to NTAX", DATA("matrix\nred fox ACGT\nb ACGT"));
}

TEST(nexus_labels_may_hold_spaces_without_quotes)
{
    assert_tree("{b=1 red fox=1}",
                "#nexus begin trees; translate\n1 red fox ,\n2 b\n;" NUMBERED_TREE);
#define TAXA(labels) "#nexus begin taxa; dimensions ntax=2; taxlabels " labels "; end; begin trees;"
    assert_tree("{b=1 red fox=1}", TAXA("\nred fox\nb\n") NUMBERED_TREE);
    assert_invalid("needs quotes", TAXA("red fox b") NUMBERED_TREE);
}

TEST(nexus_tokens_ignore_case_and_underscores_unless_spelt_out)
{
    assert_tree("{A=1 B=1}", "#nexus begin trees; translate t_1 A, t2 B; tree t=('t 1',T2); end;");
    assert_tree("{Red fox=1 b=1}", TAXA("'Red fox' b") "tree t=(red_fox,B); end;");
    assert_tree("{A=1 a=1}", TAXA("a A") "tree t=(A,a); end;");
}

TEST(a_tree_is_ultrametric_wherever_it_is_rooted)
{
    const char *note = "rooted the tree at its midpoint";
    assert_dendrogram("=6{=2{a b} =4{c d}}", "(a:1,b:1,(c:2,d:2):3);", .note = note);
    assert_dendrogram("=6{=2{a b} =4{c d}}", "(a:1,b:1,(c:2,d:2):3);", .repair = true,
                      .note = note);
    assert_dendrogram("x=4{=2{a} b c}", "(a:1,(b:2,c:2)x:1);", .note = note);
    assert_dendrogram("stem=14{=4{=2{a} b}}", "((a:1,b:3):5)stem;", .note = note);
}

TEST(a_decimal_comma_in_a_length_takes_the_flag)
{
    assert_ambiguous("\"0,5\" seems to have a decimal comma", "((a:0,5,b:0,5):1,5,c:2);");
    assert_dendrogram("=4{=1{a b} c}", "((a:0,5,b:0,5):1,5,c:2);", .decimal = ',');
    assert_tree("{a=1 5=1}", "(a:0,5);", .decimal = '.');
    assert_dendrogram("=2{1 2}", "(1:1,2:1);");
    assert_dendrogram("=2{a b}", " 2  1\n(a:1,b:1);", .note = "ignored \"2  1\"");
}

static void assert_caption(const char *text, bool distances, int32_t id, const char *caption)
{
    outcome result = read_text(READING(text, .distances = distances));
    assert_ok(result.status);
    const fp_hierarchy *nodes = distances ? &result.ultrametric->nodes : &result.tree->nodes;
    assert_string_equal(fp_hierarchy_caption(nodes, id), caption);
    assert_string_not_equal(fp_hierarchy_label(nodes, id), "");
    outcome_free(&result);
}

TEST(support_values_are_labels_but_no_captions)
{
    for (int distances = 0; distances < 2; distances++) {
        assert_caption("((1:1,2:1)95:1,c:2);", distances, 1, "");
        assert_caption("((1:1,2:1)95:1,c:2);", distances, 2, "1");
        assert_caption("((a:1,b:1)80.5/100:1,c:2);", distances, 1, "");
        assert_caption("((a:1,b:1)Apes:1,c:2)0.98;", distances, 1, "Apes");
        assert_caption("((a:1,b:1)9604:1,c:2);", distances, 1, "9604");
    }
}

TEST(malformed_nexus_names_line_and_cause)
{
    assert_invalid("no tree", "#NEXUS\nbegin taxa; end;");
    assert_invalid("f:2: this block has no END", "#NEXUS\nbegin trees; tree a = (a,b);");
    assert_invalid("f:2: TRANSLATE lacks the tip \"2\"; is a comma missing",
                   "#NEXUS\nbegin trees; translate 1 a 2 b; tree t=(1,2); end;");
    assert_invalid("and then a comma", "#NEXUS\nbegin trees; translate 1 a\n2 b; end;");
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
        cmocka_unit_test(nexus_numbers_are_those_of_the_linked_taxa),
        cmocka_unit_test(nexus_taxa_may_be_the_rows_of_a_data_block),
        cmocka_unit_test(nexus_labels_may_hold_spaces_without_quotes),
        cmocka_unit_test(nexus_tokens_ignore_case_and_underscores_unless_spelt_out),
        cmocka_unit_test(a_tree_is_ultrametric_wherever_it_is_rooted),
        cmocka_unit_test(a_decimal_comma_in_a_length_takes_the_flag),
        cmocka_unit_test(support_values_are_labels_but_no_captions),
        cmocka_unit_test(malformed_nexus_names_line_and_cause),
        cmocka_unit_test(a_tree_that_is_cut_anywhere_is_refused),
        cmocka_unit_test(a_weighted_tree_has_no_distances),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
