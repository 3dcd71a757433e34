/* Distances that are not ultrametric: as they are, and after a repair. The oracle is every pair. */
#include "base/random.h"
#include "support/check.h"
#include "support/dendrograms.h"
#include "support/faults.h"

enum { MOST_LEAVES = 90, MOST_NODES = 2 * MOST_LEAVES, MOST_DIM = 5 };

typedef enum {
    RATES,    /* a tree whose branches grew at their own rates */
    NEGATIVE, /* the same with some branches negative, and some 0 */
    FLAT,     /* a matrix of points in the plane, some of them twice */
    CLOUD,    /* of points in more dimensions than an embedding has */
    WILD,     /* of small whole numbers: zeros, ties and broken triangles */
    KINDS
} input_kind;

/* The leaves are the nodes from 0. */
typedef struct {
    int32_t leaves;
    int32_t count; /* of a tree's nodes, or 0 for a matrix */
    int32_t parents[MOST_NODES];
    double lengths[MOST_NODES];
    double square[MOST_LEAVES * MOST_LEAVES];
} input;

/* Parents come after their children. */
static double path_length(const input *self, int32_t one, int32_t other)
{
    double sum = 0;
    while (one != other) {
        int32_t *lower = one < other ? &one : &other;
        sum += self->lengths[*lower];
        *lower = self->parents[*lower];
    }
    return sum;
}

/* Lengths are multiples of a power of two, so that their sums are exact in any order. */
static void grow_tree(input *self, input_kind kind, uint64_t random)
{
    dendrogram tree =
        dendrogram_make((dendrogram_kind)(random / KINDS % DENDROGRAM_KINDS), self->leaves, random);
    self->count = tree.count;
    for (int32_t node = 0; node < tree.count; node++) {
        double drawn = fp_random_unit(&random);
        double time = tree.distances[node + 1 < tree.count ? tree.parents[node] : node] -
                      tree.distances[node];
        double length = kind == RATES ? time * (1 + drawn) : pow(drawn, 3);
        length = ldexp(floor(ldexp(length, 24)) + 1, -24);
        uint64_t lot = kind == NEGATIVE ? fp_random_bits(&random) % 6 : 2;
        self->parents[node] = tree.parents[node];
        self->lengths[node] = lot < 2 ? -length / 8 * (double)lot : length;
    }
    dendrogram_free(&tree);
}

static void make_input(input *self, input_kind kind, int32_t leaves, uint64_t random)
{
    *self = (input){.leaves = leaves};
    if (kind <= NEGATIVE) {
        grow_tree(self, kind, random);
    }
    double places[MOST_LEAVES][MOST_DIM + 2] = {{0}};
    for (int32_t one = 0; one < leaves; one++) {
        for (int32_t axis = 0; axis < (kind == FLAT ? 2 : MOST_DIM + 2); axis++) {
            places[one][axis] = one % 7 == 6 ? places[one / 2][axis] : fp_random_unit(&random);
        }
        for (int32_t other = 0; other < one; other++) {
            double squared = 0;
            for (int32_t axis = 0; axis < MOST_DIM + 2; axis++) {
                squared += pow(places[one][axis] - places[other][axis], 2);
            }
            double distance = kind == WILD ? (double)(fp_random_bits(&random) % 9) : sqrt(squared);
            self->square[one * leaves + other] = self->square[other * leaves + one] =
                kind <= NEGATIVE ? path_length(self, one, other) : distance;
        }
    }
}

static fatpart_status construct(fatpart_context *ctx, const input *self, fatpart_ultrametric **out)
{
    return self->count > 0 ? fatpart_ultrametric_from_branches(ctx, self->count, self->parents,
                                                               self->lengths, NULL, out)
                           : fatpart_ultrametric_from_matrix(ctx, self->leaves, self->square,
                                                             FATPART_MATRIX_SQUARE, NULL, out);
}

/* Frees the ultrametric. */
static fatpart_status embed_with(fatpart_context *ctx, fatpart_ultrametric *ultrametric,
                                 int32_t dim, int32_t method, double effort,
                                 fatpart_embedding **out)
{
    fatpart_options *options = NULL;
    assert_ok(fatpart_options_create(NULL, &options));
    assert_ok(fatpart_options_set_effort(options, effort));
    fatpart_status status = fatpart_embedding_create(ctx, ultrametric, dim, method, options, out);
    fatpart_options_free(options);
    fatpart_ultrametric_free(ultrametric);
    return status;
}

static fatpart_context *make_context(bool metric)
{
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    assert_ok(fatpart_context_set_repair(ctx, 1));
    assert_ok(fatpart_context_set_metric(ctx, metric));
    return ctx;
}

static fatpart_embedding *embed(const input *self, bool metric, int32_t dim, int32_t method,
                                double effort)
{
    fatpart_context *ctx = make_context(metric);
    fatpart_ultrametric *ultrametric = NULL;
    fatpart_embedding *embedding = NULL;
    assert_ok(construct(ctx, self, &ultrametric));
    assert_ok(embed_with(ctx, ultrametric, dim, method, effort, &embedding));
    fatpart_context_free(ctx);
    return embedding;
}

static double apart(const fatpart_embedding *embedding, int32_t one, int32_t other)
{
    double points[2][MOST_DIM] = {{0}};
    assert_ok(fatpart_embedding_point(embedding, one, points[0]));
    assert_ok(fatpart_embedding_point(embedding, other, points[1]));
    double squared = 0;
    for (int32_t axis = 0; axis < MOST_DIM; axis++) {
        squared += pow(points[0][axis] - points[1][axis], 2);
    }
    return sqrt(squared);
}

static double stretch(const input *self, const fatpart_embedding *embedding, const int32_t *pair)
{
    return apart(embedding, pair[0], pair[1]) / self->square[pair[0] * self->leaves + pair[1]];
}

static void find_stretches(const input *self, const fatpart_embedding *embedding, double *least,
                           double *most)
{
    *least = HUGE_VAL;
    *most = 0;
    for (int32_t i = 0; i < self->leaves * self->leaves; i++) {
        if (self->square[i] > 0) {
            double each = stretch(self, embedding, (int32_t[]){i / self->leaves, i % self->leaves});
            *least = fmin(*least, each);
            *most = fmax(*most, each);
        }
    }
}

/* Single linkage by the definition: the two nearest clusters are joined, again and again. */
static double volume_bound(const input *self, int32_t dim)
{
    int32_t n = self->leaves;
    int32_t cluster[MOST_LEAVES] = {0};
    double level[MOST_LEAVES] = {0};
    double radius[MOST_LEAVES] = {0};
    for (int32_t leaf = 0; leaf < n; leaf++) {
        cluster[leaf] = leaf;
    }
    double bound = 1;
    for (int32_t joins = 1; joins < n; joins++) {
        double link = HUGE_VAL;
        int32_t one = 0;
        int32_t other = 0;
        for (int32_t i = 0; i < n * n; i++) {
            if (cluster[i / n] != cluster[i % n] && self->square[i] < link) {
                link = self->square[i];
                one = cluster[i / n];
                other = cluster[i % n];
            }
        }
        link = fmax(link, 0);
        radius[one] = pow(pow(radius[one] + (link - level[one]) / 2, dim) +
                              pow(radius[other] + (link - level[other]) / 2, dim),
                          1.0 / dim);
        level[one] = link;
        for (int32_t leaf = 0; leaf < n; leaf++) {
            cluster[leaf] = cluster[leaf] == other ? one : cluster[leaf];
        }
        double diameter = 0;
        for (int32_t i = 0; i < n * n; i++) {
            diameter = cluster[i / n] == one && cluster[i % n] == one
                           ? fmax(diameter, self->square[i])
                           : diameter;
        }
        bound = link > 0 ? fmax(bound, (2 * radius[one] - link) / diameter) : bound;
    }
    return bound;
}

TEST(the_certificate_agrees_with_brute_force)
{
    static input given;
    int32_t bounded = 0;
    for (uint64_t seed = 0; seed < 150; seed++) {
        input_kind kind = (input_kind)(seed % KINDS);
        int32_t dim = seed % 7 < 4 ? 2 : (int32_t)(seed % 7) - 1;
        make_input(&given, kind, 5 + (int32_t)(seed * 37 % (MOST_LEAVES - 4)), seed);
        fatpart_embedding *embedding = embed(&given, true, dim, 1 + (int32_t)(seed % 3), 0.01);
        double least = 0;
        double most = 0;
        find_stretches(&given, embedding, &least, &most);
        assert_true(least >= 1 && least < 1 + 1e-6);
        assert_close(fatpart_embedding_distortion(embedding), most / least, 1e-12);
        assert_close(fatpart_embedding_input_distortion(embedding), most / least, 1e-12);
        int32_t pairs[2][2];
        assert_ok(fatpart_embedding_extremes(embedding, pairs[0], pairs[1]));
        assert_close(stretch(&given, embedding, pairs[0]), least, 1e-12);
        assert_close(stretch(&given, embedding, pairs[1]), most, 1e-12);
        double bound = volume_bound(&given, dim);
        assert_at_most(bound, most / least * (1 + 1e-12));
        if (kind != WILD) { /* where tied clusters may be joined in any order */
            assert_close(fatpart_embedding_lower_bound(embedding), bound, 1e-9);
        }
        bounded += bound > 1;
        assert_within(fatpart_ultrametric_largest_change(fatpart_embedding_ultrametric(embedding)),
                      0, 0);
        fatpart_embedding_free(embedding);
    }
    assert_true(bounded > 20);
}

TEST(a_repair_is_measured_against_the_input_too)
{
    static input given;
    for (uint64_t seed = 0; seed < 200; seed++) {
        make_input(&given, (input_kind)(seed % KINDS), 5 + (int32_t)(seed * 37 % (MOST_LEAVES - 4)),
                   seed);
        fatpart_embedding *embedding =
            embed(&given, false, 2 + (int32_t)(seed % 4), FATPART_EMBED_FAST, 1);
        double least = 0;
        double most = 0;
        find_stretches(&given, embedding, &least, &most);
        if (least > 0) {
            assert_close(fatpart_embedding_input_distortion(embedding), most / least, 1e-12);
        } else {
            assert_true(isinf(fatpart_embedding_input_distortion(embedding)));
        }
        fatpart_embedding_free(embedding);
    }
}

TEST(a_mended_inversion_is_measured_against_its_linkage)
{
    fatpart_context *ctx = make_context(false);
    fatpart_ultrametric *ultrametric = NULL;
    fatpart_embedding *embedding = NULL;
    assert_ok(fatpart_ultrametric_from_linkage(ctx, 3, (double[]){0, 1, 3, 2, 2, 3, 2, 3}, NULL,
                                               &ultrametric));
    assert_ok(embed_with(ctx, ultrametric, 2, FATPART_EMBED_REFINED, 1, &embedding));
    assert_close(fatpart_embedding_distortion(embedding), 1, 1e-3);
    assert_close(fatpart_embedding_input_distortion(embedding), 1.5, 1e-3);
    fatpart_embedding_free(embedding);
    fatpart_context_free(ctx);
}

TEST(points_of_the_plane_come_back_with_a_bound_of_one)
{
    static input given;
    for (uint64_t seed = 0; seed < 20; seed++) {
        make_input(&given, FLAT, 7 + 4 * (int32_t)seed, seed);
        fatpart_embedding *embedding = embed(&given, true, 2, FATPART_EMBED_REFINED, 0.01);
        assert_within(fatpart_embedding_lower_bound(embedding), 1, 0);
        assert_within(fatpart_embedding_distortion(embedding), 1, 1e-9);
        assert_within(apart(embedding, 3, 6), 0, 0);
        fatpart_embedding_free(embedding);
    }
}

/* Three points with sides 1, 1 and 3 are best on a line, and a square with long diagonals of 2 has
 * the distortion of the four-cycle. */
TEST(small_cases_reach_their_known_optimum)
{
    static const input BROKEN = {3, .square = {0, 1, 3, 1, 0, 1, 3, 1, 0}};
    static const input CYCLE = {4, .square = {0, 1, 2, 1, 1, 0, 1, 2, 2, 1, 0, 1, 1, 2, 1, 0}};
    fatpart_embedding *broken = embed(&BROKEN, true, 2, FATPART_EMBED_REFINED, 1);
    fatpart_embedding *cycle = embed(&CYCLE, true, 2, FATPART_EMBED_REFINED, 1);
    assert_close(fatpart_embedding_distortion(broken), 1.5, 1e-3);
    assert_close(fatpart_embedding_distortion(cycle), sqrt(2), 1e-3);
    fatpart_embedding_free(broken);
    fatpart_embedding_free(cycle);
}

TEST(duplicates_that_a_cosine_leaves_a_last_bit_apart_share_a_point)
{
    static const input TWINS = {4, .square = {0, 0x1p-53, 0.3, 0.4, 0x1p-53, 0, 0.3, 0.4, 0.3, 0.3,
                                              0, 0.5, 0.4, 0.4, 0.5, 0}};
    fatpart_embedding *twins = embed(&TWINS, true, 2, FATPART_EMBED_REFINED, 1);
    assert_true(apart(twins, 0, 1) == 0);
    assert_close(fatpart_embedding_distortion(twins), 1, 1e-6);
    fatpart_embedding_free(twins);
}

TEST(an_ultrametric_loses_nothing_even_if_it_is_rounded)
{
    static input given;
    for (uint64_t seed = 0; seed < 8; seed++) {
        dendrogram tree = dendrogram_make(DENDROGRAM_YULE, 40, seed);
        given = (input){tree.leaves, tree.count, .parents = {0}};
        for (int32_t node = 0; node < tree.count; node++) {
            int32_t parent = given.parents[node] = tree.parents[node];
            double length = parent < 0 ? 0 : tree.distances[parent] - tree.distances[node];
            given.lengths[node] = seed % 2 == 0 ? length : round(length * 1e6);
        }
        dendrogram_free(&tree);
        fatpart_embedding *plain = embed(&given, false, 2, FATPART_EMBED_REFINED, 0.03);
        fatpart_embedding *metric = embed(&given, true, 2, FATPART_EMBED_REFINED, 0.03);
        assert_at_most(fatpart_embedding_distortion(metric),
                       fatpart_embedding_input_distortion(plain) * (1 + 1e-9));
        fatpart_embedding_free(plain);
        fatpart_embedding_free(metric);
    }
}

TEST(pairs_give_the_tree_of_their_matrix)
{
    fatpart_context *ctx = make_context(true);
    fatpart_ultrametric *made = NULL;
    const int32_t pairs[] = {0, 1, 2, 0, 1, 2, 1, 3};
    const double distances[] = {1, 4, 6, 1};
    assert_ok(fatpart_ultrametric_from_pairs(ctx, 3, 3, pairs, distances, NULL, &made));
    dendrogram tree = dendrogram_export(made);
    assert_within(dendrogram_distance(&tree, 0, 1), 1, 0);
    assert_within(dendrogram_distance(&tree, 0, 2), 5, 0);
    dendrogram_free(&tree);
    fatpart_ultrametric_free(made);
    assert_refused(ctx, fatpart_ultrametric_from_pairs(ctx, 3, 4, pairs, distances, NULL, &made),
                   FATPART_ERROR_INPUT, "pair 3 has leaf 3");
    assert_refused(ctx,
                   fatpart_ultrametric_from_pairs(ctx, 50000, 4, pairs, distances, NULL, &made),
                   FATPART_ERROR_INPUT, "node 0 to node 3 is missing");
    assert_refused(ctx,
                   fatpart_ultrametric_from_pairs(ctx, 50001, 4, pairs, distances, NULL, &made),
                   FATPART_ERROR_LIMIT, "at most 50000");
    assert_refused(ctx, fatpart_ultrametric_from_pairs(ctx, 3, 3, NULL, distances, NULL, &made),
                   FATPART_ERROR_ARGUMENT, "pairs");
    assert_null(made);
    fatpart_context_free(ctx);
}

enum { MANY_LEAVES = 1100 }; /* enough for two parts */

static uint64_t digest_on(int32_t threads, bool metric, int32_t dim)
{
    static double numbers[2 * MANY_LEAVES * MOST_DIM];
    fatpart_context *ctx = make_context(metric);
    assert_ok(fatpart_context_set_threads(ctx, threads));
    dendrogram tree = dendrogram_make(DENDROGRAM_YULE, MANY_LEAVES, 1);
    uint64_t digest = 0;
    for (int32_t node = 0; node < tree.count; node++) {
        numbers[node] = fp_random_unit(&digest);
    }
    fatpart_ultrametric *ultrametric = NULL;
    fatpart_embedding *embedding = NULL;
    assert_ok(fatpart_ultrametric_from_branches(ctx, tree.count, tree.parents, numbers, NULL,
                                                &ultrametric));
    assert_ok(embed_with(ctx, ultrametric, dim, FATPART_EMBED_REFINED, 0.06, &embedding));
    assert_ok(fatpart_embedding_export(embedding, numbers));
    for (int32_t i = 0; i < MANY_LEAVES * dim; i++) {
        uint64_t bits = 0;
        memcpy(&bits, &numbers[i], sizeof bits);
        digest = fp_random_bits(&digest) ^ bits;
    }
    fatpart_embedding_free(embedding);
    dendrogram_free(&tree);
    fatpart_context_free(ctx);
    return digest;
}

TEST(threads_change_no_bit)
{
    assert_true(digest_on(1, false, 2) == digest_on(2, false, 2));
    assert_true(digest_on(1, true, 2) == digest_on(3, true, 2));
    assert_true(digest_on(1, true, MOST_DIM) == digest_on(2, true, MOST_DIM));
}

static fatpart_status construct_and_embed(fatpart_context *ctx, void *given)
{
    fatpart_status status = FATPART_OK;
    for (int32_t metric = 0; metric < 2 && status == FATPART_OK; metric++) {
        (void)fatpart_context_set_repair(ctx, 1);
        (void)fatpart_context_set_metric(ctx, metric);
        fatpart_ultrametric *ultrametric = NULL;
        fatpart_embedding *embedding = NULL;
        status = construct(ctx, given, &ultrametric);
        if (status == FATPART_OK) {
            status = embed_with(ctx, ultrametric, 2, FATPART_EMBED_REFINED, 0.0005, &embedding);
        }
        fatpart_embedding_free(embedding);
    }
    return status;
}

TEST(no_fault_leaks)
{
    static input given;
    for (input_kind kind = RATES; kind < KINDS; kind += CLOUD) {
        make_input(&given, kind, 12, 1);
        assert_survives_faults(construct_and_embed, &given, 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_certificate_agrees_with_brute_force),
        cmocka_unit_test(a_repair_is_measured_against_the_input_too),
        cmocka_unit_test(a_mended_inversion_is_measured_against_its_linkage),
        cmocka_unit_test(points_of_the_plane_come_back_with_a_bound_of_one),
        cmocka_unit_test(small_cases_reach_their_known_optimum),
        cmocka_unit_test(duplicates_that_a_cosine_leaves_a_last_bit_apart_share_a_point),
        cmocka_unit_test(an_ultrametric_loses_nothing_even_if_it_is_rounded),
        cmocka_unit_test(pairs_give_the_tree_of_their_matrix),
        cmocka_unit_test(threads_change_no_bit),
        cmocka_unit_test(no_fault_leaks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
