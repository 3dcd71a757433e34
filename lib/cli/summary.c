#include "summary.h"

#include "settings.h"
#include "terminal.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_DIM = 64 };

typedef struct {
    char text[32];
} figure;

/* Three significant digits, without an exponent until a number is hard to read without one. */
static figure rounded(double value)
{
    figure result;
    (void)snprintf(result.text, sizeof result.text, value >= 100 && value < 1e9 ? "%.0f" : "%.3g",
                   value);
    return result;
}

static const char *plural(int32_t count, const char *one, const char *many)
{
    return count == 1 ? one : many;
}

void cli_sum_up_partitions(size_t steps, const fatpart_partition *const *partitions)
{
    int32_t nodes = 0;
    double sum = 0;
    double most = 0;
    double cells = 0;
    for (size_t step = 0; step < steps; step++) {
        int32_t count = fatpart_tree_count(fatpart_partition_tree(partitions[step]));
        nodes = count > nodes ? count : nodes;
        for (int32_t id = 0; id < count; id++) {
            double aspect = 0;
            (void)fatpart_partition_measure(partitions[step], id, id, &aspect, NULL, NULL);
            sum += aspect;
            most = fmax(most, aspect);
            cells += aspect > 0;
        }
    }
    char series[sizeof "18446744073709551615 steps of up to "] = "";
    if (steps > 1) {
        (void)snprintf(series, sizeof series, "%zu steps of up to ", steps);
    }
    cli_say("%s%d %s, method %s; mean aspect %s, max %s", series, nodes,
            plural(nodes, "node", "nodes"),
            fatpart_cut_name(fatpart_partition_method(partitions[0])), rounded(sum / cells).text,
            rounded(most).text);
}

void cli_sum_up_boxes(const fatpart_boxes *boxes)
{
    int32_t count = fatpart_tree_count(fatpart_boxes_tree(boxes));
    int32_t dim = 0;
    double epsilon = 0;
    (void)fatpart_boxes_parameters(boxes, &dim, &epsilon);
    double worst = 1;
    for (int32_t id = 0; id < count; id++) {
        double size[MOST_DIM];
        (void)fatpart_boxes_get(boxes, id, NULL, size);
        double shortest = size[0];
        double longest = size[0];
        for (int32_t axis = 1; axis < dim; axis++) {
            shortest = fmin(shortest, size[axis]);
            longest = fmax(longest, size[axis]);
        }
        worst = shortest > 0 ? fmax(worst, longest / shortest) : worst;
    }
    cli_say("%d %s in %d dimensions, epsilon %s; max side ratio %s", count,
            plural(count, "node", "nodes"), dim, rounded(epsilon).text, rounded(worst).text);
}

void cli_sum_up_embedding(const fatpart_embedding *embedding, bool repaired)
{
    const fatpart_ultrametric *ultrametric = fatpart_embedding_ultrametric(embedding);
    int32_t dim = 0;
    int32_t method = 0;
    (void)fatpart_embedding_parameters(embedding, &dim, &method);
    int32_t leaves = 0;
    for (int32_t id = 0; id < fatpart_ultrametric_count(ultrametric); id++) {
        double point[MOST_DIM];
        leaves += fatpart_embedding_point(embedding, id, point) == FATPART_OK;
    }
    figure input = rounded(fatpart_embedding_input_distortion(embedding));
    figure mended = rounded(fatpart_embedding_distortion(embedding));
    figure bound = rounded(fatpart_embedding_lower_bound(embedding));
    double change = fatpart_ultrametric_largest_change(ultrametric);
    if ((repaired && change > 0) || strcmp(input.text, mended.text) != 0) {
        cli_say("%d %s, method %s; distortion %s against the input, and %s against the mended "
                "distances, of which no embedding in %d dimensions is below %s; the largest change "
                "by --%s is %s",
                leaves, plural(leaves, "leaf", "leaves"), fatpart_embed_name(method), input.text,
                mended.text, dim, bound.text, repaired ? "repair" : "tolerance",
                rounded(change).text);
    } else {
        cli_say("%d %s, method %s; distortion %s; no embedding in %d dimensions is below %s%s",
                leaves, plural(leaves, "leaf", "leaves"), fatpart_embed_name(method), input.text,
                dim, bound.text, repaired ? "; the largest change by --repair is 0" : "");
    }
}

bool cli_root_has_label(const fatpart_tree *tree, const fatpart_ultrametric *ultrametric)
{
    int32_t count = tree ? fatpart_tree_count(tree) : fatpart_ultrametric_count(ultrametric);
    int32_t *parents = calloc((size_t)count, sizeof *parents);
    if (!parents) {
        return false;
    }
    (void)(tree ? fatpart_tree_export(tree, parents, NULL, NULL)
                : fatpart_ultrametric_export(ultrametric, parents, NULL));
    int32_t root = 0;
    while (parents[root] >= 0) {
        root++;
    }
    free(parents);
    const char *label =
        tree ? fatpart_tree_label(tree, root) : fatpart_ultrametric_label(ultrametric, root);
    return label[0] != '\0' && strcmp(label, "all") != 0;
}
