#include "container.h"

static const double QUARTER_TURN = 1.57079632679489661923;

/* The next term is below 1e-18 for angles up to a quarter turn. */
enum { LAST_SINE_TERM = 23 };

fatpart_status cli_rectangle(fatpart_context *ctx, double width, double height,
                             fatpart_polygon **out)
{
    const double xy[] = {0, 0, width, 0, width, height, 0, height};
    return fatpart_polygon_create(ctx, 4, xy, out);
}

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

fatpart_status cli_regular_polygon(fatpart_context *ctx, int32_t corners, fatpart_polygon **out)
{
    static double xy[CLI_MOST_CORNERS][2];
    for (int32_t i = 0; i < corners; i++) {
        int32_t from_bottom = 4 * i + 2;
        xy[i][0] = 0.5 + 0.5 * sine(from_bottom, corners);
        xy[i][1] = 0.5 - 0.5 * sine(from_bottom + corners, corners);
    }
    return fatpart_polygon_create(ctx, (size_t)corners, (const double *)xy, out);
}
