#include "write/picture/scene.h"

#include "write/formats/records.h"
#include "write/picture/legend.h"
#include "write/text/amount.h"

#include <math.h>
#include <string.h>

enum {
    MOST_CELLS = 40000, /* a megapixel: about 6 MB, which a browser still opens at once */
    LEEWAY = 6,         /* the factor on that by which a picture would rather be large than blank */
    NESTED_LEVELS = 32, /* below, a node is drawn only if its children leave some of it to see */
    PADDED_LEVELS = 3
};

static const double LEAST_SIDE = 0.5; /* pixels */
static const double WRAPPED_SHARE = 0.97;
static const double TRUNK_SHARE = 2.0 / 3;

/* What decides whether a node is drawn. */
typedef struct {
    const fatpart_tree *tree;
    double least_weight;
    int32_t first_deep_slot;
} detail;

static bool is_drawn(const detail *limits, int32_t slot)
{
    const fatpart_tree *tree = limits->tree;
    double bare = tree->total[slot];
    if (slot >= limits->first_deep_slot && bare >= limits->least_weight) {
        for (int32_t child = tree->nodes.first_child[slot];
             child < tree->nodes.first_child[slot + 1]; child++) {
            bare -= tree->total[child] >= limits->least_weight ? tree->total[child] : 0;
        }
    }
    return slot == 0 || (bare >= limits->least_weight && bare > 0);
}

static int32_t count_drawn(const detail *limits)
{
    int32_t count = 0;
    for (int32_t slot = 0; slot < limits->tree->nodes.count; slot++) {
        count += is_drawn(limits, slot);
    }
    return count;
}

/* Starts from half a pixel, and merges larger cells too while there are too many. Cells of one size
 * would all go in one step, so that step is spared if the file can bear it. */
static detail choose_detail(const fp_scene *scene, double root_side, int32_t *count)
{
    const fp_hierarchy *nodes = &scene->tree->nodes;
    double least_share = fmin(LEAST_SIDE * LEAST_SIDE / (root_side * root_side), 1);
    detail limits = {scene->tree, fmax(least_share * scene->tree->total[0], DBL_TRUE_MIN), 0};
    for (int32_t level = 0; level < NESTED_LEVELS; level++) {
        limits.first_deep_slot = nodes->first_child[limits.first_deep_slot];
    }
    double budget = MOST_CELLS * fmax(1e-6 * root_side * root_side, 1);
    for (*count = count_drawn(&limits); *count > budget;) {
        detail coarser = limits;
        coarser.least_weight *= 1.5;
        int32_t fewer = count_drawn(&coarser);
        if (fewer < budget / LEEWAY && *count <= budget * LEEWAY) {
            break;
        }
        limits = coarser;
        *count = fewer;
    }
    return limits;
}

static bool fills_parent(const fatpart_tree *tree, int32_t slot, int32_t parent)
{
    return tree->total[slot] > WRAPPED_SHARE * tree->total[parent];
}

static void adopt(fp_scene *scene, fp_scene_cell *cell)
{
    fp_scene_cell *parent = &scene->cells[cell->parent];
    const double *total = scene->tree->total;
    cell->side = scene->cells[0].side * sqrt(total[cell->slot] / total[0]);
    cell->is_wrapped = fills_parent(scene->tree, cell->slot, parent->slot) &&
                       (parent->level > 0 || fp_child_count(&scene->tree->nodes, cell->slot) > 0);
    cell->level = parent->level + !cell->is_wrapped;
    parent->is_group = true;
    parent->is_wrapper |= cell->is_wrapped;
    parent->is_trunk = total[parent->slot] > TRUNK_SHARE * total[0];
}

static void gather_cells(fp_output *out, fp_scene *scene, double root_side)
{
    const fp_hierarchy *nodes = &scene->tree->nodes;
    int32_t count = 0;
    detail limits = choose_detail(scene, root_side, &count);
    scene->cells = FP_NEW(&out->scratch, fp_scene_cell, count);
    int32_t *cell_above = FP_NEW(&out->scratch, int32_t, nodes->count); /* by slot, or its own */
    if (!fp_output_ok(out)) {
        return;
    }
    scene->cells[scene->count++] =
        (fp_scene_cell){.id = nodes->id[0], .parent = -1, .side = root_side};
    cell_above[0] = 0;
    for (int32_t slot = 1, depth = 0, next_level = 1; slot < nodes->count; slot++) {
        if (slot == next_level) {
            next_level = nodes->first_child[slot];
            depth++;
        }
        cell_above[slot] = cell_above[nodes->parent[slot]];
        if (is_drawn(&limits, slot)) {
            scene->cells[scene->count] = (fp_scene_cell){
                .slot = slot, .id = nodes->id[slot], .parent = cell_above[slot], .depth = depth};
            adopt(scene, &scene->cells[scene->count]);
            cell_above[slot] = scene->count++;
        }
    }
}

/* Wrappers at the root get none, so that the full padding goes to the first real branches. */
static void pad(fp_output *out, fp_scene *scene)
{
    double paddings[NESTED_LEVELS + PADDED_LEVELS + 2] = {0};
    int32_t first = 1;
    for (int32_t i = 0; i < scene->count && scene->cells[i].depth < NESTED_LEVELS; i++) {
        first = scene->cells[i].level == 0 ? scene->cells[i].depth + 1 : first;
    }
    for (int32_t level = 0; level < PADDED_LEVELS; level++) {
        paddings[first + level] = out->writer->padding / scene->sheet.scale / (1 + 7 * level);
    }
    fp_output_stage(out, 0.7);
    out->status = fatpart_partition_pad(&out->ctx, scene->exact, FP_COUNT_OF(paddings), paddings,
                                        &scene->padded);
    fp_output_stage(out, 1);
}

fp_scene fp_scene_make(fp_output *out, const fatpart_partition *partition)
{
    fp_scene scene = {.exact = partition, .tree = fatpart_partition_tree(partition)};
    scene.xy = FP_NEW(&out->scratch, double, 2 * FP_MAX_CELL_VERTICES);
    if (!fp_output_ok(out)) {
        return scene;
    }
    int32_t root = scene.tree->nodes.id[0];
    size_t count = 0;
    double scale = 0;
    (void)fatpart_partition_vertices(partition, root, scene.xy, FP_MAX_CELL_VERTICES, &count);
    (void)fatpart_partition_measure(partition, root, FATPART_FRAME_CONTAINER, NULL, NULL, &scale);
    scene.unit = out->writer->unit;
    scene.scale = fp_scale_make(out, 1, &partition);
    scene.sheet = fp_sheet_make(out->writer, scene.xy, count, 0, 0);
    scene.sheet = fp_sheet_make(out->writer, scene.xy, count, 0,
                                fp_legend_height(&scene.scale, &scene.sheet));
    gather_cells(out, &scene, scale * scene.sheet.scale);
    if (fp_output_ok(out) && out->writer->padding > 0 && scene.count > 1) {
        pad(out, &scene);
    }
    if (fp_output_ok(out)) {
        fp_scene_paint(out, &scene);
    }
    return scene;
}

void fp_scene_free(fp_scene *scene)
{
    fatpart_partition_free(scene->padded);
    scene->padded = NULL;
}

const fatpart_partition *fp_scene_partition(const fp_scene *scene)
{
    return scene->padded ? scene->padded : scene->exact;
}

size_t fp_scene_outline(const fp_scene *scene, const fp_scene_cell *cell)
{
    size_t count = 0;
    if (fatpart_partition_vertices(fp_scene_partition(scene), cell->id, scene->xy,
                                   FP_MAX_CELL_VERTICES, &count) != FATPART_OK) {
        return 0;
    }
    fp_sheet_project(&scene->sheet, scene->xy, count);
    return count;
}

void fp_scene_centre(const fp_scene *scene, const fp_scene_cell *cell, double *xy)
{
    xy[0] = xy[1] = 0;
    (void)fatpart_partition_measure(fp_scene_partition(scene), cell->id, FATPART_FRAME_CONTAINER,
                                    NULL, xy, NULL);
    fp_sheet_project(&scene->sheet, xy, 1);
}

static void join_label(fp_line *path, const char *label)
{
    fp_line part = fp_line_make(label, false);
    fp_line_join(path, &part);
}

fp_words fp_scene_words(const fp_scene *scene, const fp_scene_cell *cell, bool briefly)
{
    const fp_scene_cell *outermost = cell;
    while (outermost->is_wrapped) {
        outermost = &scene->cells[outermost->parent];
    }
    const fp_hierarchy *nodes = &scene->tree->nodes;
    const char *first = fp_hierarchy_caption(nodes, outermost->id);
    const char *last = fp_hierarchy_caption(nodes, cell->id);
    fp_line name = fp_line_make(first, false);
    cell = (briefly && name.count > 0) || strcmp(first, last) == 0 ? outermost : cell;
    if (cell->depth > outermost->depth + 1) {
        const char *middle = cell->depth > outermost->depth + 2
                                 ? FP_ELLIPSIS_TEXT
                                 : fp_hierarchy_caption(nodes, scene->cells[cell->parent].id);
        join_label(&name, strcmp(middle, first) == 0 || strcmp(middle, last) == 0 ? "" : middle);
    }
    if (cell != outermost) {
        join_label(&name, last);
    }
    fp_phrase amount = fp_amount(scene->tree->total[cell->slot], scene->unit);
    return (fp_words){name, fp_line_make(amount.text, false)};
}
