/* Angular cuts: as far in direction from every edge as possible.
 * A cell k cuts deep has aspect O(k) (de Berg, Onak and Sidiropoulos 2013, section 3). */
#include "partition/search/engine.h"

/* The directions between two neighbouring lines of edges. */
typedef struct {
    int32_t edge;  /* whose line it starts at, turning left */
    double cosine; /* of its angle, which is under a half turn */
} gap;

static gap wider(gap a, gap b)
{
    return (gap){b.cosine < a.cosine ? b.edge : a.edge, fp_min(b.cosine, a.cosine)};
}

/* From the first edge on, the edges turn through two half circles. With those of the second half
 * reversed, each half is a sorted list of lines, and merging the two visits every gap in order. The
 * merge has no branch, since no processor could guess it. */
static gap widest_gap(const fp_shape *cell)
{
    static const double SENSE[] = {1, -1};
    const fp_edge *edges = cell->edges;
    int32_t last = cell->count - 1;
    int32_t half = 1;
    for (int32_t i = 1; i < last; i++) {
        half += fp_cross(edges[0].direction, edges[i].direction) > 0;
    }
    gap widest = {0, INFINITY};
    int32_t edge = 0;
    fp_point line = edges[0].direction;
    /* Each list runs on into the other, whose first edge then loses each comparison. */
    for (int32_t first = 1, second = half, left = last; left > 0; left--) {
        bool reversed = fp_cross(edges[first].direction, edges[second].direction) >= 0;
        int32_t next = first + (second - first) * reversed;
        fp_point next_line = fp_times(edges[next].direction, SENSE[reversed]);
        widest = wider(widest, (gap){edge, fp_dot(line, next_line)});
        first += !reversed;
        second += reversed;
        second = second > last ? 0 : second;
        edge = next;
        line = next_line;
    }
    return wider(widest, (gap){edge, -fp_dot(line, edges[0].direction)});
}

static fp_point choose(const fp_cut_task *task)
{
    const fp_shape *cell = task->cell;
    gap widest = widest_gap(cell);
    fp_point line = cell->edges[widest.edge].direction;
    line = fp_times(line, copysign(1, fp_cross(cell->edges[0].direction, line) + 0.0));
    double half_cosine = sqrt(fp_max(1 + widest.cosine, DBL_EPSILON) / 2);
    double half_sine = sqrt((1 - widest.cosine) / 2);
    return fp_step(fp_times(fp_turn_left(line), half_cosine), line, -half_sine);
}

const fp_engine FP_ENGINE_ANGULAR = {.group = fp_group_by_size, .choose = choose};
