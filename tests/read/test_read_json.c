#include "support/reading.h"

/* Lets the tests be written with single quotes. Valid until the next call. */
static const char *json(const char *text)
{
    static char converted[1024];
    require(strlen(text) < sizeof converted, "too long");
    for (size_t i = 0; i <= strlen(text); i++) {
        converted[i] = (char)(text[i] == '\'' ? '"' : text[i]);
    }
    return converted;
}

TEST(nested_objects_make_a_tree_with_keys_in_any_order)
{
    assert_tree("r{a=1 g{b=2.5}}",
                json("{'children':[{'value':1,'name':'a','children':[]},{'name':'g','children':"
                     "[{'Size':25e-1,'id':7,'name':'b','x':{'children':[1]}}]}],'name':'r'}"));
    assert_tree("all{7=1 g{b=1234.5}}", json("[{'id':7,'value':1,'children':null},{'name':'g',"
                                             "'children':[{'name':'b','value':'1,234.5'}]}]"));
    assert_tree("a=1", json("{'name':'a','value':1,'style':{}}"));
}

TEST(nested_values_may_be_totals)
{
    assert_tree("r{a=5}", json("{'name':'r','value':5,'children':[{'name':'a','value':5}]}"));
    assert_ambiguous("--values", json("{'name':'r','value':6,'children':[{'value':5}]}"));
}

TEST(a_mixed_array_is_not_taken_for_a_path)
{
    assert_invalid("should be an object", "[null, 2, {\"name\": \"r/a\"}, [3]]\n");
}

TEST(other_keys_need_a_flag)
{
    const char *tree = json("{'n':'r','children':[{'n':'a','loc':3},{'n':'b','loc':1}]}");
    assert_ambiguous("pick a key such as \"loc\" with --value", tree);
    assert_tree("r{a=3 b=1}", tree, .label = "n", .value = "loc");
    assert_tree("r{a=1 b=1}", tree, .label = "n", .values = FATPART_VALUES_COUNT);
    assert_invalid("no node has the key \"m\"", tree, .label = "m");
    assert_invalid("no node has a number under the key \"m\"", tree, .value = "m");
    assert_ambiguous("second value", json("{'name':'a','value':1,'size':2}"));
    assert_tree("r{a=1}", json("{'name':'r','children':[{'name':'a'}]}"), .note = "weighs 1");
}

TEST(records_are_a_table)
{
    assert_tree("r{a=2}", json("[{'id':1,'name':'r'},{'size':2,'parent':1,'id':2,'name':'a'}]"));
    assert_tree("r{a=2}", json("{'id':'r','parent':null}\n{'id':'a','parent':'r','value':2}\n"));
    assert_tree(
        "g{a=1.234 b=1000000}",
        json("[{'k':'g','name':'a','v':1.234},{'k':'g','name':'b','v':'1,000,000','x':[]}]"),
        .groups = {"k"}, .value = "v");
    assert_tree("r{a=2}", json("[{'id':'r','parent':'','children':['a']},"
                               "{'id':'a','parent':'r','value':2,'children':[]}]"));
    assert_invalid("f:1: the value \"-1\" of \"b\" (record 2) is negative",
                   json("[{'name':'a','value':1},{'name':'b','value':-1}]"));
    assert_invalid("record 1 has the key \"name\" twice", json("[{'name':'a','name':'b'}]"));
    assert_invalid("no records", "[]");
}

TEST(the_data_may_be_wrapped)
{
    assert_tree("r{a=1}",
                json("{'meta':{},'data':{'name':'r','children':[{'name':'a','size':1}]}}"));
    assert_tree("a=1", json("{'n':1,'hits':[{'name':'a','size':1}]}"),
                .note = "under the key \"hits\"");
    assert_invalid("either \"a\" or \"b\"", json("{'a':{'x':'p'},'b':{'y':'q'}}"));
    assert_invalid("expected objects with", json("{'a':'x','b':2}"));
    assert_tree("r{a{=1}}", json("{'name':'r','kids':[{'name':'a','kids':[{'size':1}]}]}"));
}

TEST(any_key_may_hold_the_children)
{
    assert_tree("all{A{a=7} B=5}",
                json("{'groups':[{'label':'A','groups':[{'label':'a','weight':7}]},{'label':'B','"
                     "weight':5}]}"),
                .note = "\"groups\"");
    assert_tree("W{a=1}", json("{'name':'W','lands':[{'name':'a','value':1}]}"));
    assert_tree("E{F=3}", json("[{'part':'E','lands':[{'land':'F','n':3}]}]"), .value = "n");
    assert_tree("r{d{e{x=1}} z=3}",
                json("{'name':'r','dirs':[{'name':'d','dirs':[{'name':'e','files':[{'name':'x','"
                     "size':1}]}]}],'files':[{'name':'z','size':3}]}"));
    assert_tree("p{a{b=1}}", json("{'name':'p','needs':{'a':{'v':'x','needs':{'b':{'v':'y'}}}}}"),
                .note = "weighs 1");
    assert_tree("t{a=1}",
                json("[{'type':'d','name':'t','contents':[{'type':'f','name':'a'}]},{'type':'"
                     "report','files':1}]"),
                .note = "left out an object");
    assert_tree("a=3", json("[{'name':'a','size':3,'tags':[{'name':'x'}]}]"), .label = "name",
                .note = "flat list");
}

TEST(a_doubt_about_the_children_names_the_flag)
{
    const char *tree = json("{'name':'r','a':[{'name':'x','size':2}],'b':[{'name':'y','size':3}]}");
    assert_ambiguous("give --children", tree);
    assert_tree("r{y=3}", tree, .children = "b");
    assert_tree("r{x=2 y=3}", tree, .children = "a,b");
    assert_invalid("no node has objects under the key \"c\"", json("{'name':'r','size':1}"),
                   .children = "c");
    assert_tree("s{a=1 b=2}",
                json("{'in':{'s/a':{'bytes':1},'s/b':{'bytes':2}},'out':{'o':{'bytes':4}}}"),
                .children = "in");
    assert_ambiguous("wraps data of its own",
                     json("{'data':[{'name':'a','value':1}]}\n{'data':[{'name':'b','value':2}]}"));
}

TEST(names_may_be_keys)
{
    assert_tree("all{a.c=1 size=2}", json("{'a.c':1,'size':2}"));
    assert_tree("all{bin{size=3 ls=4} data{x=1}}",
                json("{'bin':{'size':3,'ls':4},'data':{'x':1}}"));
    assert_tree("A{x=1 y=2}", json("{'A':{'x':1,'y':2,'total':3}}"), .note = "of totals");
    assert_tree("all{s{a=1} b=4}", json("{'s':{'a':{'size':1,'t':'f'}},'b':{'size':4,'t':'f'}}"));
    assert_tree("all{g{a=1} h{b=2}}",
                json("{'g':[{'name':'a','size':1}],'h':[{'name':'b','size':2}]}"));
    assert_tree("all{a=1 b=2}", json("{'meta':{'n':2},'data':{'a':1,'b':2}}"));
    const char *grid = json("{'p':{'x':1,'y':2},'q':{'x':3,'y':4}}");
    assert_ambiguous("--value KEY, or give --values own", grid);
    assert_tree("all{p=2 q=4}", grid, .value = "y", .note = "flat list");
    assert_tree("all{p{x=1 y=2} q{x=3 y=4}}", grid, .values = FATPART_VALUES_OWN);
}

TEST(tables_come_as_rows_or_columns)
{
    static const char *const TABLES[] = {
        "{'name':['a','b'],'value':[1,2]}",
        "{'data':[{'type':'treemap','labels':['a','b'],'values':[1,2]}],'layout':{}}",
        "{'name':{'0':'a','1':'b'},'value':{'0':1,'1':2}}",
        "{'0':{'name':'a','value':1},'1':{'name':'b','value':2}}",
        "{'columns':['value'],'index':['a','b'],'data':[[1],[2]]}",
        "{'meta':[{'name':'k'},{'name':'size'}],'data':[['a','1'],['b','2']]}",
        "[['k','size'],['a',1],['b',2]]",
        "[{'name':['a'],'value':[1]},{'name':['b'],'value':[2]}]"};
    for (size_t i = 0; i < sizeof TABLES / sizeof *TABLES; i++) {
        assert_tree("all{a=1 b=2}", json(TABLES[i]));
    }
    assert_tree("all{a=1 b=2}", json("['a',1]\n['b',2]\n"), .note = "no header");
    assert_invalid("\"values\" does not have the same rows",
                   json("{'labels':['a','b'],'values':[1]}"));
    assert_invalid("same rows", json("{'name':{'0':'a','1':'b'},'size':{'0':1,'2':2}}"));
    assert_invalid("row 2 has 3 values", json("[['a',1],['b',2,3]]"));
    assert_invalid("packed",
                   json("{'labels':['r','a'],'parents':['','r'],'values':{'bdata':'AAI='}}"));
}

TEST(records_may_lack_ids_and_have_values_further_in)
{
    assert_tree("A{x=5 x=3}", json("[{'id':'A'},{'name':'x','parent':'A','value':5},{'name':'x','"
                                   "parent':'A','value':3}]"));
    assert_tree("a{b=4}", json("{'name':'a','children':[{'name':'b','value':[4,1]}]}"),
                .note = "first element");
    assert_tree("a=3", json("[{'name':'a','stats':{'size':3}}]"), .note = "\"stats.size\"");
    assert_invalid("give --label, with a dot", json("[{'name':{'en':'a'},'size':3}]"));
    assert_tree("a=3", json("[{'name':{'en':'a'},'size':3}]"), .label = "name.en");
}

TEST(a_saved_layout_reads_as_its_tree)
{
    assert_tree("r{a=1}", json("{'nodes':[{'id':0,'parent':-1,'label':'r','distance':2},{'id':1,'"
                               "parent':0,'label':'a','distance':0,'point':[0,0]}]}"));
    assert_tree("r=1e-20{a=5}",
                json("{'format':1,'kind':'partition','nodes':[{'id':0,'parent':-1,'label':'r',"
                     "'weight':5,'own':1e-20,'polygon':[[0,0]]},{'id':1,'parent':0,'label':'a',"
                     "'weight':5,'own':5}]}"));
}

TEST(escapes_give_valid_text)
{
    assert_tree("\xF0\x9F\x8C\xB2=1", json("{'name':'\\ud83c\\udf32','size':1}"));
    assert_tree("\uFFFDx\uFFFD\uFFFDA\uFFFD=1",
                json("{'name':'\\ud83cx\\udf32\\ud83c\\u0041\\u0000','size':1}"));
    assert_tree("\"\\/\n\u00E9=1", json("{'na\\u006De':'\\'\\\\\\/\\n\\u00E9','size':1}"));
    assert_tree("a\u00FF=1", json("{'name':'a\xFF','size':1}"), .note = "not UTF-8");
}

TEST(invalid_json_names_line_and_cause)
{
    assert_invalid("f:2: invalid JSON: expected a key", json("{'name':'a',\n}"));
    assert_invalid("expected a comma or }", json("{'name':'a' 'size':1}"));
    assert_invalid("f:1: invalid JSON: expected a value at \"//\"", json("// note\n{'a':1}"));
    assert_invalid("should be an object, not a number", "[1, 2, 3]");
    assert_invalid("expected a colon", json("{'name' 'a'}"));
    assert_invalid("expected a value at \"]\"", json("[{'name':'a'},]"));
    assert_invalid("expected a value", json("{'size':1.}"));
    assert_invalid("expected an escape", json("{'name':'C:\\x'}"));
    assert_invalid("expected a closing quote", json("{'name':'a\n'}"));
    assert_invalid("expected the end", json("[{'name':'a','size':1}] x"));
    assert_invalid("a node should be an object", json("{'children':[{'size':1},2]}"));
    assert_invalid("\"NaN\" of \"b\" is not a number", json("{'name':'b','size':NaN}"));
    assert_invalid("\"-2\" of \"b\" is negative", json("{'size':-2,'name':'b'}"));
    assert_invalid("\"true\" of \"b\" is not", json("{'name':'b','size':true}"));
}

TEST(json_that_is_cut_anywhere_is_refused)
{
    const char *whole = json("{'name':'r\\u00e9','children':[{'name':'a','size':1.5e1,'x':true}]}");
    for (size_t size = 1; size < strlen(whole); size++) {
        assert_invalid("f:1: the JSON is cut short", whole, .size = size);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nested_objects_make_a_tree_with_keys_in_any_order),
        cmocka_unit_test(nested_values_may_be_totals),
        cmocka_unit_test(a_mixed_array_is_not_taken_for_a_path),
        cmocka_unit_test(other_keys_need_a_flag),
        cmocka_unit_test(records_are_a_table),
        cmocka_unit_test(the_data_may_be_wrapped),
        cmocka_unit_test(any_key_may_hold_the_children),
        cmocka_unit_test(a_doubt_about_the_children_names_the_flag),
        cmocka_unit_test(names_may_be_keys),
        cmocka_unit_test(tables_come_as_rows_or_columns),
        cmocka_unit_test(records_may_lack_ids_and_have_values_further_in),
        cmocka_unit_test(a_saved_layout_reads_as_its_tree),
        cmocka_unit_test(escapes_give_valid_text),
        cmocka_unit_test(invalid_json_names_line_and_cause),
        cmocka_unit_test(json_that_is_cut_anywhere_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
