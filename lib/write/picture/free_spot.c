/* The search goes row by row. In one row, the centres that keep the box in the cell are an
 * interval, and the best centre is the wish, an end of that interval, or the side of an obstacle.
 */
#include "write/picture/free_spot.h"

#include <math.h>

enum { MOST_ROWS = 256 }; /* to each side of the first */

/* In pixels. */
static const double CLEARANCE = 1.5;
static const double ROW_STEP = 1;

typedef struct {
    const fp_space *space;
    double half_width; /* these two include the clearance */
    double half_height;
    const double *wish;
    double best[2];
    double best_cost;
} search;

/* Returns false if the row has no place at all. */
static bool row_interval(const search *s, double y, double *least, double *most)
{
    const double *xy = s->space->xy;
    *least = -HUGE_VAL;
    *most = HUGE_VAL;
    for (size_t i = 0, last = s->space->count - 1; i < s->space->count; last = i++) {
        double inward_x = xy[2 * i + 1] - xy[2 * last + 1];
        double inward_y = xy[2 * last] - xy[2 * i];
        double needed = fabs(inward_x) * s->half_width + fabs(inward_y) * s->half_height -
                        inward_y * (y - xy[2 * i + 1]);
        if (inward_x > 0) {
            *least = fmax(*least, xy[2 * i] + needed / inward_x);
        } else if (inward_x < 0) {
            *most = fmin(*most, xy[2 * i] + needed / inward_x);
        } else if (needed > 0) {
            return false;
        }
    }
    return *least <= *most;
}

static void consider(search *s, double x, double y)
{
    const double rounding = 1e-6;
    for (size_t i = 0; i < s->space->obstacle_count; i++) {
        const fp_rect *other = &s->space->obstacles[i];
        if (fmin(x - other->left, other->right - x) + s->half_width > rounding &&
            fmin(y - other->top, other->bottom - y) + s->half_height > rounding) {
            return;
        }
    }
    double cost = (x - s->wish[0]) * (x - s->wish[0]) + (y - s->wish[1]) * (y - s->wish[1]);
    if (cost < s->best_cost) {
        s->best_cost = cost;
        s->best[0] = x;
        s->best[1] = y;
    }
}

static void search_row(search *s, double y)
{
    double least = 0;
    double most = 0;
    if (!row_interval(s, y, &least, &most)) {
        return;
    }
    consider(s, fmin(fmax(s->wish[0], least), most), y);
    for (size_t i = 0; i < s->space->obstacle_count; i++) {
        const fp_rect *other = &s->space->obstacles[i];
        consider(s, fmin(fmax(other->left - s->half_width, least), most), y);
        consider(s, fmin(fmax(other->right + s->half_width, least), most), y);
    }
}

bool fp_find_spot(const fp_space *space, double width, double height, const double *wish,
                  fp_rect *spot)
{
    search s = {space, width / 2 + CLEARANCE, height / 2 + CLEARANCE, wish, {0, 0}, HUGE_VAL};
    double top = HUGE_VAL;
    double bottom = -HUGE_VAL;
    for (size_t i = 0; i < space->count; i++) {
        top = fmin(top, space->xy[2 * i + 1] + s.half_height);
        bottom = fmax(bottom, space->xy[2 * i + 1] - s.half_height);
    }
    double first = fmin(fmax(wish[1], top), bottom);
    double step = fmax(ROW_STEP, (bottom - top) / MOST_ROWS);
    for (int row = 0; row * step <= bottom - top && row * step * row * step < s.best_cost; row++) {
        search_row(&s, first + row * step);
        search_row(&s, first - row * step);
    }
    *spot = (fp_rect){s.best[0] - width / 2, s.best[1] - height / 2, s.best[0] + width / 2,
                      s.best[1] + height / 2};
    return isfinite(s.best_cost);
}
