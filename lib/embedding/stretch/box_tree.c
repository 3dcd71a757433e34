#include "embedding/stretch/box_tree.h"

#include <string.h>

void fp_bounds_reserve(fp_bounds *bounds, fp_arena *arena, const fp_clusters *clusters,
                       const fp_yardstick *yardstick, int32_t dim)
{
    *bounds =
        (fp_bounds){.clusters = clusters, .yardstick = yardstick, .dim = dim, .axes = dim + 1};
    if (yardstick) {
        bounds->clusters = clusters = &yardstick->tree;
        bounds->margins = FP_NEW(arena, fp_margin, 2 * (size_t)clusters->points - 1);
        bounds->axes++;
    }
    size_t volumes = 2 * (size_t)clusters->points - 1;
    bounds->volumes = FP_NEW(arena, fp_volume, volumes);
    bounds->boxes = fp_arena_array(arena, volumes, 2 * (size_t)dim * sizeof(double));
    bounds->teeth = FP_NEW(arena, int32_t, clusters->points);
    bounds->positions =
        fp_arena_array(arena, (size_t)clusters->points, (size_t)bounds->axes * sizeof(double));
    bounds->paths = FP_NEW(arena, int32_t, clusters->count);
}

static double *box_of(const fp_bounds *bounds, int32_t volume)
{
    return FP_ROW(bounds->boxes, volume, 2 * bounds->dim);
}

static double *position_of(const fp_bounds *bounds, int32_t i)
{
    return FP_ROW(bounds->positions, i, bounds->axes);
}

static void set_tooth(fp_bounds *bounds, int32_t i, int32_t tooth, int32_t node)
{
    const double *box = box_of(bounds, tooth);
    double *position = position_of(bounds, i);
    for (int32_t axis = 0; axis < bounds->dim; axis++) {
        position[axis] = (box[axis] + box[bounds->dim + axis]) / 2;
    }
    position[bounds->dim] = bounds->volumes[tooth].lowest = bounds->volumes[tooth].highest =
        bounds->clusters->distance[node];
    if (bounds->yardstick) {
        position[bounds->dim + 1] = bounds->margins[tooth].most;
        bounds->margins[tooth].slack = bounds->yardstick->slack[node];
    }
    bounds->teeth[i] = tooth;
}

static void swap_teeth(fp_bounds *bounds, int32_t i, int32_t j)
{
    int32_t tooth = bounds->teeth[i];
    bounds->teeth[i] = bounds->teeth[j];
    bounds->teeth[j] = tooth;
    double *one = position_of(bounds, i);
    double *other = position_of(bounds, j);
    for (int32_t axis = 0; axis < bounds->axes; axis++) {
        double held = one[axis];
        one[axis] = other[axis];
        other[axis] = held;
    }
}

typedef struct {
    int32_t axis;
    double middle;
} divide;

/* The middle of the widest axis of some teeth. Extents are relative: to the `reach` of the whole
 * path in space, and to the distance itself. */
static divide choose_divide(const fp_bounds *bounds, int32_t first, int32_t end, double *reach)
{
    divide chosen = {0, 0};
    double widest = 0;
    double distance = 0;
    for (int32_t axis = 0; axis < bounds->axes; axis++) {
        double low = HUGE_VAL;
        double high = -HUGE_VAL;
        for (int32_t i = first; i < end; i++) {
            low = fp_min(low, position_of(bounds, i)[axis]);
            high = fp_max(high, position_of(bounds, i)[axis]);
        }
        double extent = high - low;
        if (axis < bounds->dim) {
            *reach = fp_max(*reach, extent);
        } else {
            distance += axis == bounds->dim ? high : 2 * high;
            extent *= *reach / fp_max(distance, extent + DBL_MIN);
        }
        if (extent > widest) {
            widest = extent;
            chosen = (divide){axis, (low + high) / 2};
        }
    }
    return chosen;
}

/* Sorts some teeth into two halves, and returns where the second starts. */
static int32_t split(fp_bounds *bounds, int32_t first, int32_t end, double *reach)
{
    if (end - first == 2) {
        return first + 1;
    }
    divide chosen = choose_divide(bounds, first, end, reach);
    int32_t low = first;
    for (int32_t high = end; low < high;) {
        if (position_of(bounds, low)[chosen.axis] < chosen.middle) {
            low++;
        } else if (position_of(bounds, --high)[chosen.axis] < chosen.middle) {
            swap_teeth(bounds, low++, high);
        }
    }
    return low > first && low < end ? low : first + (end - first) / 2;
}

static void enclose_halves(fp_bounds *bounds, int32_t index)
{
    int32_t dim = bounds->dim;
    fp_volume *volume = &bounds->volumes[index];
    const fp_volume *halves[] = {&bounds->volumes[volume->first], &bounds->volumes[volume->second]};
    volume->lowest = fp_min(halves[0]->lowest, halves[1]->lowest);
    volume->highest = fp_max(halves[0]->highest, halves[1]->highest);
    volume->span = 0;
    double *box = box_of(bounds, index);
    const double *first = box_of(bounds, volume->first);
    const double *second = box_of(bounds, volume->second);
    for (int32_t axis = 0; axis < dim; axis++) {
        box[axis] = fp_min(first[axis], second[axis]);
        box[dim + axis] = fp_max(first[dim + axis], second[dim + axis]);
        volume->span = fp_max(volume->span, box[dim + axis] - box[axis]);
    }
    if (bounds->yardstick) {
        fp_margin one = bounds->margins[volume->first];
        fp_margin other = bounds->margins[volume->second];
        bounds->margins[index] =
            (fp_margin){fp_min(one.least, other.least), fp_max(one.most, other.most),
                        fp_max(one.slack, other.slack)};
    }
}

/* Returns the volume of all `count` teeth. Groups are numbered down from it, each after those that
 * hold it. Until a group is split, its halves name its stretch of the teeth, and its span the reach
 * that it inherits. */
static int32_t group_teeth(fp_bounds *bounds, int32_t count)
{
    int32_t oldest = bounds->count;
    int32_t whole = oldest + count - 2;
    int32_t newest = whole;
    bounds->volumes[whole] = (fp_volume){.first = 0, .second = count};
    for (int32_t index = whole; index >= oldest; index--) {
        fp_volume *group = &bounds->volumes[index];
        int32_t middle = split(bounds, group->first, group->second, &group->span);
        int32_t limits[] = {group->first, middle, group->second};
        int32_t halves[2];
        for (int half = 0; half < 2; half++) {
            halves[half] = bounds->teeth[limits[half]];
            if (limits[half + 1] - limits[half] > 1) {
                halves[half] = --newest;
                bounds->volumes[newest] = (fp_volume){
                    .first = limits[half], .second = limits[half + 1], .span = group->span};
            }
        }
        group->first = halves[0];
        group->second = halves[1];
    }
    for (; bounds->count <= whole; bounds->count++) {
        enclose_halves(bounds, bounds->count);
    }
    return whole;
}

static int32_t add_point(fp_bounds *bounds, int32_t node, const double *places)
{
    size_t bytes = (size_t)bounds->dim * sizeof *places;
    double *box = box_of(bounds, bounds->count);
    const fp_yardstick *yardstick = bounds->yardstick;
    int32_t row = node;
    if (yardstick) {
        row = yardstick->homes[yardstick->point[node]];
        bounds->margins[bounds->count] =
            (fp_margin){yardstick->excess[node], yardstick->excess[node], 0};
    }
    memcpy(box, FP_ROW(places, row, bounds->dim), bytes);
    memcpy(box + bounds->dim, box, bytes);
    bounds->volumes[bounds->count] = (fp_volume){.first = -1, .second = node};
    return bounds->count++;
}

/* The point that ends the path is a tooth too. */
static int32_t add_path(fp_bounds *bounds, int32_t head, const double *places)
{
    const fp_clusters *clusters = bounds->clusters;
    int32_t count = 0;
    for (int32_t node = head, heavy = 0; !fp_is_point(clusters, node); node = heavy) {
        heavy = clusters->heavy[node];
        for (int32_t child = node + 1; child < clusters->end[node]; child = clusters->end[child]) {
            bool point = fp_is_point(clusters, child);
            if (point || child != heavy) {
                int32_t tooth = point ? add_point(bounds, child, places) : bounds->paths[child];
                set_tooth(bounds, count++, tooth, node);
            }
        }
    }
    return group_teeth(bounds, count);
}

void fp_bounds_build(fp_bounds *bounds, const double *places)
{
    const fp_clusters *clusters = bounds->clusters;
    bounds->count = 0;
    for (int32_t node = clusters->count - 1; node >= 0; node--) {
        bool head = node == 0 || clusters->heavy[clusters->parent[node]] != node;
        if (head && !fp_is_point(clusters, node)) {
            bounds->paths[node] = add_path(bounds, node, places);
        }
    }
}
