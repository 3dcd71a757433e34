#include "embedding/engines/refined/descent.h"

#include "base/space.h"

enum {
    LANES = 16, /* partial sums, which let a compiler use vectors without reordering anything */
    BACKTRACKS =
        8 /* each to a third or less, so the last trial is under a thousandth of the first */
};

/* Armijo's condition, with the customary share of the decrease that the slope promises. */
static const double SUFFICIENT_DECREASE = 1e-4;

/* The arrays are padded with zeros to whole lanes. */
void fp_descent_reserve(fp_descent *descent, fp_arena *arena, size_t size,
                        fp_objective_fn objective, void *user)
{
    size += -size % LANES;
    *descent = (fp_descent){.size = size, .objective = objective, .user = user};
    descent->at = FP_NEW_ZEROED(arena, double, size);
    descent->gradient = FP_NEW_ZEROED(arena, double, size);
    descent->trial = FP_NEW_ZEROED(arena, double, size);
    descent->trial_gradient = FP_NEW_ZEROED(arena, double, size);
    descent->direction = FP_NEW(arena, float, size);
    for (int i = 0; i < FP_DESCENT_MEMORY; i++) {
        descent->steps[i] = FP_NEW(arena, float, size);
        descent->changes[i] = FP_NEW(arena, float, size);
    }
}

void fp_descent_resume(fp_descent *descent)
{
    descent->value = descent->objective(descent->user, descent->at, descent->gradient);
}

static double dot(const float *a, const float *b, size_t size)
{
    float sums[LANES] = {0};
    for (const float *end = a + size; a < end; a += LANES, b += LANES) {
        for (int lane = 0; lane < LANES; lane++) {
            sums[lane] += a[lane] * b[lane];
        }
    }
    double total = 0;
    for (int lane = 0; lane < LANES; lane++) {
        total += (double)sums[lane];
    }
    return total;
}

static void add_multiple(float *restrict sum, double factor, const float *restrict term,
                         size_t size)
{
    for (size_t i = 0; i < size; i++) {
        sum[i] += (float)factor * term[i];
    }
}

/* The two-loop recursion. The result is to be multiplied by `scale`. */
static void find_direction(fp_descent *descent)
{
    size_t size = descent->size;
    float *direction = descent->direction;
    for (size_t i = 0; i < size; i++) {
        direction[i] = (float)-descent->gradient[i];
    }
    double shares[FP_DESCENT_MEMORY] = {0};
    int32_t age = 0;
    for (; age < descent->remembered; age++) {
        int32_t i = (descent->newest + FP_DESCENT_MEMORY - age) % FP_DESCENT_MEMORY;
        shares[age] = dot(descent->steps[i], direction, size) / descent->curvatures[i];
        add_multiple(direction, -shares[age], descent->changes[i], size);
    }
    while (age-- > 0) {
        int32_t i = (descent->newest + FP_DESCENT_MEMORY - age) % FP_DESCENT_MEMORY;
        double back = dot(descent->changes[i], direction, size) / descent->curvatures[i];
        add_multiple(direction, shares[age] / descent->scale - back, descent->steps[i], size);
    }
}

static void swap(double **a, double **b)
{
    double *held = *a;
    *a = *b;
    *b = held;
}

/* Moves to the trial. A step along which the objective is not convex would spoil the memory. */
static void accept(fp_descent *descent, double value)
{
    int32_t next = (descent->newest + 1) % FP_DESCENT_MEMORY;
    float *step = descent->steps[next];
    float *change = descent->changes[next];
    for (size_t i = 0; i < descent->size; i++) {
        step[i] = (float)(descent->trial[i] - descent->at[i]);
        change[i] = (float)(descent->trial_gradient[i] - descent->gradient[i]);
    }
    double curvature = dot(step, change, descent->size);
    double squared = dot(change, change, descent->size);
    descent->remembered -= descent->remembered == FP_DESCENT_MEMORY;
    if (curvature > 0 && squared > 0) {
        descent->curvatures[next] = curvature;
        descent->scale = curvature / squared;
        descent->newest = next;
        descent->remembered++;
    }
    swap(&descent->at, &descent->trial);
    swap(&descent->gradient, &descent->trial_gradient);
    descent->value = value;
}

bool fp_descent_step(fp_descent *descent, double reach)
{
    find_direction(descent);
    double slope = 0;
    double largest = 0;
    for (size_t i = 0; i < descent->size; i++) {
        slope += descent->gradient[i] * (double)descent->direction[i];
        largest = fp_max(largest, fabs((double)descent->direction[i]));
    }
    double length = fp_min(reach / largest, descent->remembered > 0 ? descent->scale : HUGE_VAL);
    for (int tried = 0; tried < BACKTRACKS && slope < 0; tried++) {
        for (size_t i = 0; i < descent->size; i++) {
            descent->trial[i] = descent->at[i] + length * (double)descent->direction[i];
        }
        double value = descent->objective(descent->user, descent->trial, descent->trial_gradient);
        if (value < descent->value + SUFFICIENT_DECREASE * length * slope) {
            accept(descent, value);
            return true;
        }
        length /= 3;
    }
    descent->remembered = 0;
    return false;
}
