/* What refinement minimises: a smooth stand-in for the logarithm of the distortion.
 *
 * It is the logarithm of the p-norm of the stretches plus that of their inverses, for a sharpness
 * p. Only pairs near the two extremes weigh anything, so it is taken over a list of those, which
 * holds for as long as the points move little. */
#ifndef FP_EMBEDDING_ENGINES_REFINED_STRAIN_H
#define FP_EMBEDDING_ENGINES_REFINED_STRAIN_H

#include "embedding/engines/refined/offsets.h"

/* One part's pairs on one side. */
typedef struct {
    _Alignas(FP_CACHE_LINE) fp_side side;
    int32_t count;
    int32_t capacity;
    struct fp_term *terms;
    double *severities; /* the squared stretch on the far side, and its inverse on the near */
    double *weights;
    double worst; /* of its severities, when last evaluated */
    double sum;   /* of its weights, which are 1 at that worst */
    double scale; /* turns a weight into its share of the side's */
} fp_shortlist;

typedef struct {
    fp_shortlist lists[FP_MOST_PARTS][FP_SIDES];
    fp_contest *contest; /* its entry holds the places that were last evaluated */
    fp_offsets variables;
    double worst[FP_SIDES];
    int32_t squarings; /* the sharpness is 2 ^ (squarings + 1) */
    int64_t terms_evaluated;
    int64_t evaluations;
} fp_strain;

/* The caller tests the arena. */
void fp_strain_reserve(fp_strain *strain, fp_arena *arena, fp_contest *contest);

/* Sets `offsets` to those of the contest's best, scaled so that its least stretch is 1. */
void fp_strain_start(fp_strain *strain, double *offsets);

/* Lists the pairs that matter at these offsets, unless the contest's finder gives up. */
fatpart_status fp_strain_relist(fp_strain *strain, const double *offsets);

/* An fp_objective_fn. */
double fp_strain_evaluate(void *strain, const double *offsets, double *gradient);

/* Over the listed pairs, when last evaluated. The true one is no less. */
double fp_strain_distortion(const fp_strain *strain);

#endif
