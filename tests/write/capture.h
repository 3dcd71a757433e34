/* Writes results into strings, and makes the small inputs that the tests of writers share. */
#ifndef TESTS_IO_WRITE_CAPTURE_H
#define TESTS_IO_WRITE_CAPTURE_H

#include "fatpart_io.h"
#include "support/check.h"
#include "support/dendrograms.h"
#include "support/samples.h"

/* The text is always NUL-terminated. */
typedef struct {
    fatpart_writer *writer;
    char *text;
    size_t size;
    size_t capacity;
} capture;

static inline int32_t capture_bytes(void *user, const void *data, size_t size)
{
    capture *into = user;
    if (into->size + size >= into->capacity) {
        into->capacity = 2 * (into->size + size);
        into->text = realloc(into->text, into->capacity);
        require(into->text, "out of memory");
    }
    memcpy(into->text + into->size, data, size);
    into->size += size;
    into->text[into->size] = '\0';
    return 0;
}

static inline capture *capture_start(int32_t format)
{
    capture *into = calloc(1, sizeof *into);
    require(into, "out of memory");
    assert_ok(fatpart_writer_create(NULL, format, capture_bytes, into, &into->writer));
    return into;
}

/* Frees the capture, and returns its text for free(). */
static inline char *capture_end(capture *into)
{
    char *text = into->text;
    fatpart_writer_free(into->writer);
    free(into);
    require(text, "nothing was written");
    return text;
}

/* Frees the tree. */
static inline fatpart_partition *lay_out(fatpart_tree *tree, int32_t method)
{
    fatpart_partition *partition = NULL;
    assert_ok(fatpart_partition_create(NULL, tree, NULL, method, NULL, &partition));
    fatpart_tree_free(tree);
    return partition;
}

/* Frees the tree. */
static inline char *capture_map(capture *into, fatpart_tree *tree, int32_t method)
{
    fatpart_partition *partition = lay_out(tree, method);
    assert_ok(fatpart_write_partition(NULL, into->writer, partition));
    fatpart_partition_free(partition);
    return capture_end(into);
}

/* Frees the ultrametric. */
static inline fatpart_embedding *embed(fatpart_ultrametric *ultrametric, int32_t dim)
{
    fatpart_embedding *embedding = NULL;
    assert_ok(
        fatpart_embedding_create(NULL, ultrametric, dim, FATPART_EMBED_FAST, NULL, &embedding));
    fatpart_ultrametric_free(ultrametric);
    return embedding;
}

/* Frees the embedding. */
static inline char *capture_embedding(capture *into, fatpart_embedding *embedding)
{
    assert_ok(fatpart_write_embedding(NULL, into->writer, embedding));
    fatpart_embedding_free(embedding);
    return capture_end(into);
}

static inline fatpart_tree *labelled_tree(int32_t count, const int32_t *parents,
                                          const double *weights, const char *const *labels)
{
    fatpart_tree *tree = NULL;
    assert_ok(fatpart_tree_from_labelled_parents(NULL, count, parents, weights, labels, &tree));
    return tree;
}

/* A root, "r", with two leaves: nodes 1 and 2. */
static inline fatpart_tree *two_leaves(const char *one, double first, const char *other,
                                       double second)
{
    return labelled_tree(3, (int32_t[]){-1, 0, 0}, (double[]){0, first, second},
                         (const char *[]){"r", one, other});
}

/* The same shape, with the leaves 2 apart. */
static inline fatpart_ultrametric *two_tips(const char *one, const char *other)
{
    fatpart_ultrametric *tips = NULL;
    assert_ok(fatpart_ultrametric_from_branches(NULL, 3, (int32_t[]){-1, 0, 0}, (double[]){0, 1, 1},
                                                (const char *[]){"r", one, other}, &tips));
    return tips;
}

static inline fatpart_ultrametric *sample_ultrametric(dendrogram_kind kind, int32_t leaves)
{
    dendrogram tree = dendrogram_make(kind, leaves, 1);
    fatpart_ultrametric *ultrametric = dendrogram_ultrametric(&tree);
    dendrogram_free(&tree);
    return ultrametric;
}

static inline size_t count_of(const char *text, const char *part)
{
    size_t count = 0;
    size_t length = strlen(part);
    for (; *text != '\0'; text++) {
        count += *text == *part && strncmp(text, part, length) == 0;
    }
    return count;
}

#endif
