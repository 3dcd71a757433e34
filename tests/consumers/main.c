/* A program of someone else's. It uses both headers, threads and libm through the library, so that
 * a missing file or link flag shows. */
#include <fatpart.h>
#include <fatpart_io.h>

#include <stdio.h>

int main(void)
{
    static const char TABLE[] = "id,parent,value\nr,,\na,r,1\nb,r,3\n";
    fatpart_context *ctx = NULL;
    fatpart_reader *reader = NULL;
    fatpart_tree *tree = NULL;
    fatpart_partition *partition = NULL;
    double side = 0;
    int failed =
        fatpart_context_create(&ctx) || fatpart_context_set_threads(ctx, 2) ||
        fatpart_reader_from_memory(ctx, TABLE, sizeof TABLE - 1, "table", &reader) ||
        fatpart_read_tree(ctx, reader, &tree) ||
        fatpart_partition_create(ctx, tree, NULL, FATPART_CUT_BEST, NULL, &partition) ||
        fatpart_partition_measure(partition, 1, FATPART_FRAME_CONTAINER, NULL, NULL, &side);
    if (failed) {
        puts(fatpart_context_error(ctx));
    } else {
        printf("%s has area %.6f\n", fatpart_tree_label(tree, 1), side * side);
    }
    fatpart_partition_free(partition);
    fatpart_tree_free(tree);
    fatpart_reader_free(reader);
    fatpart_context_free(ctx);
    return failed;
}
