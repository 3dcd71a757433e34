/* Greedy rectangular cuts: upright, across the longer side. A baseline whose aspect grows with the
 * ratio of the weights (de Berg, Onak and Sidiropoulos 2013, section 2). */
#include "partition/search/engine.h"

static fp_point choose(const fp_cut_task *task)
{
    /* The boundary covers the width twice, and the height twice. */
    fp_point extent = {0, 0};
    for (int32_t i = 0; i < task->cell->count; i++) {
        const fp_edge *edge = &task->cell->edges[i];
        fp_point size = {fabs(edge->direction.x), fabs(edge->direction.y)};
        extent = fp_step(extent, size, edge->length);
    }
    return extent.x >= extent.y ? (fp_point){1, 0} : (fp_point){0, 1};
}

const fp_engine FP_ENGINE_RECT = {
    .group = fp_group_by_size, .choose = choose, .makes_slivers = true};
