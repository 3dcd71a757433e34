/* The parts of the embedding engines that the public calls do not show. */
#include "embedding/engines/fast.h"
#include "embedding/engines/hst.h"
#include "embedding/engines/refined/descent.h"
#include "embedding/engines/refined/strain.h"
#include "support/check.h"
#include "support/dendrograms.h"

enum { LEAVES = 150, NODES = 2 * LEAVES };

static fatpart_context *ctx;
static fp_arena arena;
static fp_clusters clusters;
static fp_contest contest;

static int open_arena(void **state)
{
    (void)state;
    fp_allocator allocator = fp_default_allocator();
    arena = fp_arena_make(&allocator);
    return fatpart_context_create(&ctx);
}

static int close_arena(void **state)
{
    (void)state;
    fp_arena_release(&contest.searching);
    fp_arena_release(&arena);
    fatpart_context_free(ctx);
    return 0;
}

static void start_contest(dendrogram_kind kind, int32_t dim)
{
    dendrogram tree = dendrogram_make(kind, LEAVES, 1);
    fatpart_ultrametric *ultrametric = dendrogram_ultrametric(&tree);
    dendrogram_free(&tree);
    assert_ok(fp_clusters_build(ctx, &arena, ultrametric, &clusters));
    fatpart_ultrametric_free(ultrametric);
    fp_arena_release(&contest.searching);
    fp_contest_reserve(&contest, ctx, &arena, &clusters, dim, 1);
    assert_ok(fp_contest_start(&contest, NULL));
    require(!arena.failed, "out of memory");
}

TEST(the_hst_is_within_a_factor_two)
{
    for (dendrogram_kind kind = 0; kind < DENDROGRAM_KINDS; kind++) {
        start_contest(kind, 2);
        double labels[NODES];
        fp_hst_labels(&clusters, labels);
        for (int32_t node = 0; node < clusters.count; node++) {
            double stretch = labels[node] / (clusters.distance[node] / clusters.smallest);
            assert_true(fp_is_point(&clusters, node) ? labels[node] == 1
                                                     : stretch >= 2 && stretch < 4);
            assert_within(labels[node], exp2(round(log2(labels[node]))), 0);
        }
    }
}

/* The paper's recurrence for A*, a level at a time, with the unit ball's volume as 1. */
static double bound_of_the_explicit_hst(int32_t dim)
{
    double labels[NODES];
    double volumes[NODES] = {0};
    double bound = 0;
    fp_hst_labels(&clusters, labels);
    for (int32_t node = clusters.count - 1; node >= 0; node--) {
        double radius = fp_is_point(&clusters, node) ? 0.5 : pow(volumes[node], 1.0 / dim);
        bound = fmax(bound, radius / labels[node] - 1);
        if (node > 0) {
            int32_t parent = clusters.parent[node];
            for (int level = ilogb(labels[node]) + 1; level <= ilogb(labels[parent]); level++) {
                radius += exp2(level) / 4;
                bound = fmax(bound, radius / exp2(level) - 1);
            }
            volumes[parent] += pow(radius, dim);
        }
    }
    return bound;
}

TEST(implicit_chains_give_the_papers_bound)
{
    for (dendrogram_kind kind = 0; kind < DENDROGRAM_KINDS; kind++) {
        for (int32_t dim = 2; dim <= 3; dim++) {
            start_contest(kind, dim);
            assert_ok(fp_hst_embed(&contest));
            assert_within(contest.lower_bound, bound_of_the_explicit_hst(dim) / 2, 1e-12);
        }
    }
}

TEST(stacked_boxes_shrink_no_distance)
{
    for (dendrogram_kind kind = 0; kind < DENDROGRAM_KINDS; kind++) {
        for (int32_t dim = 2; dim <= 5; dim++) {
            start_contest(kind, dim);
            assert_ok(fp_fast_embed(&contest));
            assert_at_most(1 - 1e-9, contest.extremes.stretch[FP_NEAR]);
        }
    }
}

TEST(the_strains_gradient_matches_its_differences)
{
    for (int32_t dim = 2; dim <= 4; dim++) {
        start_contest(DENDROGRAM_YULE, dim);
        assert_ok(fp_fast_embed(&contest));
        fp_strain strain;
        fp_strain_reserve(&strain, &arena, &contest);
        double offsets[4 * NODES] = {0};
        double gradient[4 * NODES];
        double unused[4 * NODES];
        fp_strain_start(&strain, offsets);
        strain.squarings = 3;
        assert_ok(fp_strain_relist(&strain, offsets));
        fp_strain_evaluate(&strain, offsets, gradient);
        assert_close(fp_strain_distortion(&strain), contest.distortion, 0.1);
        for (int32_t i = 0; i < dim * clusters.count; i += 7) {
            const double step = 1e-5;
            offsets[i] += step;
            double ahead = fp_strain_evaluate(&strain, offsets, unused);
            offsets[i] -= 2 * step;
            double behind = fp_strain_evaluate(&strain, offsets, unused);
            offsets[i] += step;
            assert_within(gradient[i], (ahead - behind) / (2 * step), 1e-8);
        }
    }
}

static double rosenbrock(void *user, const double *at, double *gradient)
{
    (void)user;
    double valley = at[1] - at[0] * at[0];
    gradient[0] = -400 * valley * at[0] - 2 * (1 - at[0]);
    gradient[1] = 200 * valley;
    return 100 * valley * valley + (1 - at[0]) * (1 - at[0]);
}

/* Steepest descent needs thousands of steps here. */
TEST(descent_follows_rosenbrocks_valley_in_few_steps)
{
    fp_descent descent;
    fp_descent_reserve(&descent, &arena, 2, rosenbrock, NULL);
    require(!arena.failed, "out of memory");
    descent.at[0] = -1.2;
    descent.at[1] = 1;
    fp_descent_resume(&descent);
    for (int step = 0; step < 100; step++) {
        fp_descent_step(&descent, 0.5);
    }
    assert_within(descent.at[0], 1, 1e-6);
    assert_within(descent.at[1], 1, 1e-6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_hst_is_within_a_factor_two),
        cmocka_unit_test(implicit_chains_give_the_papers_bound),
        cmocka_unit_test(stacked_boxes_shrink_no_distance),
        cmocka_unit_test(the_strains_gradient_matches_its_differences),
        cmocka_unit_test(descent_follows_rosenbrocks_valley_in_few_steps),
    };
    return cmocka_run_group_tests(tests, open_arena, close_arena);
}
