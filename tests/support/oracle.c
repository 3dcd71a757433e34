#include "support/oracle.h"

#include "base/random.h"
#include "support/check.h"

static const double *after(const outline *polygon, size_t i)
{
    return polygon->xy[i + 1 < polygon->count ? i + 1 : 0];
}

static double fan_area(const outline *polygon, size_t i)
{
    const double *origin = polygon->xy[0];
    const double *a = polygon->xy[i];
    const double *b = after(polygon, i);
    return ((a[0] - origin[0]) * (b[1] - origin[1]) - (b[0] - origin[0]) * (a[1] - origin[1])) / 2;
}

double outline_area(const outline *polygon)
{
    double area = 0;
    for (size_t i = 0; i < polygon->count; i++) {
        area += fan_area(polygon, i);
    }
    return area;
}

static double edge_length(const outline *polygon, size_t i)
{
    return hypot(after(polygon, i)[0] - polygon->xy[i][0],
                 after(polygon, i)[1] - polygon->xy[i][1]);
}

double outline_perimeter(const outline *polygon)
{
    double perimeter = 0;
    for (size_t i = 0; i < polygon->count; i++) {
        perimeter += edge_length(polygon, i);
    }
    return perimeter;
}

static double squared_diameter(const outline *polygon)
{
    double widest = 0;
    for (size_t i = 0; i < polygon->count; i++) {
        for (size_t j = 0; j < i; j++) {
            double dx = polygon->xy[i][0] - polygon->xy[j][0];
            double dy = polygon->xy[i][1] - polygon->xy[j][1];
            widest = dx * dx + dy * dy > widest ? dx * dx + dy * dy : widest;
        }
    }
    return widest;
}

double outline_aspect(const outline *polygon)
{
    return squared_diameter(polygon) / outline_area(polygon);
}

void outline_centroid(const outline *polygon, double *centroid)
{
    for (int axis = 0; axis < 2; axis++) {
        double moment = 0;
        for (size_t i = 0; i < polygon->count; i++) {
            moment += fan_area(polygon, i) *
                      (polygon->xy[0][axis] + polygon->xy[i][axis] + after(polygon, i)[axis]) / 3;
        }
        centroid[axis] = moment / outline_area(polygon);
    }
}

/* The direction of an edge much shorter than the polygon is mostly rounding. */
static bool is_reliable(const outline *polygon, size_t i, double perimeter)
{
    return edge_length(polygon, i) > 1e-4 * perimeter;
}

static double inside_edge(const outline *polygon, size_t i, double x, double y)
{
    const double *a = polygon->xy[i];
    const double *b = after(polygon, i);
    return ((b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0])) / edge_length(polygon, i);
}

double outline_depth(const outline *polygon, double x, double y)
{
    double perimeter = outline_perimeter(polygon);
    double depth = polygon->count > 0 ? HUGE_VAL : -HUGE_VAL;
    for (size_t i = 0; i < polygon->count; i++) {
        if (is_reliable(polygon, i, perimeter)) {
            depth = fmin(depth, inside_edge(polygon, i, x, y));
        }
    }
    return depth;
}

static bool separates(const outline *a, const outline *b, double slop)
{
    for (size_t i = 0; i < a->count; i++) {
        size_t outside = 0;
        while (outside < b->count &&
               inside_edge(a, i, b->xy[outside][0], b->xy[outside][1]) <= slop) {
            outside++;
        }
        if (outside == b->count) {
            return true;
        }
    }
    return false;
}

bool outlines_are_apart(const outline *a, const outline *b, double slop)
{
    return separates(a, b, slop) || separates(b, a, slop);
}

void outline_random(outline *polygon, size_t corners, double stretch, uint64_t *random)
{
    double angles[OUTLINE_ROOM];
    double total = 0;
    for (size_t i = 0; i < corners; i++) {
        angles[i] = total += 0.02 - log(1 - fp_random_unit(random));
    }
    double width = pow(stretch, fp_random_unit(random));
    double phase = 2 * PI * fp_random_unit(random);
    double tilt = 2 * PI * fp_random_unit(random);
    polygon->count = corners;
    for (size_t i = 0; i < corners; i++) {
        double x = width * cos(phase + 2 * PI * angles[i] / total);
        double y = sin(phase + 2 * PI * angles[i] / total);
        polygon->xy[i][0] = x * cos(tilt) - y * sin(tilt);
        polygon->xy[i][1] = x * sin(tilt) + y * cos(tilt);
    }
}

void outline_regular(outline *polygon, size_t corners)
{
    polygon->count = corners;
    for (size_t i = 0; i < corners; i++) {
        polygon->xy[i][0] = cos(2 * PI * (double)i / (double)corners);
        polygon->xy[i][1] = sin(2 * PI * (double)i / (double)corners);
    }
}

/* Keeps what is below `level` for side 1, or above it for side -1. */
static void clip(const outline *polygon, double level, double side, outline *kept)
{
    kept->count = 0;
    for (size_t i = 0; i < polygon->count; i++) {
        const double *a = polygon->xy[i];
        const double *b = after(polygon, i);
        if (side * a[1] <= side * level) {
            memcpy(kept->xy[kept->count++], a, sizeof kept->xy[0]);
        }
        if ((a[1] < level && level < b[1]) || (b[1] < level && level < a[1])) {
            const double *low = a[1] < b[1] ? a : b;
            kept->xy[kept->count][0] = low[0] + (level - low[1]) * (b[0] - a[0]) / (b[1] - a[1]);
            kept->xy[kept->count++][1] = level;
        }
    }
}

/* Turns the polygon, and puts its lowest vertex at the origin, where doubles are dense. */
static double stand_on_lowest(const outline *polygon, double angle, outline *turned)
{
    double c = cos(angle);
    double s = sin(angle);
    const double *lowest = polygon->xy[0];
    for (size_t i = 1; i < polygon->count; i++) {
        if ((polygon->xy[i][0] - lowest[0]) * c + (polygon->xy[i][1] - lowest[1]) * s < 0) {
            lowest = polygon->xy[i];
        }
    }
    double height = 0;
    turned->count = polygon->count;
    for (size_t i = 0; i < polygon->count; i++) {
        double dx = polygon->xy[i][0] - lowest[0];
        double dy = polygon->xy[i][1] - lowest[1];
        turned->xy[i][0] = dx * s - dy * c;
        turned->xy[i][1] = dx * c + dy * s;
        height = fmax(height, turned->xy[i][1]);
    }
    return height;
}

static double larger_aspect(const outline *polygon, double fraction, double angle)
{
    outline turned;
    outline piece;
    /* By convexity the level is between fraction / 2 and sqrt(fraction) of the height. */
    double height = stand_on_lowest(polygon, angle, &turned);
    double low = height * fraction / 2;
    double high = height * sqrt(fraction);
    double wanted = fraction * outline_area(&turned);
    while (high > low * (1 + 1e-5)) {
        double level = sqrt(low * high);
        clip(&turned, level, 1, &piece);
        *(outline_area(&piece) < wanted ? &low : &high) = level;
    }
    clip(&turned, high, 1, &piece);
    double smaller = outline_aspect(&piece);
    clip(&turned, high, -1, &piece);
    return fmax(smaller, outline_aspect(&piece));
}

double brute_force_cut(const outline *polygon, double fraction, int directions)
{
    double step = 2 * PI / directions;
    double best = INFINITY;
    double best_angle = 0;
    double start = 0;
    for (int round = 0; round < 3; round++) { /* the circle, then twice round the best so far */
        for (int i = 0; i < (round == 0 ? directions : 17); i++) {
            double aspect = larger_aspect(polygon, fraction, start + i * step);
            best_angle = aspect < best ? start + i * step : best_angle;
            best = fmin(aspect, best);
        }
        start = best_angle - step;
        step /= 8;
    }
    return best;
}

fatpart_polygon *polygon_of(const outline *polygon)
{
    fatpart_polygon *made = NULL;
    assert_ok(fatpart_polygon_create(NULL, polygon->count, (const double *)polygon->xy, &made));
    return made;
}

void outline_of_cell(outline *polygon, const fatpart_partition *partition, int32_t node,
                     int32_t frame)
{
    assert_ok(fatpart_partition_zoom(partition, node, frame, (double *)polygon->xy, OUTLINE_ROOM,
                                     &polygon->count));
}

double aspect_of_cell(const fatpart_partition *partition, int32_t node)
{
    outline shape;
    outline_of_cell(&shape, partition, node, node);
    return shape.count > 0 ? outline_aspect(&shape) : 0;
}
