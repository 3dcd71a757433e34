/* Random trees, written in each shape that has a name on each line, read back as themselves. */
#include "base/compiler.h"
#include "base/random.h"
#include "support/reading.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MOST_NODES = 40, ROUNDS = 150, TEXT_SIZE = 1 << 16, PATH_SIZE = 1024 };

/* Ids are in preorder. Only leaves have weight. */
typedef struct {
    int count;
    int parent[MOST_NODES];
    int depth[MOST_NODES];
    int total[MOST_NODES];
    bool leaf[MOST_NODES];
    bool last[MOST_NODES]; /* among its siblings */
    char name[MOST_NODES][24];
} model;

static int below(uint64_t *random, int limit)
{
    return (int)(fp_random_bits(random) % (uint64_t)limit);
}

/* The root has two children at least, so that there is something to see. */
static model make_model(uint64_t *random)
{
    static const char *const STEMS[] = {"a",     "read me", "caf\xC3\xA9", "Jan",
                                        "x-y_z", "total",   "2024-"};
    model tree = {.count = 4 + below(random, MOST_NODES - 4), .parent = {-1}};
    for (int id = 0; id < tree.count; id++) {
        int parent = id + 1 == tree.count ? 0 : id - 1;
        while (parent > 0 && below(random, 2) == 0) {
            parent = tree.parent[parent];
        }
        tree.parent[id] = parent;
        tree.depth[id] = id == 0 ? 0 : tree.depth[parent] + 1;
        tree.leaf[id] = true;
        tree.leaf[id == 0 ? id : parent] = false;
        (void)snprintf(tree.name[id], sizeof tree.name[id], "%s%dq",
                       STEMS[id == 0 ? 0 : below(random, (int)FP_COUNT_OF(STEMS))], id);
    }
    for (int id = tree.count - 1; id > 0; id--) {
        int most = below(random, 2) ? 3000 : 3000000;
        tree.total[id] += tree.leaf[id] ? 1 + below(random, most) : 0;
        tree.last[id] = tree.total[tree.parent[id]] == 0;
        tree.total[tree.parent[id]] += tree.total[id];
    }
    return tree;
}

__attribute__((format(printf, 2, 3))) static void append(char *text, const char *format, ...)
{
    char piece[PATH_SIZE];
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(piece, sizeof piece, format, arguments);
    va_end(arguments);
    assert_true(size < sizeof piece && strlen(text) + size < TEXT_SIZE);
    memcpy(text + strlen(text), piece, size + 1);
}

static int ancestor(const model *tree, int id, int depth)
{
    while (tree->depth[id] > depth) {
        id = tree->parent[id];
    }
    return id;
}

/* In a row, @ is the path, & the name, # the total, ^ the same aligned, = the own weight, ~ the
 * indentation and ? the type. */
typedef struct {
    const char *row;
    const char *between; /* the parts of a path, or for each level of indentation; NULL to draw */
    const char *title;
    const char *footer; /* a row too, about the root */
    bool only_leaves;
    bool unsized;
} shape;

static void append_margin(char *text, const model *tree, int id, const char *indent)
{
    for (int depth = 1; depth <= tree->depth[id]; depth++) {
        static const char *const STROKES[2][2] = {{"\u2502   ", "    "},
                                                  {"\u251C\u2500\u2500 ", "`-- "}};
        bool last = tree->last[ancestor(tree, id, depth)];
        append(text, "%s", indent ? indent : STROKES[depth == tree->depth[id]][last]);
    }
}

static void append_row(char *text, const model *tree, int id, const char *row, const char *between)
{
    for (; *row; row++) {
        if (*row == '@') {
            for (int depth = 0; depth <= tree->depth[id]; depth++) {
                append(text, "%s%s", depth ? between : "", tree->name[ancestor(tree, id, depth)]);
            }
        } else if (*row == '~') {
            append_margin(text, tree, id, between);
        } else if (*row == '&') {
            append(text, "%s", tree->name[id]);
        } else if (strchr("#^=", *row)) {
            append(text, "%*d", *row == '#' ? 0 : 10,
                   *row != '=' || tree->leaf[id] ? tree->total[id] : 0);
        } else {
            append(text, "%c", *row != '?' ? *row : "d-"[tree->leaf[id]]);
        }
    }
}

/* Names are unique, so they pair the nodes. */
static void compare(const model *tree, const shape *form, const outcome *result, const char *text)
{
    int32_t parents[MOST_NODES];
    double own[MOST_NODES];
    if (result->status != FATPART_OK || fatpart_tree_count(result->tree) != tree->count) {
        fail_msg("%s\nis not read as its %d nodes: %s%s", text, tree->count, result->message,
                 result->notes);
    }
    assert_ok(fatpart_tree_export(result->tree, parents, own, NULL));
    for (int id = 0; id < tree->count; id++) {
        int32_t node = 0;
        while (node < tree->count &&
               strcmp(fatpart_tree_label(result->tree, node), tree->name[id]) != 0) {
            node++;
        }
        double weight = form->unsized ? 1 : tree->total[id];
        if (node == tree->count || own[node] != weight * tree->leaf[id] ||
            (parents[node] < 0) != (id == 0) ||
            (id > 0 && strcmp(fatpart_tree_label(result->tree, parents[node]),
                              tree->name[tree->parent[id]]) != 0)) {
            fail_msg("%s\nis misread at %s", text, tree->name[id]);
        }
    }
}

static void check_shapes(const shape *shapes, size_t count)
{
    static char text[TEXT_SIZE];
    uint64_t random = count;
    for (size_t round = 0; round < ROUNDS; round++) {
        model tree = make_model(&random);
        for (const shape *form = shapes; form < shapes + count; form++) {
            text[0] = '\0';
            append(text, "%s", form->title ? form->title : "");
            for (int id = 0; id < tree.count; id++) {
                append_row(text, &tree, id, tree.leaf[id] || !form->only_leaves ? form->row : "",
                           form->between);
            }
            append_row(text, &tree, 0, form->footer ? form->footer : "", form->between);
            outcome result = read_text(READING(text));
            compare(&tree, form, &result, text);
            outcome_free(&result);
        }
    }
}

TEST(listings_read_back)
{
    static const shape SHAPES[] = {
        {"?rw-r--r-- me/me = 2024-01-02 10:00 @\n", .between = "/"},
        {"?rw-r--r-- 1 0 0 = Jan  2  2023 @\n", .between = "/"},
        {"  71  4 ?rw-r--r-- 1 me me = 2. Jan 10:00 @\n", .between = "/"},
        {"2024-01-02 10:00:00 = @\n", "/", .footer = "\nTotal Size: #\n"},
        {"=  01-02-2024 10:00   @\n", "/", "Archive:  a.zip\n------\n",
         .footer = "------\n^  9 files\n"},
        {"100644 blob 3f786850e387550fdab836ed7e6dc881de23001b =\t@\n", "/", .only_leaves = true},
        {"@  2024-01-02 10:00:00 =\n", "/", .only_leaves = true},
        {"@:#\n", "/", .only_leaves = true}};
    check_shapes(SHAPES, FP_COUNT_OF(SHAPES));
}

TEST(lineages_read_back)
{
    static const shape SHAPES[] = {{"@\t#\n", .between = "|"},
                                   {"@\t#\n", "|", .title = "#Sample\tfirst\n"},
                                   {"@ #\n", .between = "::"},
                                   {"\"@\",#\n", ":", .title = "account,balance\n"},
                                   {"@\t#\n", .between = "; "},
                                   {"# @\n", ";", .only_leaves = true},
                                   {"#\t@\n", .between = "\t"},
                                   {"@\t#\n", "\t", .only_leaves = true},
                                   {"@\n", " > ", .only_leaves = true, .unsized = true}};
    check_shapes(SHAPES, FP_COUNT_OF(SHAPES));
}

TEST(outlines_read_back)
{
    static const shape SHAPES[] = {
        {"~&\n", "  ", .unsized = true},
        {"~- &\n", "\t", .unsized = true},
        {"~&\n", .footer = "\n2 directories, 9 files\n", .unsized = true},
        {"~& #\n", .between = "    "},
        {"~&\t#\n", .between = "\t"},
        {"~& (#)\n", .between = NULL},
        {"~[^]  &\n", .between = NULL},
        {"^  ~&\n", "  ", .footer = "------\n^\n"},
        {"1.00\t#\t=\tS\t9\t~&\n", .between = "  "}};
    check_shapes(SHAPES, FP_COUNT_OF(SHAPES));
}

TEST(totals_are_left_out)
{
    static const shape SHAPES[] = {{"#\t@\n", "/", .footer = "#\tjami\n"},
                                   {"=\t@\n", "/", .footer = "#\tjami\n"},
                                   {"^ @\n", "/", .footer = "^ total\n", .only_leaves = true},
                                   {"@\t#\n", "|", .footer = "Total\t#\n"},
                                   {"~& #\n", "  ", .footer = "Total #\n"}};
    check_shapes(SHAPES, FP_COUNT_OF(SHAPES));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(listings_read_back),
        cmocka_unit_test(lineages_read_back),
        cmocka_unit_test(outlines_read_back),
        cmocka_unit_test(totals_are_left_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
