#include "embedding/stretch/all_pairs.h"

#include "base/space.h"

enum {
    TILE = 16,          /* sums that fit in the vector registers of any processor */
    BAND = 4 * TILE,    /* rows that use a tile while it is in the cache */
    BANDS_A_REPORT = 16 /* a tenth of a second at most, for the sizes that are swept */
};

void fp_sweep_reserve(fp_sweep *sweep, fp_arena *arena, const fp_clusters *clusters, int32_t dim)
{
    size_t padded = (size_t)clusters->points + TILE;
    *sweep = (fp_sweep){.clusters = clusters, .dim = dim};
    sweep->nodes = FP_NEW(arena, int32_t, padded);
    sweep->steps = FP_NEW(arena, double, padded);
    sweep->longest = FP_NEW(arena, double, padded);
    sweep->tiles = fp_arena_array(arena, padded, (size_t)dim * sizeof(double));
}

/* The last tile is filled up with copies of the last point. */
static void load(fp_sweep *sweep, const double *places)
{
    const fp_clusters *clusters = sweep->clusters;
    /* The bound is worked out ahead because clang 14 at -O2 miscompiles the plain condition,
     * `point < points || point % TILE != 0`: it takes the remainder for the index itself, and
     * writes past the tiles. */
    int32_t filled = (clusters->points + TILE - 1) / TILE * TILE;
    for (int32_t point = 0, node = -1; point < filled; point++) {
        sweep->steps[point] = 0;
        if (point < clusters->points) {
            node++;
            sweep->steps[point] = point > 0 ? clusters->distance[clusters->parent[node]] : 0;
            while (!fp_is_point(clusters, node)) {
                node++;
            }
        }
        int32_t lane = point % TILE;
        sweep->nodes[point] = node;
        sweep->longest[point] =
            fp_max(sweep->steps[point], lane > 0 ? sweep->longest[point - 1] : 0);
        double *tile = FP_ROW(sweep->tiles, point - lane, sweep->dim);
        for (int32_t axis = 0; axis < sweep->dim; axis++) {
            FP_ROW(tile, axis, TILE)[lane] = FP_ROW(places, node, sweep->dim)[axis];
        }
    }
}

static void measure_tile(const fp_sweep *sweep, const double *place, int32_t start,
                         double *restrict squares)
{
    const double *tile = FP_ROW(sweep->tiles, start, sweep->dim);
    double sums[TILE] = {0};
    for (int32_t axis = 0; axis < sweep->dim; axis++, tile += TILE) {
        for (int lane = 0; lane < TILE; lane++) {
            sums[lane] += (place[axis] - tile[lane]) * (place[axis] - tile[lane]);
        }
    }
    for (int lane = 0; lane < TILE; lane++) {
        squares[lane] = sums[lane];
    }
}

/* Whether any point of a later tile is beyond a limit. `distance` is the longest step up to it. */
static bool is_of_interest(const fp_sweep *sweep, const fp_search *searches, int32_t start,
                           double distance, const double *squares)
{
    double near = searches[FP_NEAR].limit;
    double far = searches[FP_FAR].limit;
    double excess[TILE];
    for (int lane = 0; lane < TILE; lane++) {
        double apart = fp_max(distance, sweep->longest[start + lane]);
        double stretch = squares[lane] / (apart * apart);
        excess[lane] = fp_max(near - stretch, stretch - far);
    }
    for (int width = TILE / 2; width > 0; width /= 2) {
        for (int lane = 0; lane < width; lane++) {
            excess[lane] = fp_max(excess[lane], excess[lane + width]);
        }
    }
    return excess[0] > 0;
}

/* Searches the pairs of one point with the later ones in a tile. Takes the longest step from the
 * point up to the tile, and returns the longest up to the next. */
static double search_tile(const fp_sweep *sweep, const double *places, fp_search *searches,
                          int32_t row, int32_t start, double distance)
{
    double squares[TILE];
    measure_tile(sweep, FP_ROW(places, sweep->nodes[row], sweep->dim), start, squares);
    if (row < start && !is_of_interest(sweep, searches, start, distance, squares)) {
        return fp_max(distance, sweep->longest[start + TILE - 1]);
    }
    int32_t end = start + TILE < sweep->clusters->points ? start + TILE : sweep->clusters->points;
    for (int32_t column = row < start ? start : row + 1; column < end; column++) {
        distance = fp_max(distance, sweep->steps[column]);
        double stretch = squares[column - start] / (distance * distance);
        for (fp_side side = FP_NEAR; side < FP_SIDES; side++) {
            if (fp_is_beyond(side, stretch, searches[side].limit)) {
                fp_pair pair = {sweep->nodes[row], sweep->nodes[column], distance};
                searches[side].found(&searches[side], pair, stretch);
            }
        }
    }
    return distance;
}

fatpart_status fp_sweep_pairs(fatpart_context *ctx, fp_sweep *sweep, const double *places,
                              fp_search *searches, double progress)
{
    load(sweep, places);
    int32_t points = sweep->clusters->points;
    fatpart_status status = FATPART_OK;
    for (int32_t first = 0; first < points && status == FATPART_OK; first += BAND) {
        double distances[BAND] = {0};
        for (int32_t start = first; start < points; start += TILE) {
            for (int32_t i = 0; i < BAND && first + i < start + TILE && first + i < points; i++) {
                distances[i] = search_tile(sweep, places, searches, first + i, start, distances[i]);
            }
        }
        if ((first / BAND + 1) % BANDS_A_REPORT == 0) {
            status = fp_report_progress(ctx, progress);
        }
    }
    return status;
}
