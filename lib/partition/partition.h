/* The partition handle, and what a method must do to fill one. */
#ifndef FP_PARTITION_PARTITION_H
#define FP_PARTITION_PARTITION_H

#include "base/options.h"
#include "partition/cell.h"
#include "partition/plan/saved.h"
#include "partition/search/engine.h"

/* The last amount serves all greater depths. An exact partition has a count of 0. */
typedef struct {
    const double *amounts;
    size_t count;
} fp_padding;

static inline double fp_padding_at(fp_padding padding, int32_t depth)
{
    return padding.amounts[(size_t)depth < padding.count ? (size_t)depth : padding.count - 1];
}

/* What differs between kinds of method. Those that return a status fill the cells of a partition
 * that has been begun. */
typedef struct {
    fatpart_status (*lay_out)(fatpart_context *ctx, fatpart_partition *partition,
                              const fatpart_options *options);
    fatpart_status (*pad)(fatpart_context *ctx, fatpart_partition *partition,
                          const fatpart_partition *exact);

    /* `previous_slot` is as for fp_inherit_plan(). */
    fatpart_status (*follow)(fatpart_context *ctx, fatpart_partition *partition,
                             const fatpart_partition *previous, const int32_t *previous_slot,
                             const fatpart_options *options);
    fatpart_status (*restore)(fatpart_context *ctx, fatpart_partition *partition,
                              const fp_saved_plan *saved, int32_t *culprit);

    /* How many cuts a file holds for the node. */
    int32_t (*cut_count)(const fatpart_partition *partition, int32_t slot);

    /* The child at a point of a node's frame, or FP_PART_OWN if none is there. */
    fp_part (*member_at)(const fatpart_partition *partition, int32_t slot, fp_point point);
} fp_operations;

typedef struct {
    int32_t number; /* its FATPART_CUT_ constant */
    const char *name;
    const fp_operations *operations;
    const fp_engine *engine; /* what FP_CUTTING runs */
    const fp_engine *rival;  /* or NULL: see rival.h */
} fp_method;

struct fatpart_partition {
    fp_arena arena; /* holds the partition itself */
    const fatpart_tree *tree;
    const fp_method *method;
    double epsilon;      /* of FATPART_CUT_SLACK */
    double fresh_aspect; /* the worst of the last fresh layout; 0 if this one is fresh */
    fp_padding padding;

    /* By slot, for the next update: see update.c. NULL, or NaN, stands for the cell's aspect. */
    double *settled;

    fp_point *container;
    int32_t corners;
    double smallest_size; /* of a cell that gets vertices in the container */

    fp_plan plan; /* of a method that cuts */

    fp_arena cell_arena;
    const fp_cell **cells; /* by slot; only nodes of positive weight have one */
};

/* Makes a partition with no plan and no cells yet. Whatever the status, fp_partition_finish() must
 * follow. */
fatpart_status fp_partition_begin(fatpart_context *ctx, const fatpart_tree *tree,
                                  const fp_method *method, const fp_point *container,
                                  int32_t corners, fatpart_partition **out);

/* Returns `status`. If that is a failure, it frees *out and sets it to NULL. */
fatpart_status fp_partition_finish(fatpart_status status, fatpart_partition **out);

/* Whether a walk failed only because the plan makes a cell too thin, or gives it too many vertices.
 * If so, this clears the message, for a caller that has another plan. */
bool fp_forgive_geometry(fatpart_context *ctx, fatpart_status status);

/* Checks the amounts and copies them. If none is above 0, the partition stays exact. */
fatpart_status fp_partition_set_padding(fatpart_context *ctx, fatpart_partition *partition,
                                        fp_padding padding);

/* The settled aspect of a node; 0 if it has no cell. */
double fp_partition_settled(const fatpart_partition *partition, int32_t slot);

/* The worst aspect of the last fresh layout. */
double fp_partition_fresh_aspect(const fatpart_partition *partition);

static inline const fp_cell *fp_partition_cell(const fatpart_partition *partition, int32_t slot)
{
    return partition->tree->total[slot] > 0 ? partition->cells[slot] : NULL;
}

#endif
