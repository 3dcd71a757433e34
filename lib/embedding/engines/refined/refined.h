#ifndef FP_EMBEDDING_ENGINES_REFINED_REFINED_H
#define FP_EMBEDDING_ENGINES_REFINED_REFINED_H

#include "base/options.h"
#include "embedding/stretch/best_so_far.h"

/* What a refinement is for, which decides its work and how far it strays from its start. */
typedef enum {
    FP_REFINE_FULLY,
    FP_REFINE_ROUGHLY, /* a start for other distances */
    FP_REFINE_AGAIN,   /* from such a start */
    FP_REFINE_SLIGHTLY /* from the full refinement of nearly the same distances */
} fp_refinement;

/* Into how many parts to cut the work for this many points, whatever the threads. */
int32_t fp_refinement_parts(int32_t points);

/* Improves the contest's best, with work in proportion to the options' effort. */
fatpart_status fp_refine(fp_contest *contest, const fatpart_options *options, fp_refinement kind);

#endif
