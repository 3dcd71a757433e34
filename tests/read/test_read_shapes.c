/* Writes random trees in each shape of table and of JSON, and reads them back. */
#include "base/compiler.h"
#include "base/random.h"
#include "support/reading.h"

#include <stdarg.h>
#include <stdio.h>

enum { TREES = 150, MOST_NODES = 400, MOST_DEPTH = 4, TEXT_SIZE = 1 << 16 };

/* In preorder. Node i is called "n<i>", and only leaves have weight. */
typedef struct {
    int count;
    int height;
    int parent[MOST_NODES];
    int depth[MOST_NODES];
    int total[MOST_NODES];
    char text[TEXT_SIZE];
    size_t size;
} sample;

static bool is_leaf(const sample *tree, int node)
{
    return node + 1 == tree->count || tree->parent[node + 1] != node;
}

static int grow(sample *tree, uint64_t *seed, int parent, int depth)
{
    int node = tree->count++;
    tree->parent[node] = parent;
    tree->depth[node] = depth;
    tree->height = depth > tree->height ? depth : tree->height;
    bool leaf = depth == MOST_DEPTH || (depth > 0 && fp_random_bits(seed) % 3 == 0);
    tree->total[node] = leaf ? 1 + (int)(fp_random_bits(seed) % 100000) : 0;
    for (uint64_t children = leaf ? 0 : 2 + fp_random_bits(seed) % 3; children > 0; children--) {
        tree->total[node] += grow(tree, seed, node, depth + 1);
    }
    return tree->total[node];
}

FP_PRINTF(2, 3) static void put(sample *tree, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    tree->size +=
        (size_t)vsnprintf(tree->text + tree->size, TEXT_SIZE - tree->size, format, arguments);
    va_end(arguments);
    assert_true(tree->size < TEXT_SIZE);
}

/* Writes `pattern` with the node's name for %N, its parent's for %P, its total
 * for %V, its number for %I, and its depth for %D. Single quotes become double ones. */
static void put_node(sample *tree, int node, const char *pattern)
{
    for (const char *at = pattern; *at; at++) {
        if (*at != '%') {
            put(tree, "%c", *at == '\'' ? '"' : *at);
            continue;
        }
        at++;
        int named = *at == 'N' ? node : tree->parent[node];
        if (*at != 'N' && *at != 'P') {
            put(tree, "%d", *at == 'V' ? tree->total[node] : *at == 'I' ? node : tree->depth[node]);
        } else if (named >= 0) {
            put(tree, "n%d", named);
        }
    }
}

typedef struct {
    const char *head, *root, *group, *leaf, *between, *tail;
    const char *close; /* of a group's children, if the shape is nested */
} shape;

static void put_shape(sample *tree, const shape *form)
{
    put_node(tree, 0, form->head);
    for (int node = 0; node < tree->count; node++) {
        bool first =
            form->close ? node == 0 || tree->parent[node] == node - 1 : node == !*form->root;
        put(tree, "%s", first || node == 0 ? "" : form->between);
        put_node(tree, node,
                 node == 0             ? form->root
                 : is_leaf(tree, node) ? form->leaf
                                       : form->group);
        int next = node + 1 < tree->count ? tree->depth[node + 1] : 0;
        for (int depth = tree->depth[node]; form->close && depth > next; depth--) {
            put(tree, "%s", form->close);
        }
    }
    put_node(tree, 0, form->tail);
}

static void check_read_back(sample *tree, uint64_t seed)
{
    outcome result = read_text(READING(tree->text));
    require(result.status == FATPART_OK, "%s\nis refused: %s", tree->text, result.message);
    int32_t parents[MOST_NODES];
    double totals[MOST_NODES];
    require(fatpart_tree_count(result.tree) == tree->count, "seed %d: %s\ngives %s", (int)seed,
            tree->text, spell(&result));
    assert_ok(fatpart_tree_export(result.tree, parents, NULL, totals));
    for (int32_t id = 0; id < tree->count; id++) {
        long node = strtol(fatpart_tree_label(result.tree, id) + 1, NULL, 10);
        long parent = parents[id] < 0
                          ? -1
                          : strtol(fatpart_tree_label(result.tree, parents[id]) + 1, NULL, 10);
        require(node < tree->count && parent == tree->parent[node] &&
                    totals[id] == tree->total[node],
                "seed %d: %s\ngives %s", (int)seed, tree->text, spell(&result));
    }
    outcome_free(&result);
    tree->size = 0;
}

static sample *make_sample(uint64_t seed)
{
    sample *tree = calloc(1, sizeof *tree);
    require(tree, "out of memory");
    grow(tree, &seed, -1, 0);
    return tree;
}

TEST(linked_rows_and_nested_objects_read_back)
{
    static const shape SHAPES[] = {
        {"id,parent,value\n", "%N,,%V", "%N,%P,%V", "%N,%P,%V", "\n", "\n", NULL},
        {"id,parent,value\n", "", "%N,%P,", "%N,%P,%V EUR", "\n", "\n", NULL},
        {"id;parent;size;note\n", "%N;%N;;x", "%N;%P;;x", "%N;%P;%V;y", "\n", "\n", NULL},
        {"'id'\t'parent'\t'size'\n", "'%I'\t%N\tNA\tNA", "'%I'\t%N\t%P\tNA", "'%I'\t%N\t%P\t%V",
         "\n", "\n", NULL},
        {"id,parent,size,made by x\n", "%N,,", "%N,%P,", "%N,%P,%V", "\n", "", NULL},
        {"[", "{'id':'%N'}", "{'id':'%N','parent':'%P'}", "{'name':'%N','parent':'%P','value':%V}",
         ",", "]", NULL},
        {"[['id','parent','size'],", "['%N',null,0]", "['%N','%P',0]", "['%N','%P',%V]", ",", "]",
         NULL},
        {"", "['%N','',%V]", "['%N','%P',%V]", "['%N','%P',%V]", "\n", "", NULL},
        {"{'data':[", "['%N',null,null]", "['%N','%P',null]", "['%N','%P',%V]", ",",
         "],'columns':['id','parent','size']}", NULL},
        {"{", "'%N':{'parent':null,'size':0}", "'%N':{'parent':'%P','size':0}",
         "'%N':{'parent':'%P','size':%V}", ",", "}", NULL},
        {"", "{'name':'%N','kids':[", "{'name':'%N','kids':[", "{'name':'%N','size':%V}", ",", "",
         "]}"},
        {"[", "{'name':'%N','size':%V,'contents':[", "{'name':'%N','size':%V,'contents':[",
         "{'size':%V,'name':'%N'}", ",", "]", "]}"},
        {"{'ok':true,'data':", "{'name':'%N','level%D':[", "{'name':'%N','level%D':[",
         "{'name':'%N','value':[%V,7]}", ",", "}", "]}"},
        {"", "{'name':'%N','children':{", "'%N':{'children':{", "'%N':{'size':%V}", ",", "", "}}"},
        {"{", "'%N':{", "'%N':{", "'%N':%V", ",", "}", "}"},
        {"{", "'%N':{", "'%N':{", "'%N':{'kind':'file','bytes':%V}", ",", "}", "}"}};
    for (uint64_t seed = 0; seed < TREES; seed++) {
        sample *tree = make_sample(seed);
        for (size_t i = 0; i < FP_COUNT_OF(SHAPES); i++) {
            put_shape(tree, &SHAPES[i]);
            check_read_back(tree, seed);
        }
        free(tree);
    }
}

TEST(columns_read_back)
{
    static const char *const CELLS[][3] = {{"'%N'", "'%P'", "%V"},
                                           {"'%I':'%N'", "'%I':'%P'", "'%I':%V"}};
    static const char *const NAMES[] = {"labels", "parents", "values"};
    for (uint64_t seed = 0; seed < TREES; seed++) {
        sample *tree = make_sample(seed);
        size_t keyed = seed % 2;
        for (int column = 0; column < 3; column++) {
            put(tree, "%c\"%s\":%c", column ? ',' : '{', NAMES[column], "[{"[keyed]);
            for (int node = 0; node < tree->count; node++) {
                put_node(tree, node, CELLS[keyed][column]);
                put(tree, "%c", node + 1 < tree->count ? ',' : "]}"[keyed]);
            }
        }
        put(tree, "}");
        check_read_back(tree, seed);
        free(tree);
    }
}

/* The deepest level comes first. `words` fill the level below a group, the further ones, and those
 * below a leaf. */
static void put_levels(sample *tree, int node, const char *const words[3])
{
    for (int level = tree->height, above = node; level >= 0; level--) {
        if (level > tree->depth[node]) {
            put(tree, "%s,", words[is_leaf(tree, node) ? 2 : level > tree->depth[node] + 1]);
        } else {
            put(tree, "n%d,", above);
            above = tree->parent[above];
        }
    }
    put(tree, "%d\n", tree->total[node]);
}

TEST(levels_with_subtotals_above_or_below_read_back)
{
    static const char *const WORDS[][3] = {{NULL, "", ""},
                                           {"", "", ""},
                                           {"NA", "NA", "NA"},
                                           {"Total", "", ""},
                                           {"Total", "NULL", "NULL"},
                                           {"Kaikki", "Kaikki", ""}};
    for (uint64_t seed = 0; seed < TREES; seed++) {
        sample *tree = make_sample(seed);
        for (size_t i = 0; i < 2 * FP_COUNT_OF(WORDS); i++) {
            for (int level = tree->height; level >= 0; level--) {
                put(tree, "Level %d,", level + 8);
            }
            put(tree, "value\n");
            for (int row = 0; row < tree->count; row++) {
                int node = i % 2 ? tree->count - 1 - row : row;
                if (WORDS[i / 2][0] || is_leaf(tree, node)) {
                    put_levels(tree, node, WORDS[i / 2]);
                }
            }
            check_read_back(tree, seed);
        }
        free(tree);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(linked_rows_and_nested_objects_read_back),
        cmocka_unit_test(columns_read_back),
        cmocka_unit_test(levels_with_subtotals_above_or_below_read_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
