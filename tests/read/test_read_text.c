/* What all formats share: encodings, line ends, input that is no text, and the reader handle. */
#include "support/reading.h"

#include <locale.h>

static const char *const SAMPLES[][2] = {
    {"id,parent,value\nr,,\n\u00E9\u20AC,r,1.5\n", "r{\u00E9\u20AC=1.5}"},
    {"1.5\tr/\u00E9\u20AC\n1.5\tr\n", "r{\u00E9\u20AC=1.5}"},
    {"r/\u00E9\u20AC\nr/b\n", "r{\u00E9\u20AC=1 b=1}"},
    {"r;\u00E9\u20AC 1.5\nr;b 1\n", "r{\u00E9\u20AC=1.5 b=1}"},
    {"{\"name\":\"\u00E9\u20AC\",\n\"size\":1.5}\n", "\u00E9\u20AC=1.5"},
    {"[1,0,{},\n[{\"name\":\"\u00E9\u20AC\",\"dsize\":2}]]\n", "\u00E9\u20AC=2"},
    {"(\u00E9\u20AC:1.5,\nb:1.5);\n", "{\u00E9\u20AC=1 b=1}"},
    {"#NEXUS\nbegin trees;\ntree t = (\u00E9\u20AC,b);\nend;\n", "{\u00E9\u20AC=1 b=1}"},
    {"0 1 1.5 2\n", "{0=1 1=1}"},
    {"2\n\u00E9\u20AC\nb 1.5\n", "{\u00E9\u20AC=1 b=1}"}};

typedef struct {
    const char *mark;
    size_t mark_size;
    int width; /* of a code unit; 1 is UTF-8, and 0 Windows-1252 */
    bool high_first;
    const char *line_end;
} saving;

static size_t put_unit(char *out, uint32_t unit, const saving *way)
{
    int width = way->width > 0 ? way->width : 1;
    for (int i = 0; i < width; i++) {
        out[way->high_first ? width - 1 - i : i] = (char)(unit >> 8 * i);
    }
    return (size_t)width;
}

/* The samples have no other letters beyond ASCII than the two here. */
static size_t save(const char *text, const saving *way, char *out)
{
    memcpy(out, way->mark, way->mark_size);
    size_t size = way->mark_size;
    uint32_t euro = way->width == 0 ? 0x80 : 0x20AC;
    for (; *text; text++) {
        uint32_t byte = (unsigned char)*text;
        if (byte == '\n') {
            for (const char *end = way->line_end; *end; end++) {
                size += put_unit(out + size, (uint32_t)*end, way);
            }
        } else if (way->width == 1 || byte < 0x80) {
            size += put_unit(out + size, byte, way);
        } else if (byte > 0xC0) {
            size += put_unit(out + size, byte == 0xC3 ? 0xE9 : euro, way);
        }
    }
    return size;
}

TEST(every_format_reads_the_same_however_it_was_saved)
{
    static const saving WAYS[] = {{"", 0, 1, false, "\r\n"},
                                  {"", 0, 1, false, "\r"},
                                  {"", 0, 1, false, "\n \n"},
                                  {"\xEF\xBB\xBF", 3, 1, false, "\n"},
                                  {"\xFF\xFE", 2, 2, false, "\r\n"},
                                  {"\xFE\xFF", 2, 2, true, "\n"},
                                  {"", 0, 2, false, "\n"},
                                  {"", 0, 2, true, "\n"},
                                  {"\xFF\xFE\0\0", 4, 4, false, "\n"},
                                  {"\0\0\xFE\xFF", 4, 4, true, "\n"},
                                  {"", 0, 0, false, "\r\n"}};
    for (size_t i = 0; i < sizeof SAMPLES / sizeof *SAMPLES; i++) {
        for (const saving *way = WAYS; way < WAYS + sizeof WAYS / sizeof *WAYS; way++) {
            char bytes[512] = "";
            size_t size = save(SAMPLES[i][0], way, bytes);
            bool guessed = way->width == 0 && strstr(SAMPLES[i][0], "\u00E9");
            assert_tree(SAMPLES[i][1], bytes, .size = size,
                        .note = guessed ? "Windows-1252" : NULL);
        }
    }
}

TEST(surrogates_pair_up_or_are_replaced)
{
    assert_tree("\xF0\x9F\x8C\xB2\uFFFDa\uFFFD=1",
                WITH_NULS("\xFF\xFE\x3C\xD8\x32\xDF\x3C\xD8\x61\0\x3C\xD8"));
    assert_invalid("cut short in the middle of a UTF-16 character",
                   WITH_NULS("\xFF\xFE\x61\0\x61"));
}

TEST(another_code_page_is_not_taken_for_windows_1252)
{
    const char *cyrillic = "name,value\n\xCC\xEE\xF1\xEA\xE2\xE0,1\n";
    assert_ambiguous("f:2: the text is not UTF-8", cyrillic);
    assert_tree("\u00CC\u00EE\u00F1\u00EA\u00E2\u00E0=1", cyrillic,
                .encoding = FATPART_ENCODING_WINDOWS_1252);
    assert_tree("a\uFFFD=1", "name,value\na\xE9,1\n", .encoding = FATPART_ENCODING_UTF8);
    assert_tree("all{\u00E9=1 \u00E8=2}", "name,value\n\xC3\xA9,1\n\xE8,2\n",
                .note = "f:3: read bytes");
}

TEST(what_copying_leaves_behind_is_ignored)
{
    assert_tree("a=1", "```csv\nname,value\na,1\n```\n");
    assert_tree("a=1", "name,value\r\na,1\r\n\x1A");
    assert_tree("a=1", WITH_NULS("name,value\na\0,1\n"));
    assert_invalid("f:3: the value", "```\nname,value\na,x\n```\n");
}

TEST(input_that_is_no_data_gets_a_plain_message)
{
    assert_invalid("f: the input is empty", "");
    assert_invalid("f: the input is empty", "\xEF\xBB\xBF \r\n");
    assert_invalid("binary file, not text: it is compressed", "\x1F\x8B\x08");
    assert_invalid("save it as CSV", "PK\3\4");
    assert_invalid("binary file", WITH_NULS("\177ELF\2\1\1\0\0\0\0\0\0\0\0\0\3\0>\0"));
    char bytes[256];
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = (char)(i * 167 + 13);
    }
    assert_invalid("binary file", bytes, .size = sizeof bytes);
    assert_invalid("cannot tell the format", "Dear all\nthis is a letter to you\n");
    assert_invalid("name it with --from", "<?xml version=\"1.0\"?>\n<a/>\n");
    assert_invalid("no node", "# nothing\n", .from = FATPART_FROM_FOLDED);
}

TEST(flags_that_do_not_apply_are_pointed_out)
{
    assert_tree("{a=1 b=1}", "(a,b);", .value = "x", .note = "no columns");
    assert_tree("a=1", "1\ta\n", .tree = 2, .note = "--tree");
}

TEST(the_locale_changes_nothing)
{
    if (!setlocale(LC_ALL, "de_DE.UTF-8")) {
        skip();
    }
    assert_tree("r{a=1.5}", "ID,PARENT,VALUE\nr,,\na,r,1.5\n");
    assert_dendrogram("=0.5{a b}", "(a:0.25,b:0.25);");
    assert_ambiguous("the value 2.5 and", "id,parent,value\nr,,2.5\na,r,1\n");
    (void)setlocale(LC_ALL, "C");
}

static int32_t read_badly(void *user, void *buffer, size_t capacity, size_t *size)
{
    (void)buffer;
    *size = user ? capacity + 1 : 0;
    return user == NULL;
}

TEST(a_failing_callback_is_reported_and_is_not_called_again)
{
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    for (int overruns = 0; overruns < 2; overruns++) {
        fatpart_reader *reader = NULL;
        fatpart_tree *tree = NULL;
        assert_ok(
            fatpart_reader_from_callback(ctx, read_badly, overruns ? ctx : NULL, NULL, &reader));
        assert_refused(ctx, fatpart_read_tree(ctx, reader, &tree), FATPART_ERROR_IO, "input: ");
        assert_refused(ctx, fatpart_read_tree(ctx, reader, &tree), FATPART_ERROR_ARGUMENT, "once");
        fatpart_reader_free(reader);
    }
    fatpart_context_free(ctx);
}

TEST(memory_can_be_read_again_with_other_settings)
{
    const char *text = "who,n,m\na,1,2\n";
    fatpart_reader *reader = NULL;
    fatpart_tree *tree = NULL;
    assert_ok(fatpart_reader_from_memory(NULL, text, strlen(text), NULL, &reader));
    assert_int_equal(fatpart_read_tree(NULL, reader, &tree), FATPART_ERROR_AMBIGUOUS);
    assert_ok(fatpart_reader_set_column(reader, FATPART_COLUMN_GROUP, "nonesuch"));
    assert_ok(fatpart_reader_set_column(reader, FATPART_COLUMN_GROUP, NULL));
    assert_ok(fatpart_reader_set_column(reader, FATPART_COLUMN_VALUE, "m"));
    assert_ok(fatpart_read_tree(NULL, reader, &tree));
    fatpart_reader_free(reader);
    assert_string_equal(fatpart_tree_label(tree, 0), "a");
    fatpart_tree_free(tree);
}

TEST(bad_arguments_are_refused)
{
    const fatpart_status bad = FATPART_ERROR_ARGUMENT;
    fatpart_reader *reader = NULL;
    fatpart_tree *tree = NULL;
    assert_int_equal(fatpart_reader_from_memory(NULL, NULL, 1, NULL, &reader), bad);
    assert_int_equal(fatpart_reader_from_memory(NULL, "", 0, NULL, NULL), bad);
    assert_int_equal(fatpart_reader_from_callback(NULL, NULL, NULL, NULL, &reader), bad);
    assert_int_equal(fatpart_read_tree(NULL, NULL, &tree), bad);
    assert_ok(fatpart_reader_from_memory(NULL, NULL, 0, NULL, &reader));
    assert_int_equal(fatpart_read_tree(NULL, reader, NULL), bad);
    assert_int_equal(fatpart_read_ultrametric(NULL, reader, NULL), bad);
    assert_int_equal(fatpart_read_polygon(NULL, reader, NULL), bad);
    assert_int_equal(fatpart_reader_set_format(reader, 13), bad);
    assert_int_equal(fatpart_reader_set_encoding(reader, -1), bad);
    assert_int_equal(fatpart_reader_set_column(reader, 0, "a"), bad);
    assert_int_equal(fatpart_reader_set_column(reader, FATPART_COLUMN_ID, ""), bad);
    assert_int_equal(fatpart_reader_set_separator(reader, FATPART_SEPARATOR_COLUMN, '"'), bad);
    assert_int_equal(fatpart_reader_set_separator(reader, FATPART_SEPARATOR_DECIMAL, ';'), bad);
    assert_int_equal(fatpart_reader_set_values(reader, 4), bad);
    assert_int_equal(fatpart_reader_set_drop_negative(NULL, 1), bad);
    assert_int_equal(fatpart_reader_set_tree(reader, -1), bad);
    assert_int_equal(fatpart_reader_set_limit(reader, FATPART_LIMIT_NODES, 0), bad);
    for (int group = 0; group <= 32; group++) {
        assert_int_equal(fatpart_reader_set_column(reader, FATPART_COLUMN_GROUP, "g"),
                         group < 32 ? FATPART_OK : bad);
    }
    assert_string_equal(fatpart_reader_notes(NULL), "");
    fatpart_reader_free(reader);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_format_reads_the_same_however_it_was_saved),
        cmocka_unit_test(surrogates_pair_up_or_are_replaced),
        cmocka_unit_test(another_code_page_is_not_taken_for_windows_1252),
        cmocka_unit_test(what_copying_leaves_behind_is_ignored),
        cmocka_unit_test(input_that_is_no_data_gets_a_plain_message),
        cmocka_unit_test(flags_that_do_not_apply_are_pointed_out),
        cmocka_unit_test(the_locale_changes_nothing),
        cmocka_unit_test(a_failing_callback_is_reported_and_is_not_called_again),
        cmocka_unit_test(memory_can_be_read_again_with_other_settings),
        cmocka_unit_test(bad_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
