#ifndef FP_EMBEDDING_ENGINES_FAST_H
#define FP_EMBEDDING_ENGINES_FAST_H

#include "embedding/stretch/best_so_far.h"

/* Enters a few embeddings by stacked boxes, each in near-linear time. */
fatpart_status fp_fast_embed(fp_contest *contest);

#endif
