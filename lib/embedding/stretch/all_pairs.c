#include "embedding/stretch/all_pairs.h"

#include "base/space.h"

#include <string.h>

enum {
    TILE = 16,      /* sums that fit in the vector registers of any processor */
    BAND = 4 * TILE /* rows that use a tile while it is in the cache */
};

void fp_sweep_reserve(fp_sweep *sweep, fp_arena *arena, const fp_clusters *clusters,
                      const fp_yardstick *yardstick, int32_t dim, int32_t parts)
{
    int32_t points = yardstick ? yardstick->given->points : clusters->points;
    size_t padded = (size_t)points + TILE;
    *sweep = (fp_sweep){clusters, yardstick, dim, points, .bands = (points - 1) / BAND + 1};
    sweep->nodes = FP_NEW(arena, int32_t, padded);
    sweep->tiles = fp_arena_array(arena, padded, (size_t)dim * sizeof(double));
    if (yardstick) {
        sweep->room = padded + (size_t)yardstick->given->nodes->count;
        sweep->spans = FP_NEW(arena, double, padded / TILE);
        sweep->rows = fp_arena_zeroed(arena, sweep->room, (size_t)parts * sizeof(double));
    } else {
        sweep->steps = FP_NEW_ZEROED(arena, double, padded);
        sweep->longest = FP_NEW(arena, double, padded);
    }
}

static void list_steps(fp_sweep *sweep, int32_t filled)
{
    const fp_clusters *clusters = sweep->clusters;
    for (int32_t point = 0, node = 0; point < sweep->points; point++, node++) {
        sweep->steps[point] = point > 0 ? clusters->distance[clusters->parent[node]] : 0;
        while (!fp_is_point(clusters, node)) {
            node++;
        }
        sweep->nodes[point] = node;
    }
    for (int32_t point = 0; point < filled; point++) {
        sweep->longest[point] =
            fp_max(sweep->steps[point], point % TILE > 0 ? sweep->longest[point - 1] : 0);
    }
}

static double span_of(const double *tile, int32_t dim)
{
    double span = 0;
    for (int32_t axis = 0; axis < dim; axis++, tile += TILE) {
        double low = HUGE_VAL;
        double high = -HUGE_VAL;
        for (int lane = 0; lane < TILE; lane++) {
            low = fp_min(low, tile[lane]);
            high = fp_max(high, tile[lane]);
        }
        span = fp_max(span, high - low);
    }
    return span;
}

/* The last tile is filled up with copies of the last point. */
void fp_sweep_load(fp_sweep *sweep, const double *places)
{
    /* The bound is worked out ahead because clang 14 at -O2 miscompiles the plain condition,
     * `point < points || point % TILE != 0`: it takes the remainder for the index itself, and
     * writes past the tiles. */
    int32_t filled = (sweep->points + TILE - 1) / TILE * TILE;
    if (sweep->yardstick) {
        memcpy(sweep->nodes, sweep->yardstick->homes, (size_t)sweep->points * sizeof(int32_t));
    } else {
        list_steps(sweep, filled);
    }
    for (int32_t point = 0; point < filled; point++) {
        int32_t node = sweep->nodes[point < sweep->points ? point : sweep->points - 1];
        int32_t lane = point % TILE;
        double *tile = FP_ROW(sweep->tiles, point - lane, sweep->dim);
        for (int32_t axis = 0; axis < sweep->dim; axis++) {
            FP_ROW(tile, axis, TILE)[lane] = FP_ROW(places, node, sweep->dim)[axis];
        }
        if (sweep->yardstick && lane == TILE - 1) {
            sweep->spans[point / TILE] = span_of(tile, sweep->dim);
        }
    }
}

static void measure_tile(const fp_sweep *sweep, const double *place, int32_t start,
                         double *restrict squares)
{
    const double *tile = FP_ROW(sweep->tiles, start, sweep->dim);
    memset(squares, 0, TILE * sizeof *squares);
    for (int32_t axis = 0; axis < sweep->dim; axis++, tile += TILE) {
        double own = place[axis];
        FP_KEEP_LOOP
        for (int lane = 0; lane < TILE; lane++) {
            squares[lane] += (own - tile[lane]) * (own - tile[lane]);
        }
    }
}

static double largest_of(const double *lanes)
{
    double largest[] = {lanes[0], lanes[1]};
    for (int lane = 2; lane < TILE; lane += 2) {
        largest[0] = fp_max(largest[0], lanes[lane]);
        largest[1] = fp_max(largest[1], lanes[lane + 1]);
    }
    return fp_max(largest[0], largest[1]);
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
    return largest_of(excess) > 0;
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
    int32_t end = start + TILE < sweep->points ? start + TILE : sweep->points;
    for (int32_t column = row < start ? start : row + 1; column < end; column++) {
        distance = fp_max(distance, sweep->steps[column]);
        fp_pair pair = {sweep->nodes[row], sweep->nodes[column], distance, {0, 0}};
        for (fp_side side = FP_NEAR; side < FP_SIDES; side++) {
            fp_offer_pair(&searches[side], side, &pair, squares[column - start]);
        }
    }
    return distance;
}

/* Whether a pair with a tile, whose given distances are `row`, may be beyond a limit. */
static bool may_be_beyond(const fp_search *searches, double unit, const double *row,
                          const double *squares)
{
    double near = fp_min(searches[FP_NEAR].limit * unit * unit, DBL_MAX);
    double far = searches[FP_FAR].limit * unit * unit;
    double excess[TILE];
    FP_KEEP_LOOP
    for (int lane = 0; lane < TILE; lane++) {
        double squared = row[lane] * row[lane];
        excess[lane] = fp_max(near * squared - squares[lane], squares[lane] - far * squared);
    }
    return largest_of(excess) >= 0;
}

/* A tile that is finer than the grain is represented by its most extreme pair. */
static void search_given_tile(const fp_sweep *sweep, fp_search *searches, int32_t point,
                              int32_t start, const double *row, const double *squares)
{
    double unit = sweep->yardstick->unit;
    double stretches[TILE];
    FP_KEEP_LOOP
    for (int lane = 0; lane < TILE; lane++) {
        stretches[lane] = squares[lane] / ((row[lane] * unit) * (row[lane] * unit));
    }
    for (fp_side side = FP_NEAR; side < FP_SIDES; side++) {
        fp_search *search = &searches[side];
        int lanes[TILE] = {0};
        int count = 0;
        for (int lane = 0; lane < TILE; lane++) {
            lanes[count] = lane;
            count += (row[lane] > 0) & fp_is_beyond(side, stretches[lane], search->limit);
        }
        bool fine = sweep->spans[start / TILE] < search->grain * row[TILE - 1] * unit;
        for (; fine && count > 1; count--) {
            int last = lanes[count - 1];
            lanes[0] = fp_is_beyond(side, stretches[last], stretches[lanes[0]]) ? last : lanes[0];
        }
        for (const int *lane = lanes; lane < lanes + count; lane++) {
            if (fp_is_beyond(side, stretches[*lane], search->limit)) {
                fp_pair pair =
                    fp_yardstick_pair(sweep->yardstick, point, start + *lane, row[*lane] * unit);
                search->found(search, &pair, stretches[*lane]);
            }
        }
    }
}

/* A distance of 0 keeps a pair out, so that is what stands before the point and past the end. */
static void search_row(const fp_sweep *sweep, const double *places, fp_search *searches,
                       int32_t point, double *row)
{
    int32_t first = point / TILE * TILE;
    memset(row + first, 0, (size_t)(point + 1 - first) * sizeof *row);
    fp_given_row(sweep->yardstick->given, point, point + 1, row, row + sweep->points + TILE);
    for (int32_t start = first; start < sweep->points; start += TILE) {
        double squares[TILE];
        measure_tile(sweep, FP_ROW(places, sweep->nodes[point], sweep->dim), start, squares);
        if (may_be_beyond(searches, sweep->yardstick->unit, row + start, squares)) {
            search_given_tile(sweep, searches, point, start, row + start, squares);
        }
    }
}

void fp_sweep_band(const fp_sweep *sweep, const double *places, fp_search *searches, int32_t band,
                   int32_t part)
{
    int32_t first = band * BAND;
    int32_t rows = sweep->points - first < BAND ? sweep->points - first : BAND;
    if (sweep->yardstick) {
        for (int32_t i = 0; i < rows; i++) {
            search_row(sweep, places, searches, first + i, FP_ROW(sweep->rows, part, sweep->room));
        }
        return;
    }
    double distances[BAND] = {0};
    for (int32_t start = first; start < sweep->points; start += TILE) {
        for (int32_t i = 0; i < rows && first + i < start + TILE; i++) {
            distances[i] = search_tile(sweep, places, searches, first + i, start, distances[i]);
        }
    }
}
