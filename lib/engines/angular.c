/* Angular cuts: as far in direction from every edge as possible.
 * A cell k cuts deep has aspect O(k) (de Berg, Onak and Sidiropoulos 2013, section 3). */
#include "engines/engine.h"

/* From the first edge on, the edges turn through two half circles. With those of the second half
 * reversed, each half is a sorted list of lines, and merging the two visits every gap in order. */
static fp_point choose(const fp_cut_task *task)
{
    const fp_edge *edges = task->cell->edges;
    int32_t count = task->cell->count;
    int32_t half = 1;
    for (int32_t i = 1; i < count - 1; i++) {
        half += fp_cross(edges[0].direction, edges[i].direction) > 0;
    }
    fp_point *lines = task->bench.points;
    lines[0] = edges[0].direction;
    lines[count] = fp_times(lines[0], -1);
    for (int32_t i = 1, first = 1, second = half; i < count; i++) {
        const fp_point heads[] = {edges[first].direction,
                                  fp_times(edges[second < count ? second : 0].direction, -1)};
        bool take_second =
            (first == half) | ((second < count) & (fp_cross(heads[0], heads[1]) < 0));
        lines[i] = heads[take_second];
        first += !take_second;
        second += take_second;
    }
    int32_t widest = 0;
    double least_cosine = INFINITY;
    for (int32_t i = 0; i < count; i++) {
        double cosine = fp_dot(lines[i], lines[i + 1]);
        widest = cosine < least_cosine ? i : widest;
        least_cosine = fp_min(cosine, least_cosine);
    }
    return fp_turn_left(fp_bisect(lines[widest], lines[widest + 1]));
}

const fp_engine FP_ENGINE_ANGULAR = {fp_group_by_size, choose};
