/* The colours of a scene's cells. */
#include "tree/colors.h"
#include "write/picture/palette.h"
#include "write/picture/scene.h"

#include <math.h>

/* Steps of the golden ratio spread evenly, whichever run of siblings takes them. */
static const double GOLDEN_STEP = 0.6180339887498949;

/* How far a tone of 1 goes towards white, and one of -1 towards the strong shade. */
static const double TONE_REACH = 0.4;

/* Dark hues are lightened and pale ones deepened, so that both white edges and dark ink show. It is
 * only part of the way, as lightness is what tells some hues apart for the colour-blind. */
static const double EVEN_LUMINANCE = 0.6;
static const double EVENING = 0.5;

/* A tone stops short of the fills that take white ink or grey edges, so a branch has one of each.
 */
static const double LEAST_LUMINANCE = 0.34;
static const double MOST_LUMINANCE = 0.79;

/* What a tone keeps of its parent's, and how far a group's and a leaf's stray from that. */
static const double TONE_KEPT = 0.6;
static const double GROUP_SCATTER = 0.6;
static const double LEAF_SCATTER = 0.22;

static void choose_hues(fp_output *out, fp_scene *scene)
{
    fp_branch *branches = FP_NEW(&out->scratch, fp_branch, scene->count);
    int32_t count = 0;
    for (int32_t i = 1; branches && i < scene->count; i++) {
        const fp_scene_cell *cell = &scene->cells[i];
        if (!cell->is_trunk && scene->cells[cell->parent].is_trunk) {
            double centre[2];
            fp_scene_centre(scene, cell, centre);
            branches[count++] = (fp_branch){centre[0], centre[1], cell->side / 2, i, 0};
        }
    }
    fp_choose_hues(out, branches, count);
    for (int32_t i = 0; i < count; i++) {
        scene->cells[branches[i].item].hue = branches[i].hue;
    }
}

/* Each level scatters its tones round its parent's, and groups more widely than leaves. */
static uint32_t branch_fill(const fp_scene *scene, fp_scene_cell *cell)
{
    const fp_scene_cell *parent = cell->parent >= 0 ? &scene->cells[cell->parent] : NULL;
    if (!parent || cell->is_trunk) {
        cell->hue = cell->is_trunk ? FP_NEUTRAL_HUE : 0;
        return fp_mix(FP_HUES[cell->hue].fill, FP_WHITE, cell->level == 0 ? 0.85 : 0);
    }
    if (!parent->is_trunk) {
        double scatter = 2 * fmod(cell->id * GOLDEN_STEP, 1) - 1;
        double tone = cell->is_group ? TONE_KEPT * parent->tone + GROUP_SCATTER * scatter
                                     : parent->tone + LEAF_SCATTER * scatter;
        cell->hue = parent->hue;
        cell->tone = cell->is_wrapped ? parent->tone : fmin(fmax(tone, -1), 1);
    }
    const fp_hue *hue = &FP_HUES[cell->hue];
    double luminance = fp_luminance(hue->fill);
    double wanted = TONE_REACH * cell->tone + EVENING * (EVEN_LUMINANCE - luminance);
    double lightening = fmin(fmax(wanted, LEAST_LUMINANCE - luminance),
                             (MOST_LUMINANCE - luminance) / (1 - luminance));
    return lightening > 0 ? fp_mix(hue->fill, FP_WHITE, lightening)
                          : fp_mix(hue->fill, hue->strong, -lightening);
}

/* By slot: a node's colour value. A group of mixed categories shows where its cells are too small
 * to draw, so it takes its heaviest child's. */
static const double *shown_values(fp_output *out, const fatpart_tree *tree)
{
    const int32_t *first_child = tree->nodes.first_child;
    double *values = FP_NEW(&out->scratch, double, tree->nodes.count);
    for (int32_t slot = tree->nodes.count - 1; values && slot >= 0; slot--) {
        values[slot] = tree->colors.values[slot];
        double most = isnan(values[slot]) ? 0 : HUGE_VAL;
        for (int32_t child = first_child[slot]; child < first_child[slot + 1]; child++) {
            values[slot] = tree->total[child] > most ? values[child] : values[slot];
            most = fmax(most, tree->total[child]);
        }
    }
    return values;
}

static uint32_t scale_fill(const fp_scene *scene, fp_scene_cell *cell, int32_t color,
                           const double *values)
{
    const fp_colors *colors = &scene->tree->colors;
    cell->hue = FP_NEUTRAL_HUE;
    if (cell->is_trunk && cell->level == 0) {
        return branch_fill(scene, cell); /* it shows only as the ground between the branches */
    }
    if (values && colors->categories) {
        return fp_scale_category(&scene->scale, fp_color_category(colors, values[cell->slot]));
    }
    double number = values ? values[cell->slot] : cell->depth;
    if (color == FATPART_COLOR_ASPECT) {
        (void)fatpart_partition_measure(scene->exact, cell->id, cell->id, &number, NULL, NULL);
    }
    return fp_scale_number(&scene->scale, number);
}

void fp_scene_paint(fp_output *out, fp_scene *scene)
{
    int32_t color = out->writer->color;
    const double *values = color == FATPART_COLOR_VALUE ? shown_values(out, scene->tree) : NULL;
    if (color == FATPART_COLOR_BRANCH) {
        choose_hues(out, scene);
    }
    for (fp_scene_cell *cell = scene->cells; cell < scene->cells + scene->count; cell++) {
        cell->fill = color == FATPART_COLOR_BRANCH ? branch_fill(scene, cell)
                                                   : scale_fill(scene, cell, color, values);
    }
}
