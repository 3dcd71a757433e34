/* The slack lemma of de Berg, Onak and Sidiropoulos 2013, section 6, with slack taken only where
 * it is needed.
 *
 * Items are joined lightest first, as for a Huffman code, and each join is then a cut across the
 * longest side. A group is never more than twice as heavy as what it joins, so a share below
 * epsilon only ever stands beside a single item. That item alone gives up volume, and only once. */
#include "kernel/packing.h"

#include "base/merger.h"

#include <string.h>

/* A group goes by the row of one of its items, which holds the group's box until that is cut. */
struct fp_packing_join {
    fp_keyed light;
    fp_keyed heavy;
};

fatpart_status fp_check_dim(fatpart_context *ctx, int32_t dim)
{
    if (dim < FP_MIN_DIM || dim > FP_MAX_DIM) {
        return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT, "the dimension is %d; it must be from %d to %d",
                       dim, FP_MIN_DIM, FP_MAX_DIM);
    }
    return FATPART_OK;
}

void fp_packing_reserve(fp_packing *packing, fp_arena *arena, int32_t capacity)
{
    packing->items = FP_NEW(arena, fp_keyed, capacity);
    packing->groups = FP_NEW(arena, fp_keyed, capacity);
    packing->joins = FP_NEW(arena, struct fp_packing_join, capacity);
}

/* Lowers the longest sides to one common length, so that the volume falls in the ratio of `wanted`
 * to `held`. That ratio itself might underflow. No box of this volume that fits is fatter. */
static void trim(double *sides, int32_t dim, double wanted, double held)
{
    double length = HUGE_VAL;
    for (int32_t lowered = 0; lowered < dim;) {
        double next = 0;
        lowered = 0;
        for (int32_t axis = 0; axis < dim; axis++) {
            lowered += sides[axis] >= length;
            next = sides[axis] < length && sides[axis] > next ? sides[axis] : next;
        }
        double left = held * fp_power(next / length, lowered);
        if (lowered > 0 && left <= wanted) {
            length *= fp_root(wanted, lowered) / fp_root(held, lowered);
            break;
        }
        held = left;
        length = next;
    }
    for (int32_t axis = 0; axis < dim; axis++) {
        sides[axis] = fp_min(sides[axis], length);
    }
}

/* The light part takes the low end, where offsets are small enough to tell its boxes apart. */
static void cut(const fp_packing *packing, struct fp_packing_join join)
{
    int32_t dim = packing->dim;
    double *heavy = FP_ROW(packing->sides, join.heavy.item, dim);
    double *light = FP_ROW(packing->sides, join.light.item, dim);
    double *heavy_offset = FP_ROW(packing->offsets, join.heavy.item, dim);
    double *light_offset = FP_ROW(packing->offsets, join.light.item, dim);
    int32_t longest = 0;
    for (int32_t axis = 0; axis < dim; axis++) {
        light[axis] = heavy[axis];
        light_offset[axis] = heavy_offset[axis];
        longest = heavy[axis] > heavy[longest] ? axis : longest;
    }
    double total = fp_min(join.light.key + join.heavy.key, DBL_MAX);
    double share = join.light.key / total;
    light[longest] *= share < packing->epsilon ? packing->epsilon : share;
    if (share < packing->epsilon) {
        double lift = total < 1 ? 0x1p1000 : 1; /* subnormal products would lose digits */
        trim(light, dim, join.light.key * lift, total * lift * packing->epsilon);
    }
    heavy[longest] -= light[longest];
    heavy_offset[longest] += light[longest];
}

/* Returns the row of the group that holds all. */
static int32_t join_lightest_first(fp_packing *packing, int32_t count)
{
    fp_merger merger = fp_merger_start(packing->items, packing->groups, count);
    for (int32_t made = 0; made < count - 1; made++) {
        fp_keyed light = fp_merger_take(&merger);
        fp_keyed heavy = fp_merger_take(&merger);
        packing->joins[made] = (struct fp_packing_join){light, heavy};
        fp_merger_put(&merger, (fp_keyed){fp_min(light.key + heavy.key, DBL_MAX), heavy.item});
    }
    return fp_merger_take(&merger).item;
}

void fp_pack(fp_packing *packing, int32_t count, const double *outer)
{
    if (count == 0) {
        return;
    }
    int32_t whole = join_lightest_first(packing, count);
    size_t bytes = (size_t)packing->dim * sizeof *outer;
    memcpy(FP_ROW(packing->sides, whole, packing->dim), outer, bytes);
    memset(FP_ROW(packing->offsets, whole, packing->dim), 0, bytes);
    for (int32_t join = count - 2; join >= 0; join--) {
        cut(packing, packing->joins[join]);
    }
}
