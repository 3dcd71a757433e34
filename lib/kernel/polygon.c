#include "kernel/polygon.h"

#include "base/sort.h"
#include "base/text.h"
#include "kernel/cut.h"
#include "kernel/orientation.h"

#include <string.h>

/* With sizes between these, the areas of a polygon and of its visible cells are normal doubles. */
static const double LARGEST_COORDINATE = 1e150;
static const double SMALLEST_AREA = 1e-280;
static const double LARGEST_ASPECT = 1e100;

/* The caller's vertices, and the indices of those that are still taken for corners. */
typedef struct {
    const double *xy;
    int32_t *kept;
    int32_t count;
} ring;

static fp_point vertex_at(const double *xy, size_t index)
{
    return (fp_point){xy[2 * index] + 0.0, xy[2 * index + 1] + 0.0}; /* -0 becomes 0 */
}

static fp_point corner_of(const ring *corners, int32_t i)
{
    return vertex_at(corners->xy, (size_t)corners->kept[i]);
}

static fatpart_status fail_at(fatpart_context *ctx, const double *xy, size_t index,
                              const char *problem)
{
    fp_point vertex = vertex_at(xy, index);
    return FP_FAIL(ctx, FATPART_ERROR_INPUT, "the polygon %s at vertex %zu, (%s,%s)", problem,
                   index, fp_number(vertex.x).text, fp_number(vertex.y).text);
}

static fatpart_status fail_flat(fatpart_context *ctx, const double *xy, size_t count)
{
    fp_point first = vertex_at(xy, 0);
    return FP_FAIL(ctx, FATPART_ERROR_INPUT,
                   "the polygon is flat: its %zu vertices, from (%s,%s), enclose no usable area",
                   count, fp_number(first.x).text, fp_number(first.y).text);
}

static bool coincide(fp_point a, fp_point b)
{
    return a.x == b.x && a.y == b.y;
}

static fatpart_status keep_distinct(fatpart_context *ctx, ring *corners, int32_t count)
{
    for (int32_t i = 0; i < count; i++) {
        fp_point vertex = vertex_at(corners->xy, (size_t)i);
        if (!(fabs(vertex.x) <= LARGEST_COORDINATE && fabs(vertex.y) <= LARGEST_COORDINATE)) {
            return fail_at(ctx, corners->xy, (size_t)i, "is not finite, or is beyond 1e150,");
        }
        if (i == 0 || !coincide(vertex, corner_of(corners, corners->count - 1))) {
            corners->kept[corners->count++] = i;
        }
    }
    if (coincide(corner_of(corners, 0), corner_of(corners, corners->count - 1))) {
        corners->count--;
    }
    return FATPART_OK;
}

static int turn_at(const ring *corners, int32_t i)
{
    return fp_orientation(corner_of(corners, fp_previous(i, corners->count)), corner_of(corners, i),
                          corner_of(corners, fp_next(i, corners->count)));
}

/* 1 or -1 for the winding, by the turn at an extreme corner; 0 if no corner turns. */
static int find_winding(const ring *corners)
{
    int32_t extreme = -1;
    for (int32_t i = 0; i < corners->count; i++) {
        if (turn_at(corners, i) != 0 &&
            (extreme < 0 || fp_comes_before(corner_of(corners, i), corner_of(corners, extreme)))) {
            extreme = i;
        }
    }
    return extreme < 0 ? 0 : turn_at(corners, extreme);
}

static fatpart_status check_convex(fatpart_context *ctx, const ring *corners, int winding)
{
    int32_t reversals = 0;
    for (int32_t i = 0; i < corners->count; i++) {
        fp_point corner = corner_of(corners, i);
        bool reverses =
            fp_comes_before(corner_of(corners, fp_previous(i, corners->count)), corner) !=
            fp_comes_before(corner, corner_of(corners, fp_next(i, corners->count)));
        int turn = turn_at(corners, i);
        if (turn == -winding || (turn == 0 && reverses)) {
            return fail_at(ctx, corners->xy, (size_t)corners->kept[i], "is not convex");
        }
        reversals += reverses;
        if (reversals > 2) {
            return fail_at(ctx, corners->xy, (size_t)corners->kept[i], "crosses itself");
        }
    }
    return FATPART_OK;
}

/* Drops the corners that are straight, or too nearly so for a shape to hold. */
static int32_t keep_turning(fp_point *points, int32_t count)
{
    count = fp_outline_tidy(points, count);
    for (int32_t before = 0; count >= 3 && count != before;) {
        before = count;
        count = 0;
        fp_point previous = points[before - 1];
        for (int32_t i = 0; i < before; i++) {
            if (fp_shape_can_turn(previous, points[i], points[fp_next(i, before)])) {
                previous = points[count++] = points[i];
            }
        }
    }
    return count;
}

/* Takes the counter-clockwise points of a convex polygon. *out stays NULL if they are flat. */
static fatpart_status make_handle(fatpart_context *ctx, fp_point *points, int32_t count,
                                  fatpart_polygon **out)
{
    fp_outline_start_at_first(points, count);
    count = keep_turning(points, count);
    double area = fp_outline_area(points, count);
    if (area < SMALLEST_AREA ||
        fp_outline_diameter(points, count).squared / LARGEST_ASPECT > area) {
        return FATPART_OK;
    }
    if (count > FP_MAX_VERTICES) {
        return FP_FAIL(ctx, FATPART_ERROR_LIMIT, "the polygon has %d corners; the limit is %d",
                       count, FP_MAX_VERTICES);
    }
    fp_outline_start_at_first(points, count);
    size_t bytes = (size_t)count * sizeof *points;
    *out = fp_allocate(&ctx->allocator, 1, sizeof **out + bytes);
    if (!*out) {
        return fp_fail_memory(ctx);
    }
    **out = (fatpart_polygon){ctx->allocator, count};
    memcpy((*out)->points, points, bytes);
    return FATPART_OK;
}

/* Makes a polygon of distinct corners. *out stays NULL if they are flat. */
typedef fatpart_status (*polygon_maker)(fatpart_context *ctx, fp_arena *scratch,
                                        const ring *corners, fatpart_polygon **out);

static fatpart_status make_outline(fatpart_context *ctx, fp_arena *scratch, const ring *corners,
                                   fatpart_polygon **out)
{
    fp_point *points = FP_NEW(scratch, fp_point, corners->count);
    if (scratch->failed) {
        return fp_fail_memory(ctx);
    }
    int winding = find_winding(corners);
    fatpart_status status = winding != 0 ? check_convex(ctx, corners, winding) : FATPART_OK;
    if (winding == 0 || status != FATPART_OK) {
        return status;
    }
    for (int32_t i = 0; i < corners->count; i++) {
        points[i] = corner_of(corners, winding > 0 ? i : corners->count - 1 - i);
    }
    return make_handle(ctx, points, corners->count, out);
}

/* Goes through the points by x and y, and back. fp_outline_tidy() keeps only the hull of that. */
static fatpart_status make_hull(fatpart_context *ctx, fp_arena *scratch, const ring *corners,
                                fatpart_polygon **out)
{
    int32_t count = corners->count;
    int32_t twice = 2 * count;
    fp_keyed *order = FP_NEW(scratch, fp_keyed, twice);
    fp_point *points = FP_NEW(scratch, fp_point, twice);
    if (scratch->failed) {
        return fp_fail_memory(ctx);
    }
    for (int32_t i = 0; i < count; i++) {
        order[i] = (fp_keyed){corner_of(corners, i).y, i};
    }
    fp_sort(order, order + count, (size_t)count);
    for (int32_t i = 0; i < count; i++) {
        order[i].key = corner_of(corners, order[i].item).x;
    }
    fp_sort(order, order + count, (size_t)count);
    for (int32_t i = 0; i < count; i++) {
        points[i] = points[twice - 1 - i] = corner_of(corners, order[i].item);
    }
    return make_handle(ctx, points, twice, out);
}

static fatpart_status from_vertices(fatpart_context *ctx, size_t count, const double *xy,
                                    polygon_maker make, fatpart_polygon **out)
{
    fatpart_context fallback;
    ctx = fp_context_enter(ctx, &fallback);
    if (!out) {
        return fp_fail_null(ctx, "out");
    }
    *out = NULL;
    if (!xy) {
        return fp_fail_null(ctx, "xy");
    }
    if (count < 3 || count > INT32_MAX / 2) {
        return FP_FAIL(ctx, count < 3 ? FATPART_ERROR_INPUT : FATPART_ERROR_LIMIT,
                       "the polygon has %zu vertices; it needs 3 to %d", count, FP_MAX_VERTICES);
    }
    fp_arena scratch = fp_arena_make(&ctx->allocator);
    ring corners = {xy, FP_NEW(&scratch, int32_t, count), 0};
    fatpart_status status =
        scratch.failed ? fp_fail_memory(ctx) : keep_distinct(ctx, &corners, (int32_t)count);
    if (status == FATPART_OK && corners.count >= 3) {
        status = make(ctx, &scratch, &corners, out);
    }
    fp_arena_release(&scratch);
    return status == FATPART_OK && !*out ? fail_flat(ctx, xy, count) : status;
}

fatpart_status fatpart_polygon_create(fatpart_context *ctx, size_t count, const double *xy,
                                      fatpart_polygon **out)
{
    return from_vertices(ctx, count, xy, make_outline, out);
}

fatpart_status fatpart_polygon_hull(fatpart_context *ctx, size_t count, const double *xy,
                                    fatpart_polygon **out)
{
    return from_vertices(ctx, count, xy, make_hull, out);
}

fatpart_status fp_copy_vertices(const fp_point *points, int32_t total, double *xy, size_t capacity,
                                size_t *count)
{
    if (!count) {
        return FATPART_ERROR_ARGUMENT;
    }
    *count = (size_t)total;
    if (xy && capacity < *count) {
        return FATPART_ERROR_CAPACITY;
    }
    if (xy && total > 0) {
        memcpy(xy, points, *count * sizeof *points);
    }
    return FATPART_OK;
}

fatpart_status fatpart_polygon_vertices(const fatpart_polygon *polygon, double *xy, size_t capacity,
                                        size_t *count)
{
    return polygon ? fp_copy_vertices(polygon->points, polygon->count, xy, capacity, count)
                   : FATPART_ERROR_ARGUMENT;
}

fatpart_status fatpart_polygon_measure(const fatpart_polygon *polygon, double *area,
                                       double *diameter, double *aspect)
{
    if (!polygon) {
        return FATPART_ERROR_ARGUMENT;
    }
    double squared = fp_outline_diameter(polygon->points, polygon->count).squared;
    double enclosed = fp_outline_area(polygon->points, polygon->count);
    if (area) {
        *area = enclosed;
    }
    if (diameter) {
        *diameter = sqrt(squared);
    }
    if (aspect) {
        *aspect = squared / enclosed;
    }
    return FATPART_OK;
}

static fatpart_status from_piece(fatpart_context *ctx, const fp_shape *piece, fp_point *points,
                                 double fraction, fatpart_polygon **out)
{
    for (int32_t i = 0; i < piece->count; i++) {
        points[i] = piece->edges[i].world;
    }
    fatpart_status status = make_handle(ctx, points, piece->count, out);
    if (status == FATPART_OK && !*out) {
        return FP_FAIL(ctx, FATPART_ERROR_PRECISION,
                       "a piece of fraction %s is too thin for the polygon's coordinates",
                       fp_number(fraction).text);
    }
    return status;
}

static fatpart_status cut_in_two(fatpart_context *ctx, const fatpart_polygon *polygon,
                                 fp_point heading, double fraction, fatpart_polygon **smaller,
                                 fatpart_polygon **larger)
{
    fp_arena scratch = fp_arena_make(&ctx->allocator);
    fp_shape whole = {.edges = FP_NEW(&scratch, fp_edge, polygon->count)};
    fp_shape piece = {.edges = FP_NEW(&scratch, fp_edge, polygon->count + 1)};
    fp_point *points = FP_NEW(&scratch, fp_point, polygon->count + 1);
    fatpart_status status = scratch.failed ? fp_fail_memory(ctx) : FATPART_OK;
    if (status == FATPART_OK) {
        fp_shape_from_outline(&whole, polygon->points, polygon->count);
        fp_chord chord;
        fp_find_chord(&whole, heading, (fp_share){sqrt(fraction)}, 0, &chord);
        fp_smaller_piece(&whole, &chord, &piece);
        status = from_piece(ctx, &piece, points, fraction, smaller);
        fp_larger_piece(&whole, &chord, &piece);
    }
    if (status == FATPART_OK) {
        status = from_piece(ctx, &piece, points, 1 - fraction, larger);
    }
    if (status != FATPART_OK) {
        fatpart_polygon_free(*smaller);
        *smaller = NULL;
    }
    fp_arena_release(&scratch);
    return status;
}

fatpart_status fatpart_polygon_cut(fatpart_context *ctx, const fatpart_polygon *polygon, double dx,
                                   double dy, double fraction, fatpart_polygon **left,
                                   fatpart_polygon **right)
{
    fatpart_context fallback;
    ctx = fp_context_enter(ctx, &fallback);
    if (left) {
        *left = NULL;
    }
    if (right) {
        *right = NULL;
    }
    if (!left || !right) {
        return fp_fail_null(ctx, left ? "right" : "left");
    }
    if (!polygon) {
        return fp_fail_null(ctx, "polygon");
    }
    if (!isfinite(dx) || !isfinite(dy) || (dx == 0 && dy == 0)) {
        return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT, "(%s,%s) is not a direction",
                       fp_number(dx).text, fp_number(dy).text);
    }
    if (!(fraction > 0 && fraction < 1)) {
        return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT,
                       "the fraction is %s; it must be between 0 and 1", fp_number(fraction).text);
    }
    fp_point along = fp_unit_of_any((fp_point){dx, dy});
    return fraction <= 0.5
               ? cut_in_two(ctx, polygon, fp_turn_right(along), fraction, left, right)
               : cut_in_two(ctx, polygon, fp_turn_left(along), 1 - fraction, right, left);
}

void fatpart_polygon_free(fatpart_polygon *polygon)
{
    if (polygon) {
        fp_allocator allocator = polygon->allocator;
        fp_release(&allocator, polygon);
    }
}
