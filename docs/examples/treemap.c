/* Lays out a tree, and prints the vertices of every cell.
 *
 *     cc treemap.c $(pkg-config --cflags --libs fatpart) && ./a.out */
#include <fatpart.h>

#include <stdio.h>
#include <stdlib.h>

enum { NODES = 6 };
static const char *const NAMES[NODES] = {"all", "src", "docs", "parser", "lexer", "main"};
static const int32_t PARENTS[NODES] = {-1, 0, 0, 1, 1, 1};
static const double WEIGHTS[NODES] = {0, 0, 30, 40, 20, 10};

/* One call asks how many vertices there are, and one fetches them all. */
static fatpart_status print_cells(const fatpart_partition *partition)
{
    int64_t offsets[NODES + 1];
    size_t count = 0;
    fatpart_partition_export(partition, NULL, NULL, NULL, 0, &count);
    double *xy = malloc(2 * count * sizeof *xy);
    fatpart_status status = FATPART_ERROR_MEMORY;
    if (xy) {
        status = fatpart_partition_export(partition, offsets, NULL, xy, count, &count);
    }
    for (int node = 0; status == FATPART_OK && node < NODES; node++) {
        printf("%s", NAMES[node]);
        for (int64_t i = offsets[node]; i < offsets[node + 1]; i++) {
            printf(" %.9f %.9f", xy[2 * i], xy[2 * i + 1]);
        }
        printf("\n");
    }
    free(xy);
    return status;
}

int main(void)
{
    fatpart_context *ctx = NULL;
    fatpart_tree *tree = NULL;
    fatpart_partition *partition = NULL;
    fatpart_status status = fatpart_context_create(&ctx);
    if (status == FATPART_OK) {
        status = fatpart_tree_from_parents(ctx, NODES, PARENTS, WEIGHTS, &tree);
    }
    if (status == FATPART_OK) {
        status = fatpart_partition_create(ctx, tree, NULL, FATPART_CUT_BEST, NULL, &partition);
    }
    if (status == FATPART_OK) {
        status = print_cells(partition);
    }
    if (status != FATPART_OK) {
        (void)fprintf(stderr, "%s: %s\n", fatpart_status_text(status), fatpart_context_error(ctx));
    }
    fatpart_partition_free(partition);
    fatpart_tree_free(tree);
    fatpart_context_free(ctx);
    return status == FATPART_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
