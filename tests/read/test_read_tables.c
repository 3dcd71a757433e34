#include "support/reading.h"

#include <stdio.h>

#define HEAD "id,parent,value\n"

TEST(rows_keep_their_order_as_ids_and_their_exact_weights)
{
    outcome result =
        read_text(READING(HEAD "b,r,1.2345678901234567e-280\na,r,9.87654321e140\nr,,\ns,,1\n"));
    int32_t parents[5];
    double weights[5];
    assert_int_equal(fatpart_tree_count(result.tree), 5);
    assert_ok(fatpart_tree_export(result.tree, parents, weights, NULL));
    assert_memory_equal(parents, ((int32_t[]){2, 2, 4, 4, -1}), sizeof parents);
    assert_true(weights[0] == 1.2345678901234567e-280 && weights[1] == 9.87654321e140);
    outcome_free(&result);
}

TEST(totals_are_recognised_when_they_agree)
{
    assert_tree("r{a=0.1 b=0.2}", HEAD "r,,0.3\na,r,0.1\nb,r,0.2\n");
    assert_tree("r{a=5 b=4}", HEAD "r,,9\na,r,5\nb,r,4\n");
    assert_tree("r{g{a=5} b=4}", HEAD "r,,9\ng,r,\na,g,5\nb,r,4\n");
    assert_tree("r{a=5 b=4}", HEAD "r,,0\na,r,5\nb,r,4\n");
    assert_tree("r=2{a=5 b=4}", HEAD "r,,2\na,r,5\nb,r,4\n", .note = "own weights");
}

TEST(a_value_above_its_children_is_a_doubt_that_a_flag_settles)
{
    const char *table = HEAD "r,,12\na,r,5\nb,r,4\n";
    assert_ambiguous("f:2: \"r\" has the value 12 and its children add up to 9; give --values",
                     table);
    assert_tree("r=3{a=5 b=4}", table, .values = FATPART_VALUES_TOTAL);
    assert_tree("r=12{a=5 b=4}", table, .values = FATPART_VALUES_OWN);
    assert_tree("r{a=1 b=1}", table, .values = FATPART_VALUES_COUNT);
}

TEST(totals_that_fall_short_are_rounding_or_an_error)
{
    const char *rounded = HEAD "r,,100\na,r,66.7\nb,r,33.4\n";
    assert_ambiguous("--values total", rounded);
    assert_tree("r{a=66.7 b=33.4}", rounded, .values = FATPART_VALUES_TOTAL, .note = "rounding");
    assert_invalid("f:2: \"r\" has the value 8", HEAD "r,,8\na,r,5\nb,r,4\n",
                   .values = FATPART_VALUES_TOTAL);
}

TEST(broken_links_name_their_lines)
{
    assert_invalid("f:3: parent \"q\" is not an id", HEAD "r,,\na,q,1\n");
    assert_invalid("did you mean \"EMEA\"?", HEAD "EMEA,,\na,\"EMEA \",1\n");
    assert_invalid("the id \"k\" is on line 3 and again on line 4", HEAD "r,,\nk,r,2\nk,r,5\n");
    assert_invalid("the id \"1\" is on line 3 and again on line 4", HEAD "0,,\n1,0,2\n1,0,5\n");
    assert_invalid("f:3: the parents form a cycle: \"a\"", HEAD "r,,1\na,b,1\nb,a,\n");
    assert_invalid("f:3: this row has no id", HEAD "r,,1\n,r,1\n");
    assert_invalid("f:3: parent \"0\" is not an id", HEAD "1,,\n2,0,1\n");
    assert_invalid("f:3: parent \"01\" is not an id", HEAD "1,,\n2,01,1\n");
    assert_invalid("f:1: the table has no rows", HEAD);
}

TEST(roots_are_marked_in_many_ways_and_several_get_one_above)
{
    assert_tree("all{p=3 q=1}", HEAD "p,,3\nq,,1\n");
    assert_tree("0{1=2}", HEAD "0,-1,\n1,0,2\n");
    assert_tree("1{2=2}", HEAD "1,0,\n2,1,2\n");
    assert_tree("r{a=2}", "\"\",\"id\",\"parent\",\"n\"\n\"1\",\"r\",NA,NA\n\"2\",\"a\",\"r\",2\n",
                .note = "column \"n\"");
    assert_tree("1{2=2}", HEAD "1,,\n2,1.0,2.0\n");
    assert_tree("NA{US=2}", HEAD "NA,,\nUS,NA,2\n");
}

TEST(weights_that_no_area_can_show_name_their_row)
{
    assert_invalid("f:4: the value \"-2\" of \"b\" is negative", HEAD "r,,\na,r,6\nb,r,-2\n");
    assert_invalid("the value \"NaN\" of \"b\" is not a number", HEAD "r,,\na,r,6\nb,r,NaN\n");
    assert_invalid("the value \"inf\" of \"b\"", HEAD "r,,\na,r,6\nb,r,inf\n");
    assert_invalid("of \"b\" is too large", HEAD "r,,\na,r,6\nb,r,1e999\n");
    assert_invalid("is zero", HEAD "r,,\na,r,0\n");
    assert_tree("r{a=6 b c}", HEAD "r,,\na,r,6\nb,r,-2\nc,r,($3)\n", .drop_negative = true,
                .note = "f:4: dropped 2 negative values");
    assert_tree("r{a=6 b}", HEAD "r,,\na,r,6\nb,r,n/a\n", .note = "f:4: \"b\" has no value");
    assert_tree("r{a=6 b}", HEAD "r,,\na,r,$ 6\nb,r, $ -  \n", .note = "has no value");
}

TEST(usual_columns_are_found)
{
    assert_tree("R{A=2 b=1}", " Size ,NAME,Parent_ID, Id,note\n,R,,r,x\n2,A,r,a,y\n1,,r,b,z\n");
    assert_tree("r{a=2}", "labels,parents,values\nr,,\na,r,2\n");
    assert_tree("R{A=2}", "name,label,parent,value\nr,R,,\na,A,r,2\n");
    assert_tree("r{a=2}", "employee,parent,value\nr,,\na,r,2\n");
    assert_tree("r{a=2}", "# id,parent,value\nr,,\na,r,2\n");
    assert_tree("r{a=1 b=1}", "id,parent\nr,\na,r\nb,r\n", .note = "weighs 1");
}

TEST(flags_override_the_usual_columns)
{
    const char *table = "who,boss,value,Pay\nr,,1,\na,r,1,5\n";
    assert_tree("r{a=5}", table, .id = "who", .parent = "boss", .value = "pay");
    assert_tree("r{a=5}", table, .id = "1", .parent = "2", .value = "4");
    assert_invalid("there is no column \"wage\" for --value; the columns are \"who\", \"boss\"",
                   table, .value = "wage");
    check_refusal(READING(table, .parent = "boss", .groups = {"who"}), FATPART_ERROR_ARGUMENT,
                  "not both");
}

TEST(a_doubt_lists_the_columns)
{
    assert_ambiguous("the columns are \"id\", \"parent\", \"value\", \"size\"",
                     "id,parent,value,size\nr,,1,2\n");
    assert_ambiguous("pick the weights with --value", "id,parent,x,y\nr,,1,2\n");
    assert_ambiguous("--group and --label; the columns are \"town\"", "town,land,people\na,b,1\n");
    assert_ambiguous("column 3, \"v\", or column 4", "id,parent,v,v\nr,,1,2\n", .value = "v");
    assert_ambiguous("cannot tell how", "id,name,boss,value\n1,a,,1\n2,b,1,2\n");
    assert_tree("all{a=1 b=2}", "name,land,value\na,x,1\nb,y,2\n", .label = "name",
                .note = "flat list");
    assert_ambiguous("cannot tell how", "a,b,parent,value\nr,s,,1\n");
}

TEST(paths_and_dotted_ids_make_a_tree)
{
    assert_tree("f{a{x=1} b=2}", "id,value\nf,\nf.a,\nf.a.x,1\nf.b,2\n");
    assert_tree("all{c.h=2 src{a.c=1}}", "path,size\nsrc/a.c,1\nc.h,2\n");
    assert_tree("all{a.c=1 b.c=2}", "file,size\na.c,1\nb.c,2\n");
    assert_tree("Top{a=1 Bee=2}", "path,label,size\nt,Top,\nt > a,,1\nt > b,Bee,2\n");
    assert_tree("a{b=1 c=2}", "id,value\na-b,1\na-c,2\n", .separator = '-');
    assert_tree("a{b=1 c=2}", "id|value\na:b|1\na:c|2\n", .separator = '|', .path_separator = ':');
    assert_tree("1{1=1 2=2}", "id,value\n1,\n1.1,1\n1.2,2\n");
    assert_tree("all{AC/DC=1 St. Vincent=2 Yes=3}", "name,value\nAC/DC,1\nSt. Vincent,2\nYes,3\n");
    assert_invalid("f:3: \"a/b\" is on line 2 too", "path,size\na/b,1\na/b,2\n");
    assert_invalid("f:3: this row goes on", "p/a.c,5\np/b.c,1\np/x, y.txt,2\n");
    assert_tree("a{b=3}", "path,size\na/b,1\na/b,2\n", .values = FATPART_VALUES_OWN);
}

TEST(names_are_split_only_on_evidence_and_with_a_note)
{
    assert_tree("all{Gas/Water=1 Food/Drink=2 Rent=3}",
                "name,value\nGas/Water,1\nFood/Drink,2\nRent,3\n");
    assert_tree("all{1/2/2024=1 1/3/2024=2}", "day,value\n1/2/2024,1\n1/3/2024,2\n");
    assert_tree("all{1.2.2024=1 1.3.2024=2}", "id,value\n1.2.2024,1\n1.3.2024,2\n");
    assert_tree("all{2020=30 2021=40}", "year,value\n2020,30\n2021,40\n");
    const char *paths = "name,value\na/b,1\na/c,2\nd,3\n";
    assert_tree("all{d=3 a{b=1 c=2}}", paths, .note = "--label 1 keeps them whole");
    assert_tree("all{a/b=1 a/c=2 d=3}", paths, .label = "1");
}

TEST(groups_make_a_tree)
{
    const char *table = "land,town,pop,part\nF,Paris,2,EU\nF,Nice,1,EU\nF,Nice,4,EU\nPeru,,3,SA\n";
    assert_tree("all{SA=3 EU{Paris=2 Nice=1 Nice=4}}", table, .groups = {"part"}, .label = "town",
                .value = "pop");
    assert_tree("all{EU{F=7} SA{Peru=3}}", table, .groups = {"part", "land"}, .value = "pop");
    assert_tree("all{EU=3 SA=1}", "part\nEU\nEU\nSA\nEU\n", .groups = {"part"}, .note = "weighs 1");
    assert_tree("a=1{b=2}", "Level 1,Level 2,value\na,,1\na,b,2\n", .values = FATPART_VALUES_OWN);
    assert_tree("fruit=3", "category,kind,amount\nfruit,fig,2\nfruit,yam,1\n", .note = "\"kind\"");
    assert_tree("fruit{fig=2}", "name,category,amount\nfig,fruit,2\n");
    assert_invalid("f:3: this row has 2 fields", "name,group,value\na,g,1\nb,2\nc,g,1\n");
}

TEST(groups_that_differ_only_in_spelling_are_pointed_out)
{
    assert_tree("all{EU=1 eu.=2}", "group,value\nEU,1\neu.,2\n",
                .note = "f:3: \"eu.\" and \"EU\" on line 2");
    assert_tree("all{\u00C9=1 e\u0301=2}", "group,value\n\u00C9,1\ne\u0301,2\n",
                .note = "two groups");
    assert_tree("all{C=1 C++=2}", "group,value\nC,1\nC++,2\n");
}

TEST(a_group_that_is_not_filled_down_is_pointed_out)
{
    assert_tree("all{y=2 A{x=1}}", "category,name,value\nA,x,1\n,y,2\n",
                .note = "f:3: this row has no \"category\"");
}

TEST(a_row_of_totals_is_left_out)
{
    assert_tree("r{a=1 b=2}", HEAD "r,,\na,r,1\nb,r,2\nTotal,,3\n", .note = "f:5: left out");
    assert_tree("g{a=1 b=2}", "group,name,value\ng,a,1\ng,b,2\nGrand Total,,3\n",
                .note = "left out");
    assert_tree("g{a=1 b=2}", "group,name,value\ng,a,1\ng,b,2\n,,3\n", .note = "left out");
    assert_tree(
        "all{g{a=1 b=2} h{c=3 d=4}}",
        "group,name,value\ng,a,1\ng,b,2\ng Total,,3\nh,c,3\nh,d,4\nh,Subtotal,7\nTotal,,10\n",
        .note = "f:4: left out 3 rows");
    assert_tree("all{g{a=1} h{c=3 d=4}}",
                "group,name,value\ng,a,1\ng Total,,1\nh,c,3\nh,d,4\nh Total,,7\nTotal,,8\n",
                .note = "left out 3 rows");
    assert_tree("all{f{z=9} g{x{a=1} y{b=2}}}",
                "group,subgroup,name,value\nf,,z,9\ng,x,a,1\ng,x Total,,1\ng,y,b,2\ng Total,,,3\n",
                .note = "left out 2 rows");
    assert_tree("g{a=3}", "group,name,value\ng Total,,3\ng,a,3\n", .note = "left out");
    assert_tree("g=3{a=3}", "group,name,value\ng,a,3\ng,,1\ng,,2\n");
    assert_tree("Total{a=1 b=2}", HEAD "a,Total,1\nb,Total,2\nTotal,,3\n");
    assert_tree("all{BP=1 Total=2}", "name,value\nBP,1\nTotal,2\n", .note = "kept the row");
}

TEST(subtotals_are_found_wherever_they_stand_and_whatever_they_are_called)
{
    static const char *const TABLES[] = {
        "g,Total,5\ng,a,2\ng,b,3\nh,Total,4\nh,c,1\nh,d,3\n",
        "g,a,2\ng,b,3\nh,c,1\nh,d,3\ng,NULL,5\nh,NULL,4\nNULL,NULL,9\n",
        "Yht,Yht,9\ng,Yht,5\ng,a,2\ng,b,3\nh,Yht,4\nh,c,1\nh,d,3\n",
        "g,g,5\ng,a,2\ng,b,3\nh,h,4\nh,c,1\nh,d,3\n",
        "g,a,2\ng,b,3\ng Ergebnis,,5\nh,c,1\nh,d,3\nh Ergebnis,,4\nAlles,,9\n",
        "g,a,2\ng,b,3\n,Subtotal,5\nh,c,1\nh,d,3\n,Subtotal,4\nAll,,9\n",
        "g,a,2\ng,b,3\nh,c,1\nh,d,3\nSum,a,2\nSum,b,3\nSum,c,1\nSum,d,3\nSum,Sum,9\n"};
    for (size_t i = 0; i < sizeof TABLES / sizeof *TABLES; i++) {
        char text[256];
        (void)snprintf(text, sizeof text, "group,name,value\n%s", TABLES[i]);
        assert_tree("all{g{a=2 b=3} h{c=1 d=3}}", text, .note = "of totals");
    }
    assert_tree("all{a=2 b=3 c=11 d=3}", "name,value\nN,5\na,2\nb,3\nS,14\nc,11\nd,3\n",
                .note = "left out 2");
    assert_tree("all{a=2 b=3 c=11 d=3}", "name,value\na,2\nb,3\nN,5\nc,11\nd,3\nS,14\nTotal,19\n",
                .note = "left out 3");
    assert_tree("y{a=1 b=2}", "path,size\n/x/y/a,1\n/x/y/b,2\nTotal,3\n", .note = "left out");
    assert_tree("r{a=1 b=2}", HEAD "r,-1,\na,r,1\nb,r,2\nTotal,,3\n", .note = "left out");
}

TEST(a_row_that_may_equal_a_sum_by_chance_stays)
{
    const char *world = "name,value\nWorld,7309\na,7000\nb,300\nc,9\n";
    assert_tree("all{a=7000 b=300 c=9}", world, .note = "--values own keeps");
    assert_tree("all{World=7309 a=7000 b=300 c=9}", world, .values = FATPART_VALUES_OWN);
    assert_tree("all{a=50 b=30 c=15 d=5}", "name,value\na,50\nb,30\nc,15\nd,5\n");
    assert_tree("all{a=4096 b=2048 c=1024 d=1024}", "name,value\na,4096\nb,2048\nc,1024\nd,1024\n");
    assert_tree("all{a=1 b=2 c=3}", "name,value\na,1\nb,2\nc,3\n");
    assert_tree("all{g{a=1 b=2 c=3} h{d=2 e=2 f=4}}",
                "group,name,value\ng,a,1\ng,b,2\ng,c,3\nh,d,2\nh,e,2\nh,f,4\n");
    assert_tree("all{g{f=501 m=495 x=4} h{f=802 m=795 x=5}}",
                "group,name,value\ng,f,501\ng,m,495\ng,x,4\nh,f,802\nh,m,795\nh,x,5\n");
    assert_tree("bin{sum=3 ls=3}", "path,size\nbin/sum,3\nbin/ls,3\n");
}

TEST(na_is_a_blank_group_unless_it_is_a_code)
{
    assert_tree("all{P{x=3} Q=1}", "level1,level2,value\nP,NA,3\nP,x,3\nQ,NA,1\n",
                .note = "left out 1");
    assert_tree("P{NA=1 x=3}", "level1,level2,value\nP,NA,1\nP,x,3\n",
                .note = "kept the row \"NA\"");
    assert_tree("P{a=1 x{b=2}}", "level1,level2,name,value\nP,NA,a,1\nP,x,b,2\n");
    assert_tree("AF{NA=3 ZA=3}", "level1,level2,value\nAF,NA,3\nAF,ZA,3\n");
}

TEST(levels_follow_their_numbers)
{
    assert_tree("a{b{c=1}}", "level10,Level 2,lvl_1,value\nc,b,a,1\n");
}

TEST(a_root_needs_no_row_and_may_be_its_own_parent)
{
    assert_tree("top{a=3 b{c=2}}", HEAD "a,top,3\nb,top,\nc,b,2\n", .note = "\"top\" has no row");
    assert_tree("all{r{a=1} s=2}", HEAD "r,r,\na,r,1\ns,s,2\n");
    assert_invalid("parent \"p\" is not an id", HEAD "a,p,3\nb,q,1\n");
    assert_invalid("parent \"q\" is not an id", HEAD "r,r,\nb,q,1\n");
    assert_invalid("cycle", HEAD "r,,\na,a,1\n");
}

TEST(a_header_may_be_one_field_off)
{
    assert_tree("all{a=3 b=2}", "name,value\n0,a,3\n1,b,2\n", .note = "one field short");
    assert_tree("all{a=3 b=2}", "\"name\" \"value\"\n\"x\" \"a\" 3\n\"y\" \"b\" 2\n",
                .note = "one field short");
    assert_tree("all{a=3 b=2}", "name,value,made by x\na,3\nb,2",
                .note = "no row has a field under");
    assert_invalid("goes on with \"234\"", "name,value\na,1,234\nb,2,345\n");
    assert_invalid("this row has 2 fields", "group,name,value\na,1\nb,2\n");
}

TEST(a_year_in_the_first_row_may_be_a_value)
{
    const char *table = "rent,1950\nfood,600\n";
    assert_ambiguous("give --value \"1950\" if this is the header", table);
    assert_tree("food=600", table, .value = "1950");
    assert_tree("a=600", "country,1950\na,600\n", .note = "column \"1950\"");
}

TEST(other_columns_are_spare_beside_names_that_differ)
{
    assert_tree("all{a=1 b=2}", "item,owner,amount\na,x,1\nb,x,2\n", .note = "named by \"item\"");
    assert_ambiguous("cannot tell how", "land,town,amount\nx,a,1\nx,b,2\n");
    assert_ambiguous("cannot tell how", "name,boss,amount\na,,1\nb,a,2\n");
    assert_tree("all{a=5 b=3}", "file,n,taxon\ns,5,a\ns,3,b\n", .label = "taxon", .value = "n",
                .note = "flat list");
    assert_tree("all{car=12 bike=1}", "name,weight,own\ncar,12,1\nbike,1,0\n");
    assert_tree("all{a=4 b=1}", "name,id,value\na,x,4\n   b,y,1\n", .note = "\"b\" is indented");
}

TEST(values_have_one_unit)
{
    assert_tree("all{a=10.5 b=2 c=3}", "name,value\na,10.50 EUR\nb,EUR 2\nc,3\n");
    assert_invalid("another unit", "name,value\na,1 EUR\nb,2 USD\n");
    assert_invalid("with and without a % sign", "name,value\na,50%\nb,0.3\n");
    assert_tree("all{a=50 b}", "name,value\na,50%\nb,0\n");
}

TEST(quotes_hold_separators_quotes_and_line_breaks)
{
    assert_tree("r{a, \"b\"\nc=1 5\" disk=2}",
                HEAD "r,,\n\"a, \"\"b\"\"\r\nc\",r,1\n5\" disk,r,2\n");
    assert_invalid("f:5: the value \"x\"", HEAD "r,,\n\"a\nb\",r,1\nc,r,x\n");
    assert_invalid("f:3: the field that starts with \"a,r,1\" has no closing",
                   HEAD "r,,\n\"a,r,1\n");
    assert_invalid("must be doubled", HEAD "r,,\n\"a \"b\" c\",r,1\n");
    assert_invalid("f:3: this row goes on with \"234\"", HEAD "r,,\na,r,1,234\n");
    assert_invalid("f:3: the file is cut short", HEAD "r,,\na,r");
}

TEST(only_the_commands_own_guard_is_taken_off_a_formula)
{
    assert_tree(
        "r{=1+1=1 '@a=2 'b=3}",
        "id,parent,label,weight,own\n0,-1,r,6,0\n1,0,'=1+1,1,1\n2,0,''@a,2,2\n3,0,'b,3,3\n");
    assert_tree("{a=1}", "id,parent,label,weight,own\n0,-1,,1,0\n1,0,a,1,1\n");
    assert_tree("'=1+1=1", "id,parent,label,value\n0,,'=1+1,1\n");
}

TEST(spreadsheet_habits_change_nothing)
{
    const char *tree = "r{a=1.5 b=2}";
    assert_tree(tree, "id;parent;value\nr;;\na;r;1,5\nb;r;2\n");
    assert_tree(tree, "id\tparent\tvalue\nr\na\tr\t1.5\nb\tr\t2");
    assert_tree(tree, HEAD ",,-\nr,,\na,r,1.5\nb,r,2\n");
    assert_tree(tree, "sep=;\nid;parent;value\nr;;\na;r;1.5\nb;r;2\n");
    assert_tree(tree,
                "id, parent, value,\n\n r , , ,\n,,,\n  \n\"a\", \"r\", \"1.5\",\nb,r,2,\n,,,\n");
    assert_tree(tree, "id parent  value\nr\na r 1.5\nb\tr 2 \n", .separator = ' ');
    assert_tree(tree, "Sales, by region,,\n(in millions),,\n,,\n" HEAD "r,,\na,r,1.5\nb,r,2\n",
                .note = "f:4: the table starts here");
    assert_tree("all{a=1 b=2}", "Fruit of 2024\nfruit,tonnes\na,1\nb,2\n", .note = "starts here");
}

TEST(rules_between_rows_are_skipped)
{
    const char *tree = "all{a=1 b=2}";
    assert_tree(tree, "| name | value |\n|:---|--:|\n| a | 1 |\n| b | 2 |\n");
    assert_tree(tree, " name | value\n------+------\n a    |     1\n b    |     2\n------+------");
    assert_tree("all{--a=1 -=2}", "name|value\n--a|1\n-|2\n");
}

TEST(a_table_may_lack_its_header)
{
    assert_tree("r{a=5 b=4}", "r,,9\na,r,5\nb,r,4\n", .note = "no header");
    assert_tree("r{a=5 b=4}", "r,,\na,r,5\nb,r,4\n", .note = "no header");
    assert_tree("a{b=1.5 c=2}", "a/b;1,5\na/c;2\n", .note = "no header");
    assert_tree("g{a=1 b=2}", "a,g,x,1\nb,g,y,2\n", .groups = {"2"}, .label = "1", .value = "4",
                .note = "no header");
    assert_tree("a{b=1 c=2}", "1,a/b\n2,a/c\n", .note = "no header");
    assert_tree("all{a=1 b=2}", "land\t2015\na\t1\nb\t2\n", .note = "column \"2015\"");
    assert_tree("all{a=1 b=2}", "tonnes\tfruit\n1\ta\n2\tb\n", .note = "column \"tonnes\"");
    assert_tree("all{a=1 b=2}", "land,2015\na,1\nb,2\n", .note = "column \"2015\"");
}

TEST(one_number_reveals_the_decimal_mark_of_all)
{
    assert_tree("all{a=1234 b=1234567.5}", "name;value\na;1.234\nb;1.234.567,5\n");
    assert_tree("all{a=1234 b=0.5}", "name;value\na;1,234\nb;0.5\n");
    assert_tree("all{a=1.234 b=0.125}", "name;value\na;1,234\nb;0,125\n");
    assert_tree("all{a=1234.5 b=1000}", "name;value\na;1\u00A0234,5 \u20AC\nb;1 000\n");
    assert_tree("all{a=1234.5 b=1234567}", "name,value\na,1'234.5\nb,\"$12,34,567\"\n");
    assert_invalid("f:3: the value \"2.5\" of \"b\" does not fit the decimal comma",
                   "name;value\na;1,5\nb;2.5\n");
    assert_invalid("does not fit the decimal point", "name;value\na;1.5\nb;2,5\n");
    assert_invalid("\"1,23,4\" of \"a\" is not a number", "name;value\na;1,23,4\n");
    assert_invalid("another unit", "name,value\na,$1\nb,\u00A32\n");
}

TEST(a_number_with_two_readings_is_never_taken_silently)
{
    const char *table = "name;value\na;1.234\nb;5\n";
    assert_ambiguous("f:2: \"1.234\" is 1.234 with a decimal point and 1234 with a decimal comma; "
                     "choose with --decimal",
                     table);
    assert_tree("all{a=1234 b=5}", table, .decimal = ',');
    assert_tree("all{a=1.234 b=5}", table, .decimal = '.');
    assert_ambiguous("--decimal", "name\tvalue\na\t1,234\n");
    assert_tree("a=1234", "name,value\na,\"1,234\"\n", .note = "--decimal comma makes it 1.234");
    assert_tree("a=1.234", "name,value\na,1.234\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rows_keep_their_order_as_ids_and_their_exact_weights),
        cmocka_unit_test(totals_are_recognised_when_they_agree),
        cmocka_unit_test(a_value_above_its_children_is_a_doubt_that_a_flag_settles),
        cmocka_unit_test(totals_that_fall_short_are_rounding_or_an_error),
        cmocka_unit_test(broken_links_name_their_lines),
        cmocka_unit_test(roots_are_marked_in_many_ways_and_several_get_one_above),
        cmocka_unit_test(weights_that_no_area_can_show_name_their_row),
        cmocka_unit_test(usual_columns_are_found),
        cmocka_unit_test(flags_override_the_usual_columns),
        cmocka_unit_test(a_doubt_lists_the_columns),
        cmocka_unit_test(paths_and_dotted_ids_make_a_tree),
        cmocka_unit_test(names_are_split_only_on_evidence_and_with_a_note),
        cmocka_unit_test(groups_make_a_tree),
        cmocka_unit_test(groups_that_differ_only_in_spelling_are_pointed_out),
        cmocka_unit_test(a_group_that_is_not_filled_down_is_pointed_out),
        cmocka_unit_test(a_row_of_totals_is_left_out),
        cmocka_unit_test(subtotals_are_found_wherever_they_stand_and_whatever_they_are_called),
        cmocka_unit_test(a_row_that_may_equal_a_sum_by_chance_stays),
        cmocka_unit_test(na_is_a_blank_group_unless_it_is_a_code),
        cmocka_unit_test(levels_follow_their_numbers),
        cmocka_unit_test(a_root_needs_no_row_and_may_be_its_own_parent),
        cmocka_unit_test(a_header_may_be_one_field_off),
        cmocka_unit_test(a_year_in_the_first_row_may_be_a_value),
        cmocka_unit_test(other_columns_are_spare_beside_names_that_differ),
        cmocka_unit_test(values_have_one_unit),
        cmocka_unit_test(quotes_hold_separators_quotes_and_line_breaks),
        cmocka_unit_test(only_the_commands_own_guard_is_taken_off_a_formula),
        cmocka_unit_test(spreadsheet_habits_change_nothing),
        cmocka_unit_test(rules_between_rows_are_skipped),
        cmocka_unit_test(a_table_may_lack_its_header),
        cmocka_unit_test(one_number_reveals_the_decimal_mark_of_all),
        cmocka_unit_test(a_number_with_two_readings_is_never_taken_silently),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
