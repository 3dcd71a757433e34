/* Refinement: anneals the best embedding so far. A run minimises the strain of strain.h while its
 * sharpness doubles: first soft enough for clusters to pass each other, at last all but the
 * distortion itself. A large input gets one run. A small one gets many, each from the best, shaken.
 *
 * Work is counted, not timed, so that the result does not depend on the machine's load. */
#include "embedding/engines/refined/refined.h"

#include "base/random.h"
#include "embedding/engines/refined/descent.h"
#include "embedding/engines/refined/strain.h"

#include <string.h>

/* The sharpness goes from 8 to 4,096. Softer gains nothing, and sharper under 0.2%. */
enum { FIRST_SQUARINGS = 2, LAST_SQUARINGS = 11 };

/* The points from which the work has 2, 4 and 8 parts. With fewer, threads would mostly wait for
 * each other, and each part costs a pass over the nodes even on one thread. */
static const int32_t POINTS_FOR_PARTS[] = {1024, 4096, 32768};

typedef struct {
    double work; /* as a share of the budget */
    int32_t first_squarings;
    int32_t last_squarings;
    bool shaken;
} schedule;

/* A start and what follows it take one budget together. A start needs only the arrangement. */
static const schedule SCHEDULES[] = {[FP_REFINE_FULLY] = {1, FIRST_SQUARINGS, LAST_SQUARINGS, true},
                                     [FP_REFINE_ROUGHLY] = {0.2, FIRST_SQUARINGS, 4, true},
                                     [FP_REFINE_AGAIN] = {0.8, 0, LAST_SQUARINGS, true},
                                     [FP_REFINE_SLIGHTLY] = {0.3, 7, LAST_SQUARINGS, false}};

/* A sharpness of 2 or 4 lets given distances rearrange their start, and gains up to 8%. But nearly
 * all pairs weigh something then, which the lists of more points than this cannot reflect. */
enum { MOST_SOFTENED_POINTS = 1000 };

/* The budget at effort 1 in the plane, in units of about a nanosecond. Past LARGE points it grows
 * more slowly than they do, and with the dimension it grows as the square root. */
static const double BASE_WORK = 2e8;
static const double WORK_A_POINT = 5e5;
static const double LARGE = 1e4;
static const double LARGE_EXPONENT = 0.7;

/* With fewer searches than this in the budget, no run would get anywhere. */
static const double FEWEST_SEARCHES = 10;

/* A matrix is swept whole for each list, so its budget allows for this many sweeps as well. */
static const double SWEEPS = 100;

/* A few points have only so many arrangements, and settle in few steps. */
static const double RUNS_A_POINT = 20;
static const double BASE_STEPS = 10;
static const double STEPS_A_POINT = 0.5;

/* Lengths in the units of the offsets. The first shake only breaks symmetries and reaches into
 * unused dimensions; later ones are up to large enough to swap neighbours. */
static const double FIRST_SHAKE = 0.3;
static const double LARGEST_SHAKE = 6;
static const double LONGEST_STEP = 0.5;

/* The stride is the number of steps taken on one list of pairs. It falls when the next list takes
 * back most of what they seemed to gain, and rises otherwise. */
static const double MOST_TAKEN_BACK = 0.7;
static const double STRIDE_FALL = 0.6;
static const double STRIDE_RISE = 1.25;
static const double LONGEST_STRIDE = 30;

/* Steps on one list can run two points that it missed into each other. Such a pair would outweigh
 * all others, and parting it would make more. So steps that multiply the distortion by this much
 * are taken back, and the next ones are shorter. */
static const double SETBACK = 2;
static const double STEP_FALL = 0.25;

typedef struct {
    double *at;
    double worst[FP_SIDES];
    double distortion;
} foothold;

typedef struct {
    fp_strain strain;
    fp_contest *contest;
    schedule plan;
    fp_descent descent;
    uint64_t random;
    double budget;
    double runs;
    int64_t lists;
    double stride;
    double reach;    /* of a step */
    foothold latest; /* where the last list was made that showed no setback */
} refiner;

static double visit_work(int32_t dim)
{
    return 14 + 2.0 * dim;
}

/* The weights are fitted to timings on x86-64. They need only be roughly in proportion. */
static double work_done(const refiner *self)
{
    int32_t dim = self->contest->dim;
    double nodes = self->contest->clusters->count;
    return (double)self->contest->finder.visits * visit_work(dim) +
           (double)self->lists * nodes * (30 + 10 * dim) +
           (double)self->strain.terms_evaluated * (4 + 0.8 * dim) +
           (double)self->strain.evaluations * (300 + 7 * nodes * dim);
}

static bool can_go_on(const refiner *self)
{
    return work_done(self) < self->budget && !self->contest->finder.gave_up &&
           !fp_contest_is_won(self->contest);
}

static void adapt_stride(refiner *self, double gained, double taken_back)
{
    self->stride = taken_back > MOST_TAKEN_BACK * gained
                       ? fp_max(self->stride * STRIDE_FALL, 1)
                       : fp_min(self->stride * STRIDE_RISE, LONGEST_STRIDE);
}

/* Judges the point on a fresh list. False if it had to go back to the last one. */
static bool keep_footing(refiner *self)
{
    foothold *latest = &self->latest;
    size_t bytes = self->descent.size * sizeof *latest->at;
    if (fp_strain_distortion(&self->strain) > SETBACK * latest->distortion) {
        memcpy(self->descent.at, latest->at, bytes);
        memcpy(self->strain.worst, latest->worst, sizeof latest->worst);
        latest->distortion *= SETBACK; /* in case the list there was to blame */
        self->descent.remembered = 0;
        self->stride = 1;
        self->reach *= STEP_FALL;
        return false;
    }
    memcpy(latest->at, self->descent.at, bytes);
    memcpy(latest->worst, self->strain.worst, sizeof latest->worst);
    latest->distortion = fp_strain_distortion(&self->strain);
    self->reach = fp_min(self->reach * STRIDE_RISE, LONGEST_STEP);
    return true;
}

/* Descends at one sharpness, until the work done reaches `until` or there is no way down. */
static fatpart_status settle(refiner *self, double until)
{
    fp_descent *descent = &self->descent;
    double steps_left = BASE_STEPS + STEPS_A_POINT * self->contest->clusters->points;
    double gained = 0;
    do {
        fatpart_status status = fp_contest_report(self->contest, work_done(self) / self->budget);
        if (status == FATPART_OK) {
            status = fp_strain_relist(&self->strain, descent->at);
        }
        if (status != FATPART_OK || self->contest->finder.gave_up) {
            return status;
        }
        self->lists++;
        double expected = descent->value;
        fp_descent_resume(descent);
        if (!keep_footing(self)) {
            gained = 0;
            continue;
        }
        double start = descent->value;
        if (gained > 0) {
            adapt_stride(self, gained, start - expected);
        }
        for (int32_t step = 1; step <= self->stride; step++) {
            if (!fp_descent_step(descent, self->reach)) {
                fp_descent_resume(descent); /* back from the last trial */
                return FATPART_OK;
            }
        }
        steps_left -= floor(self->stride);
        gained = start - descent->value;
    } while (steps_left > 0 && work_done(self) < until);
    return FATPART_OK;
}

static void start_run(refiner *self, double shake)
{
    size_t dim = (size_t)self->contest->dim;
    fp_strain_start(&self->strain, self->descent.at);
    for (size_t i = dim; i < (size_t)self->contest->clusters->count * dim; i++) {
        self->descent.at[i] += shake * (fp_random_unit(&self->random) - 0.5);
    }
    self->descent.remembered = 0;
    self->stride = 1;
    self->reach = LONGEST_STEP;
    self->latest.distortion = HUGE_VAL;
}

/* The soft stages decide the arrangement, so they get more than an equal share of the work. */
static fatpart_status run(refiner *self, double shake)
{
    fp_contest *contest = self->contest;
    start_run(self, shake);
    fatpart_status status = FATPART_OK;
    for (int32_t squarings = self->plan.first_squarings;
         squarings <= self->plan.last_squarings && status == FATPART_OK && can_go_on(self);
         squarings++) {
        double share = 3.0 / (3 + 2 * (self->plan.last_squarings - squarings));
        self->strain.squarings = squarings;
        status = settle(self, work_done(self) + share * (self->budget - work_done(self)));
        if (status == FATPART_OK && !contest->finder.gave_up &&
            fp_strain_distortion(&self->strain) < contest->distortion) {
            status = fp_contest_judge(contest);
        }
    }
    return status;
}

static fatpart_status run_all(void *user, fp_team *team)
{
    refiner *self = user;
    self->strain.variables.team = self->descent.team = team;
    fatpart_status status = run(self, self->plan.shaken ? FIRST_SHAKE : 0);
    for (int64_t done = 1; (double)done < self->runs && status == FATPART_OK && can_go_on(self);
         done++) {
        status =
            run(self, LARGEST_SHAKE * fp_random_unit(&self->random) / sqrt(self->contest->dim));
    }
    return status;
}

int32_t fp_refinement_parts(int32_t points)
{
    int32_t parts = 1;
    for (size_t i = 0; i < FP_COUNT_OF(POINTS_FOR_PARTS); i++) {
        parts *= points >= POINTS_FOR_PARTS[i] ? 2 : 1;
    }
    return parts;
}

fatpart_status fp_refine(fp_contest *contest, const fatpart_options *options, fp_refinement kind)
{
    int32_t dim = contest->dim;
    double points = contest->clusters->points;
    double counted = fp_min(points, LARGE * pow(points / LARGE, LARGE_EXPONENT));
    double work = sqrt(dim / 2.0) * (BASE_WORK + WORK_A_POINT * counted);
    if (contest->finder.yardstick && contest->finder.yardstick->given->matrix) {
        work += SWEEPS * (double)fp_sweep_cost(&contest->finder) * visit_work(dim);
    }
    refiner self = {.contest = contest, .plan = SCHEDULES[kind], .random = options->seed};
    if (points > MOST_SOFTENED_POINTS && self.plan.first_squarings < FIRST_SQUARINGS) {
        self.plan.first_squarings = FIRST_SQUARINGS;
    }
    self.budget = options->effort * self.plan.work * work;
    self.runs = options->effort * self.plan.work * RUNS_A_POINT * points;
    fp_pair_finder_ration(&contest->finder,
                          (int64_t)(self.budget / FEWEST_SEARCHES / visit_work(dim)));

    fp_arena scratch = fp_arena_make(&contest->ctx->allocator);
    fp_strain_reserve(&self.strain, &scratch, contest);
    fp_descent_reserve(&self.descent, &scratch, (size_t)contest->clusters->count * (size_t)dim,
                       fp_strain_evaluate, &self.strain);
    self.latest.at = FP_NEW(&scratch, double, self.descent.size);
    fatpart_status status = scratch.failed
                                ? fp_fail_memory(contest->ctx)
                                : fp_lead_team(contest->ctx, contest->parts, run_all, &self);
    fp_arena_release(&scratch);
    return status;
}
