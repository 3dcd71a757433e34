#include "write/picture/clades.h"

#include "metric/ultrametric.h"
#include "write/formats/records.h"
#include "write/text/amount.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* A node with more of the leaves than this is split, which gives about as many large clades as
 * there are hues. */
static const double MOST_CLADE_SHARE = 0.2;

/* A node whose children are all leaves would fall apart into single dots. */
static bool is_split(const fp_clades *clades, int32_t slot)
{
    int32_t children = fp_child_count(&clades->nodes, slot);
    return clades->leaves[slot] > MOST_CLADE_SHARE * clades->leaves[0] && children > 0 &&
           clades->leaves[slot] > children;
}

static void place_nodes(fp_clades *clades, const fatpart_embedding *embedding)
{
    const fp_hierarchy *nodes = &clades->nodes;
    for (int32_t slot = nodes->count - 1; slot >= 0; slot--) {
        double point[FP_MAX_DIM] = {0, 0};
        clades->leaves[slot] += fp_record_point(embedding, nodes->id[slot], point) > 0;
        for (int32_t child = nodes->first_child[slot]; child < nodes->first_child[slot + 1];
             child++) {
            clades->leaves[slot] += clades->leaves[child];
            double share = (double)clades->leaves[child] / clades->leaves[slot];
            point[0] += share * (fp_clades_point(clades, child)[0] - point[0]);
            point[1] += share * (fp_clades_point(clades, child)[1] - point[1]);
        }
        fp_clades_point(clades, slot)[0] = point[0];
        fp_clades_point(clades, slot)[1] = point[1];
    }
}

/* The discs are in units of the picture's radius, which the leaves are taken to fill evenly. */
static void find_clades(fp_clades *clades)
{
    const double *centre = clades->xy;
    double radius = DBL_MIN;
    for (size_t i = 0; i < 2 * (size_t)clades->nodes.count; i++) {
        radius = fmax(radius, fabs(clades->xy[i] - centre[i % 2]));
    }
    for (int32_t slot = 0; slot < clades->nodes.count; slot++) {
        if (!is_split(clades, slot) &&
            (slot == 0 || is_split(clades, clades->nodes.parent[slot]))) {
            const double *point = fp_clades_point(clades, slot);
            clades->clades[clades->clade_count++] =
                (fp_branch){(point[0] - centre[0]) / radius, (point[1] - centre[1]) / radius,
                            sqrt((double)clades->leaves[slot] / clades->leaves[0]), slot, 0};
        }
    }
}

static void spread_hues(fp_clades *clades)
{
    for (int32_t slot = 0, next = 0; slot < clades->nodes.count; slot++) {
        if (next < clades->clade_count && clades->clades[next].item == slot) {
            clades->hues[slot] = clades->clades[next++].hue;
        } else {
            clades->hues[slot] =
                slot > 0 ? clades->hues[clades->nodes.parent[slot]] : FP_NEUTRAL_HUE;
        }
    }
}

static fp_phrase figure(double value)
{
    return fp_amount(value, FATPART_UNIT_NONE);
}

/* Whether a repair changed the distortion by enough to show. */
static bool is_repaired(const fatpart_embedding *embedding)
{
    return strcmp(figure(fatpart_embedding_input_distortion(embedding)).text,
                  figure(fatpart_embedding_distortion(embedding)).text) != 0;
}

fp_clades fp_clades_make(fp_output *out, const fatpart_embedding *embedding)
{
    const fatpart_ultrametric *ultrametric = fatpart_embedding_ultrametric(embedding);
    fp_clades clades = {.nodes = ultrametric->nodes, .distances = ultrametric->distance};
    clades.is_fitted = ultrametric->metric || is_repaired(embedding);
    clades.xy = FP_NEW(&out->scratch, double, 2 * (size_t)clades.nodes.count);
    clades.leaves = FP_NEW_ZEROED(&out->scratch, int32_t, clades.nodes.count);
    clades.hues = FP_NEW(&out->scratch, int32_t, clades.nodes.count);
    clades.clades = FP_NEW(&out->scratch, fp_branch, clades.nodes.count);
    if (fp_output_ok(out)) {
        place_nodes(&clades, embedding);
        find_clades(&clades);
        fp_choose_hues(out, clades.clades, clades.clade_count);
        spread_hues(&clades);
    }
    return clades;
}

const char *fp_clades_label(const fp_clades *clades, int32_t slot)
{
    return fp_hierarchy_caption(&clades->nodes, clades->nodes.id[slot]);
}

fp_phrase fp_clades_remark(const fp_clades *clades, const fatpart_embedding *embedding)
{
    char view[sizeof "; 2 of -2147483648 dimensions"] = "";
    if (fp_embedding_dim(embedding) > 2) {
        (void)snprintf(view, sizeof view, "; 2 of %d dimensions", (int)fp_embedding_dim(embedding));
    }
    fp_phrase remark;
    fp_phrase distortion = figure(fatpart_embedding_distortion(embedding));
    fp_phrase bound = figure(fatpart_embedding_lower_bound(embedding));
    char rest[sizeof " against the input (1.23e+100 after repair, lower bound 1.23e+100)"];
    if (is_repaired(embedding)) {
        (void)snprintf(rest, sizeof rest,
                       " against the input (%.9s after repair, lower bound %.9s)", distortion.text,
                       bound.text);
    } else {
        (void)snprintf(rest, sizeof rest, ", lower bound %.9s", bound.text);
    }
    (void)snprintf(remark.text, sizeof remark.text, "%.6s %s; distortion %.9s%s%s",
                   figure(clades->leaves[0]).text, clades->leaves[0] == 1 ? "leaf" : "leaves",
                   figure(fatpart_embedding_input_distortion(embedding)).text, rest, view);
    return remark;
}
