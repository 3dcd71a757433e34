/* Distances as a row for each pair or each merge, and a round trip through every form. */
#include "base/random.h"
#include "support/dendrograms.h"
#include "support/reading.h"

#include <stdio.h>

#define assert_no_dendrogram(part, ...) assert_invalid(part, __VA_ARGS__, .distances = true)

static const char NAMED[] = "=6{w =2{u v}}";
static const char FROM_ONE[] = "=6{3 =2{1 2}}";

TEST(pairs_are_two_names_and_a_distance)
{
    assert_dendrogram(NAMED, "u\tv\t2\nu\tw\t6\nw\tv\t6\n");
    assert_dendrogram(NAMED, "source,target,value\nu,u,0\nu,v,2\nv,u,2\nu,w,6\nv,w,6\nw,v,NA\n");
    assert_dendrogram(NAMED, "a b dist\n1 u v 2\n2 u w 6\n3 v w 6\n");
    assert_dendrogram(NAMED, ",,0\nu,v,2\nu,w,6\nv,w,6\n");
    assert_dendrogram(NAMED, "u v 2 0.01 9/10\nu w 6 0.5 1/10\nv w 6 0.5 1/10\n");
    assert_dendrogram("=2.5{site 1 site 2}", "site 1;site 2;2,5\n");
    assert_dendrogram(FROM_ONE, "1 2 2\n1 3 6\n2 3 6\n");
    assert_tree("{w=1 {u=1 v=1}}", "u,v,2\nu,w,6\nv,w,6\n", .from = FATPART_FROM_MATRIX);
}

TEST(of_several_numbers_the_name_or_the_flag_picks_the_distance)
{
    assert_dendrogram("=2{u v}", "a,b,sites,distance\nu,v,90,2\n");
    assert_ambiguous("pick one with --value", "a,b,sites,snps\nu,v,90,2\n", .distances = true);
    assert_dendrogram("=2{u v}", "a,b,sites,snps\nu,v,90,2\n", .value = "snps");
    assert_dendrogram("=2{u v}", "u,v,90,2\n", .value = "4");
    assert_no_dendrogram("--value names no column", "a,b,snps\nu,v,2\n", .value = "km");
}

TEST(pairs_that_are_missing_or_disagree_are_named)
{
    assert_no_dendrogram("from \"u\" to \"w\" is missing", "u,v,2\nv,w,6\n");
    assert_no_dendrogram("from \"v\" to \"w\" is missing", "u,v,2\nv,u,2\nu,w,6\n");
    assert_no_dendrogram("f:2: read as pairs, the distance from \"v\" to \"u\" is 3, but",
                         "u,v,2\nv,u,3\n");
    assert_no_dendrogram("f:1: read as pairs, the distance from \"u\" to itself is 100",
                         "u,u,100\nu,v,97\n");
    assert_no_dendrogram("f:2: this row has 4 fields", "u,v,2\nu,w,6,5\nv,w,6\n");
    assert_no_dendrogram("from \"u\" to \"v\" is missing", "u,v,NA\nu,w,NA\nv,w,6\n");
    assert_no_dendrogram("not negative", "u,v,-2\n");
    assert_past_limit("--max-points", "u,v,2\nu,w,6\nv,w,6\n", .distances = true, .max_points = 2);
}

TEST(merges_may_be_numbered_as_in_r_or_matlab)
{
    assert_dendrogram(FROM_ONE, "X1,X2,height\n-1,-2,2\n-3,1,6\n");
    assert_dendrogram(FROM_ONE, "\"\";height;X1;X2\n1;2;-1;-2\n2;6;-3;1\n");
    assert_dendrogram(FROM_ONE, "     [,1] [,2] [,3]\n[1,] -1 -2 2\n[2,] -3 1 6\n");
    assert_dendrogram(FROM_ONE, "1,2,2\n3,4,6\n");
    assert_dendrogram("=6{2 =2{0 1}}", "0|1|2\n2|3|6\n");
    assert_no_dendrogram("no column of distances", ",V1,V2\n1,-1,-2\n2,-3,1\n");
    assert_no_dendrogram("f:2: row 2 joins -4, which is neither", "-1 -2 2\n-4 1 6\n");
}

TEST(the_names_of_rows_are_checked_against_the_header)
{
    assert_no_dendrogram("f:2: row 1 is \"v\", but column 1 is \"u\"", ",u,v\nv,0,2\nu,2,0\n");
    assert_no_dendrogram("f:3: row 2 is \"v\", but column 2 is \"w\"", "id,u,w\nu,0,2\nv,2,0\n");
    assert_dendrogram("=2{1 a-b}", ",X1,a.b\n1,0,2\na-b,2,0\n");
    assert_dendrogram("=2{u v}", ",V1,V2\nu,0,2\nv,2,0\n");
    assert_dendrogram("=2{Oslo Rome}", ",OSL,FCO\nOslo,0,2\nRome,2,0\n", .note = "other names");
    assert_dendrogram(FROM_ONE, "\"1\" \"2\" \"3\"\n\"1\" 0 2 6\n\"2\" 2 0 6\n\"3\" 6 6 0\n");
    assert_dendrogram("=8{4 =6{3 =2{1 2}}}", "  1 2 3\n2 2\n3 6 6\n4 8 8 8\n");
    assert_no_dendrogram("f:3: a distance is missing", ",u,v,w\nu,0,1,2\nv,1,0,NA\nw,2,NA,0\n");
}

enum { MOST_LEAVES = 14 };

typedef enum { PAIRS, MATRIX, HCLUST, MATLAB, NEWICK, NEXUS, FORMS } form;

typedef struct {
    dendrogram tree;
    uint64_t random;
    char separator;
    char text[1 << 14];
} scribe;

#define PUT(self, ...)                                                                             \
    (void)snprintf((self)->text + strlen((self)->text), sizeof(self)->text - strlen((self)->text), \
                   __VA_ARGS__)

static bool toss(scribe *self)
{
    return fp_random_bits(&self->random) % 2 == 0;
}

static void put_distances(scribe *self, form shape)
{
    char bar = self->separator;
    for (int32_t column = 0; shape == MATRIX && column < self->tree.leaves; column++) {
        PUT(self, "%ct%d%s", bar, column + 1, column + 1 < self->tree.leaves ? "" : "\n");
    }
    for (int32_t row = 0; row < self->tree.leaves; row++) {
        for (int32_t column = 0; column < self->tree.leaves; column++) {
            double distance = dendrogram_distance(&self->tree, row, column);
            if (shape == PAIRS && (column < row || toss(self))) {
                PUT(self, "t%d%ct%d%c%.17e\n", row + 1, bar, column + 1, bar, distance);
            } else if (shape == MATRIX) {
                PUT(self, "%.*s%.0d%c%.17e", column == 0, "t", column == 0 ? row + 1 : 0, bar,
                    distance);
            }
        }
        PUT(self, "\n");
    }
}

static void put_merges(scribe *self, form shape)
{
    const dendrogram *tree = &self->tree;
    for (int32_t node = tree->leaves; node < tree->count; node++) {
        for (int32_t child = 0; child < node; child++) {
            int32_t in_r = child < tree->leaves ? -child - 1 : child - tree->leaves + 1;
            if (tree->parents[child] == node) {
                PUT(self, "%d%c", shape == HCLUST ? in_r : child + 1, self->separator);
            }
        }
        PUT(self, "%.17e\n", tree->distances[node]);
    }
}

/* Walks round the tree from a random fork, as if it had no root. */
static void put_newick(scribe *self, const char *prefix)
{
    const dendrogram *tree = &self->tree;
    int32_t path[2 * MOST_LEAVES] = {
        tree->leaves + (int32_t)(fp_random_bits(&self->random) % (uint64_t)(tree->leaves - 1))};
    bool seen[2 * MOST_LEAVES] = {false};
    for (int32_t depth = 0; depth >= 0;) {
        int32_t node = path[depth];
        bool first = !seen[node];
        seen[node] = true;
        int32_t next = 0;
        while (next < tree->count &&
               (seen[next] || (tree->parents[next] != node && tree->parents[node] != next))) {
            next++;
        }
        if (next < tree->count) {
            PUT(self, "%c", first ? '(' : ',');
            path[++depth] = next;
            continue;
        }
        PUT(self, "%s%.0d", first ? prefix : ")", first ? node + 1 : 0);
        double above = depth > 0 ? tree->distances[path[depth - 1]] : 0;
        PUT(self, ":%.17e%s", fabs(above - tree->distances[node]) / 2, depth > 0 ? "" : ";\n");
        depth--;
    }
}

static void put_nexus(scribe *self)
{
    bool data = toss(self);
    PUT(self, "#NEXUS\nbegin %s; title ours; dimensions ntax=%d nchar=2; %s\n",
        data ? "data" : "taxa", self->tree.leaves, data ? "matrix" : "taxlabels");
    for (int32_t leaf = 0; leaf < self->tree.leaves; leaf++) {
        PUT(self, "t%d %s\n", leaf + 1, data ? "AC" : "");
    }
    PUT(self, "; end; begin taxa; title others; taxlabels x y z; end;\n");
    PUT(self, "begin trees; link taxa=OURS; tree one = ");
    put_newick(self, toss(self) ? "T" : "");
    PUT(self, "end;");
}

static void assert_reads_back(const scribe *self, form shape)
{
    outcome result = read_text(READING(self->text, .distances = true));
    require(result.status == FATPART_OK, "%s\n%s", self->text, result.message);
    dendrogram read = dendrogram_export(result.ultrametric);
    int32_t ids[MOST_LEAVES] = {0};
    int32_t found = 0;
    for (int32_t id = 0; id < read.count; id++) {
        const char *label = fatpart_ultrametric_label(result.ultrametric, id);
        if (label[0] != '\0') {
            assert_true((label[0] == 't') == (shape != HCLUST && shape != MATLAB));
            ids[strtol(label + (label[0] == 't'), NULL, 10) - 1] = id;
            found++;
        }
    }
    assert_int_equal(found, self->tree.leaves);
    for (int32_t i = 0; i < found * found; i++) {
        assert_close(dendrogram_distance(&read, ids[i / found], ids[i % found]),
                     dendrogram_distance(&self->tree, i / found, i % found), 1e-10);
    }
    dendrogram_free(&read);
    outcome_free(&result);
}

TEST(a_random_dendrogram_reads_back_from_every_form)
{
    for (uint64_t seed = 0; seed < 1200; seed++) {
        form shape = (form)(seed % FORMS);
        scribe self = {.random = seed, .separator = "\t,; "[seed / FORMS % 4]};
        dendrogram_kind kind = (dendrogram_kind)(fp_random_bits(&self.random) % DENDROGRAM_KINDS);
        self.tree = dendrogram_make(
            kind, 3 + (int32_t)(fp_random_bits(&self.random) % (MOST_LEAVES - 2)), seed);
        if (shape <= MATRIX) {
            put_distances(&self, shape);
        } else if (shape <= MATLAB) {
            put_merges(&self, shape);
        } else if (shape == NEWICK) {
            put_newick(&self, "t");
        } else {
            put_nexus(&self);
        }
        assert_reads_back(&self, shape);
        dendrogram_free(&self.tree);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pairs_are_two_names_and_a_distance),
        cmocka_unit_test(of_several_numbers_the_name_or_the_flag_picks_the_distance),
        cmocka_unit_test(pairs_that_are_missing_or_disagree_are_named),
        cmocka_unit_test(merges_may_be_numbered_as_in_r_or_matlab),
        cmocka_unit_test(the_names_of_rows_are_checked_against_the_header),
        cmocka_unit_test(a_random_dendrogram_reads_back_from_every_form),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
