// Lays out a tree, and prints the vertices of every cell.
//
//     npm install koffi && node treemap.mjs
import koffi from "koffi";

const CUT_BEST = 3;

const lib = koffi.load("libfatpart.so.1");
const contextCreate = lib.func("int32_t fatpart_context_create(_Out_ void **out)");
const contextError = lib.func("const char *fatpart_context_error(void *ctx)");
const contextFree = lib.func("void fatpart_context_free(void *ctx)");
const treeFromParents = lib.func(`int32_t fatpart_tree_from_parents(void *ctx, int32_t count,
    const int32_t *parents, const double *weights, _Out_ void **out)`);
const treeFree = lib.func("void fatpart_tree_free(void *tree)");
const partitionCreate = lib.func(`int32_t fatpart_partition_create(void *ctx, void *tree,
    void *container, int32_t method, void *options, _Out_ void **out)`);
const partitionExport = lib.func(`int32_t fatpart_partition_export(void *partition,
    int64_t *offsets, double *aspects, double *xy, size_t capacity, _Out_ size_t *count)`);
const partitionFree = lib.func("void fatpart_partition_free(void *partition)");

/**
 * @param {number[]} parents -1 at the root
 * @param {number[]} weights
 * @returns {Float64Array[]} each node's cell in the unit square, as x, y pairs
 */
function treemap(parents, weights) {
    if (parents.length !== weights.length) {
        throw new RangeError("give one parent and one weight for each node");
    }
    const [ctx, tree, partition, count] = [[null], [null], [null], [0]];
    try {
        if (
            contextCreate(ctx) ||
            treeFromParents(ctx[0], parents.length, parents, weights, tree) ||
            partitionCreate(ctx[0], tree[0], null, CUT_BEST, null, partition)
        ) {
            throw new Error(contextError(ctx[0]));
        }
        partitionExport(partition[0], null, null, null, 0, count);
        const offsets = new BigInt64Array(parents.length + 1);
        const xy = new Float64Array(2 * count[0]);
        partitionExport(partition[0], offsets, null, xy, count[0], count);
        const starts = Array.from(offsets, (offset) => 2 * Number(offset));
        return parents.map((_, node) => xy.subarray(starts[node], starts[node + 1]));
    } finally {
        partitionFree(partition[0]);
        treeFree(tree[0]);
        contextFree(ctx[0]);
    }
}

const names = ["all", "src", "docs", "parser", "lexer", "main"];
const cells = treemap([-1, 0, 0, 1, 1, 1], [0, 0, 30, 40, 20, 10]);
cells.forEach((cell, node) => console.log(names[node], cell.join(" ")));
