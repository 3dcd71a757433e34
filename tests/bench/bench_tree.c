/* Writes a tree as raw arrays, so that every method of the benchmark starts from the same numbers:
 * all own weights as doubles, then all parents as 32-bit integers.
 *
 *     bench_tree KIND SIZE            a sample, or "steep": log-normal weights with a sigma of 30
 *     bench_tree                      standard input, in any format that the library reads
 *     bench_tree GROUP LABEL VALUE    a table there, with these columns */
#include "fatpart_io.h"
#include "support/samples.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int32_t read_stream(void *stream, void *buffer, size_t capacity, size_t *size)
{
    *size = fread(buffer, 1, capacity, stream);
    return ferror(stream);
}

static fatpart_tree *read_input(char *const *columns)
{
    fatpart_context *ctx = NULL;
    fatpart_reader *reader = NULL;
    fatpart_tree *tree = NULL;
    if (fatpart_context_create(&ctx) ||
        fatpart_reader_from_callback(ctx, read_stream, stdin, "input", &reader) ||
        (columns && (fatpart_reader_set_column(reader, FATPART_COLUMN_GROUP, columns[0]) ||
                     fatpart_reader_set_column(reader, FATPART_COLUMN_LABEL, columns[1]) ||
                     fatpart_reader_set_column(reader, FATPART_COLUMN_VALUE, columns[2]))) ||
        fatpart_read_tree(ctx, reader, &tree)) {
        (void)fprintf(stderr, "%s\n", fatpart_context_error(ctx));
    }
    fatpart_reader_free(reader);
    fatpart_context_free(ctx);
    return tree;
}

static fatpart_tree *make_steep(int32_t size)
{
    sample steep = sample_make(SAMPLE_RANDOM, size, 1);
    for (int32_t node = 0; node < steep.count; node++) {
        steep.weights[node] = pow(steep.weights[node], 30);
    }
    fatpart_tree *tree = NULL;
    fatpart_status status =
        fatpart_tree_from_parents(NULL, steep.count, steep.parents, steep.weights, &tree);
    sample_free(&steep);
    return status == FATPART_OK ? tree : NULL;
}

static fatpart_tree *make_sample(const char *name, long size)
{
    bool possible = size > 0 && size < INT32_MAX / 2;
    if (possible && strcmp(name, "steep") == 0) {
        return make_steep((int32_t)size);
    }
    for (sample_kind kind = 0; possible && kind < SAMPLE_KINDS; kind++) {
        if (strcmp(name, sample_name(kind)) == 0) {
            return sample_tree(kind, (int32_t)size, 1);
        }
    }
    (void)fprintf(stderr, "there is no sample \"%s\" of size %ld\n", name, size);
    return NULL;
}

static bool write_arrays(const fatpart_tree *tree)
{
    size_t count = (size_t)fatpart_tree_count(tree);
    double *weights = calloc(count, sizeof *weights);
    int32_t *parents = calloc(count, sizeof *parents);
    bool written = weights && parents && !fatpart_tree_export(tree, parents, weights, NULL) &&
                   fwrite(weights, sizeof *weights, count, stdout) == count &&
                   fwrite(parents, sizeof *parents, count, stdout) == count;
    free(weights);
    free(parents);
    return written && fflush(stdout) == 0;
}

int main(int argc, char **argv)
{
    fatpart_tree *tree = argc == 3 ? make_sample(argv[1], strtol(argv[2], NULL, 10))
                                   : read_input(argc == 4 ? argv + 1 : NULL);
    bool written = tree && write_arrays(tree);
    fatpart_tree_free(tree);
    return written ? EXIT_SUCCESS : EXIT_FAILURE;
}
