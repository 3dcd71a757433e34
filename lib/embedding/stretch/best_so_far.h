/* The best embedding so far. Engines enter their candidates, and each is judged by its exact
 * distortion, so that trying one more method can never do harm. */
#ifndef FP_EMBEDDING_STRETCH_BEST_SO_FAR_H
#define FP_EMBEDDING_STRETCH_BEST_SO_FAR_H

#include "embedding/stretch/pairs.h"

typedef struct {
    fatpart_context *ctx;
    const fp_clusters *clusters;
    int32_t dim;
    double lower_bound;
    double *entry; /* the next candidate: a row a node, of which only the points' count */
    double *best;
    fp_extremes extremes; /* of the best */
    double distortion;    /* of the best; infinite until an entry keeps all points apart */
    int32_t parts;        /* into which refinement cuts its work */
    fp_pair_finder finder;
    fp_arena searching; /* holds the finder */
    double stage_start; /* the part of the call's progress that the running engine has */
    double stage_end;
} fp_contest;

/* The caller tests the arena, and in the end releases `searching`. */
void fp_contest_reserve(fp_contest *contest, fatpart_context *ctx, fp_arena *arena,
                        const fp_clusters *clusters, int32_t dim, int32_t parts);

/* Starts the contest, or starts it afresh, with `yardstick` as the true distances: NULL for those
 * of the clusters. The entry stays. */
fatpart_status fp_contest_start(fp_contest *contest, const fp_yardstick *yardstick);

/* Reports how far the running engine is, from 0 to 1. */
fatpart_status fp_contest_report(fp_contest *contest, double progress);

/* Copies the entry to `best` if it is better. An entry whose search gives up loses. */
fatpart_status fp_contest_judge(fp_contest *contest);

/* Whether the best is so near the lower bound that nothing is left to gain. */
bool fp_contest_is_won(const fp_contest *contest);

#endif
