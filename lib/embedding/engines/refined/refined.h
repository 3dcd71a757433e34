#ifndef FP_EMBEDDING_ENGINES_REFINED_REFINED_H
#define FP_EMBEDDING_ENGINES_REFINED_REFINED_H

#include "base/options.h"
#include "embedding/stretch/best_so_far.h"

/* Improves the contest's best, with work in proportion to the options' effort. */
fatpart_status fp_refine(fp_contest *contest, const fatpart_options *options);

#endif
