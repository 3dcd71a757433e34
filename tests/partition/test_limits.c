/* Very deep, very wide and very large layouts. */
#include "support/check.h"
#include "support/layouts.h"

#include <pthread.h>

enum { SMALL_STACK = 256 << 10, CORNERS = 4096 };

typedef struct {
    const sample *tree;
    int32_t method;
    fatpart_status status;
    double last_scale;
} errand;

static void *lay_out_and_free(void *argument)
{
    errand *job = argument;
    fatpart_tree *tree = NULL;
    fatpart_partition *partition = NULL;
    job->status = fatpart_tree_from_parents(NULL, job->tree->count, job->tree->parents,
                                            job->tree->weights, &tree);
    if (job->status == FATPART_OK) {
        job->status = fatpart_partition_create(NULL, tree, NULL, job->method, NULL, &partition);
    }
    double aspect = 0;
    if (job->status == FATPART_OK) {
        job->status = fatpart_partition_measure(partition, job->tree->count - 1, 0, &aspect, NULL,
                                                &job->last_scale);
    }
    fatpart_partition_free(partition);
    fatpart_tree_free(tree);
    return NULL;
}

static void assert_last_leaf_on_small_stack(const sample *tree, int32_t method, double area)
{
    errand job = {tree, method, FATPART_OK, 0};
    pthread_attr_t attributes;
    pthread_t thread;
    assert_int_equal(pthread_attr_init(&attributes), 0);
    assert_int_equal(pthread_attr_setstacksize(&attributes, SMALL_STACK), 0);
    assert_int_equal(pthread_create(&thread, &attributes, lay_out_and_free, &job), 0);
    assert_int_equal(pthread_join(thread, NULL), 0);
    pthread_attr_destroy(&attributes);
    assert_ok(job.status);
    assert_close(job.last_scale * job.last_scale, area, 1e-9);
}

TEST(a_tree_100000_deep_needs_no_stack)
{
    sample tree = sample_make(SAMPLE_CATERPILLAR, 100000, 0);
    assert_last_leaf_on_small_stack(&tree, FATPART_CUT_BEST, 1.0 / 100001);
    for (int32_t node = 1; node < tree.count; node++) { /* now a chain with a single leaf */
        tree.parents[node] = node - 1;
        tree.weights[node] = node + 1 == tree.count;
    }
    assert_last_leaf_on_small_stack(&tree, FATPART_CUT_BEST, 1);
    assert_last_leaf_on_small_stack(&tree, FATPART_CUT_ROUND, 1);
    sample_free(&tree);
}

TEST(so_do_200000_siblings)
{
    sample tree = sample_make(SAMPLE_FLAT, 200000, 0);
    assert_last_leaf_on_small_stack(&tree, FATPART_CUT_ANGULAR, 1.0 / 200000);
    assert_last_leaf_on_small_stack(&tree, FATPART_CUT_BEST, 1.0 / 200000);
    sample_free(&tree);
}

static fatpart_status lay_out_in_disc(fatpart_context *ctx, const sample *input, int32_t method)
{
    static double xy[CORNERS][2];
    for (int i = 0; i < CORNERS; i++) {
        xy[i][0] = cos(2 * PI * i / CORNERS);
        xy[i][1] = sin(2 * PI * i / CORNERS);
    }
    fatpart_polygon *disc = NULL;
    assert_ok(fatpart_polygon_create(ctx, CORNERS, (double *)xy, &disc));
    fatpart_tree *tree = tree_of(input);
    fatpart_partition *partition = NULL;
    fatpart_status status = fatpart_partition_create(ctx, tree, disc, method, NULL, &partition);
    assert_true((status == FATPART_OK) == (partition != NULL));
    fatpart_partition_free(partition);
    fatpart_tree_free(tree);
    fatpart_polygon_free(disc);
    return status;
}

TEST(a_container_has_up_to_4096_corners_and_so_has_a_cell)
{
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    sample ordinary = sample_make(SAMPLE_RANDOM, 100, 1);
    sample clipped = {3, (int32_t[]){-1, 0, 0}, (double[]){0, 1e-20, 1}};
    for (int32_t method = FATPART_CUT_ANGULAR; method <= FATPART_CUT_RANDOM; method++) {
        assert_ok(lay_out_in_disc(ctx, &ordinary, method));
        assert_refused(ctx, lay_out_in_disc(ctx, &clipped, method), FATPART_ERROR_LIMIT,
                       "at node 2 a cell passes the limit of 4096 vertices");
    }
    sample_free(&ordinary);
    fatpart_context_free(ctx);
}

/* Refuses any block that would take the call past 64 MiB. */
static void *stingy(void *user, void *block, size_t size)
{
    size_t *taken = user;
    if (size == 0) {
        free(block);
        return NULL;
    }
    *taken += size;
    return *taken > (size_t)64 << 20 ? NULL : realloc(block, size);
}

TEST(too_many_vertices_in_all_are_refused_before_memory_runs_out)
{
    size_t taken = 0;
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create_with_allocator(stingy, &taken, &ctx));
    sample chain = sample_make(SAMPLE_FLAT, 50000, 0);
    for (int32_t node = 1; node < chain.count; node++) {
        chain.parents[node] = node - 1;
        chain.weights[node] = node + 1 == chain.count;
    }
    assert_refused(ctx, lay_out_in_disc(ctx, &chain, FATPART_CUT_ANGULAR), FATPART_ERROR_LIMIT,
                   "200 million vertices");
    sample_free(&chain);
    fatpart_context_free(ctx);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_tree_100000_deep_needs_no_stack),
        cmocka_unit_test(so_do_200000_siblings),
        cmocka_unit_test(a_container_has_up_to_4096_corners_and_so_has_a_cell),
        cmocka_unit_test(too_many_vertices_in_all_are_refused_before_memory_runs_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
