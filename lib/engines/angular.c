/* Angular cuts: as far in direction from every edge as possible.
 * A cell k cuts deep has aspect O(k) (de Berg, Onak and Sidiropoulos 2013, section 3). */
#include "engines/engine.h"

/* Up to this many edges, comparing all pairs without a branch is quicker than merging. */
enum { FEW = 5 };

/* The directions between two neighbouring lines of edges. */
typedef struct {
    int32_t edge;  /* whose line it starts at, turning left */
    double cosine; /* of its angle, which is under a half turn */
} gap;

static gap wider(gap a, gap b)
{
    return (gap){b.cosine < a.cosine ? b.edge : a.edge, fp_min(b.cosine, a.cosine)};
}

/* Each line's gap ends at the line that it reaches by the least turn. Short cells are filled up
 * with their first line, which changes nothing: a parallel line counts as the farthest. */
static gap widest_among_few(const fp_shape *cell)
{
    int32_t edges[FEW];
    double cosines[FEW];
    fp_point lines[FEW];
    FP_UNROLL
    for (int32_t i = 0; i < FEW; i++) {
        edges[i] = i * (i < cell->count);
        lines[i] = cell->edges[edges[i]].direction;
        cosines[i] = -1;
        FP_UNROLL
        for (int32_t j = 0; j < i; j++) {
            double sine = fp_cross(lines[j], lines[i]);
            double cosine = fp_dot(lines[j], lines[i]) * copysign(1, sine);
            double if_parallel = 2.0 * (sine == 0);
            cosines[j] = fp_max(cosines[j], cosine - if_parallel);
            cosines[i] = fp_max(cosines[i], -cosine - if_parallel);
        }
    }
    gap widest = {0, cosines[0]};
    FP_UNROLL
    for (int32_t i = 1; i < FEW; i++) {
        widest = wider(widest, (gap){edges[i], cosines[i]});
    }
    return widest;
}

/* From the first edge on, the edges turn through two half circles. With those of the second half
 * reversed, each half is a sorted list of lines, and merging the two visits every gap in order. */
static gap widest_among_many(const fp_shape *cell)
{
    const fp_edge *edges = cell->edges;
    int32_t half = 1;
    while (half < cell->count && fp_cross(edges[0].direction, edges[half].direction) > 0) {
        half++;
    }
    gap widest = {0, INFINITY};
    int32_t last = 0;
    fp_point line = edges[0].direction;
    for (int32_t first = 1, second = half; first < half || second < cell->count;) {
        bool reversed =
            first == half ||
            (second < cell->count && fp_cross(edges[first].direction, edges[second].direction) > 0);
        int32_t next = reversed ? second++ : first++;
        fp_point next_line = fp_times(edges[next].direction, reversed ? -1 : 1);
        widest = wider(widest, (gap){last, fp_dot(line, next_line)});
        last = next;
        line = next_line;
    }
    return wider(widest, (gap){last, -fp_dot(line, edges[0].direction)});
}

static fp_point choose(const fp_cut_task *task)
{
    const fp_shape *cell = task->cell;
    gap widest = cell->count <= FEW ? widest_among_few(cell) : widest_among_many(cell);
    fp_point line = cell->edges[widest.edge].direction;
    line = fp_times(line, copysign(1, fp_cross(cell->edges[0].direction, line) + 0.0));
    double half_cosine = sqrt(fp_max(1 + widest.cosine, DBL_EPSILON) / 2);
    double half_sine = sqrt((1 - widest.cosine) / 2);
    return fp_step(fp_times(fp_turn_left(line), half_cosine), line, -half_sine);
}

const fp_engine FP_ENGINE_ANGULAR = {.group = fp_group_by_size, .choose = choose};
