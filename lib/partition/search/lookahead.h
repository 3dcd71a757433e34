/* The cut that is chosen by what it leaves for the cuts after it. */
#ifndef FP_PARTITION_SEARCH_LOOKAHEAD_H
#define FP_PARTITION_SEARCH_LOOKAHEAD_H

#include "partition/search/engine.h"

/* The heading of a cut that meets the bound of Lemma 3. It reads the splits below the task's, and
 * takes each for a straight cut. */
fp_point fp_look_ahead(const fp_cut_task *task);

#endif
