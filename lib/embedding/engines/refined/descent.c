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

/* A pass over the variables, which a team does a range at a time. */
typedef struct pass pass;
typedef struct {
    _Alignas(FP_CACHE_LINE) double sums[2];
    double largest;
} tally;
typedef tally (*range_fn)(const pass *self, size_t first, size_t end);

struct pass {
    const fp_descent *descent;
    range_fn range;
    double factor;
    const float *term;
    const float *probe;
    tally *tallies; /* by part */
};

static void run_part(void *shared, int32_t part, bool leads)
{
    (void)leads;
    const pass *self = shared;
    const fp_team *team = self->descent->team;
    size_t rows = (self->descent->size + LANES - 1) / LANES;
    size_t end = fp_team_share(team, part + 1, rows) * LANES;
    self->tallies[part] = self->range(self, fp_team_share(team, part, rows) * LANES,
                                      end < self->descent->size ? end : self->descent->size);
}

static tally run(pass self)
{
    tally tallies[FP_MOST_PARTS];
    self.tallies = tallies;
    fp_team_run(self.descent->team, run_part, &self);
    tally total = {{0, 0}, 0};
    for (int32_t part = 0; part < fp_team_parts(self.descent->team); part++) {
        total.sums[0] += tallies[part].sums[0];
        total.sums[1] += tallies[part].sums[1];
        total.largest = fp_max(total.largest, tallies[part].largest);
    }
    return total;
}

/* Adds a multiple of the term to the direction, or without a term points it downhill. Sums its
 * product with the probe, or without a probe with the gradient. */
static tally steer(const pass *self, size_t first, size_t end)
{
    float *restrict direction = self->descent->direction;
    const double *gradient = self->descent->gradient;
    float factor = (float)self->factor;
    for (size_t i = first; i < end; i++) {
        direction[i] = self->term ? direction[i] + factor * self->term[i] : (float)-gradient[i];
    }
    if (self->probe) {
        return (tally){{dot(self->probe + first, direction + first, end - first), 0}, 0};
    }
    double slope = 0;
    double largest = 0;
    for (size_t i = first; i < end; i++) {
        slope += gradient[i] * (double)direction[i];
        largest = fp_max(largest, fabs((double)direction[i]));
    }
    return (tally){{slope, 0}, largest};
}

/* The two-loop recursion. The direction is to be multiplied by `scale`. Returns the slope along
 * it, and its largest entry. */
static tally find_direction(const fp_descent *descent)
{
    pass next = {.descent = descent, .range = steer};
    double shares[FP_DESCENT_MEMORY] = {0};
    int32_t age = 0;
    for (; age < descent->remembered; age++) {
        int32_t i = (descent->newest + FP_DESCENT_MEMORY - age) % FP_DESCENT_MEMORY;
        next.probe = descent->steps[i];
        shares[age] = run(next).sums[0] / descent->curvatures[i];
        next.factor = -shares[age];
        next.term = descent->changes[i];
    }
    while (age-- > 0) {
        int32_t i = (descent->newest + FP_DESCENT_MEMORY - age) % FP_DESCENT_MEMORY;
        next.probe = descent->changes[i];
        double back = run(next).sums[0] / descent->curvatures[i];
        next.factor = shares[age] / descent->scale - back;
        next.term = descent->steps[i];
    }
    next.probe = NULL;
    return run(next);
}

static tally make_trial(const pass *self, size_t first, size_t end)
{
    const fp_descent *descent = self->descent;
    double length = self->factor;
    for (size_t i = first; i < end; i++) {
        descent->trial[i] = descent->at[i] + length * (double)descent->direction[i];
    }
    return (tally){{0, 0}, 0};
}

/* Notes the step to the trial. Sums the curvature along it, and the squared change of gradient. */
static tally remember(const pass *self, size_t first, size_t end)
{
    const fp_descent *descent = self->descent;
    int32_t next = (descent->newest + 1) % FP_DESCENT_MEMORY;
    float *step = descent->steps[next];
    float *change = descent->changes[next];
    for (size_t i = first; i < end; i++) {
        step[i] = (float)(descent->trial[i] - descent->at[i]);
        change[i] = (float)(descent->trial_gradient[i] - descent->gradient[i]);
    }
    return (tally){{dot(step + first, change + first, end - first),
                    dot(change + first, change + first, end - first)},
                   0};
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
    tally noted = run((pass){.descent = descent, .range = remember});
    double curvature = noted.sums[0];
    double squared = noted.sums[1];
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
    tally found = find_direction(descent);
    double slope = found.sums[0];
    double length =
        fp_min(reach / found.largest, descent->remembered > 0 ? descent->scale : HUGE_VAL);
    for (int tried = 0; tried < BACKTRACKS && slope < 0; tried++) {
        (void)run((pass){.descent = descent, .range = make_trial, .factor = length});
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
