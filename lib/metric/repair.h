/* An ultrametric under construction. Every form of input comes down to a tree and, at each node,
 * the range of the input's distances between the leaves that meet there. */
#ifndef FP_METRIC_REPAIR_H
#define FP_METRIC_REPAIR_H

#include "metric/ultrametric.h"

typedef struct {
    fatpart_context *ctx;
    fp_arena scratch;
    fatpart_ultrametric *made;
    double *low;  /* by slot; infinity where no leaves meet */
    double *high; /* by slot; 0 where no leaves meet */
    int32_t culprit;
} fp_fitting;

/* Call fp_fitting_finish() next if this fails, and in the end if it does not. */
fatpart_status fp_fitting_start(fp_fitting *fitting, fatpart_context *ctx,
                                fatpart_ultrametric **out);

/* Sets the tree, and makes room for the ranges. */
fatpart_status fp_fitting_shape(fp_fitting *fitting, int32_t count, const int32_t *parents,
                                const char *const *labels);

/* For input that numbers its leaves from 0 and labels only those: checks their count, and then
 * does the same as fp_fitting_shape(). */
fatpart_status fp_fitting_check_leaves(fatpart_context *ctx, int32_t leaves);
fatpart_status fp_fitting_shape_over_leaves(fp_fitting *fitting, int32_t count,
                                            const int32_t *parents, int32_t leaves,
                                            const char *const *leaf_labels);

/* Sets the distances that change the input least, and their largest change. */
void fp_fit_ranges(fp_fitting *fitting);

/* After fp_fit_ranges(): keeps the input, unless the fit is exact. `lengths` are by id. */
fatpart_status fp_keep_branches(fp_fitting *fitting, const double *lengths);

/* For input that gives a single distance a node: fits `distances`, by id, unless a node is too far
 * above an ancestor. `name` words a node for that message. The ancestor is the culprit. */
typedef fp_phrase (*fp_name_fn)(const fp_hierarchy *nodes, int32_t id);
fatpart_status fp_fit_distances(fp_fitting *fitting, const double *distances, fp_name_fn name);

/* Hands the ultrametric over if `status` is FATPART_OK, frees the rest, and returns `status`. */
fatpart_status fp_fitting_finish(fp_fitting *fitting, fatpart_status status, int32_t *culprit,
                                 fatpart_ultrametric **out);

/* Whether the context accepts input with a gap of this size. */
bool fp_gap_is_allowed(const fatpart_context *ctx, double gap, double height);

/* The end of a refusal: `a gap of 2, 10% of the height, where 0.01% is tolerated`. */
fp_phrase fp_gap_phrase(const fatpart_context *ctx, double gap, double height);

static inline bool fp_is_distance(double value)
{
    return value >= 0 && value <= DBL_MAX;
}

#endif
