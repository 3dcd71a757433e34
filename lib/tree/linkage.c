/* An ultrametric from a SciPy linkage matrix. Messages count its rows from 1. */
#include "tree/draft.h"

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

static fatpart_status fit_linkage(fp_draft *draft, int32_t leaves, const double *linkage,
                                  const char *const *labels)
{
    if (!linkage && leaves != 1) {
        return fp_fail_null(draft->ctx, "linkage");
    }
    int32_t count = 2 * leaves - 1;
    dendrogram tree = {.leaves = leaves};
    tree.parents = FP_NEW(&draft->scratch, int32_t, count);
    tree.sizes = FP_NEW(&draft->scratch, int32_t, count);
    tree.distances = FP_NEW_ZEROED(&draft->scratch, double, count);
    if (draft->scratch.failed) {
        return fp_fail_memory(draft->ctx);
    }
    for (int32_t id = 0; id < count; id++) {
        tree.parents[id] = -1;
        tree.sizes[id] = id < leaves;
    }
    for (int32_t row = 0; row + 1 < leaves; row++) {
        fatpart_status status = read_row(draft->ctx, &tree, row, linkage + (size_t)row * COLUMNS);
        if (status != FATPART_OK) {
            draft->culprit = row;
            return status;
        }
    }
    fatpart_status status = fp_draft_shape_over_leaves(draft, count, tree.parents, leaves, labels);
    if (status == FATPART_OK) {
        status = fp_draft_fit_distances(draft, tree.distances, name_row);
    }
    if (draft->culprit >= 0) {
        draft->culprit -= leaves;
    }
    return status;
}

fatpart_status fp_ultrametric_from_linkage(fatpart_context *ctx, int32_t leaves,
                                           const double *linkage, const char *const *labels,
                                           int32_t *culprit, fatpart_ultrametric **out)
{
    fp_draft draft;
    fatpart_status status = fp_draft_start(&draft, ctx, out);
    if (status == FATPART_OK) {
        status = fp_draft_check_leaves(ctx, leaves);
    }
    if (status == FATPART_OK) {
        status = fit_linkage(&draft, leaves, linkage, labels);
    }
    return fp_draft_finish(&draft, status, culprit, out);
}

fatpart_status fatpart_ultrametric_from_linkage(fatpart_context *ctx, int32_t leaves,
                                                const double *linkage, const char *const *labels,
                                                fatpart_ultrametric **out)
{
    fatpart_context fallback;
    return fp_ultrametric_from_linkage(fp_context_enter(ctx, &fallback), leaves, linkage, labels,
                                       NULL, out);
}
