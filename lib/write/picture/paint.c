/* The colours of a scene's cells. */
#include "write/picture/palette.h"
#include "write/picture/scene.h"

#include <math.h>

/* Steps of the golden ratio spread evenly, whichever run of siblings takes them. */
static const double GOLDEN_STEP = 0.6180339887498949;

/* How far the tones 1 and -1 go towards white and towards the deep shade. */
static const double LIGHTEST = 0.62;
static const double DARKEST = 0.14;

/* A group shows in the gaps between its children, where it should match their edges. */
static const double GROUP_SHADE = 0.2;

static void choose_hues(fp_output *out, fp_scene *scene)
{
    fp_branch *branches = FP_NEW(&out->scratch, fp_branch, scene->count);
    int32_t count = 0;
    for (int32_t i = 1; branches && i < scene->count; i++) {
        const fp_scene_cell *cell = &scene->cells[i];
        if (!cell->is_trunk && scene->cells[cell->parent].is_trunk) {
            double centre[2];
            (void)fatpart_partition_measure(scene->exact, cell->id, FATPART_FRAME_CONTAINER, NULL,
                                            centre, NULL);
            fp_sheet_project(&scene->sheet, centre, 1);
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
        return fp_mix(FP_HUES[cell->hue].fill, FP_WHITE, cell->level == 0 ? 0.8 : 0.3);
    }
    if (!parent->is_trunk) {
        double scatter = 2 * fmod(cell->id * GOLDEN_STEP, 1) - 1;
        double spread = cell->is_group ? 0.7 : 0.2;
        cell->hue = parent->hue;
        cell->tone =
            parent->tone + (cell->is_wrapped ? 0 : spread * scatter * (1 - fabs(parent->tone)));
    }
    const fp_hue *hue = &FP_HUES[cell->hue];
    double lightening = (LIGHTEST - DARKEST + cell->tone * (LIGHTEST + DARKEST)) / 2;
    uint32_t fill = fp_mix(hue->fill, lightening > 0 ? FP_WHITE : hue->deep, fabs(lightening));
    return fp_mix(fill, hue->deep, cell->is_group ? GROUP_SHADE : 0);
}

static uint32_t ramp_fill(const fp_scene *scene, fp_scene_cell *cell, int32_t color)
{
    cell->hue = FP_NEUTRAL_HUE;
    if (cell->is_trunk && cell->level == 0) {
        return branch_fill(scene, cell); /* it shows only as the ground between the branches */
    }
    if (color == FATPART_COLOR_DEPTH) {
        return fp_ramp_color(cell->depth / fmax(scene->deepest, 1));
    }
    double aspect = 0;
    (void)fatpart_partition_measure(scene->exact, cell->id, cell->id, &aspect, NULL, NULL);
    return fp_ramp_color(1 - FP_RAMP_LEAST_ASPECT / aspect);
}

void fp_scene_paint(fp_output *out, fp_scene *scene)
{
    int32_t color = out->writer->color;
    if (color == FATPART_COLOR_BRANCH) {
        choose_hues(out, scene);
    }
    for (fp_scene_cell *cell = scene->cells; cell < scene->cells + scene->count; cell++) {
        cell->fill = color == FATPART_COLOR_BRANCH ? branch_fill(scene, cell)
                                                   : ramp_fill(scene, cell, color);
    }
}
