/* The order in which the engines run. */
#ifndef FP_EMBEDDING_COURSE_H
#define FP_EMBEDDING_COURSE_H

#include "base/options.h"
#include "embedding/stretch/best_so_far.h"

/* It refers to itself, so it stays where it is made. */
typedef struct {
    fp_clusters clusters; /* whose homes are by the slots of the ultrametric that was passed */
    fp_yardstick yardstick;
    fp_contest contest;
} fp_course;

/* Leaves in the contest the best embedding by a FATPART_EMBED_ method: of the given distances if
 * the ultrametric asks for that, and else of its own. Whatever this returns, the caller releases
 * `arena` and the contest's `searching`. */
fatpart_status fp_run_course(fatpart_context *ctx, fp_arena *arena,
                             const fatpart_ultrametric *ultrametric, int32_t dim, int32_t method,
                             const fatpart_options *options, fp_course *course);

/* Starts the contest afresh against the given distances. */
fatpart_status fp_turn_to_given(fp_course *course, fp_arena *arena, const fp_given *given);

#endif
