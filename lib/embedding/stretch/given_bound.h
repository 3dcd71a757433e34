#ifndef FP_EMBEDDING_STRETCH_GIVEN_BOUND_H
#define FP_EMBEDDING_STRETCH_GIVEN_BOUND_H

#include "embedding/stretch/best_so_far.h"

/* Sets the contest's lower bound to one that holds for the given distances. Takes quadratic time
 * and linear memory. */
fatpart_status fp_bound_given(fp_contest *contest, const fp_given *given);

#endif
