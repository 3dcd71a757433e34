/* What a file must hold to give a partition back: its container and its cuts, in terms of ids.
 * The cells are not among that. They are cut again, to the same bits. */
#ifndef FP_LAYOUT_SAVED_H
#define FP_LAYOUT_SAVED_H

#include "base/context.h"
#include "kernel/point.h"

/* The heading points from the first part into the second. A part is a child's id, the node's own id
 * for its own weight, or -k for the node's cut number k, counted from 0, which comes later. */
typedef struct {
    int32_t node;
    int32_t parts[2];
    fp_point heading;
} fp_saved_cut;

typedef struct {
    int32_t method;
    double epsilon;
    double fresh_aspect;
    const fp_point *container;
    int32_t corners;
} fp_saved_settings;

/* The name that files use for a FATPART_CUT_ method, or NULL if there is no such method. */
const char *fp_method_name(int32_t method);

fp_saved_settings fp_saved_settings_of(const fatpart_partition *partition);
int32_t fp_saved_cut_count(const fatpart_partition *partition, int32_t node);
fp_saved_cut fp_saved_cut_of(const fatpart_partition *partition, int32_t node, int32_t number);

/* Trusts nothing about `cuts` but that they are in the order of their nodes, which exist. After a
 * failure, *culprit is the node at fault, or -1. */
fatpart_status fp_partition_restore(fatpart_context *ctx, const fatpart_tree *tree,
                                    const fp_saved_settings *settings, const fp_saved_cut *cuts,
                                    size_t count, int32_t *culprit, fatpart_partition **out);

#endif
