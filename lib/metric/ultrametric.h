/* The ultrametric, and what its constructors share. It is immutable, so embeddings share it instead
 * of copying it. */
#ifndef FP_METRIC_ULTRAMETRIC_H
#define FP_METRIC_ULTRAMETRIC_H

#include "metric/given.h"

#include <stdatomic.h>

struct fatpart_ultrametric {
    fp_arena arena;      /* holds the ultrametric itself */
    atomic_int *holders; /* the caller's handle, and each embedding */
    fp_hierarchy nodes;
    double *distance; /* by slot: finite, 0 at a leaf, and at most the parent's */
    double largest_change;
    fp_given given; /* kept if it differs from these distances */
    bool metric;    /* the given distances are the ones to embed */
    bool rough;     /* they are far from any ultrametric, not just by rounding */
};

/* Keeps the ultrametric alive until fp_ultrametric_drop(). */
const fatpart_ultrametric *fp_ultrametric_hold(const fatpart_ultrametric *ultrametric);
void fp_ultrametric_drop(const fatpart_ultrametric *ultrametric);

/* One more matrix layout: the n (n - 1) / 2 entries below the diagonal, row after row. */
enum { FP_MATRIX_LOWER = -1 };

/* The public constructors for readers, who know where each node came from. `*culprit` becomes the
 * id of the node at fault, or the row of the linkage or matrix counted from 0, or else -1. */
fatpart_status fp_ultrametric_from_branches(fatpart_context *ctx, int32_t count,
                                            const int32_t *parents, const double *lengths,
                                            const char *const *labels, int32_t *culprit,
                                            fatpart_ultrametric **out);
fatpart_status fp_ultrametric_from_linkage(fatpart_context *ctx, int32_t leaves,
                                           const double *linkage, const char *const *labels,
                                           int32_t *culprit, fatpart_ultrametric **out);
fatpart_status fp_ultrametric_from_matrix(fatpart_context *ctx, int32_t leaves,
                                          const double *matrix, int32_t layout,
                                          const char *const *labels, int32_t *culprit,
                                          fatpart_ultrametric **out);

typedef struct {
    int32_t leaves;
    size_t count;
    const int32_t *ends; /* two leaves a pair */
    const double *distances;
    const char *const *labels;
} fp_pair_list;

/* Here `*culprit` becomes the pair at fault, or else their count. */
fatpart_status fp_ultrametric_from_pairs(fatpart_context *ctx, const fp_pair_list *list,
                                         size_t *culprit, fatpart_ultrametric **out);

/* For messages: `"oak"` if there is such a label, else `node 7`. */
fp_phrase fp_ultrametric_name(const char *label, int32_t id);

#endif
