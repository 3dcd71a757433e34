/* The library's side of the treemap benchmark: see treemaps/contender.mjs for what it is told and
 * what it answers.
 *
 *     bench_treemap TREE METHOD THREADS [CELLS] */
#include "support/samples.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static void insist(bool holds, const char *problem)
{
    if (!holds) {
        (void)fprintf(stderr, "%s\n", problem);
        exit(EXIT_FAILURE);
    }
}

static void *allocate(size_t count, size_t size)
{
    void *items = calloc(count, size);
    insist(items != NULL, "out of memory");
    return items;
}

static sample load_tree(const char *path)
{
    FILE *file = fopen(path, "rb");
    insist(file && fseek(file, 0, SEEK_END) == 0, "cannot open the tree");
    size_t count = (size_t)ftell(file) / (sizeof(double) + sizeof(int32_t));
    sample tree = {(int32_t)count, allocate(count, sizeof(int32_t)),
                   allocate(count, sizeof(double))};
    insist(fseek(file, 0, SEEK_SET) == 0 &&
               fread(tree.weights, sizeof(double), count, file) == count &&
               fread(tree.parents, sizeof(int32_t), count, file) == count && fclose(file) == 0,
           "cannot read the tree");
    return tree;
}

/* Each node's aspect, then the offsets and the vertices of fatpart_partition_export(). */
static void save_cells(const fatpart_partition *partition, size_t nodes, const char *path)
{
    size_t count = 0;
    insist(!fatpart_partition_export(partition, NULL, NULL, NULL, 0, &count), "cannot export");
    double *aspects = allocate(nodes, sizeof *aspects);
    int64_t *offsets = allocate(nodes + 1, sizeof *offsets);
    double *xy = allocate(2 * count, sizeof *xy);
    FILE *file = fopen(path, "wb");
    insist(file && !fatpart_partition_export(partition, offsets, aspects, xy, count, &count) &&
               fwrite(aspects, sizeof *aspects, nodes, file) == nodes &&
               fwrite(offsets, sizeof *offsets, nodes + 1, file) == nodes + 1 &&
               fwrite(xy, 2 * sizeof *xy, count, file) == count && fclose(file) == 0,
           "cannot write the cells");
    free(aspects);
    free(offsets);
    free(xy);
}

static int32_t method_named(const char *name)
{
    int32_t method = FATPART_CUT_ROUND;
    while (method > 0 && strcmp(name, fatpart_cut_name(method)) != 0) {
        method--;
    }
    return method;
}

static double seconds(clockid_t clock)
{
    struct timespec now;
    insist(clock_gettime(clock, &now) == 0, "cannot read the clock");
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

typedef struct {
    double last_heard;
    double longest;
} silence;

static int32_t hear(void *user, double fraction)
{
    (void)fraction;
    silence *quiet = user;
    double now = seconds(CLOCK_MONOTONIC);
    quiet->longest = fmax(quiet->longest, now - quiet->last_heard);
    quiet->last_heard = now;
    return 0;
}

/* From parent arrays to the finished partition. */
static fatpart_partition *timed_layout(fatpart_context *ctx, const sample *input, int32_t method)
{
    fatpart_tree *tree = NULL;
    fatpart_partition *partition = NULL;
    double elapsed = -seconds(CLOCK_MONOTONIC);
    double processor = -seconds(CLOCK_PROCESS_CPUTIME_ID);
    insist(!fatpart_tree_from_parents(ctx, input->count, input->parents, input->weights, &tree),
           fatpart_context_error(ctx));
    silence quiet = {seconds(CLOCK_MONOTONIC), 0};
    insist(!fatpart_context_set_progress(ctx, hear, &quiet) &&
               !fatpart_partition_create(ctx, tree, NULL, method, NULL, &partition) &&
               !fatpart_context_set_progress(ctx, NULL, NULL),
           fatpart_context_error(ctx));
    elapsed += seconds(CLOCK_MONOTONIC);
    processor += seconds(CLOCK_PROCESS_CPUTIME_ID);
    fatpart_tree_free(tree);
    insist(printf("%.9f %.9f %.9f\n", elapsed, processor, quiet.longest) > 0 && fflush(stdout) == 0,
           "cannot answer");
    return partition;
}

int main(int argc, char **argv)
{
    insist(argc == 4 || argc == 5, "usage: bench_treemap TREE METHOD THREADS [CELLS]");
    sample input = load_tree(argv[1]);
    fatpart_context *ctx = NULL;
    insist(!fatpart_context_create(&ctx) &&
               !fatpart_context_set_threads(ctx, (int32_t)strtol(argv[3], NULL, 10)),
           "cannot make the context");
    fatpart_partition *partition = NULL;
    while (getchar() == '\n') {
        fatpart_partition_free(partition);
        partition = timed_layout(ctx, &input, method_named(argv[2]));
    }
    if (argc == 5) {
        save_cells(partition, (size_t)input.count, argv[4]);
    }
    fatpart_partition_free(partition);
    fatpart_context_free(ctx);
    sample_free(&input);
    return EXIT_SUCCESS;
}
