/* Many threads use the whole library at once, each with its own context and all with the same
 * inputs. Under ThreadSanitizer this shows that there is no global state, and that what the header
 * calls immutable is. */
#include "fatpart_io.h"
#include "support/check.h"
#include "support/dendrograms.h"
#include "support/samples.h"

#include <pthread.h>
#include <stdio.h>

enum { THREADS = 8 };

typedef struct {
    fatpart_tree *tree;
    fatpart_partition *partition;
    fatpart_ultrametric *ultrametric;
    fatpart_options *options;
} shared_inputs;

typedef struct {
    const shared_inputs *shared;
    int32_t threads;
    fatpart_status status;
    uint64_t digest; /* of all that was written */
} job;

static int32_t add_to_digest(void *user, const void *data, size_t size)
{
    uint64_t *digest = user;
    for (size_t i = 0; i < size; i++) {
        *digest = *digest * 31 + ((const unsigned char *)data)[i];
    }
    return 0;
}

typedef struct {
    fatpart_partition *fresh;
    fatpart_partition *updated;
    fatpart_boxes *boxes;
    fatpart_embedding *embedding;
} results;

static fatpart_status compute(fatpart_context *ctx, const shared_inputs *in, results *made)
{
    static const char TABLE[] = "id,parent,value\nr,,\na,r,1.5\nb,r,\nc,b,2\nd,b,4\n";
    fatpart_reader *reader = NULL;
    fatpart_tree *read = NULL;
    fatpart_status status = fatpart_reader_from_memory(ctx, TABLE, strlen(TABLE), NULL, &reader);
    if (!status) {
        status = fatpart_read_tree(ctx, reader, &read);
    }
    if (!status) {
        status = fatpart_boxes_create(ctx, read, 2, 0.1, &made->boxes);
    }
    if (!status) {
        status = fatpart_partition_create(ctx, in->tree, NULL, FATPART_CUT_BEST, in->options,
                                          &made->fresh);
    }
    if (!status) {
        status = fatpart_partition_update(ctx, in->tree, in->partition, NULL, in->options,
                                          &made->updated);
    }
    if (!status) {
        status = fatpart_embedding_create(ctx, in->ultrametric, 2, FATPART_EMBED_REFINED,
                                          in->options, &made->embedding);
    }
    fatpart_tree_free(read);
    fatpart_reader_free(reader);
    return status;
}

static fatpart_status write_all(fatpart_context *ctx, int32_t format, const results *made,
                                job *self)
{
    const fatpart_partition *partitions[] = {made->fresh, made->updated, self->shared->partition};
    fatpart_writer *writer = NULL;
    fatpart_status status =
        fatpart_writer_create(ctx, format, add_to_digest, &self->digest, &writer);
    for (int i = 0; !status && i < 3; i++) {
        status = fatpart_write_partition(ctx, writer, partitions[i]);
    }
    if (!status) {
        status = fatpart_write_boxes(ctx, writer, made->boxes);
    }
    if (!status) {
        status = fatpart_write_embedding(ctx, writer, made->embedding);
    }
    fatpart_writer_free(writer);
    return status;
}

/* It asserts nothing, since cmocka's assertions work only on the main thread. */
static void *do_job(void *argument)
{
    job *self = argument;
    results made = {0};
    fatpart_context *ctx = NULL;
    self->status = fatpart_context_create(&ctx);
    if (!self->status) {
        self->status = fatpart_context_set_threads(ctx, self->threads);
    }
    if (!self->status) {
        self->status = compute(ctx, self->shared, &made);
    }
    for (int32_t format = FATPART_TO_JSON; !self->status && format <= FATPART_TO_CSV; format++) {
        self->status = write_all(ctx, format, &made, self);
    }
    if (self->status) {
        (void)fprintf(stderr, "%s\n", fatpart_context_error(ctx));
    }
    fatpart_partition_free(made.fresh);
    fatpart_partition_free(made.updated);
    fatpart_boxes_free(made.boxes);
    fatpart_embedding_free(made.embedding);
    fatpart_context_free(ctx);
    return NULL;
}

TEST(separate_contexts_at_once_write_what_one_writes_alone)
{
    dendrogram yule = dendrogram_make(DENDROGRAM_YULE, 40, 1);
    shared_inputs in = {.tree = sample_tree(SAMPLE_RANDOM, 600, 1),
                        .ultrametric = dendrogram_ultrametric(&yule)};
    assert_ok(fatpart_options_create(NULL, &in.options));
    assert_ok(fatpart_options_set_effort(in.options, 0.02));
    assert_ok(
        fatpart_partition_create(NULL, in.tree, NULL, FATPART_CUT_GREEDY, NULL, &in.partition));

    job jobs[THREADS];
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        jobs[i] = (job){.shared = &in, .threads = 1 + i % 2};
        assert_int_equal(pthread_create(&threads[i], NULL, do_job, &jobs[i]), 0);
    }
    for (int i = 0; i < THREADS; i++) {
        assert_int_equal(pthread_join(threads[i], NULL), 0);
    }

    /* Last, so that the threads above were the first to do anything that is done only once. */
    job alone = {.shared = &in, .threads = 1};
    do_job(&alone);
    assert_ok(alone.status);
    assert_int_not_equal(alone.digest, 0);
    for (int i = 0; i < THREADS; i++) {
        assert_ok(jobs[i].status);
        assert_int_equal(jobs[i].digest, alone.digest);
    }

    fatpart_partition_free(in.partition);
    fatpart_options_free(in.options);
    fatpart_ultrametric_free(in.ultrametric);
    fatpart_tree_free(in.tree);
    dendrogram_free(&yule);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(separate_contexts_at_once_write_what_one_writes_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
