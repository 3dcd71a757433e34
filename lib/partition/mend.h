/* Cuts the thin parts of a partition afresh, where that makes them clearly fatter. */
#ifndef FP_PARTITION_MEND_H
#define FP_PARTITION_MEND_H

#include "partition/partition.h"

/* What the cells are held to. The arrays are by slot. */
typedef struct {
    const double *limits;
    double fat;          /* an aspect that is always good enough; no limit is lower */
    const double *usual; /* aspects whose mean the leaves should stay near, or NULL */
    int32_t reach;       /* the rounds end with the first whose patches may have so many nodes */
} fp_standard;

/* `aspects` holds those of the cells, and is kept so. A cell that is cut afresh becomes settled. */
fatpart_status fp_mend(fatpart_context *ctx, fatpart_partition *partition,
                       const fatpart_options *options, fp_standard standard, double *aspects);

/* Whether the node has a cell that is not cut. */
static inline bool fp_partition_is_leaf(const fatpart_partition *partition, int32_t slot)
{
    return partition->tree->total[slot] > 0 && partition->plan.grouping.top[slot] == FP_PART_OWN;
}

#endif
