/* The partition handle, and the steps that make one: begin, plan, lay out, finish. */
#ifndef FP_LAYOUT_PARTITION_H
#define FP_LAYOUT_PARTITION_H

#include "base/options.h"
#include "engines/engine.h"
#include "layout/cell.h"

/* The last amount serves all greater depths. */
typedef struct {
    const double *amounts;
    size_t count;
} fp_padding;

static inline double fp_padding_at(fp_padding padding, int32_t depth)
{
    return padding.amounts[(size_t)depth < padding.count ? (size_t)depth : padding.count - 1];
}

struct fatpart_partition {
    fp_arena arena; /* holds the partition itself */
    const fatpart_tree *tree;
    int32_t method;
    const fp_engine *engine; /* NULL for FATPART_CUT_SLACK, which has no grouping and no lines */
    double epsilon;          /* of FATPART_CUT_SLACK */
    double fresh_aspect;     /* the worst of the last fresh layout; 0 if this one is fresh */
    bool padded;

    fp_point *container;
    int32_t corners;
    double smallest_size; /* of a cell that gets vertices in the container */

    fp_grouping grouping;
    fp_line *lines; /* by split */

    fp_arena cell_arena;
    const fp_cell **cells; /* by slot; only nodes of positive weight have one */
};

/* Makes a partition with no plan and no cells yet. Whatever the status, fp_partition_finish() must
 * follow. */
fatpart_status fp_partition_begin(fatpart_context *ctx, const fatpart_tree *tree, int32_t method,
                                  const fp_point *container, int32_t corners,
                                  fatpart_partition **out);

/* Returns `status`. If that is a failure, it frees *out and sets it to NULL. */
fatpart_status fp_partition_finish(fatpart_status status, fatpart_partition **out);

/* Plans and lays out from nothing. */
fatpart_status fp_partition_lay_out_afresh(fatpart_context *ctx, fatpart_partition *partition,
                                           const fatpart_options *options);

/* The worst aspect of the last fresh layout. */
double fp_partition_fresh_aspect(const fatpart_partition *partition);

static inline const fp_cell *fp_partition_cell(const fatpart_partition *partition, int32_t slot)
{
    return partition->tree->total[slot] > 0 ? partition->cells[slot] : NULL;
}

#endif
