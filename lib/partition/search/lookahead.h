/* The cut that is chosen by what it leaves for the cuts after it. */
#ifndef FP_PARTITION_SEARCH_LOOKAHEAD_H
#define FP_PARTITION_SEARCH_LOOKAHEAD_H

#include "partition/search/engine.h"

/* The heading of a cut that meets the bound of Lemma 3. It reads the splits below the task's, and
 * takes each for a straight cut. */
fp_point fp_look_ahead(const fp_cut_task *task);

typedef struct {
    int32_t extra_effort;    /* 0 to 3; each step takes about four times as long */
    const fp_point *avoided; /* headings to stay 10 degrees from, if there is any other */
    int32_t avoided_count;
} fp_wishes;

typedef struct {
    fp_point heading;
    float cost;  /* means something only beside that of another cell for the same split */
    float worst; /* the greatest aspect of a node's cell, as far down as the search went */
} fp_forecast;

/* The same search, but it looks below even a cut that has no rival. */
fp_forecast fp_foresee(const fp_cut_task *task, fp_wishes wishes);

#endif
