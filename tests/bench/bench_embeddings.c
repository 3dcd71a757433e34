/* The library's side of the embedding benchmark, which embeddings.py runs.
 *
 *     bench_embeddings TREE DIM METHOD    prints distortion, lower bound, seconds and peak bytes
 *     bench_embeddings TREE               prints the parent and the distance of each node
 *
 * TREE is a file, or a sample such as "yule 1000". METHOD is a FATPART_EMBED_ number. */
#include "fatpart_io.h"
#include "support/dendrograms.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static int32_t read_bytes(void *file, void *buffer, size_t capacity, size_t *size)
{
    *size = fread(buffer, 1, capacity, file);
    return ferror(file);
}

/* NULL if `name` is neither a sample nor a file that can be read. */
static fatpart_ultrametric *load(fatpart_context *ctx, const char *name)
{
    fatpart_ultrametric *made = NULL;
    for (dendrogram_kind kind = 0; kind < DENDROGRAM_KINDS; kind++) {
        size_t length = strlen(dendrogram_name(kind));
        if (strncmp(name, dendrogram_name(kind), length) == 0 && name[length] == ' ') {
            dendrogram tree = dendrogram_make(kind, (int32_t)strtol(name + length, NULL, 10), 1);
            made = dendrogram_ultrametric(&tree);
            dendrogram_free(&tree);
            return made;
        }
    }
    FILE *file = fopen(name, "rb");
    if (file) {
        fatpart_reader *reader = NULL;
        if (fatpart_reader_from_callback(ctx, read_bytes, file, name, &reader) == FATPART_OK) {
            (void)fatpart_read_ultrametric(ctx, reader, &made);
        }
        fatpart_reader_free(reader);
        (void)fclose(file);
    }
    return made;
}

static fatpart_status print_nodes(const fatpart_ultrametric *ultrametric)
{
    dendrogram tree = dendrogram_export(ultrametric);
    for (int32_t node = 0; node < tree.count; node++) {
        printf("%d %.17g\n", tree.parents[node], tree.distances[node]);
    }
    dendrogram_free(&tree);
    return FATPART_OK;
}

/* From Linux, or else 0. getrusage() would count the program that started this one too. */
static double peak_bytes(void)
{
    static const char KEY[] = "VmHWM:";
    double kibibytes = 0;
    FILE *status = fopen("/proc/self/status", "r");
    if (status) {
        for (char line[256]; fgets(line, sizeof line, status);) {
            if (strncmp(line, KEY, strlen(KEY)) == 0) {
                kibibytes = strtod(line + strlen(KEY), NULL);
            }
        }
        (void)fclose(status);
    }
    return 1024 * kibibytes;
}

static fatpart_status measure(fatpart_context *ctx, const fatpart_ultrametric *ultrametric,
                              int32_t dim, int32_t method)
{
    fatpart_embedding *embedding = NULL;
    clock_t start = clock();
    fatpart_status status =
        fatpart_embedding_create(ctx, ultrametric, dim, method, NULL, &embedding);
    double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    printf("%.17g %.17g %g %.0f\n", fatpart_embedding_distortion(embedding),
           fatpart_embedding_lower_bound(embedding), seconds, peak_bytes());
    fatpart_embedding_free(embedding);
    return status;
}

int main(int argc, char **argv)
{
    fatpart_context *ctx = NULL;
    if ((argc != 2 && argc != 4) || fatpart_context_create(&ctx) != FATPART_OK) {
        (void)fputs("usage: bench_embeddings TREE [DIM METHOD]\n", stderr);
        return EXIT_FAILURE;
    }
    fatpart_status status = FATPART_ERROR_INPUT;
    fatpart_ultrametric *ultrametric = load(ctx, argv[1]);
    if (ultrametric) {
        status = argc == 2 ? print_nodes(ultrametric)
                           : measure(ctx, ultrametric, (int32_t)strtol(argv[2], NULL, 10),
                                     (int32_t)strtol(argv[3], NULL, 10));
    }
    if (status != FATPART_OK) {
        (void)fprintf(stderr, "cannot measure %s. %s\n", argv[1], fatpart_context_error(ctx));
    }
    fatpart_ultrametric_free(ultrametric);
    fatpart_context_free(ctx);
    return status == FATPART_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
