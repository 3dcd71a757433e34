#include "base/workers.h"
#include "support/check.h"
#include "support/samples.h"

#include <errno.h>
#include <limits.h>
#include <pthread.h>

enum { WORKERS = 4, TASKS = 20000 };

/* Where the build can stand in for pthread_create, only so many more threads start. */
static int starts_left = INT_MAX;
static int refusals;

#ifdef __ELF__
typedef int thread_starter(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
thread_starter real_start __asm__("__real_pthread_create");
thread_starter rationed_start __asm__("__wrap_pthread_create");

int rationed_start(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                   void *argument)
{
    if (starts_left == 0) {
        refusals++;
        return EAGAIN;
    }
    starts_left--;
    return real_start(thread, attributes, run, argument);
}
#endif

static void allow_starts(int count)
{
#ifndef __ELF__
    skip();
#endif
    starts_left = count;
    refusals = 0;
}

typedef struct {
    pthread_t threads[WORKERS];
    int visits[WORKERS];
    fp_lock lock;
    int tasks_done; /* not atomic: only the lock keeps it right */
} workshop;

static void work(void *shared, int32_t worker)
{
    workshop *shop = shared;
    shop->threads[worker] = pthread_self();
    shop->visits[worker]++;
    for (int task = 0; task < TASKS; task++) {
        fp_lock_take(&shop->lock);
        shop->tasks_done++;
        fp_lock_give(&shop->lock);
    }
}

TEST(each_worker_runs_once_and_the_first_is_the_caller)
{
    workshop shop = {0};
    fp_run_workers(WORKERS, work, &shop);
    for (int worker = 0; worker < WORKERS; worker++) {
        assert_int_equal(shop.visits[worker], 1);
        assert_int_equal(pthread_equal(shop.threads[worker], pthread_self()) != 0, worker == 0);
    }
    assert_int_equal(shop.tasks_done, WORKERS * TASKS);
}

TEST(the_worker_count_follows_the_context_within_bounds)
{
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    assert_int_equal(fp_worker_count(ctx), 1);
    assert_ok(fatpart_context_set_threads(ctx, 3));
    assert_int_equal(fp_worker_count(ctx), 3);
    assert_ok(fatpart_context_set_threads(ctx, INT32_MAX));
    assert_int_equal(fp_worker_count(ctx), FP_MAX_WORKERS);
    assert_ok(fatpart_context_set_threads(ctx, 0));
    assert_in_range(fp_worker_count(ctx), 1, FP_MAX_WORKERS);
    fatpart_context_free(ctx);
}

TEST(workers_that_started_are_waited_for_when_another_cannot)
{
    for (int allowed = 0; allowed < WORKERS - 1; allowed++) {
        allow_starts(allowed);
        workshop shop = {0};
        fp_run_workers(WORKERS, work, &shop);
        assert_true(refusals > 0);
        assert_int_equal(shop.tasks_done, (allowed + 1) * TASKS);
    }
}

/* The vertices of every cell, which the caller frees. */
static double *lay_out(const fatpart_tree *tree, int32_t threads, size_t *count)
{
    fatpart_context *ctx = NULL;
    fatpart_partition *partition = NULL;
    assert_ok(fatpart_context_create(&ctx));
    assert_ok(fatpart_context_set_threads(ctx, threads));
    assert_ok(fatpart_partition_create(ctx, tree, NULL, FATPART_CUT_GREEDY, NULL, &partition));
    assert_ok(fatpart_partition_export(partition, NULL, NULL, NULL, 0, count));
    double *xy = calloc(*count, 2 * sizeof *xy);
    assert_ok(fatpart_partition_export(partition, NULL, NULL, xy, *count, count));
    fatpart_partition_free(partition);
    fatpart_context_free(ctx);
    return xy;
}

TEST(a_layout_is_finished_and_unchanged_when_threads_cannot_start)
{
    allow_starts(0);
    fatpart_tree *tree = sample_tree(SAMPLE_SKEWED, 30000, 1);
    size_t expected_count = 0;
    double *expected = lay_out(tree, 1, &expected_count);
    assert_int_equal(refusals, 0);
    for (int allowed = 0; allowed < 2; allowed++) {
        allow_starts(allowed);
        size_t count = 0;
        double *xy = lay_out(tree, WORKERS, &count);
        assert_true(refusals > 0);
        assert_int_equal(count, expected_count);
        assert_memory_equal(xy, expected, 2 * count * sizeof *xy);
        free(xy);
    }
    free(expected);
    fatpart_tree_free(tree);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_worker_runs_once_and_the_first_is_the_caller),
        cmocka_unit_test(the_worker_count_follows_the_context_within_bounds),
        cmocka_unit_test(workers_that_started_are_waited_for_when_another_cannot),
        cmocka_unit_test(a_layout_is_finished_and_unchanged_when_threads_cannot_start),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
