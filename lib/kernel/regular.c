/* Regular polygons, with the same bits on every system. */
#include "kernel/polygon.h"

static const double QUARTER_TURN = 1.57079632679489661923;

/* The next term is below 1e-18 for angles up to a quarter turn. */
enum { LAST_SINE_TERM = 23 };

/* The sine of `steps`, of which `quarter` make a right angle. libm's sine rounds differently from
 * system to system, so this sums the series; folding the angle in integers keeps every symmetry. */
static double sine(int32_t steps, int32_t quarter)
{
    steps %= 4 * quarter;
    double sign = steps < 2 * quarter ? 1 : -1;
    steps %= 2 * quarter;
    steps = steps <= quarter ? steps : 2 * quarter - steps;
    if (steps == quarter) {
        return sign;
    }
    double angle = QUARTER_TURN * steps / quarter;
    double sum = 1;
    for (int term = LAST_SINE_TERM; term > 1; term -= 2) {
        sum = 1 - sum * angle * angle / (term * (term - 1));
    }
    return sign * angle * sum;
}

fatpart_status fatpart_polygon_regular(fatpart_context *ctx, int32_t corners, fatpart_polygon **out)
{
    fatpart_context fallback;
    ctx = fp_context_enter(ctx, &fallback);
    if (!out) {
        return fp_fail_null(ctx, "out");
    }
    *out = NULL;
    if (corners < 3 || corners > FP_MAX_VERTICES) {
        return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT,
                       "the count of corners is %d; it must be from 3 to %d", corners,
                       FP_MAX_VERTICES);
    }
    double *xy = fp_allocate(&ctx->allocator, (size_t)corners, 2 * sizeof *xy);
    if (!xy) {
        return fp_fail_memory(ctx);
    }
    for (size_t i = 0; i < (size_t)corners; i++) {
        int32_t from_bottom = 4 * (int32_t)i + 2;
        xy[2 * i] = 0.5 + 0.5 * sine(from_bottom, corners);
        xy[2 * i + 1] = 0.5 - 0.5 * sine(from_bottom + corners, corners);
    }
    fatpart_status status = fatpart_polygon_create(ctx, (size_t)corners, xy, out);
    fp_release(&ctx->allocator, xy);
    return status;
}
