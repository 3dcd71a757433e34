/* One hash of many layouts, which must be the same for every thread count, vector path, compiler
 * and processor. It needs no test framework, so that cross builds can run it. A change to an engine
 * that is meant to change its cuts must change the constant too. */
#include "support/samples.h"

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const uint64_t EXPECTED = UINT64_C(0xDD74E7A1F49480A4);

enum { MOST_VERTICES = 4096 };

/* FNV-1a, a number at a time. */
static uint64_t mix(uint64_t hash, const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint64_t bits = 0;
        memcpy(&bits, &values[i], sizeof bits);
        hash = (hash ^ bits ^ bits >> 32) * UINT64_C(0x100000001B3);
    }
    return hash;
}

static void must(fatpart_status status)
{
    if (status != FATPART_OK) {
        (void)fprintf(stderr, "fingerprint: %s\n", fatpart_status_text(status));
        exit(EXIT_FAILURE);
    }
}

static uint64_t mix_cells(uint64_t hash, const fatpart_partition *partition)
{
    static double xy[2 * MOST_VERTICES];
    for (int32_t node = 0; node < fatpart_tree_count(fatpart_partition_tree(partition)); node++) {
        size_t count = 0;
        must(fatpart_partition_vertices(partition, node, xy, MOST_VERTICES, &count));
        hash = mix(hash, xy, 2 * count);
        must(fatpart_partition_shape(partition, node, xy, MOST_VERTICES, &count));
        hash = mix(hash, xy, 2 * count);
    }
    return hash;
}

static uint64_t fingerprint(fatpart_context *ctx, const fatpart_options *options)
{
    static const int32_t METHODS[] = {FATPART_CUT_ANGULAR, FATPART_CUT_GREEDY, FATPART_CUT_BEST,
                                      FATPART_CUT_RANDOM,  FATPART_CUT_RECT,   FATPART_CUT_ROUND};
    /* The skewed tree and the list are large enough to be shared among threads. */
    static const int32_t SIZES[SAMPLE_KINDS] = {300, 9000, 200, 100, 9000, 100, 200, 32};
    static const int32_t ROUND_SIZES[SAMPLE_KINDS] = {100, 1200, 100, 50, 100, 20, 40, 8};
    fatpart_polygon *pentagon = NULL;
    must(fatpart_polygon_create(ctx, 5, (double[]){0, 0, 7, -1, 9, 4, 5, 8, -1, 5}, &pentagon));
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (int kind = 0; kind < SAMPLE_KINDS; kind++) {
        const fatpart_polygon *container = kind == SAMPLE_RANDOM ? pentagon : NULL;
        for (size_t i = 0; i < sizeof METHODS / sizeof *METHODS; i++) {
            int32_t size = (METHODS[i] == FATPART_CUT_ROUND ? ROUND_SIZES : SIZES)[kind];
            fatpart_tree *tree = sample_tree((sample_kind)kind, size, 1);
            fatpart_partition *partition = NULL;
            must(fatpart_partition_create(ctx, tree, container, METHODS[i], options, &partition));
            hash = mix_cells(hash, partition);
            fatpart_partition_free(partition);
            fatpart_tree_free(tree);
        }
    }
    fatpart_polygon_free(pentagon);
    return hash;
}

int main(void)
{
    fatpart_context *ctx = NULL;
    fatpart_options *options = NULL;
    must(fatpart_context_create(&ctx));
    must(fatpart_options_create(ctx, &options));
    bool same = true;
    for (int32_t path = FATPART_VECTOR_PORTABLE;
         fatpart_options_set_vector_path(options, path) == FATPART_OK; path++) {
        const int32_t counts[] = {1, 1 + path};
        for (int i = 0; i < 2; i++) {
            must(fatpart_context_set_threads(ctx, counts[i]));
            uint64_t hash = fingerprint(ctx, options);
            printf("vector path %d, %d threads: %016" PRIX64 "\n", path, counts[i], hash);
            same = same && hash == EXPECTED;
        }
    }
    fatpart_options_free(options);
    fatpart_context_free(ctx);
    return same ? EXIT_SUCCESS : EXIT_FAILURE;
}
