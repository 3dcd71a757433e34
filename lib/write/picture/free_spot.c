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

fp_interval fp_space_heights(const fp_space *space, double margin)
{
    fp_interval heights = {HUGE_VAL, -HUGE_VAL};
    for (size_t i = 0; i < space->count; i++) {
        heights.least = fmin(heights.least, space->xy[2 * i + 1] + margin);
        heights.most = fmax(heights.most, space->xy[2 * i + 1] - margin);
    }
    return heights;
}

fp_interval fp_space_row(const fp_space *space, double half_width, double half_height, double y)
{
    const double *xy = space->xy;
    fp_interval row = {-HUGE_VAL, HUGE_VAL};
    for (size_t i = 0, last = space->count - 1; i < space->count; last = i++) {
        double inward_x = xy[2 * i + 1] - xy[2 * last + 1];
        double inward_y = xy[2 * last] - xy[2 * i];
        double needed = fabs(inward_x) * half_width + fabs(inward_y) * half_height -
                        inward_y * (y - xy[2 * i + 1]);
        if (inward_x > 0) {
            row.least = fmax(row.least, xy[2 * i] + needed / inward_x);
        } else if (inward_x < 0) {
            row.most = fmin(row.most, xy[2 * i] + needed / inward_x);
        } else if (needed > 0) {
            return (fp_interval){HUGE_VAL, -HUGE_VAL};
        }
    }
    return row;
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
    fp_interval row = fp_space_row(s->space, s->half_width, s->half_height, y);
    double least = row.least;
    double most = row.most;
    if (least > most) {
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
    fp_interval heights = fp_space_heights(space, s.half_height);
    double top = heights.least;
    double bottom = heights.most;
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
