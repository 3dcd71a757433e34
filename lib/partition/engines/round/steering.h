/* Directions for the sites by limited-memory BFGS (Nocedal 1980), with a scale for each site. The
 * caller takes the steps, since each must also keep the areas. */
#ifndef FP_PARTITION_ENGINES_ROUND_STEERING_H
#define FP_PARTITION_ENGINES_ROUND_STEERING_H

#include "base/memory.h"
#include "kernel/point.h"

enum { FP_STEPS_REMEMBERED = 5 };

typedef struct {
    fp_point *step;
    fp_point *change; /* of the gradient along it */
    double curvature; /* their product */
} fp_lesson;

typedef struct {
    int32_t count;
    double *scales; /* by site: the caller's guess at the inverse curvature, up to `pace` */
    double pace;
    int32_t remembered;
    fp_lesson lessons[FP_STEPS_REMEMBERED + 1]; /* the step under way, and then the newest first */
} fp_steering;

/* The caller tests the arena. */
void fp_steering_reserve(fp_steering *steering, fp_arena *arena, int32_t sites);

void fp_steer(fp_steering *steering, const fp_point *gradient, fp_point *moves);

/* Tells it that this much of `moves` was made since fp_steer(), and the gradient there. */
void fp_steering_learn(fp_steering *steering, const fp_point *moves, double fraction,
                       const fp_point *gradient);

#endif
