/* What a file must hold to give a partition back: its container, padding and cuts, in terms of
 * ids. The cells are not among that. They are cut again, to the same bits. */
#ifndef FP_PARTITION_STORAGE_H
#define FP_PARTITION_STORAGE_H

#include "partition/partition.h"

typedef struct {
    int32_t method;
    double epsilon;
    double fresh_aspect;
    const fp_point *container;
    int32_t corners;
    fp_padding padding;
} fp_saved_settings;

fp_saved_settings fp_saved_settings_of(const fatpart_partition *partition);
int32_t fp_saved_cut_count(const fatpart_partition *partition, int32_t node);
fp_saved_cut fp_saved_cut_of(const fatpart_partition *partition, int32_t node, int32_t number);
const fp_site *fp_saved_site_of(const fatpart_partition *partition, int32_t node, int32_t number,
                                int side);

/* NaN if it is the aspect of the node's cell, so that a file need not hold it. */
double fp_saved_settled_aspect(const fatpart_partition *partition, int32_t node);

typedef struct {
    fp_saved_settings settings;
    fp_saved_plan plan;
    const double *settled; /* by id, as from fp_saved_settled_aspect() */
    size_t settled_count;  /* nodes from here on have NaN */
} fp_saved_partition;

/* As fp_plan_restore(), but *culprit is -1 if no node is at fault. */
fatpart_status fp_partition_restore(fatpart_context *ctx, const fatpart_tree *tree,
                                    const fp_saved_partition *saved, int32_t *culprit,
                                    fatpart_partition **out);

#endif
