#include "support/reading.h"

#include <stdio.h>

enum { MEBIBYTE = 1 << 20, DEPTH = 1000000 };

TEST(a_limit_admits_its_number_and_no_more)
{
    static const char *const THREE_NODES[] = {"1\tr/a\n1\tr/b\n2\tr\n",
                                              "r/a\nr/b\n",
                                              "r;a 1\nr;b 1\n",
                                              "id,parent,value\na,,1\nb,,1\n",
                                              "{\"children\":[{\"size\":1},{\"size\":1}]}",
                                              "[1,0,{},[{},{\"dsize\":1},{}]]",
                                              "(a,b);",
                                              "0 1 1 2\n"};
    for (size_t i = 0; i < sizeof THREE_NODES / sizeof *THREE_NODES; i++) {
        outcome result = read_text(READING(THREE_NODES[i], .max_nodes = 3));
        assert_int_equal(fatpart_tree_count(result.tree), 3);
        outcome_free(&result);
        assert_past_limit("more than 2 nodes; --max-nodes", THREE_NODES[i], .max_nodes = 2);
    }
    assert_tree("{abc=1 d=1}", "(abc,d);", .max_label = 3);
    assert_past_limit("f:2: more than 2 bytes in a label; --max-label", "(d,\nabc);",
                      .max_label = 2);
    assert_dendrogram("=1{a b}", "2\na\nb 1\n", .max_points = 2);
    assert_dendrogram("=1{a b}", "x,a,b\na,0,1\nb,1,0\n", .max_points = 2);
    assert_past_limit("--max-points", "2\na\nb 1\n", .max_points = 1);
    assert_past_limit("--max-points", "x,a,b\na,0,1\nb,1,0\n", .max_points = 1);
}

/* `start`, then `middle` so many times, then `end`. */
typedef struct {
    const char *start;
    const char *middle;
    size_t repeats;
    const char *end;
    size_t offset;
} pattern;

static int32_t read_pattern(void *user, void *buffer, size_t capacity, size_t *size)
{
    pattern *text = user;
    char *out = buffer;
    for (*size = 0; *size < capacity; ++*size) {
        if (*text->start) {
            *out++ = *text->start++;
        } else if (text->repeats > 0) {
            *out++ = text->middle[text->offset++];
            text->repeats -= text->middle[text->offset] == '\0';
            text->offset = text->middle[text->offset] == '\0' ? 0 : text->offset;
        } else if (*text->end) {
            *out++ = *text->end++;
        } else {
            break;
        }
    }
    return 0;
}

/* Refuses any block above the size at `user`. */
static void *resize_capped(void *user, void *block, size_t size)
{
    if (size == 0) {
        free(block);
        return NULL;
    }
    return size > *(size_t *)user ? NULL : realloc(block, size);
}

static void assert_refused_within(size_t cap, pattern text, int32_t max_nodes,
                                  fatpart_status status, const char *part)
{
    fatpart_context *ctx = NULL;
    fatpart_reader *reader = NULL;
    fatpart_tree *tree = NULL;
    assert_ok(fatpart_context_create_with_allocator(resize_capped, &cap, &ctx));
    assert_ok(fatpart_reader_from_callback(ctx, read_pattern, &text, "f", &reader));
    configure_reader(reader, READING("", .max_nodes = max_nodes));
    assert_refused(ctx, fatpart_read_tree(ctx, reader, &tree), status, part);
    fatpart_reader_free(reader);
    fatpart_context_free(ctx);
}

TEST(endless_input_is_refused_by_its_limit_even_when_memory_runs_out_first)
{
    const size_t cap = (size_t)26 * MEBIBYTE;
    const fatpart_status limit = FATPART_ERROR_LIMIT;
    assert_refused_within(cap, (pattern){"", "1\ta/b\n", SIZE_MAX, "", 0}, 5000000, limit, "nodes");
    assert_refused_within(cap, (pattern){"id,parent\n", "\"a\nb\",c\n", SIZE_MAX, "", 0}, 99, limit,
                          "nodes");
    assert_refused_within(cap, (pattern){"[", "{\"a\":\"\\\\\"},", SIZE_MAX, "", 0}, 99, limit,
                          "nodes");
    assert_refused_within(cap, (pattern){"(", "'a'[b],", SIZE_MAX, "", 0}, 99, limit, "nodes");
    assert_refused_within(cap, (pattern){"1\t", "a", SIZE_MAX, "", 0}, 99, limit, "--max-label");
    assert_refused_within(cap, (pattern){"50001\n", "a 1\n", SIZE_MAX, "", 0}, 0, limit,
                          "50000 points");
}

TEST(a_count_that_the_file_does_not_hold_allocates_nothing)
{
    const size_t cap = (size_t)2 * MEBIBYTE;
    assert_refused_within(cap, (pattern){"50000\na\nb 1\n", "", 0, "", 0}, 0, FATPART_ERROR_INPUT,
                          "cut short");
    assert_refused_within(cap, (pattern){"99999999999999999999999\na\nb 1\n", "", 0, "", 0}, 0,
                          FATPART_ERROR_LIMIT, "50000 points");
    assert_refused_within(cap, (pattern){"(a,", "b", 65537, ");", 0}, 0, FATPART_ERROR_LIMIT,
                          "65536 bytes");
    assert_refused_within(cap, (pattern){"id,parent", ",c", 16383, "\n", 0}, 0, FATPART_ERROR_LIMIT,
                          "16384 columns");
}

static char *repeat(char *out, const char *piece, int count)
{
    for (int i = 0; i < count; i++) {
        out += sprintf(out, "%s", piece);
    }
    return out;
}

static int32_t cancel_halfway(void *user, double fraction)
{
    (void)user;
    return fraction > 0.25;
}

static void assert_reads_deep(const char *start, const char *open, const char *leaf,
                              const char *close, const char *end)
{
    char *text = malloc((strlen(open) + strlen(close)) * DEPTH + 64);
    require(text, "out of memory");
    char *out = repeat(repeat(text, start, 1), open, DEPTH);
    out = repeat(repeat(repeat(out, leaf, 1), close, DEPTH), end, 1);
    outcome result = read_text(READING(text, .size = (size_t)(out - text)));
    require(result.status == FATPART_OK, "%s", result.message);
    assert_int_equal(fatpart_tree_count(result.tree), DEPTH + 1);
    outcome_free(&result);
    free(text);
}

TEST(nesting_a_million_deep_needs_no_stack)
{
    assert_reads_deep("", "(", "a", ")", ";");
    assert_reads_deep("", "{\"children\":[", "{\"size\":1}", "]}", "");
    assert_reads_deep("[1,0,{},", "[{},", "{\"dsize\":1}", "]", "]");
    assert_reads_deep("", "a;", "b 1", "", "\n");
    assert_reads_deep("", "a/", "b", "", "\n");
}

TEST(a_long_read_can_be_cancelled)
{
    pattern text = {"(", "leaf,", DEPTH, "leaf);", 0};
    fatpart_context *ctx = NULL;
    fatpart_reader *reader = NULL;
    fatpart_tree *tree = NULL;
    assert_ok(fatpart_context_create(&ctx));
    assert_ok(fatpart_context_set_progress(ctx, cancel_halfway, NULL));
    assert_ok(fatpart_reader_from_callback(ctx, read_pattern, &text, "f", &reader));
    assert_refused(ctx, fatpart_read_tree(ctx, reader, &tree), FATPART_ERROR_CANCELLED,
                   "cancelled");
    fatpart_reader_free(reader);
    fatpart_context_free(ctx);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_limit_admits_its_number_and_no_more),
        cmocka_unit_test(endless_input_is_refused_by_its_limit_even_when_memory_runs_out_first),
        cmocka_unit_test(a_count_that_the_file_does_not_hold_allocates_nothing),
        cmocka_unit_test(nesting_a_million_deep_needs_no_stack),
        cmocka_unit_test(a_long_read_can_be_cancelled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
