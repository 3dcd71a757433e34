#include "fatpart_io.h"
#include "support/check.h"
#include "support/dendrograms.h"
#include "support/faults.h"

#include <stdio.h>

enum { PAPER = FATPART_EMBED_PAPER, FAST = FATPART_EMBED_FAST, REFINED = FATPART_EMBED_REFINED };
enum { MOST_DIM = 64 };

static const double LITTLE_EFFORT = 0.02;

static fatpart_context *ctx;
static fatpart_options *options;
static fatpart_ultrametric *input;
static fatpart_embedding *result;

static int set_up(void **state)
{
    (void)state;
    input = NULL;
    result = NULL;
    return fatpart_context_create(&ctx) || fatpart_options_create(ctx, &options) ||
           fatpart_options_set_effort(options, LITTLE_EFFORT);
}

static int tear_down(void **state)
{
    (void)state;
    fatpart_ultrametric_free(input);
    fatpart_embedding_free(result);
    fatpart_options_free(options);
    fatpart_context_free(ctx);
    return 0;
}

static fatpart_ultrametric **new_input(void)
{
    fatpart_ultrametric_free(input);
    input = NULL;
    return &input;
}

static void take_sample(dendrogram_kind kind, int32_t leaves, uint64_t seed)
{
    dendrogram tree = dendrogram_make(kind, leaves, seed);
    *new_input() = dendrogram_ultrametric(&tree);
    dendrogram_free(&tree);
}

/* Leaves 0 and 1 meet at `inner`, and meet leaf 2 at `outer`. */
static void take_trio(double inner, double outer)
{
    assert_ok(fatpart_ultrametric_from_parents(ctx, 5, (int32_t[]){3, 3, 4, 4, -1},
                                               (double[]){0, 0, 0, inner, outer}, new_input()));
}

static fatpart_status embed(int32_t dim, int32_t method)
{
    fatpart_embedding_free(result);
    return fatpart_embedding_create(ctx, input, dim, method, options, &result);
}

static double distortion_of(int32_t dim, int32_t method)
{
    assert_ok(embed(dim, method));
    return fatpart_embedding_distortion(result);
}

static double ratio_of(int32_t dim, int32_t method)
{
    double distortion = distortion_of(dim, method);
    return distortion / fatpart_embedding_lower_bound(result);
}

static double length_between(int32_t one, int32_t other)
{
    int32_t dim = 0;
    double points[2][MOST_DIM];
    assert_ok(fatpart_embedding_parameters(result, &dim, NULL));
    assert_ok(fatpart_embedding_point(result, one, points[0]));
    assert_ok(fatpart_embedding_point(result, other, points[1]));
    double length = 0;
    for (int32_t axis = 0; axis < dim; axis++) {
        length = hypot(length, points[0][axis] - points[1][axis]);
    }
    return length;
}

static void assert_attained(const dendrogram *tree, const int32_t *pair, double stretch)
{
    double distance = dendrogram_distance(tree, pair[0], pair[1]);
    assert_close(length_between(pair[0], pair[1]) / distance, stretch, 1e-13);
}

/* Visits every pair of the first `leaves` nodes. */
static void assert_certificate_is_true(int32_t leaves)
{
    dendrogram tree = dendrogram_export(fatpart_embedding_ultrametric(result));
    double least = HUGE_VAL;
    double most = 0;
    for (int32_t one = 0; one < leaves; one++) {
        for (int32_t other = 0; other < one; other++) {
            double distance = dendrogram_distance(&tree, one, other);
            double length = length_between(one, other);
            require(distance > 0 || length == 0, "leaves %d and %d are apart", one, other);
            least = fmin(least, length / distance); /* which passes over NaN */
            most = fmax(most, length / distance);
        }
    }
    assert_at_most(1, least);
    assert_close(fatpart_embedding_distortion(result), most / least, 1e-13);
    assert_at_most(fatpart_embedding_lower_bound(result), most / least * (1 + 1e-13));
    int32_t pairs[2][2];
    assert_ok(fatpart_embedding_extremes(result, pairs[0], pairs[1]));
    assert_attained(&tree, pairs[0], least);
    assert_attained(&tree, pairs[1], most);
    dendrogram_free(&tree);
}

/* The volume bound as it is defined, on a tree whose parents follow their children. */
static double volume_bound(int32_t dim)
{
    dendrogram tree = dendrogram_export(input);
    double *volumes = test_calloc((size_t)tree.count, sizeof *volumes);
    double bound = 1;
    for (int32_t node = 0; node < tree.count; node++) {
        double radius = pow(volumes[node], 1.0 / dim);
        bound = fmax(bound, 2 * radius / tree.distances[node] - 1);
        int32_t parent = tree.parents[node];
        if (parent >= 0) {
            volumes[parent] +=
                pow(radius + (tree.distances[parent] - tree.distances[node]) / 2, dim);
        }
    }
    test_free(volumes);
    dendrogram_free(&tree);
    return bound;
}

TEST(certificates_are_true_and_each_method_beats_the_last)
{
    const int32_t dims[] = {2, 3, 8, 20};
    for (uint64_t seed = 0; seed < 4 * (uint64_t)DENDROGRAM_KINDS; seed++) {
        int32_t leaves = 40 + 5 * (int32_t)seed;
        take_sample((dendrogram_kind)(seed / 4), leaves, seed);
        double last = HUGE_VAL;
        for (int32_t method = PAPER; method <= REFINED; method++) {
            double distortion = distortion_of(dims[seed % 4], method);
            assert_certificate_is_true(leaves);
            assert_close(fatpart_embedding_lower_bound(result), volume_bound(dims[seed % 4]),
                         1e-12);
            assert_at_most(distortion, last);
            last = distortion;
        }
    }
}

TEST(distortion_is_near_the_lower_bound)
{
    assert_ok(fatpart_options_set_effort(options, 0.2));
    for (dendrogram_kind kind = 0; kind < DENDROGRAM_KINDS; kind++) {
        take_sample(kind, 300, 7);
        assert_at_most(ratio_of(2, PAPER), 10);
        assert_at_most(ratio_of(2, FAST), 2.4);
        assert_at_most(ratio_of(3, FAST), 3);
        assert_at_most(ratio_of(2, REFINED), 1.5);
        assert_at_most(ratio_of(3, REFINED), 1.8);
    }
}

/* In many dimensions more pairs are near the extremes than refinement has room to list. */
TEST(refinement_pays_in_many_dimensions)
{
    assert_ok(fatpart_options_set_effort(options, 0.2));
    take_sample(DENDROGRAM_UNIFORM, 500, 0);
    double fast = distortion_of(12, FAST);
    assert_at_most(distortion_of(12, REFINED), 0.8 * fast);
}

/* The square, the regular pentagon, the hexagon with its centre, and a simplex. */
TEST(refinement_finds_known_optima)
{
    assert_ok(fatpart_options_set_effort(options, 1));
    const struct {
        int32_t leaves;
        int32_t dim;
        double distortion;
    } optima[] = {
        {3, 2, 1}, {4, 2, sqrt(2)}, {5, 2, (1 + sqrt(5)) / 2}, {7, 2, 2}, {12, MOST_DIM, 1}};
    for (size_t i = 0; i < sizeof optima / sizeof *optima; i++) {
        take_sample(DENDROGRAM_UNIFORM, optima[i].leaves, 0);
        assert_close(distortion_of(optima[i].dim, REFINED), optima[i].distortion, 1e-3);
    }
}

TEST(tree_linkage_and_matrix_give_one_bound)
{
    for (dendrogram_kind kind = 0; kind < DENDROGRAM_KINDS; kind++) {
        dendrogram tree = dendrogram_make(kind, 60, 3);
        double *linkage = dendrogram_linkage(&tree);
        double *square = dendrogram_square(&tree);
        take_sample(kind, 60, 3);
        assert_ok(embed(2, FAST));
        double bound = fatpart_embedding_lower_bound(result);
        assert_ok(fatpart_ultrametric_from_linkage(ctx, 60, linkage, NULL, new_input()));
        assert_ok(embed(2, FAST));
        assert_close(fatpart_embedding_lower_bound(result), bound, 1e-13);
        assert_ok(fatpart_ultrametric_from_matrix(ctx, 60, square, FATPART_MATRIX_SQUARE, NULL,
                                                  new_input()));
        assert_ok(embed(2, FAST));
        assert_close(fatpart_embedding_lower_bound(result), bound, 1e-13);
        free(linkage);
        free(square);
        dendrogram_free(&tree);
    }
}

TEST(one_point_and_two_have_no_distortion)
{
    for (int32_t method = PAPER; method <= REFINED; method++) {
        take_sample(DENDROGRAM_YULE, 1, 0);
        assert_within(ratio_of(2, method), 1, 0);
        take_trio(0, 0);
        assert_within(distortion_of(3, method), 1, 0);
        assert_within(length_between(0, 2), 0, 0);
        int32_t pairs[4];
        assert_ok(fatpart_embedding_extremes(result, pairs, pairs + 2));
        assert_memory_equal(pairs, ((int32_t[]){-1, -1, -1, -1}), sizeof pairs);
        take_trio(0, 7);
        assert_within(distortion_of(2, method), 1, 0);
        assert_close(length_between(0, 2), 7, 1e-10);
        assert_certificate_is_true(3);
    }
}

TEST(nodes_with_one_child_change_nothing)
{
    const int32_t parents[] = {3, 4, 7, 4, 5, 6, 8, 6, -1};
    const double distances[] = {0, 0, 0, 1e-200, 2, 3, 5, 4, 1e200};
    for (int32_t method = PAPER; method <= REFINED; method++) {
        take_trio(2, 5);
        double plain = distortion_of(2, method);
        assert_ok(fatpart_ultrametric_from_parents(ctx, 9, parents, distances, new_input()));
        assert_close(distortion_of(2, method), plain, 1e-3);
        assert_certificate_is_true(3);
    }
}

TEST(deep_and_wide_trees_are_embedded)
{
    assert_ok(fatpart_options_set_effort(options, 0.005));
    take_sample(DENDROGRAM_CHAIN, 100001, 0);
    assert_at_most(ratio_of(2, PAPER), 15);
    assert_at_most(ratio_of(2, REFINED), 2.4);
    take_sample(DENDROGRAM_UNIFORM, 200000, 0);
    assert_at_most(ratio_of(2, REFINED), 1.7);
    assert_close(fatpart_embedding_lower_bound(result), sqrt(200000) - 1, 1e-9);
}

TEST(any_unit_will_do_but_not_any_spread)
{
    const double units[] = {1e-320, 1e-300, 1e300};
    const fatpart_status imprecise = FATPART_ERROR_PRECISION;
    for (int32_t method = PAPER; method <= REFINED; method++) {
        for (int i = 0; i < 3; i++) {
            take_trio(units[i], 3 * units[i]);
            assert_at_most(distortion_of(2, method), 4);
            assert_at_most(units[i], length_between(0, 1));
        }
        take_trio(1e-13, 1);
        assert_ok(embed(2, method));
        assert_certificate_is_true(3);
        take_trio(1e-300, 1);
        assert_refused(ctx, embed(2, method), imprecise, "from 1e-300 to 1,");
        assert_ok(fatpart_ultrametric_from_parents(ctx, 5, (int32_t[]){4, 4, 4, 4, -1},
                                                   (double[]){0, 0, 0, 0, 1.5e308}, new_input()));
        assert_refused(ctx, embed(2, method), imprecise, "overflows");
        assert_null(result);
    }
}

/* A spread that doubles could just hold, were it not for the room that the other leaves take. */
TEST(points_never_collapse_silently)
{
    dendrogram tree = dendrogram_make(DENDROGRAM_UNIFORM, 2000, 0);
    for (int32_t leaf = 0; leaf < tree.leaves; leaf++) {
        tree.parents[leaf] = tree.leaves + leaf / 2;
    }
    int32_t root = tree.leaves + tree.leaves / 2;
    for (int32_t node = tree.leaves; node < root; node++) {
        tree.parents[node] = root;
        tree.distances[node] = 3e-16;
    }
    tree.parents[root] = -1;
    tree.count = root + 1;
    *new_input() = dendrogram_ultrametric(&tree);
    dendrogram_free(&tree);
    for (int32_t method = PAPER; method <= REFINED; method++) {
        assert_refused(ctx, embed(2, method), FATPART_ERROR_PRECISION, "nearest leaves apart");
    }
}

TEST(results_depend_on_the_seed_and_not_on_threads)
{
    enum { LEAVES = 100 };
    double points[3][2 * (2 * LEAVES - 1)];
    take_sample(DENDROGRAM_YULE, LEAVES, 0);
    for (int32_t i = 0; i < 3; i++) {
        assert_ok(fatpart_context_set_threads(ctx, 1 + i));
        assert_ok(fatpart_options_set_seed(options, i == 2));
        assert_ok(embed(2, REFINED));
        assert_ok(fatpart_embedding_export(result, points[i]));
    }
    assert_memory_equal(points[0], points[1], sizeof points[0]);
    assert_memory_not_equal(points[0], points[2], sizeof points[0]);
    assert_true(isnan(points[0][2 * (size_t)LEAVES]));
}

TEST(wrong_arguments_are_named)
{
    const fatpart_status bad = FATPART_ERROR_ARGUMENT;
    assert_refused(ctx, embed(2, FAST), bad, "ultrametric");
    take_trio(1, 2);
    assert_refused(ctx, embed(1, FAST), bad, "dimension is 1");
    assert_refused(ctx, embed(2, 4), bad, "method is 4");
    assert_refused(ctx, fatpart_embedding_create(ctx, input, 2, FAST, NULL, NULL), bad, "out");
    assert_ok(embed(2, FAST));
    new_input();
    int32_t method = 0;
    double point[2];
    assert_ok(fatpart_embedding_parameters(result, NULL, &method));
    assert_int_equal(method, FAST);
    assert_int_equal(fatpart_embedding_point(result, 3, point), bad);
    assert_int_equal(fatpart_embedding_point(result, 5, point), bad);
    assert_int_equal(fatpart_embedding_export(result, NULL), bad);
    assert_int_equal(fatpart_embedding_extremes(NULL, NULL, NULL), bad);
}

static fatpart_status refine(fatpart_context *faulty, void *dim)
{
    fatpart_embedding *made = NULL;
    fatpart_status status =
        fatpart_embedding_create(faulty, input, *(int32_t *)dim, REFINED, options, &made);
    fatpart_embedding_free(made);
    return status;
}

TEST(embedding_survives_faults)
{
    take_sample(DENDROGRAM_YULE, 30, 0);
    assert_ok(fatpart_options_set_effort(options, 0.005));
    assert_survives_faults(refine, &(int32_t){2}, 1);
    assert_survives_faults(refine, &(int32_t){5}, 2);
}

static int32_t read_file(void *file, void *buffer, size_t capacity, size_t *size)
{
    *size = fread(buffer, 1, capacity, file);
    return ferror(file);
}

static void take_phylogeny(const char *folder, const char *name)
{
    char path[4096];
    (void)snprintf(path, sizeof path, "%s/ultrametrics/%s.newick", folder, name);
    FILE *file = fopen(path, "rb");
    require(file, "cannot open %s", path);
    fatpart_reader *reader = NULL;
    assert_ok(fatpart_reader_from_callback(ctx, read_file, file, name, &reader));
    assert_ok(fatpart_read_ultrametric(ctx, reader, new_input()));
    fatpart_reader_free(reader);
    assert_int_equal(fclose(file), 0);
}

TEST(phylogenies_have_their_known_bounds)
{
    const char *folder = getenv("FATPART_TEST_DATA");
    if (!folder) {
        skip();
    }
    const struct {
        const char *name;
        double bounds[2];
    } trees[] = {{"bird_orders", {3.2140, 1.5768}},
                 {"hiv1", {7.7267, 3.0884}},
                 {"mammals", {14.6931, 4.7191}},
                 {"birds-jetz", {19.0797, 5.5060}}};
    for (size_t i = 0; i < sizeof trees / sizeof *trees; i++) {
        take_phylogeny(folder, trees[i].name);
        for (int32_t dim = 2; dim <= 3; dim++) {
            assert_at_most(ratio_of(dim, FAST), 3);
            assert_within(fatpart_embedding_lower_bound(result), trees[i].bounds[dim - 2], 5e-5);
        }
    }
}

#define IN_FIXTURE(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

/* Two pairs: labels 2 and 8, so epsilon is 1/3. A pair has the radius sqrt(2), which its two levels
 * grow by 3, and each level shrinks it by 2/3. The pairs halve a square, and their leaves the
 * halves. */
TEST(the_paper_method_shrinks_each_level_of_the_hst)
{
    fatpart_ultrametric *pairs = NULL;
    fatpart_embedding *embedding = NULL;
    assert_ok(fatpart_ultrametric_from_parents(NULL, 7, (int32_t[]){4, 4, 5, 5, 6, 6, -1},
                                               (double[]){0, 0, 0, 0, 1, 1, 4}, &pairs));
    assert_ok(fatpart_embedding_create(NULL, pairs, 2, FATPART_EMBED_PAPER, NULL, &embedding));
    double xy[7][2];
    assert_ok(fatpart_embedding_export(embedding, (double *)xy));
    double within = hypot(xy[0][0] - xy[1][0], xy[0][1] - xy[1][1]);
    double between = fmin(hypot(xy[0][0] - xy[2][0], xy[0][1] - xy[2][1]),
                          hypot(xy[0][0] - xy[3][0], xy[0][1] - xy[3][1]));
    assert_close(within / between, sqrt(2) / (sqrt(2) + 3) * 4 / 9, 1e-9);
    fatpart_embedding_free(embedding);
    fatpart_ultrametric_free(pairs);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_FIXTURE(certificates_are_true_and_each_method_beats_the_last),
        IN_FIXTURE(distortion_is_near_the_lower_bound),
        IN_FIXTURE(refinement_pays_in_many_dimensions),
        IN_FIXTURE(refinement_finds_known_optima),
        IN_FIXTURE(tree_linkage_and_matrix_give_one_bound),
        IN_FIXTURE(one_point_and_two_have_no_distortion),
        IN_FIXTURE(nodes_with_one_child_change_nothing),
        IN_FIXTURE(deep_and_wide_trees_are_embedded),
        IN_FIXTURE(any_unit_will_do_but_not_any_spread),
        IN_FIXTURE(points_never_collapse_silently),
        IN_FIXTURE(results_depend_on_the_seed_and_not_on_threads),
        IN_FIXTURE(wrong_arguments_are_named),
        IN_FIXTURE(embedding_survives_faults),
        IN_FIXTURE(phylogenies_have_their_known_bounds),
        cmocka_unit_test(the_paper_method_shrinks_each_level_of_the_hst),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
