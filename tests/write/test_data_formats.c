#include "capture.h"

#include "base/text.h"

#include <locale.h>

static const int32_t FORMATS[] = {FATPART_TO_JSON, FATPART_TO_SVG, FATPART_TO_HTML,
                                  FATPART_TO_GEOJSON, FATPART_TO_CSV};

/* Children come before their parents, one node has no weight, and an inner one has its own. */
static char *write_small_map(int32_t format)
{
    fatpart_tree *tree = labelled_tree(4, (int32_t[]){2, 3, 3, -1}, (double[]){0.1, 0, 0.15, 0.25},
                                       (const char *[]){"a", "b", "g", "r"});
    return capture_map(capture_start(format), tree, FATPART_CUT_RECT);
}

static char *write_boxes(int32_t format, int32_t dim)
{
    fatpart_tree *tree = two_leaves("a", 1, "b", 3);
    fatpart_boxes *boxes = NULL;
    assert_ok(fatpart_boxes_create(NULL, tree, dim, 0.25, &boxes));
    capture *into = capture_start(format);
    assert_ok(fatpart_write_boxes(NULL, into->writer, boxes));
    fatpart_boxes_free(boxes);
    fatpart_tree_free(tree);
    return capture_end(into);
}

/* Frees the text. */
static void assert_parts(char *text, const char *const *parts)
{
    for (; *parts; parts++) {
        assert_contains(text, *parts);
    }
    free(text);
}

#define assert_has(text, ...) assert_parts(text, (const char *[]){__VA_ARGS__, NULL})

TEST(json_has_a_record_for_every_node)
{
    assert_has(write_small_map(FATPART_TO_JSON),
               "{\"format\":1,\"kind\":\"partition\",\"method\":\"rect\",\"mean_aspect\":2.",
               "{\"id\":1,\"parent\":3,\"label\":\"b\",\"weight\":0,\"own\":0,\"aspect\":0,",
               "\"polygon\":[]", "\"label\":\"g\",\"weight\":0.25,\"own\":0.15,",
               "\"polygon\":[[0,0],[1,0],[1,1],[0,1]]");
    assert_has(write_boxes(FATPART_TO_JSON, 3), "\"kind\":\"boxes\",\"dim\":3,\"epsilon\":0.25,",
               "\"label\":\"r\",\"weight\":4,\"own\":0,\"low\":[0,0,0],\"size\":[1,1,1]}");
    assert_has(capture_embedding(capture_start(FATPART_TO_JSON), embed(two_tips("u", "v"), 2)),
               "\"kind\":\"embedding\",\"method\":\"fast\",\"dim\":2,\"distortion\":1",
               "\"label\":\"r\",\"distance\":2}", "\"label\":\"u\",\"distance\":0,\"point\":[");
}

TEST(json_vertices_read_back_to_the_bit)
{
    enum { NODES = 3000 };
    fatpart_partition *partition =
        lay_out(sample_tree(SAMPLE_SKEWED, NODES, 1), FATPART_CUT_GREEDY);
    capture *into = capture_start(FATPART_TO_JSON);
    assert_ok(fatpart_write_partition(NULL, into->writer, partition));
    char *text = capture_end(into);
    char *at = text;
    for (int32_t id = 0; id < NODES; id++) {
        double xy[2 * 64];
        size_t count = 0;
        assert_ok(fatpart_partition_vertices(partition, id, xy, 64, &count));
        while (strncmp(at, "\"polygon\":", strlen("\"polygon\":")) != 0) {
            at++;
        }
        at += strlen("\"polygon\":");
        for (size_t i = 0; i < 2 * count; i++) {
            assert_within(strtod(at + strspn(at, "[],"), &at), xy[i], 0);
        }
    }
    free(text);
    fatpart_partition_free(partition);
}

TEST(csv_has_a_row_for_every_node_or_leaf)
{
    assert_has(write_small_map(FATPART_TO_CSV),
               "id,parent,label,depth,leaf,weight,own,aspect,wkt\n", "\n0,2,a,2,1,0.1,0.1,",
               "\n1,3,b,1,1,0,0,0,POLYGON EMPTY\n", "\n2,3,g,1,0,0.25,0.15,",
               ",\"POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))\"\n");
    assert_has(write_boxes(FATPART_TO_CSV, 3), ",own,low1,low2,low3,size1,size2,size3\n",
               "\n0,-1,r,0,0,4,0,0,0,0,1,1,1\n");
    assert_has(capture_embedding(capture_start(FATPART_TO_CSV), embed(two_tips("u", "v"), 3)),
               "id,parent,label,x1,x2,x3\n1,0,u,", "\n2,0,v,");
}

TEST(geojson_closes_its_rings_and_has_null_for_no_cell)
{
    const char *square = "\"coordinates\":[[[0,0],[1,0],[1,1],[0,1],[0,0]]]}}";
    assert_has(write_small_map(FATPART_TO_GEOJSON), square,
               "\"depth\":1,\"leaf\":true},\"geometry\":null}");
    assert_has(write_boxes(FATPART_TO_GEOJSON, 2), square, "\"label\":\"b\"");
    assert_has(capture_embedding(capture_start(FATPART_TO_GEOJSON), embed(two_tips("u", "v"), 3)),
               "\"features\":[\n{\"type\":\"Feature\",\"id\":1,", "{\"type\":\"Point\",");
}

static void assert_harmless(char *text, int32_t format)
{
    for (const char *at = text; *at != '\0';) {
        uint32_t code = 0;
        size_t length = fp_utf8_decode(at, SIZE_MAX, &code);
        require(length > 0, "format %d has invalid UTF-8", format);
        require(code == '\n' || !fp_is_control(code), "format %d has U+%04X", format, code);
        require(code != 0xFFFF || format != FATPART_TO_SVG, "XML has no U+FFFF");
        at += length;
    }
    if (format != FATPART_TO_CSV) {
        assert_int_equal(count_of(text, "<img"), 0);
        assert_int_equal(count_of(text, "<!--"), 0);
        assert_int_equal(count_of(text, "x]]>"), 0);
        assert_int_equal(count_of(text, "</script>"), count_of(text, "<script "));
    }
    assert_contains(text, "onerror");
    free(text);
}

TEST(hostile_labels_stay_text_in_every_format)
{
    static const char MARKUP[] = "</script><img src=x onerror=alert(1)><!--x]]>";
    static const char CONTROLS[] =
        "\x1B[2J\x7F\xC2\x9B\xE2\x80\xAE\xE2\x80\xAC\xEF\xBF\xBF\xFF\xED\xA0\x80\xC3";
    for (size_t i = 0; i < sizeof FORMATS / sizeof *FORMATS; i++) {
        capture *into = capture_start(FORMATS[i]);
        assert_ok(fatpart_writer_set_title(into->writer, MARKUP));
        assert_harmless(capture_map(into, two_leaves(MARKUP, 1, CONTROLS, 1), FATPART_CUT_BEST),
                        FORMATS[i]);
        into = capture_start(FORMATS[i]);
        assert_ok(fatpart_writer_set_title(into->writer, CONTROLS));
        assert_harmless(capture_embedding(into, embed(two_tips(MARKUP, CONTROLS), 2)), FORMATS[i]);
    }
}

static char *write_label(int32_t format, const char *label)
{
    return capture_map(capture_start(format), two_leaves(label, 1, "b", 1), FATPART_CUT_RECT);
}

TEST(json_keeps_every_valid_character)
{
    assert_has(write_label(FATPART_TO_JSON, "\"\\\n\x01<\xF0\x9F\x8C\xB2\xFF"),
               "\"label\":\"\\\"\\\\\\u000a\\u0001\\u003c\xF0\x9F\x8C\xB2\xEF\xBF\xBD\"");
}

TEST(csv_quotes_fields_and_disarms_formulas)
{
    static const char *const CASES[][2] = {
        {"=1+1", ",'=1+1,"},     {"@SUM(A1)", ",'@SUM(A1),"},
        {"-2+3", ",'-2+3,"},     {" +A1", ",\"' +A1\","},
        {"＝1+1", ",'＝1+1,"},   {"　＠A1", ",'　＠A1,"},
        {"－２", ",－２,"},      {"a ", ",\"a \","},
        {"-2.5", ",-2.5,"},      {"a=b", ",a=b,"},
        {"\t=1", ",\"'\t=1\","}, {"a,b", ",\"a,b\","},
        {"a\nb", ",\"a\nb\","},  {"6\" nail", ",\"6\"\" nail\","}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        assert_has(write_label(FATPART_TO_CSV, CASES[i][0]), CASES[i][1]);
    }
}

TEST(the_locale_changes_nothing)
{
    for (size_t i = 0; i < sizeof FORMATS / sizeof *FORMATS; i++) {
        char *plain = write_small_map(FORMATS[i]);
        if (!setlocale(LC_ALL, "de_DE.UTF-8")) {
            free(plain);
            skip();
            return;
        }
        char *german = write_small_map(FORMATS[i]);
        assert_non_null(setlocale(LC_ALL, "C"));
        assert_string_equal(german, plain);
        free(plain);
        free(german);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(json_has_a_record_for_every_node),
        cmocka_unit_test(json_vertices_read_back_to_the_bit),
        cmocka_unit_test(csv_has_a_row_for_every_node_or_leaf),
        cmocka_unit_test(geojson_closes_its_rings_and_has_null_for_no_cell),
        cmocka_unit_test(hostile_labels_stay_text_in_every_format),
        cmocka_unit_test(json_keeps_every_valid_character),
        cmocka_unit_test(csv_quotes_fields_and_disarms_formulas),
        cmocka_unit_test(the_locale_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
