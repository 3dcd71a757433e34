/* The cuts that the lookahead chooses among. Fat layouts are made of few kinds of cut: along or
 * across an edge, across a corner's bisector, and some in between. */
#include "partition/search/candidates.h"

#include <string.h>

/* An own weight under this fraction is a strip along an edge, which leaves the cell its corners. */
static const double THIN_STRIP = 1e-3;

/* The tangent of 14 degrees. A triangle that is cut this far askew may divide better. */
static const double SKEW = 0.25;

#define COS_22 0.92387953f
#define SIN_22 0.38268343f
#define COS_45 0.70710678f

static const fp_fan WHOLE_CIRCLE = {{1, COS_22, COS_45, SIN_22, 0, -SIN_22, -COS_45, -COS_22, -1,
                                     -COS_22, -COS_45, -SIN_22, 0, SIN_22, COS_45, COS_22},
                                    {0, SIN_22, COS_45, COS_22, 1, COS_22, COS_45, SIN_22, 0,
                                     -SIN_22, -COS_45, -COS_22, -1, -COS_22, -COS_45, -SIN_22}};

static void add_fan(fp_candidates *restrict list, const fp_scan_cell *cell, fp_point centre,
                    const fp_fan *restrict fan, const fp_workbench *bench)
{
    fp_scan_result result;
    bench->scanner->fan(cell, centre, fan, &result);
    float *x = list->x + list->count;
    float *y = list->y + list->count;
    FP_KEEP_LOOP
    for (int lane = 0; lane < FP_LANES; lane++) {
        x[lane] = (float)centre.x * fan->cosine[lane] - (float)centre.y * fan->sine[lane];
        y[lane] = (float)centre.y * fan->cosine[lane] + (float)centre.x * fan->sine[lane];
    }
    memcpy(list->smaller + list->count, result.smaller, sizeof result.smaller);
    memcpy(list->larger + list->count, result.larger, sizeof result.larger);
    list->count += FP_LANES;
}

/* Bisectors first, then cuts along an edge, then cuts across one, for as many lanes as there are.
 */
static void fan_from_edges(const fp_shape *cell, fp_fan *fan)
{
    *fan = WHOLE_CIRCLE;
    for (int32_t i = 0; i < cell->count; i++) {
        fp_point along = cell->edges[i].direction;
        const fp_point kinds[] = {fp_shape_bisector(cell, i), fp_turn_left(along), along,
                                  fp_times(along, -1)};
        for (int32_t kind = 0, lane = i; kind < 4 && lane < FP_LANES; kind++, lane += cell->count) {
            fan->cosine[lane] = (float)kinds[kind].x;
            fan->sine[lane] = (float)kinds[kind].y;
        }
    }
}

static void add_scanned(fp_candidates *list, const fp_shape *cell, const fp_scan_cell *prepared,
                        bool lopsided, fp_breadth breadth, const fp_workbench *bench)
{
    fp_point first = cell->edges[0].direction;
    bool rectangle = fp_shape_is_rectangle(cell); /* its edges add nothing to the circle */
    bool from_edges = !rectangle && (lopsided || breadth > FP_FEW_HEADINGS);
    if (from_edges) {
        fp_fan fan;
        fan_from_edges(cell, &fan);
        add_fan(list, prepared, (fp_point){1, 0}, &fan, bench);
    }
    if (!from_edges || breadth > FP_FEW_HEADINGS) {
        add_fan(list, prepared, first, &WHOLE_CIRCLE, bench);
    }
    if (breadth == FP_MANY_HEADINGS) {
        fp_point half_step = fp_fan_heading(&FP_HALF_CIRCLE, first, FP_LANES / 2 + 1);
        add_fan(list, prepared, half_step, &WHOLE_CIRCLE, bench);
    }
}

static void add(fp_candidates *list, fp_point heading, double smaller, double larger)
{
    list->x[list->count] = (float)heading.x;
    list->y[list->count] = (float)heading.y;
    list->smaller[list->count] = (float)fp_min(smaller, (double)FP_HOPELESS);
    list->larger[list->count++] = (float)fp_min(larger, (double)FP_HOPELESS);
}

/* Adds the triangle that a heading cuts from a corner, if the corner's edges are long enough. */
static void add_triangle(fp_candidates *list, const fp_shape *cell, int32_t corner,
                         fp_point heading, double fraction, double rest)
{
    const fp_edge *in = &cell->edges[fp_previous(corner, cell->count)];
    const fp_edge *out = &cell->edges[corner];
    double leg_in = fp_dot(out->direction, heading); /* both up to a common factor */
    double leg_out = -fp_dot(in->direction, heading);
    double area = leg_in * leg_out * fp_cross(in->direction, out->direction) / 2;
    if (leg_in <= 0 || leg_out <= 0 || !(area > 0) ||
        leg_in * leg_in * fraction > in->length * in->length * area ||
        leg_out * leg_out * fraction > out->length * out->length * area) {
        return;
    }
    fp_point base = fp_step(fp_times(in->direction, leg_in), out->direction, leg_out);
    double longest = fp_max(fp_dot(base, base), fp_max(leg_in * leg_in, leg_out * leg_out));
    add(list, heading, longest / area, rest);
}

static void add_triangles(fp_candidates *list, const fp_shape *cell, double fraction, double rest)
{
    for (int32_t corner = 0; corner < cell->count; corner++) {
        fp_point bisector = fp_shape_bisector(cell, corner);
        add_triangle(list, cell, corner, bisector, fraction, rest);
        for (int side = -1; side <= 1; side += 2) {
            fp_point askew = fp_step(bisector, fp_turn_left(bisector), side * SKEW);
            add_triangle(list, cell, corner, fp_times(askew, 1 / sqrt(1 + SKEW * SKEW)), fraction,
                         rest);
        }
    }
}

static void add_fattest(fp_candidates *list, const fp_shape *cell, fp_share share,
                        const fp_workbench *bench)
{
    fp_chord chord;
    fp_find_chord(cell, fp_fattest_heading(cell, share, bench), share, 0, &chord);
    fp_edge edges[FP_MOST_EDGES + 1];
    fp_point points[FP_MOST_EDGES + 1];
    fp_shape piece = {.edges = edges};
    fp_smaller_piece(cell, &chord, &piece);
    double smaller = fp_shape_diameter(&piece, points).squared;
    fp_larger_piece(cell, &chord, &piece);
    add(list, chord.heading, smaller, fp_shape_diameter(&piece, points).squared);
}

static fp_point along_longest_edge(const fp_shape *cell)
{
    const fp_edge *longest = cell->edges;
    for (int32_t i = 1; i < cell->count; i++) {
        longest = cell->edges[i].length > longest->length ? &cell->edges[i] : longest;
    }
    return fp_turn_left(longest->direction);
}

void fp_list_candidates(const fp_shape *cell, const fp_split *split, fp_breadth breadth,
                        const fp_workbench *bench, fp_candidates *out)
{
    fp_share share = fp_split_share(split);
    double fraction = fp_share_fraction(share);
    bool strip = split->smaller == FP_PART_OWN && fraction < THIN_STRIP;
    fp_scan_cell prepared;
    out->count = 0;
    if (!strip && fp_scan_prepare(&prepared, cell, share)) {
        add_scanned(out, cell, &prepared, fp_is_lopsided(split), breadth, bench);
    } else {
        fp_point points[FP_MOST_EDGES];
        double rest = fp_shape_diameter(cell, points).squared / (1 - fraction);
        if (strip) {
            add(out, along_longest_edge(cell), 1, rest);
        } else {
            add_triangles(out, cell, fraction, rest);
        }
    }
    if (out->count == 0 || (breadth == FP_MANY_HEADINGS && !strip)) {
        add_fattest(out, cell, share, bench);
    }
    while (out->count % FP_LANES != 0) {
        add(out, (fp_point){1, 0}, INFINITY, INFINITY);
    }
}
