/* Colours, and steps in time. */
#include "base/compiler.h"
#include "base/text.h"
#include "support/faults.h"
#include "support/reading.h"

#include <math.h>
#include <stdio.h>

enum { MOST_NODES = 16 };

/* Spells the colour of each node by id, with "-" for none. Valid until the next call. */
static const char *spell_colors(const fatpart_tree *tree)
{
    static char text[512];
    double numbers[MOST_NODES];
    const char *categories[MOST_NODES];
    assert_true(fatpart_tree_count(tree) <= MOST_NODES);
    assert_ok(fatpart_tree_export_colors(tree, numbers, categories));
    size_t used = (size_t)snprintf(text, sizeof text, "%s:", fatpart_tree_color_name(tree));
    for (int32_t id = 0; id < fatpart_tree_count(tree); id++) {
        used += (size_t)snprintf(text + used, sizeof text - used, " %s",
                                 categories[id]       ? categories[id]
                                 : isnan(numbers[id]) ? "-"
                                                      : fp_number(numbers[id]).text);
    }
    return text;
}

typedef struct {
    const reading *input;
    char spelling[1024]; /* or the message */
    char notes[1024];
} series;

static fatpart_status read_series(fatpart_context *ctx, void *work)
{
    series *result = work;
    fatpart_reader *reader = NULL;
    fatpart_steps *steps = NULL;
    const char *text = result->input->text;
    fatpart_status status = fatpart_reader_from_memory(ctx, text, strlen(text), "f", &reader);
    if (status == FATPART_OK) {
        configure_reader(reader, result->input);
        status = fatpart_read_steps(ctx, reader, &steps);
    }
    assert_true((status == FATPART_OK) == (steps != NULL));
    (void)snprintf(result->notes, sizeof result->notes, "%s", fatpart_reader_notes(reader));
    size_t used = (size_t)snprintf(result->spelling, sizeof result->spelling, "%s",
                                   fatpart_context_error(ctx));
    for (size_t i = 0; i < fatpart_steps_count(steps); i++) {
        const fatpart_tree *tree = fatpart_steps_tree(steps, i);
        const char *time = fatpart_steps_time(steps, i);
        char *nodes = result->input->color ? NULL : spell_tree(tree);
        used += (size_t)snprintf(result->spelling + used, sizeof result->spelling - used,
                                 "%s%s%s%s", i > 0 ? " | " : "", time ? time : "", time ? " " : "",
                                 nodes ? nodes : spell_colors(tree));
        free(nodes);
    }
    assert_null(fatpart_steps_tree(steps, fatpart_steps_count(steps)));
    assert_null(fatpart_steps_time(steps, fatpart_steps_count(steps)));
    fatpart_steps_free(steps);
    fatpart_reader_free(reader);
    return status;
}

/* With a colour column, `expected` has the steps' colours, and otherwise their trees. */
static void check_steps(const reading *input, const char *expected)
{
    series result = {.input = input};
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    read_series(ctx, &result);
    fatpart_context_free(ctx);
    assert_string_equal(result.spelling, expected);
    require(input->note ? strstr(result.notes, input->note) != NULL : !*result.notes,
            "%s\nhas the notes \"%s\"", input->text, result.notes);
    assert_survives_faults(read_series, &result, 1);
}

#define assert_steps(expected, ...) check_steps(READING(__VA_ARGS__), expected)

TEST(numbers_colour_any_shape_of_table)
{
    assert_steps("c: 1.5 -2 - -1.125", "name,value,c\na,1,1.5\nb,3,-2\nd,1,NA\n", .color = "c");
    assert_steps("c: 4 4", "id,parent,value,c\nr,,,9\na,r,1,4\n", .color = "4");
    assert_steps("c: 1 5 2", "path,size,c\nr/a,3,1\nr/b,1,5\n", .color = "c");
    assert_steps("c: 1200.5 3 601.75", "name;value;c\na;1;1.200,5 %\nb;1;3 %\n", .color = "c");
    assert_steps("c: 1 2 - 1.5", "name,value,c\na,1,1\nb,1,2\nd,1,?\n", .color = "c",
                 .note = "1 other value, such as \"?\"");
    assert_ambiguous("--decimal", "name;value;c\na;1;1.200\n", .color = "c");
}

TEST(rows_that_add_up_blend_their_colours_by_weight)
{
    assert_steps("c: 2", "group,value,c\ng,3,1\ng,1,5\ng,9,\n", .color = "c");
    assert_steps("c: x - -", "group,value,c\ng,3,x\nh,1,x\nh,1,y\ng,1,x\n", .color = "c");
    assert_steps("c: 1 5 3", "name,value,c\nTotal,4,9\na,2,1\nb,2,5\n", .color = "c",
                 .note = "left out");
}

TEST(the_colours_may_be_a_column_with_another_role)
{
    assert_steps("n: 1 3 2.5", "land,n\na,1\nb,3\n", .color = "n", .note = "column \"n\"");
    assert_steps("c: 7 3 4", "land,n,c\na,1,7\nb,3,3\n", .color = "c", .note = "column \"n\"");
    assert_steps("land: a b -", "land,value\na,1\nb,3\n", .color = "land");
    assert_steps("group: g g", "group,name,value\ng,a,1\n", .color = "group");
}

TEST(na_is_missing_except_among_codes)
{
    assert_steps("c: Asia - -", "name,value,c\na,1,Asia\nb,1,NA\n", .color = "c");
    assert_steps("c: EU NA -", "name,value,c\na,1,EU\nb,1,NA\n", .color = "c");
}

TEST(keys_of_json_and_ncdu_give_colours)
{
    assert_steps("k: - x y", "{\"children\":[{\"size\":1,\"k\":\"x\"},{\"k\":\"y\",\"size\":1}]}",
                 .color = "k");
    assert_steps("size: 2.5 1 3", "{\"children\":[{\"size\":1},{\"size\":3}]}", .color = "size");
    assert_steps("mtime: 7 7",
                 "[1,2,{},[{\"name\":\"r\"},{\"name\":\"a\",\"dsize\":1,\"mtime\":7}]]",
                 .color = "mtime");
    assert_invalid("no column or key \"k\" for --color-by", "{\"children\":[{\"size\":1}]}",
                   .color = "k");
    assert_invalid("no column \"k\" for --color-by", "name,value\na,1\n", .color = "k");
}

TEST(extensions_colour_any_tree_unless_a_column_has_that_name)
{
    assert_steps("extension: .c .gz - - -",
                 "1\tx.d/a.C\n1\tx.d/b.tar.gz\n1\tx.d/.profile\n1\tx.d/Makefile\n4\tx.d\n",
                 .color = "extension");
    assert_steps("extension: .c .c", "path,size\nr/a.c,1\n", .color = "extension");
    assert_steps("extension: text text", "path,size,extension\nr/a.c,1,text\n",
                 .color = "extension");
}

TEST(nodes_come_and_go_under_one_root)
{
    assert_steps("2020 all{a=2 b=3} | 2021 all{a=1}",
                 "year,name,value\n2021,a,1\n2020,a,2\n2020,b,3\n", .time = "year");
    assert_steps("1 r{a=1} | 2 r{b=2}", "t,id,parent,value\n1,r,,\n1,a,r,1\n2,b,r,2\n", .time = "t",
                 .note = "no row");
    assert_steps("1 all{g{a=1}} | 2 all{h{a=2}}", "t,group,name,value\n1,g,a,1\n2,h,a,2\n",
                 .time = "t");
    assert_steps("1 /{x{y{a=1}}} | 2 /{x{b=2}}", "t,path,size\n1,/x/y/a,1\n2,/x/b,2\n",
                 .time = "t");
    assert_steps("1 a=1", "t,name,value\n1,a,1\n,b,2\n", .time = "t",
                 .note = "f:3: left out 1 row without a time");
    assert_steps("a=1", "name,value\na,1\n");
}

TEST(a_range_of_columns_gives_steps)
{
    const char *table = "name,2001,2002,TQ,2000,2003\na,1,2,9,3,\nb,,4,9,5,0\n";
    assert_steps("2000 all{a=3 b=5} | 2001 all{a=1 b} | 2002 all{a=2 b=4}", table,
                 .value = "2000..2003", .note = "nothing has weight (first in the step \"2003\")");
    assert_steps("2002 all{a=2 b=4} | TQ all{a=9 b=9}", table, .value = "2002..TQ");
    assert_steps("2000 a=1 | 2001 a=3", "name,2000,TQ,2001\na,1,2,3\n", .value = "2000..2001",
                 .note = "\"TQ\" is no step");
    assert_steps("old a=2 | new a=1", "name,new,old\na,1,2\n", .value = "old..new");
    assert_steps("a=1", "name,x..y\na,1\n", .value = "x..y");
    assert_invalid("no column \"2009\" for --value", table, .value = "2001..2009");
    assert_invalid("is negative, which no area can show; --drop-negative leaves such values out "
                   "(first in the step \"y\")",
                   "name,x,y\na,1,-1\n", .value = "x..y");
    assert_steps("x all{a b=1} | y all{a b=2}", "name,x,y\na,-1,-1\nb,1,2\n", .value = "x..y",
                 .drop_negative = true, .note = "dropped 2 negative values");
    assert_past_limit("--max-nodes", "name,x,y\na,1,1\nb,1,1\n", .value = "x..y", .max_nodes = 3);
}

TEST(all_steps_share_the_decimal_mark_and_the_kind_of_colours)
{
    assert_steps("1 a=1200 | 2 a=0.5", "t;name;value\n1;a;1.200\n2;a;0,5\n", .time = "t");
    assert_steps("1 c: 7 | 2 c: x | 3 c: -", "t,name,value,c\n1,a,1,7\n2,a,1,x\n3,a,1,\n",
                 .time = "t", .color = "c");
}

/* `times` are in their right order, with bars between. The table has them backwards. */
static void check_order(const char *times, const char *note)
{
    char table[512] = "";
    char expected[512] = "";
    for (const char *at = times; *at;) {
        int size = (int)strcspn(at, "|");
        char rows[512];
        (void)snprintf(rows, sizeof rows, "%s%.*s;a;1\n%s", note ? table : "", size, at,
                       note ? "" : table);
        memcpy(table, rows, sizeof table);
        size_t used = strlen(expected);
        (void)snprintf(expected + used, sizeof expected - used, "%s%.*s a=1", used ? " | " : "",
                       size, at);
        at += size + (at[size] == '|');
    }
    char text[600];
    (void)snprintf(text, sizeof text, "t;name;value\n%s", table);
    assert_steps(expected, text, .time = "t", .note = note);
}

TEST(times_are_in_the_order_that_people_expect)
{
    static const char *const ORDERS[] = {"-50|2|9.5|10",
                                         "2023-12-31|2024-01-02|2024-02-01",
                                         "2024-01-01T09:30|2024-01-01T10:05",
                                         "13/1/2024|2/3/2024|1/1/2025",
                                         "1/13/2024|3/2/2024|1/1/2025",
                                         "2.1.2024|1.2.2024",
                                         "1/1/2024|2/1/2024|10/1/2024",
                                         "Dec 2020|January 2021|Feb 2021",
                                         "5 Mar 2024|1 Apr 2024",
                                         "Mar 5, 2024|Apr 1, 2024",
                                         "Q4 2023|Q1 2024",
                                         "2023Q4|2024Q1",
                                         "week 9|week 10",
                                         "week 52 2023|week 1 2024",
                                         "Jan|Feb|Mar|Apr",
                                         "v1.9.0|v1.10.0",
                                         "300 BC|44 BC|14"};
    for (size_t i = 0; i < FP_COUNT_OF(ORDERS); i++) {
        check_order(ORDERS[i], NULL);
    }
    check_order("before|after", "no clear order");
    check_order("2/1/2024|1/2/2024", "no clear order");
    check_order("Dec-23|Jan-24", "no clear order");
}

TEST(steps_are_never_taken_for_one_tree)
{
    const char *table = "t,name,x,y\n1,a,1,2\n";
    check_refusal(READING(table, .time = "t", .value = "x"), FATPART_ERROR_ARGUMENT,
                  "fatpart_read_steps");
    check_refusal(READING(table, .time = "t", .value = "x..y"), FATPART_ERROR_ARGUMENT, "not both");
    assert_invalid("--time takes a table", "{\"children\":[{\"size\":1}]}", .time = "t");
    assert_invalid("no step has any weight", "t,name,value\n1,a,0\n", .time = "t");
    assert_int_equal(fatpart_read_steps(NULL, NULL, &(fatpart_steps *){NULL}),
                     FATPART_ERROR_ARGUMENT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_colour_any_shape_of_table),
        cmocka_unit_test(rows_that_add_up_blend_their_colours_by_weight),
        cmocka_unit_test(the_colours_may_be_a_column_with_another_role),
        cmocka_unit_test(na_is_missing_except_among_codes),
        cmocka_unit_test(keys_of_json_and_ncdu_give_colours),
        cmocka_unit_test(extensions_colour_any_tree_unless_a_column_has_that_name),
        cmocka_unit_test(nodes_come_and_go_under_one_root),
        cmocka_unit_test(a_range_of_columns_gives_steps),
        cmocka_unit_test(all_steps_share_the_decimal_mark_and_the_kind_of_colours),
        cmocka_unit_test(times_are_in_the_order_that_people_expect),
        cmocka_unit_test(steps_are_never_taken_for_one_tree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
