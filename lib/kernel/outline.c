#include "kernel/outline.h"

#include "kernel/orientation.h"

void fp_outline_reverse(fp_point *points, int32_t count)
{
    for (int32_t low = 0, high = count - 1; low < high; low++, high--) {
        fp_point kept = points[low];
        points[low] = points[high];
        points[high] = kept;
    }
}

void fp_outline_start_at_first(fp_point *points, int32_t count)
{
    int32_t first = 0;
    for (int32_t i = 1; i < count; i++) {
        first = fp_comes_before(points[i], points[first]) ? i : first;
    }
    fp_outline_reverse(points, first);
    fp_outline_reverse(points + first, count - first);
    fp_outline_reverse(points, count);
}

/* Every turn is certainly left, and together they go round once. */
static bool is_plainly_convex(const fp_point *points, int32_t count)
{
    fp_point last = points[count - 1];
    fp_point incoming = fp_subtract(last, points[count - 2]);
    int32_t left_turns = 0;
    int32_t rounds = 0;
    for (int32_t i = 0; i < count; i++) {
        fp_point outgoing = fp_subtract(points[i], last);
        left_turns += fp_certain_cross(incoming, outgoing) > 0;
        rounds += (incoming.y < 0) & (outgoing.y >= 0);
        incoming = outgoing;
        last = points[i];
    }
    return left_turns == count && rounds == 1;
}

/* Only rounding has disturbed the order, so this takes about linear time. */
static void sort_chain(fp_point *points, int32_t count, bool ascending)
{
    for (int32_t i = 1; i < count; i++) {
        fp_point moved = points[i];
        int32_t at = i;
        while (at > 0 && (ascending ? fp_comes_before(moved, points[at - 1])
                                    : fp_comes_before(points[at - 1], moved))) {
            points[at] = points[at - 1];
            at--;
        }
        points[at] = moved;
    }
}

/* Drops points after `base` from the end of the list until `next` follows it with a left turn. */
static int32_t drop_dents(const fp_point *points, int32_t kept, int32_t base, fp_point next)
{
    while (kept - base >= 2 && fp_orientation(points[kept - 2], points[kept - 1], next) <= 0) {
        kept--;
    }
    return kept;
}

/* Andrew's monotone chain, in place: the lower hull of the way out, the upper of the way back. */
static int32_t keep_hull(fp_point *points, int32_t count)
{
    fp_outline_start_at_first(points, count);
    int32_t last = 0;
    for (int32_t i = 1; i < count; i++) {
        last = fp_comes_before(points[last], points[i]) ? i : last;
    }
    sort_chain(points, last, true);
    sort_chain(points + last, count - last, false);
    int32_t kept = 0;
    int32_t base = 0;
    for (int32_t i = 0; i < count; i++) {
        kept = drop_dents(points, kept, base, points[i]);
        base = i == last ? kept : base;
        points[kept++] = points[i];
    }
    kept = drop_dents(points, kept, base, points[0]);
    return kept >= 3 ? kept : 0;
}

int32_t fp_outline_tidy(fp_point *points, int32_t count)
{
    if (count < 3) {
        return 0;
    }
    return is_plainly_convex(points, count) ? count : keep_hull(points, count);
}

/* Twice the area of the triangle of points 0, i and i + 1. */
static double fan_triangle(const fp_point *points, int32_t i)
{
    return fp_cross(fp_subtract(points[i], points[0]), fp_subtract(points[i + 1], points[0]));
}

double fp_outline_area(const fp_point *points, int32_t count)
{
    double twice = 0;
    for (int32_t i = 1; i + 1 < count; i++) {
        twice += fan_triangle(points, i);
    }
    return twice / 2;
}

fp_point fp_outline_centroid(const fp_point *points, int32_t count)
{
    fp_point moment = {0, 0};
    double twice = 0;
    for (int32_t i = 1; i + 1 < count; i++) {
        fp_point far_corners =
            fp_add(fp_subtract(points[i], points[0]), fp_subtract(points[i + 1], points[0]));
        moment = fp_step(moment, far_corners, fan_triangle(points, i));
        twice += fan_triangle(points, i);
    }
    return twice > 0 ? fp_step(points[0], moment, 1 / (3 * twice)) : points[0];
}

static fp_point edge_after(const fp_point *points, int32_t count, int32_t i)
{
    return fp_subtract(points[fp_next(i, count)], points[i]);
}

fp_diameter fp_outline_diameter(const fp_point *points, int32_t count)
{
    int32_t near = 0;
    int32_t far = 0;
    for (int32_t i = 1; i < count; i++) {
        near = fp_comes_before(points[i], points[near]) ? i : near;
        far = fp_comes_before(points[far], points[i]) ? i : far;
    }
    /* Each step turns the calipers onto the next edge, and `count` steps are half a turn. */
    const int32_t near_stop = far;
    const int32_t far_stop = near;
    fp_diameter widest = {.squared = 0};
    for (int32_t step = 0; step < count; step++) {
        double squared = fp_squared_distance(points[near], points[far]);
        if (squared > widest.squared) {
            widest = (fp_diameter){points[near], points[far], squared};
        }
        double turn = fp_cross(edge_after(points, count, near), edge_after(points, count, far));
        if (near == near_stop || (far != far_stop && turn > 0)) {
            far = fp_next(far, count);
        } else {
            near = fp_next(near, count);
        }
    }
    return widest;
}

bool fp_outline_contains(const fp_point *points, int32_t count, fp_point point)
{
    for (int32_t i = 0; i < count; i++) {
        if (fp_orientation(points[i], points[fp_next(i, count)], point) < 0) {
            return false;
        }
    }
    return count > 0;
}
