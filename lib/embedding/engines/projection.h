#ifndef FP_EMBEDDING_ENGINES_PROJECTION_H
#define FP_EMBEDDING_ENGINES_PROJECTION_H

#include "embedding/stretch/best_so_far.h"

/* Enters a projection of the contest's given distances, which is exact if they are those of points
 * in its dimension. */
fatpart_status fp_projection_embed(fp_contest *contest);

#endif
