/* An ultrametric from a SciPy linkage matrix. Messages count its rows from 1. */
#include "metric/repair.h"

#include <math.h>
#include <stdio.h>

enum { DISTANCE_COLUMN = 2, SIZE_COLUMN = 3, COLUMNS = 4 };

/* The clusters, by id: the leaves, then one for each row. */
typedef struct {
    int32_t leaves;
    int32_t *parents;
    int32_t *sizes;
    double *distances;
} dendrogram;

static fp_phrase name_row(const fp_hierarchy *nodes, int32_t id)
{
    int32_t leaves = nodes->count / 2 + 1;
    fp_phrase name;
    (void)snprintf(name.text, sizeof name.text, "row %d", id - leaves + 1);
    return name;
}

static fatpart_status join(fatpart_context *ctx, dendrogram *tree, int32_t row, double member)
{
    int32_t cluster = tree->leaves + row;
    if (!(member >= 0 && member < cluster) || member != floor(member)) {
        return FP_FAIL(ctx, FATPART_ERROR_INPUT,
                       "row %d joins cluster %s, but the clusters so far are numbered 0 to %d",
                       row + 1, fp_number(member).text, cluster - 1);
    }
    int32_t id = (int32_t)member;
    if (tree->parents[id] == cluster) {
        return FP_FAIL(ctx, FATPART_ERROR_INPUT, "row %d joins cluster %d to itself", row + 1, id);
    }
    if (tree->parents[id] >= 0) {
        return FP_FAIL(ctx, FATPART_ERROR_INPUT,
                       "row %d joins cluster %d, which row %d has joined already", row + 1, id,
                       tree->parents[id] - tree->leaves + 1);
    }
    tree->parents[id] = cluster;
    tree->sizes[cluster] += tree->sizes[id];
    return FATPART_OK;
}

static fatpart_status read_row(fatpart_context *ctx, dendrogram *tree, int32_t row,
                               const double *columns)
{
    fatpart_status status = join(ctx, tree, row, columns[0]);
    if (status == FATPART_OK) {
        status = join(ctx, tree, row, columns[1]);
    }
    if (status != FATPART_OK) {
        return status;
    }
    int32_t cluster = tree->leaves + row;
    if (!fp_is_distance(columns[DISTANCE_COLUMN])) {
        return FP_FAIL(ctx, FATPART_ERROR_INPUT,
                       "row %d has distance %s; a distance must be finite and not negative",
                       row + 1, fp_number(columns[DISTANCE_COLUMN]).text);
    }
    if (columns[SIZE_COLUMN] != 0 && columns[SIZE_COLUMN] != tree->sizes[cluster]) {
        return FP_FAIL(ctx, FATPART_ERROR_INPUT,
                       "row %d gives its size as %s, but its two clusters hold %d leaves", row + 1,
                       fp_number(columns[SIZE_COLUMN]).text, tree->sizes[cluster]);
    }
    tree->distances[cluster] = columns[DISTANCE_COLUMN];
    return FATPART_OK;
}

static fatpart_status fit_linkage(fp_fitting *fitting, int32_t leaves, const double *linkage,
                                  const char *const *labels)
{
    if (!linkage && leaves != 1) {
        return fp_fail_null(fitting->ctx, "linkage");
    }
    int32_t count = 2 * leaves - 1;
    dendrogram tree = {.leaves = leaves};
    tree.parents = FP_NEW(&fitting->scratch, int32_t, count);
    tree.sizes = FP_NEW(&fitting->scratch, int32_t, count);
    tree.distances = FP_NEW_ZEROED(&fitting->scratch, double, count);
    if (fitting->scratch.failed) {
        return fp_fail_memory(fitting->ctx);
    }
    for (int32_t id = 0; id < count; id++) {
        tree.parents[id] = -1;
        tree.sizes[id] = id < leaves;
    }
    for (int32_t row = 0; row + 1 < leaves; row++) {
        fatpart_status status = read_row(fitting->ctx, &tree, row, linkage + (size_t)row * COLUMNS);
        if (status != FATPART_OK) {
            fitting->culprit = row;
            return status;
        }
    }
    fatpart_status status =
        fp_fitting_shape_over_leaves(fitting, count, tree.parents, leaves, labels);
    if (status == FATPART_OK) {
        status = fp_fit_distances(fitting, tree.distances, name_row);
    }
    if (fitting->culprit >= 0) {
        fitting->culprit -= leaves;
    }
    return status;
}

fatpart_status fp_ultrametric_from_linkage(fatpart_context *ctx, int32_t leaves,
                                           const double *linkage, const char *const *labels,
                                           int32_t *culprit, fatpart_ultrametric **out)
{
    fp_fitting fitting;
    fatpart_status status = fp_fitting_start(&fitting, ctx, out);
    if (status == FATPART_OK) {
        status = fp_fitting_check_leaves(ctx, leaves);
    }
    if (status == FATPART_OK) {
        status = fit_linkage(&fitting, leaves, linkage, labels);
    }
    return fp_fitting_finish(&fitting, status, culprit, out);
}

fatpart_status fatpart_ultrametric_from_linkage(fatpart_context *ctx, int32_t leaves,
                                                const double *linkage, const char *const *labels,
                                                fatpart_ultrametric **out)
{
    fatpart_context fallback;
    return fp_ultrametric_from_linkage(fp_context_enter(ctx, &fallback), leaves, linkage, labels,
                                       NULL, out);
}
