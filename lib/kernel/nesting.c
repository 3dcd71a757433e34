#include "kernel/nesting.h"

void fp_nesting_reserve(fp_nesting *nesting, fp_arena *arena, int32_t count, const int32_t *end,
                        int32_t dim)
{
    *nesting = (fp_nesting){.count = count, .end = end, .packing.dim = dim};
    nesting->claim = FP_NEW(arena, double, count);
    nesting->shrink = FP_NEW(arena, double, count);
    nesting->packing.sides = fp_arena_array(arena, (size_t)count, (size_t)dim * sizeof(double));
    fp_packing_reserve(&nesting->packing, arena, count);
}

/* Makes the node's children the items to pack, and returns their number. */
static int32_t list_children(fp_nesting *nesting, int32_t node)
{
    fp_packing *packing = &nesting->packing;
    double unit = nesting->claim[node] * nesting->shrink[node];
    int32_t count = 0;
    for (int32_t child = node + 1; child < nesting->end[node];) {
        if (nesting->claim[child] == 0) {
            child++;
            continue;
        }
        double weight = fp_power(nesting->claim[child] / unit, packing->dim);
        packing->items[count++] = (fp_keyed){weight, child};
        child = nesting->end[child];
    }
    return count;
}

static void share_box(fp_nesting *nesting, int32_t node, double *centres)
{
    fp_packing *packing = &nesting->packing;
    int32_t dim = packing->dim;
    const double *outer = FP_ROW(packing->sides, node, dim);
    const double *middle = FP_ROW(centres, node, dim);
    int32_t count = list_children(nesting, node);
    fp_pack(packing, count, outer);
    for (int32_t i = 0; i < count; i++) {
        int32_t child = packing->items[i].item;
        double *sides = FP_ROW(packing->sides, child, dim);
        double *centre = FP_ROW(centres, child, dim); /* so far its offset */
        for (int32_t axis = 0; axis < dim; axis++) {
            centre[axis] = middle[axis] + (centre[axis] + (sides[axis] - outer[axis]) / 2);
            sides[axis] *= nesting->shrink[child];
        }
    }
}

void fp_nest(fp_nesting *nesting, double epsilon, double *centres)
{
    nesting->packing.epsilon = epsilon;
    nesting->packing.offsets = centres;
    for (int32_t axis = 0; axis < nesting->packing.dim; axis++) {
        nesting->packing.sides[axis] = nesting->claim[0];
        centres[axis] = 0;
    }
    for (int32_t node = 0; node < nesting->count; node++) {
        if (nesting->claim[node] > 0 && nesting->end[node] > node + 1) {
            share_box(nesting, node, centres);
        }
    }
}
