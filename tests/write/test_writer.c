#include "capture.h"

#include "support/faults.h"

#include <pthread.h>

typedef struct {
    fatpart_partition *partition;
    fatpart_boxes *boxes;
    fatpart_embedding *embedding;
    int32_t format;
    int32_t kind; /* which of the three is written */
    size_t written;
    size_t limit; /* of bytes, past which the callback fails */
    int failures;
} errand;

enum { KINDS = 3 };

static errand make_results(fatpart_tree *tree, fatpart_ultrametric *ultrametric, int32_t dim)
{
    errand made = {.embedding = embed(ultrametric, dim), .limit = SIZE_MAX};
    assert_ok(fatpart_boxes_create(NULL, tree, dim, 0.1, &made.boxes));
    made.partition = lay_out(tree, FATPART_CUT_ANGULAR);
    return made;
}

static errand small_results(int32_t nodes, int32_t dim)
{
    return make_results(sample_tree(SAMPLE_RANDOM, nodes, 1),
                        sample_ultrametric(DENDROGRAM_YULE, nodes), dim);
}

static void free_results(errand *made)
{
    fatpart_partition_free(made->partition);
    fatpart_boxes_free(made->boxes);
    fatpart_embedding_free(made->embedding);
}

static int32_t count_bytes(void *user, const void *data, size_t size)
{
    (void)data;
    errand *work = user;
    work->written += size;
    work->failures += work->written > work->limit;
    return work->written > work->limit;
}

static fatpart_status run_errand(fatpart_context *ctx, void *input)
{
    errand *work = input;
    work->written = 0;
    work->failures = 0;
    fatpart_writer *writer = NULL;
    fatpart_status status = fatpart_writer_create(ctx, work->format, count_bytes, work, &writer);
    if (status == FATPART_OK && work->kind == 0) {
        status = fatpart_write_partition(ctx, writer, work->partition);
    } else if (status == FATPART_OK) {
        status = work->kind == 1 ? fatpart_write_boxes(ctx, writer, work->boxes)
                                 : fatpart_write_embedding(ctx, writer, work->embedding);
    }
    fatpart_writer_free(writer);
    return status;
}

/* Steps through every kind of result in every format. */
static bool next_errand(errand *work)
{
    work->kind += work->format == FATPART_TO_CSV;
    work->format = work->format % FATPART_TO_CSV + 1;
    return work->kind < KINDS;
}

TEST(writing_survives_faults)
{
    errand work = small_results(40, 2);
    while (next_errand(&work)) {
        assert_survives_faults(run_errand, &work, 1);
    }
    free_results(&work);
}

TEST(a_failed_callback_ends_the_call_and_is_not_called_again)
{
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    errand work = small_results(3000, 2);
    while (next_errand(&work)) {
        work.limit = SIZE_MAX;
        assert_ok(run_errand(ctx, &work));
        const size_t limits[] = {0, work.written - 1};
        for (size_t i = 0; i < 2; i++) {
            work.limit = limits[i];
            assert_refused(ctx, run_errand(ctx, &work), FATPART_ERROR_IO, "write callback");
            assert_int_equal(work.failures, 1);
        }
    }
    free_results(&work);
    fatpart_context_free(ctx);
}

static int32_t require_growth(void *user, double fraction)
{
    double *last = user;
    assert_at_most(*last, fraction);
    *last = fraction;
    return 0;
}

TEST(progress_never_goes_back)
{
    fatpart_context *ctx = NULL;
    double last = 0;
    assert_ok(fatpart_context_create(&ctx));
    assert_ok(fatpart_context_set_progress(ctx, require_growth, &last));
    errand work = small_results(10000, 2);
    while (next_errand(&work)) {
        last = 0;
        assert_ok(run_errand(ctx, &work));
        assert_at_most(0.5, last);
    }
    free_results(&work);
    fatpart_context_free(ctx);
}

TEST(a_format_refuses_dimensions_that_it_cannot_hold)
{
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    errand work = small_results(10, 4);
    while (next_errand(&work)) {
        bool drawn = work.format == FATPART_TO_SVG || work.format == FATPART_TO_HTML;
        if ((work.kind > 0 && work.format == FATPART_TO_GEOJSON) || (work.kind == 1 && drawn)) {
            assert_refused(ctx, run_errand(ctx, &work), FATPART_ERROR_ARGUMENT,
                           "dimensions, not 4");
            assert_int_equal(work.written, 0);
        } else {
            assert_ok(run_errand(ctx, &work));
        }
    }
    free_results(&work);
    fatpart_context_free(ctx);
}

TEST(bad_arguments_are_refused)
{
    const fatpart_status bad = FATPART_ERROR_ARGUMENT;
    fatpart_context *ctx = NULL;
    fatpart_writer *writer = NULL;
    assert_ok(fatpart_context_create(&ctx));
    assert_refused(ctx, fatpart_writer_create(ctx, 0, count_bytes, NULL, &writer), bad, "format 0");
    assert_refused(ctx, fatpart_writer_create(ctx, 6, count_bytes, NULL, &writer), bad, "format 6");
    assert_refused(ctx, fatpart_writer_create(ctx, 1, NULL, NULL, &writer), bad, "\"write\"");
    assert_refused(ctx, fatpart_writer_create(ctx, 1, count_bytes, NULL, NULL), bad, "\"out\"");
    assert_refused(ctx, fatpart_write_boxes(ctx, NULL, NULL), bad, "\"writer\"");
    assert_ok(fatpart_writer_create(ctx, FATPART_TO_SVG, count_bytes, NULL, &writer));
    assert_refused(ctx, fatpart_write_partition(ctx, writer, NULL), bad, "\"partition\"");
    assert_int_equal(fatpart_writer_set_size(writer, 15, 100), bad);
    assert_int_equal(fatpart_writer_set_size(writer, 100, 100001), bad);
    assert_int_equal(fatpart_writer_set_color(writer, 0), bad);
    assert_int_equal(fatpart_writer_set_padding(writer, NAN), bad);
    assert_int_equal(fatpart_writer_set_unit(writer, 2), bad);
    assert_int_equal(fatpart_writer_set_title(NULL, ""), bad);
    fatpart_writer_free(writer);
    fatpart_writer_free(NULL);
    fatpart_context_free(ctx);
}

static void *run_with_defaults(void *work)
{
    return run_errand(NULL, work) == FATPART_OK ? work : NULL;
}

TEST(deep_chains_give_small_files_on_a_small_stack)
{
    enum { DEPTH = 100000, STACK = 256 << 10, MOST_BYTES_A_LEVEL = 400 };
    int32_t *parents = malloc(DEPTH * sizeof *parents);
    double *weights = calloc(DEPTH, sizeof *weights);
    require(parents && weights, "out of memory");
    for (int32_t i = 0; i < DEPTH; i++) {
        parents[i] = i + 1 < DEPTH ? i + 1 : -1;
    }
    weights[0] = 1;
    errand work = {.partition =
                       lay_out(labelled_tree(DEPTH, parents, weights, NULL), FATPART_CUT_BEST),
                   .embedding = embed(sample_ultrametric(DENDROGRAM_CHAIN, DEPTH), 2),
                   .limit = (size_t)DEPTH * MOST_BYTES_A_LEVEL};
    pthread_attr_t small;
    assert_int_equal(pthread_attr_init(&small) | pthread_attr_setstacksize(&small, STACK), 0);
    while (next_errand(&work)) {
        pthread_t thread;
        void *result = NULL;
        work.kind += work.kind == 1; /* boxes with slack cannot nest this deep */
        assert_int_equal(pthread_create(&thread, &small, run_with_defaults, &work), 0);
        assert_int_equal(pthread_join(thread, &result), 0);
        require(result, "kind %d fails in format %d", work.kind, work.format);
        assert_true(work.kind > 0 || work.format != FATPART_TO_SVG || work.written < 10000);
    }
    assert_int_equal(pthread_attr_destroy(&small), 0);
    free_results(&work);
    free(parents);
    free(weights);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(writing_survives_faults),
        cmocka_unit_test(a_failed_callback_ends_the_call_and_is_not_called_again),
        cmocka_unit_test(progress_never_goes_back),
        cmocka_unit_test(a_format_refuses_dimensions_that_it_cannot_hold),
        cmocka_unit_test(bad_arguments_are_refused),
        cmocka_unit_test(deep_chains_give_small_files_on_a_small_stack),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
