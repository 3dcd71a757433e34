#include "base/random.h"
#include "embedding/stretch/pairs.h"
#include "support/check.h"
#include "support/dendrograms.h"

/* Clusters, places for them that are no good embedding, and a finder. */
typedef struct {
    fatpart_context *ctx;
    fp_arena arena;
    fp_clusters clusters;
    int32_t dim;
    double *places;
    fp_pair_finder finder;
} scene;

/* A random walk down the tree, or whole numbers, which tie and coincide. */
static void scatter(scene *self, bool walk, uint64_t random)
{
    for (int32_t node = 1; node < self->clusters.count; node++) {
        int32_t parent = self->clusters.parent[node];
        for (int32_t axis = 0; axis < self->dim; axis++) {
            double drawn = fp_random_unit(&random);
            double above = FP_ROW(self->places, parent, self->dim)[axis];
            FP_ROW(self->places, node, self->dim)
            [axis] =
                walk ? above + (drawn - 0.5) * self->clusters.distance[parent] : floor(drawn * 30);
        }
    }
}

static void open_scene(scene *self, dendrogram_kind kind, int32_t leaves, int32_t dim,
                       uint64_t seed)
{
    assert_ok(fatpart_context_create(&self->ctx));
    self->arena = fp_arena_make(&self->ctx->allocator);
    self->dim = dim;
    dendrogram tree = dendrogram_make(kind, leaves, seed);
    fatpart_ultrametric *ultrametric = dendrogram_ultrametric(&tree);
    assert_ok(fp_clusters_build(self->ctx, &self->arena, ultrametric, &self->clusters));
    fatpart_ultrametric_free(ultrametric);
    dendrogram_free(&tree);
    self->places = FP_NEW_ZEROED(&self->arena, double, dim * self->clusters.count);
    fp_pair_finder_reserve(&self->finder, self->ctx, &self->arena, &self->clusters, NULL, dim, 1);
    require(!self->arena.failed, "out of memory");
    scatter(self, seed % 2 == 0, seed);
}

static void close_scene(scene *self)
{
    fp_arena_release(&self->arena);
    fatpart_context_free(self->ctx);
}

static double squared_stretch(const scene *self, int32_t one, int32_t other)
{
    double squared = 0;
    for (int32_t axis = 0; axis < self->dim; axis++) {
        double apart = FP_ROW(self->places, one, self->dim)[axis] -
                       FP_ROW(self->places, other, self->dim)[axis];
        squared += apart * apart;
    }
    while (one > other || self->clusters.end[one] <= other) {
        one = self->clusters.parent[one];
    }
    return squared / (self->clusters.distance[one] * self->clusters.distance[one]);
}

static void brute_force(const scene *self, fp_search *searches)
{
    for (int32_t one = 0; one < self->clusters.count; one++) {
        for (int32_t other = 0; other < one && fp_is_point(&self->clusters, one); other++) {
            if (!fp_is_point(&self->clusters, other)) {
                continue;
            }
            double stretch = squared_stretch(self, one, other);
            for (fp_side side = FP_NEAR; side < FP_SIDES; side++) {
                if (fp_is_beyond(side, stretch, searches[side].limit)) {
                    searches[side].found(&searches[side], &(fp_pair){.one = one, .other = other},
                                         stretch);
                }
            }
        }
    }
}

static void tighten(fp_search *search, const fp_pair *pair, double stretch)
{
    (void)pair;
    search->limit = stretch;
}

/* A sum that does not depend on the order of the pairs, or within them. */
static void add_to_digest(fp_search *search, const fp_pair *pair, double stretch)
{
    (void)stretch;
    uint64_t state =
        (uint64_t)(pair->one + pair->other) << 32 | (uint64_t)abs(pair->one - pair->other);
    *(uint64_t *)search->user += fp_random_bits(&state);
}

static void assert_finder_is_exact(scene *self)
{
    fp_search exact[] = {{HUGE_VAL, 0, tighten, NULL, 0}, {0, 0, tighten, NULL, 0}};
    brute_force(self, exact);
    fp_extremes found;
    assert_ok(fp_find_extremes(&self->finder, self->places, HUGE_VAL, &found));
    for (fp_side side = FP_NEAR; side < FP_SIDES; side++) {
        assert_within(found.stretch[side], sqrt(exact[side].limit), 0);
        fp_pair pair = found.pair[side];
        assert_within(squared_stretch(self, pair.one, pair.other), exact[side].limit, 0);
    }
    uint64_t digests[2][FP_SIDES] = {{0}};
    for (int slowly = 0; slowly < 2; slowly++) {
        fp_search wide[] = {
            {exact[FP_NEAR].limit * 9, 0, add_to_digest, &digests[slowly][FP_NEAR], 0},
            {exact[FP_FAR].limit / 2, 0, add_to_digest, &digests[slowly][FP_FAR], 0}};
        if (slowly) {
            brute_force(self, wide);
        } else {
            assert_ok(fp_find_pairs(&self->finder, NULL, self->places, &wide));
        }
    }
    assert_memory_equal(digests[0], digests[1], sizeof digests[0]);
}

TEST(searches_agree_with_brute_force_to_the_bit)
{
    const int32_t dims[] = {2, 3, 5, 64};
    for (uint64_t seed = 0; seed < 8 * (uint64_t)DENDROGRAM_KINDS; seed++) {
        scene self;
        open_scene(&self, (dendrogram_kind)(seed / 8), 90 + 3 * (int32_t)seed, dims[seed / 2 % 4],
                   seed);
        self.finder.sweeping = self.dim > 3;
        assert_finder_is_exact(&self);
        self.finder.sweeping = false;
        self.finder.may_sweep = false;
        assert_finder_is_exact(&self);
        close_scene(&self);
    }
}

TEST(the_plane_takes_under_a_visit_in_a_hundred_pairs)
{
    for (dendrogram_kind kind = 0; kind < DENDROGRAM_KINDS; kind++) {
        scene self;
        open_scene(&self, kind, 20000, 2, 0);
        fp_extremes found;
        assert_ok(fp_find_extremes(&self.finder, self.places, HUGE_VAL, &found));
        assert_at_most((double)self.finder.visits, 20000.0 * 20000 / 2 / 100);
        close_scene(&self);
    }
}

TEST(a_costly_search_turns_to_sweeping_or_gives_up)
{
    scene self;
    open_scene(&self, DENDROGRAM_UNIFORM, 300, 32, 0);
    fp_extremes found;
    fp_pair_finder_ration(&self.finder, 100);
    assert_ok(fp_find_extremes(&self.finder, self.places, HUGE_VAL, &found));
    assert_true(self.finder.gave_up);
    fp_pair_finder_ration(&self.finder, FP_UNLIMITED_VISITS);
    assert_finder_is_exact(&self);
    assert_true(self.finder.sweeping);
    assert_false(self.finder.gave_up);
    close_scene(&self);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(searches_agree_with_brute_force_to_the_bit),
        cmocka_unit_test(the_plane_takes_under_a_visit_in_a_hundred_pairs),
        cmocka_unit_test(a_costly_search_turns_to_sweeping_or_gives_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
