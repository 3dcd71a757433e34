#include "partition/engines/round/steering.h"

#include <string.h>

void fp_steering_reserve(fp_steering *steering, fp_arena *arena, int32_t sites)
{
    steering->scales = FP_NEW(arena, double, sites);
    for (int i = 0; i <= FP_STEPS_REMEMBERED; i++) {
        steering->lessons[i].step = FP_NEW(arena, fp_point, sites);
        steering->lessons[i].change = FP_NEW(arena, fp_point, sites);
    }
}

static double dot(const fp_point *a, const fp_point *b, int32_t count)
{
    fp_point sums = {0, 0};
    for (int32_t i = 0; i < count; i++) {
        sums = fp_add(sums, (fp_point){a[i].x * b[i].x, a[i].y * b[i].y});
    }
    return sums.x + sums.y;
}

static void add_multiple(fp_point *restrict sum, const fp_point *restrict term, double factor,
                         int32_t count)
{
    for (int32_t i = 0; i < count; i++) {
        sum[i] = fp_step(sum[i], term[i], factor);
    }
}

void fp_steer(fp_steering *steering, const fp_point *gradient, fp_point *moves)
{
    const int32_t count = steering->count;
    const fp_lesson *lessons = steering->lessons;
    for (int32_t i = 0; i < count; i++) {
        moves[i] = lessons[0].change[i] = fp_times(gradient[i], -1);
    }
    double shares[FP_STEPS_REMEMBERED + 1] = {0};
    for (int32_t age = 1; age <= steering->remembered; age++) {
        shares[age] = dot(lessons[age].step, moves, count) / lessons[age].curvature;
        add_multiple(moves, lessons[age].change, -shares[age], count);
    }
    for (int32_t i = 0; i < count; i++) {
        moves[i] = fp_times(moves[i], steering->pace * steering->scales[i]);
    }
    for (int32_t age = steering->remembered; age >= 1; age--) {
        double back = dot(lessons[age].change, moves, count) / lessons[age].curvature;
        add_multiple(moves, lessons[age].step, shares[age] - back, count);
    }
}

/* A step along which the cost is not convex would spoil the memory. */
void fp_steering_learn(fp_steering *steering, const fp_point *moves, double fraction,
                       const fp_point *gradient)
{
    fp_lesson *lessons = steering->lessons;
    double squared = 0;
    for (int32_t i = 0; i < steering->count; i++) {
        fp_point change = fp_add(lessons[0].change[i], gradient[i]);
        lessons[0].step[i] = fp_times(moves[i], fraction);
        lessons[0].change[i] = change;
        squared += steering->scales[i] * fp_dot(change, change);
    }
    lessons[0].curvature = dot(lessons[0].step, lessons[0].change, steering->count);
    if (lessons[0].curvature > 0 && squared > 0) {
        steering->pace = lessons[0].curvature / squared;
        steering->remembered += steering->remembered < FP_STEPS_REMEMBERED;
        fp_lesson oldest = lessons[FP_STEPS_REMEMBERED];
        memmove(lessons + 1, lessons, FP_STEPS_REMEMBERED * sizeof *lessons);
        lessons[0] = oldest;
    }
}
