/* An LDL' factorisation within the envelope (George and Liu 1981). The rows are in the order in
 * which a line that sweeps the cell leaves the regions, so each reaches back only about as far as
 * that line has regions on it. */
#include "kernel/laplacian.h"

#include <string.h>

void fp_laplacian_reserve(fp_laplacian *laplacian, fp_arena *arena, int32_t sites)
{
    *laplacian = (fp_laplacian){.arena = arena};
    laplacian->order = FP_NEW(arena, fp_keyed, sites);
    laplacian->spare = FP_NEW(arena, fp_keyed, sites);
    laplacian->row_of = FP_NEW(arena, int32_t, sites);
    laplacian->first = FP_NEW(arena, int32_t, sites);
    laplacian->start = FP_NEW(arena, size_t, sites);
    laplacian->inverse_pivots = FP_NEW(arena, double, sites);
    laplacian->row = FP_NEW(arena, double, sites);
}

static fp_point along_longest_wall(const fp_shape *cell)
{
    const fp_edge *longest = cell->edges;
    for (int32_t i = 1; i < cell->count; i++) {
        longest = cell->edges[i].length > longest->length ? &cell->edges[i] : longest;
    }
    return longest->direction;
}

void fp_laplacian_order(fp_laplacian *laplacian, const fp_diagram *diagram)
{
    fp_point sweep = along_longest_wall(diagram->cell);
    for (int32_t site = 0; site < diagram->count; site++) {
        const fp_region *region = &diagram->regions[site];
        double reach = fp_dot(sweep, region->centroid) + sqrt(region->area) / 2;
        laplacian->order[site] = (fp_keyed){reach, site};
    }
    laplacian->count = diagram->count;
    fp_sort(laplacian->order, laplacian->spare, (size_t)diagram->count);
    for (int32_t row = 0; row < diagram->count; row++) {
        laplacian->row_of[laplacian->order[row].item] = row;
    }
}

static bool find_envelope(fp_laplacian *laplacian, const fp_diagram *diagram)
{
    size_t size = 0;
    for (int32_t row = 0; row < laplacian->count; row++) {
        const fp_region *region = &diagram->regions[laplacian->order[row].item];
        int32_t first = row;
        for (int32_t i = 0; i < region->count; i++) {
            int32_t other = region->borders[i].across;
            first =
                other >= 0 && laplacian->row_of[other] < first ? laplacian->row_of[other] : first;
        }
        laplacian->first[row] = first;
        laplacian->start[row] = size;
        size += (size_t)(row - first);
    }
    if (laplacian->room <= size) {
        laplacian->entries = FP_NEW(laplacian->arena, double, 2 * size + 1);
        laplacian->room = laplacian->entries ? 2 * size + 1 : 0;
    }
    return laplacian->room > 0;
}

/* Two partial sums, in an order that does not depend on how a compiler uses vectors. */
static inline double dot(const double *a, const double *b, int32_t count)
{
    double even = 0;
    double odd = 0;
    int32_t i = 0;
    for (; i + 1 < count; i += 2) {
        even += a[i] * b[i];
        odd += a[i + 1] * b[i + 1];
    }
    return (i < count ? even + a[i] * b[i] : even) + odd;
}

/* Puts the row's entries left of the diagonal into laplacian->row, and returns the diagonal's. */
static double load_row(fp_laplacian *laplacian, const fp_diagram *diagram, int32_t row)
{
    int32_t site = laplacian->order[row].item;
    const fp_region *region = &diagram->regions[site];
    int32_t first = laplacian->first[row];
    memset(laplacian->row + first, 0, (size_t)(row - first) * sizeof(double));
    /* A constant added to all powers changes nothing, so the first site's is held in place. */
    double diagonal = site == 0;
    for (int32_t i = 0; i < region->count; i++) {
        const fp_border *border = &region->borders[i];
        if (!fp_is_wall(border)) {
            laplacian->row[laplacian->row_of[border->across]] = -border->coupling;
            diagonal += border->coupling;
        }
    }
    return diagonal;
}

bool fp_laplacian_factor(fp_laplacian *laplacian, const fp_diagram *diagram)
{
    if (!find_envelope(laplacian, diagram)) {
        return false;
    }
    double *scaled = laplacian->row;
    for (int32_t row = 0; row < laplacian->count; row++) {
        double pivot = load_row(laplacian, diagram, row);
        int32_t first = laplacian->first[row];
        double *entries = laplacian->entries + laplacian->start[row];
        for (int32_t column = first; column < row; column++) {
            int32_t skipped =
                first > laplacian->first[column] ? first - laplacian->first[column] : 0;
            int32_t from = laplacian->first[column] + skipped;
            const double *above = laplacian->entries + laplacian->start[column] + skipped;
            scaled[column] -= dot(scaled + from, above, column - from);
            entries[column - first] = scaled[column] * laplacian->inverse_pivots[column];
            pivot -= scaled[column] * entries[column - first];
        }
        if (!(pivot > 0)) {
            return false;
        }
        laplacian->inverse_pivots[row] = 1 / pivot;
    }
    return true;
}

void fp_laplacian_solve(const fp_laplacian *laplacian, double *changes)
{
    double *restrict values = laplacian->row;
    for (int32_t row = 0; row < laplacian->count; row++) {
        int32_t first = laplacian->first[row];
        values[row] = changes[laplacian->order[row].item] -
                      dot(laplacian->entries + laplacian->start[row], values + first, row - first);
    }
    for (int32_t row = 0; row < laplacian->count; row++) {
        values[row] *= laplacian->inverse_pivots[row];
    }
    for (int32_t row = laplacian->count - 1; row >= 0; row--) {
        const double *entries = laplacian->entries + laplacian->start[row];
        const double value = values[row];
        for (int32_t column = laplacian->first[row]; column < row; column++) {
            values[column] -= *entries++ * value;
        }
        changes[laplacian->order[row].item] = value;
    }
}
