#include "embedding/engines/refined/strain.h"

#include "base/sort.h"

#include <string.h>

struct fp_term {
    int32_t one;
    int32_t other;
    double factor; /* turns their squared distance into their squared stretch */
};

/* How far from the extreme a listed pair may be, as a logarithm of stretch. A pair DEPTH / p away
 * weighs exp(-DEPTH) of the worst, and SKIN is room to move. The near side is listed deeper, since
 * its many small contacts bear little each. All were tuned on real and synthetic trees. */
static const double DEPTH[FP_SIDES] = {8, 4};
static const double WIDEST[FP_SIDES] = {0.7, 0.6};
static const double SKIN = 0.04;
static const double GIVEN_WIDENING = 3; /* of the widest, for given distances: they start worse */

/* Pairs whose stretches differ by less than GRAIN / p pull alike, so one may stand for them all. */
static const double GRAIN = 2;
static const double COARSEST_GRAIN = 0.15;

/* A weight of exp(-NEGLIGIBLE) adds nothing, and far smaller ones would be slow subnormals. */
static const double NEGLIGIBLE = 30;

/* Far below any true distance, yet its fourth power is a normal double. */
static const double CLOSEST = 1e-50;

/* A part has room for this many times an even share of the terms. */
static const double UNEVEN_SHARE = 1.5;

enum {
    /* In the plane a list needs about 10 terms a point, and in space 30. Very large inputs make do
     * with fewer, to save memory. */
    TERMS_A_POINT = 32,
    FEWEST_TERMS_A_POINT = 8,
    AMPLE_TERMS = 1 << 22,
    SPARE_TERMS = 1 << 14,
    SAMPLE = 63 /* enough for a median that halves a full list roughly */
};

void fp_strain_reserve(fp_strain *strain, fp_arena *arena, fp_contest *contest)
{
    double points = contest->finder.points;
    double terms = fp_min(TERMS_A_POINT * points + SPARE_TERMS,
                          fp_max(AMPLE_TERMS, FEWEST_TERMS_A_POINT * points));
    *strain = (fp_strain){.contest = contest};
    fp_offsets_reserve(&strain->variables, arena, contest);
    terms *= contest->parts > 1 ? UNEVEN_SHARE / contest->parts : 1;
    for (int32_t part = 0; part < contest->parts; part++) {
        for (fp_side side = FP_NEAR; side < FP_SIDES; side++) {
            fp_shortlist *list = &strain->lists[part][side];
            list->side = side;
            list->capacity = (int32_t)fp_min(terms, INT32_MAX);
            list->terms = FP_NEW(arena, struct fp_term, list->capacity);
            list->severities = FP_NEW(arena, double, list->capacity);
            list->weights = FP_NEW(arena, double, list->capacity);
        }
    }
}

void fp_strain_start(fp_strain *strain, double *offsets)
{
    fp_offsets_start(&strain->variables, offsets);
    strain->worst[FP_NEAR] = 1;
    strain->worst[FP_FAR] = strain->contest->distortion * strain->contest->distortion;
}

/* Turns a squared stretch into a severity, and back. */
static double severity_of(fp_side side, double stretch)
{
    return side == FP_FAR ? stretch : 1 / stretch;
}

/* Drops the milder half of a full list, and limits its search to where it is complete. */
static void thin_out(fp_search *search, fp_shortlist *list)
{
    fp_keyed sample[SAMPLE];
    fp_keyed spare[SAMPLE];
    for (int32_t i = 0; i < SAMPLE; i++) {
        sample[i] = (fp_keyed){list->severities[(ptrdiff_t)i * (list->capacity / SAMPLE)], i};
    }
    fp_sort(sample, spare, SAMPLE);
    double median = sample[SAMPLE / 2].key;
    int32_t kept = 0;
    for (int32_t i = 0; i < list->capacity; i++) {
        list->terms[kept] = list->terms[i];
        list->severities[kept] = list->severities[i];
        kept += list->severities[i] > median;
    }
    search->count = kept > 0 ? kept : 1;
    search->limit = severity_of(list->side, median);
}

static void add_term(fp_search *search, const fp_pair *pair, double stretch)
{
    fp_shortlist *list = search->user;
    list->terms[search->count] =
        (struct fp_term){pair->one, pair->other, 1 / (pair->distance * pair->distance)};
    list->severities[search->count++] = severity_of(list->side, stretch);
    if (search->count == list->capacity) {
        thin_out(search, list);
    }
}

/* Returns whether both sides have a pair. */
static bool take_counts(fp_strain *strain, fp_search (*searches)[FP_SIDES])
{
    bool listed[FP_SIDES] = {false, false};
    for (int32_t part = 0; part < strain->contest->parts; part++) {
        for (fp_side side = FP_NEAR; side < FP_SIDES; side++) {
            strain->lists[part][side].count = searches[part][side].count;
            listed[side] = listed[side] || searches[part][side].count > 0;
        }
    }
    return listed[FP_NEAR] && listed[FP_FAR];
}

/* The lists are measured from the worst of the last ones, not from the true extreme: a stray pair
 * that those missed must not push all others out. */
fatpart_status fp_strain_relist(fp_strain *strain, const double *offsets)
{
    fp_contest *contest = strain->contest;
    fp_offsets_place(&strain->variables, offsets);
    double sharpness = ldexp(2, strain->squarings);
    fp_search searches[FP_MOST_PARTS][FP_SIDES];
    for (fp_side side = FP_NEAR; side < FP_SIDES; side++) {
        double width = fp_min(DEPTH[side] / sharpness + SKIN,
                              WIDEST[side] * (contest->finder.yardstick ? GIVEN_WIDENING : 1));
        double limit = severity_of(side, strain->worst[side] * exp(-2 * width));
        double grain = fp_min(GRAIN / sharpness, COARSEST_GRAIN) *
                       sqrt(severity_of(side, strain->worst[side]));
        for (int32_t part = 0; part < FP_MOST_PARTS; part++) {
            searches[part][side] =
                (fp_search){limit, grain, add_term, &strain->lists[part][side], 0};
        }
    }
    fatpart_status status =
        fp_find_pairs(&contest->finder, strain->variables.team, contest->entry, searches);
    if (status != FATPART_OK || contest->finder.gave_up || take_counts(strain, searches)) {
        return status;
    }
    /* A side that is left empty starts again from its true extreme. */
    fp_extremes extremes;
    status = fp_find_extremes(&contest->finder, contest->entry, HUGE_VAL, &extremes);
    for (fp_side side = FP_NEAR; side < FP_SIDES && !contest->finder.gave_up; side++) {
        add_term(&searches[0][side], &extremes.pair[side],
                 extremes.stretch[side] * extremes.stretch[side]);
    }
    (void)take_counts(strain, searches);
    return status;
}

static FP_ALWAYS_INLINE void find_severities(fp_shortlist *list, const double *places, int32_t dim)
{
    double worst = 0;
    for (int32_t i = 0; i < list->count; i++) {
        const double *one = FP_ROW(places, list->terms[i].one, dim);
        const double *other = FP_ROW(places, list->terms[i].other, dim);
        double squared = CLOSEST * CLOSEST; /* points that coincide are then merely very bad */
        for (int32_t axis = 0; axis < dim; axis++) {
            squared += (one[axis] - other[axis]) * (one[axis] - other[axis]);
        }
        double severity = severity_of(list->side, squared * list->terms[i].factor);
        list->severities[i] = severity;
        worst = fp_max(worst, severity);
    }
    list->worst = worst;
}

/* The share of the worst severity whose weight is negligible. */
static double least_share(int32_t squarings)
{
    return exp(-ldexp(NEGLIGIBLE, -squarings));
}

/* Raises each severity over the worst to half the sharpness, and returns the sum. */
static double find_weights(const fp_shortlist *list, int32_t squarings)
{
    double *weights = list->weights;
    double least = least_share(squarings);
    double scale = 1 / list->worst;
    for (int32_t i = 0; i < list->count; i++) {
        weights[i] = fp_max(list->severities[i] * scale, least);
    }
    for (int32_t round = 0; round < squarings; round++) {
        for (int32_t i = 0; i < list->count; i++) {
            weights[i] *= weights[i];
        }
    }
    double sum = 0;
    for (int32_t i = 0; i < list->count; i++) {
        sum += weights[i];
    }
    return sum;
}

/* Adds a list's gradient by the places to `forces`. */
static FP_ALWAYS_INLINE void pull(const fp_shortlist *list, const double *restrict places,
                                  double *restrict forces, int32_t dim)
{
    double scale = list->scale;
    for (int32_t i = 0; i < list->count; i++) {
        struct fp_term term = list->terms[i];
        double severity = list->severities[i];
        double tension = scale * list->weights[i] * term.factor *
                         (list->side == FP_FAR ? 1 / severity : severity);
        const double *one = FP_ROW(places, term.one, dim);
        const double *other = FP_ROW(places, term.other, dim);
        double *restrict on_one = FP_ROW(forces, term.one, dim);
        double *restrict on_other = FP_ROW(forces, term.other, dim);
        for (int32_t axis = 0; axis < dim; axis++) {
            on_one[axis] += tension * (one[axis] - other[axis]);
            on_other[axis] -= tension * (one[axis] - other[axis]);
        }
    }
}

static void weigh_part(void *shared, int32_t part, bool leads)
{
    (void)leads;
    fp_strain *strain = shared;
    for (fp_side side = FP_NEAR; side < FP_SIDES; side++) {
        fp_shortlist *list = &strain->lists[part][side];
        FP_WITH_CONSTANT_DIM(strain->contest->dim, find_severities, list, strain->contest->entry);
        list->sum = find_weights(list, strain->squarings);
    }
}

/* Brings the parts' weights to one scale, and returns the side's share of the value. */
static double join_parts(fp_strain *strain, fp_side side)
{
    int32_t parts = strain->contest->parts;
    double worst = 0;
    for (int32_t part = 0; part < parts; part++) {
        worst = fp_max(worst, strain->lists[part][side].worst);
    }
    double sum = 0;
    for (int32_t part = 0; part < parts; part++) {
        fp_shortlist *list = &strain->lists[part][side];
        list->scale = fp_power(fp_max(list->worst / worst, least_share(strain->squarings)),
                               1 << strain->squarings);
        sum += list->scale * list->sum;
        strain->terms_evaluated += list->count;
    }
    for (int32_t part = 0; part < parts; part++) {
        strain->lists[part][side].scale /= side == FP_FAR ? sum : -sum;
    }
    strain->worst[side] = worst;
    return (log(worst) + ldexp(log(sum), -strain->squarings)) / 2;
}

static void pull_part(void *shared, int32_t part, bool leads)
{
    (void)leads;
    const fp_strain *strain = shared;
    for (fp_side side = FP_NEAR; side < FP_SIDES; side++) {
        FP_WITH_CONSTANT_DIM(strain->contest->dim, pull, &strain->lists[part][side],
                             strain->contest->entry, strain->variables.forces[part]);
    }
}

double fp_strain_evaluate(void *strain, const double *offsets, double *gradient)
{
    fp_strain *self = strain;
    fp_offsets_place(&self->variables, offsets);
    fp_team_run(self->variables.team, weigh_part, self);
    double value = join_parts(self, FP_NEAR);
    value += join_parts(self, FP_FAR);
    fp_team_run(self->variables.team, pull_part, self);
    fp_offsets_gather(&self->variables, gradient);
    self->evaluations++;
    return value;
}

double fp_strain_distortion(const fp_strain *strain)
{
    return sqrt(strain->worst[FP_NEAR] * strain->worst[FP_FAR]);
}
