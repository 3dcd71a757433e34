#ifndef FP_ENGINES_FAST_H
#define FP_ENGINES_FAST_H

#include "tree/contest.h"

/* Enters a few embeddings by stacked boxes, each in near-linear time. */
fatpart_status fp_fast_embed(fp_contest *contest);

#endif
