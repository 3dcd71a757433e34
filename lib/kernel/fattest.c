/* The larger aspect is a maximum of smooth functions of the heading, so its valleys are mostly
 * V-shaped. The search scans the circle, and then zooms in on each valley for as long as the
 * slopes round its lowest sample leave room for something better than the best cut so far. */
#include "kernel/fattest.h"

#include "base/compiler.h"

enum { HALF = FP_LANES / 2, CIRCLE = 2 * FP_LANES };

/* A valley is left when it cannot gain this share. */
static const float PRECISION = 4e-4f;

/* Each fan spans one step of the one before to either side. Its turns are small enough for the
 * first terms of the series to be exact in single precision. */
#define TURN(step, lane) ((step) * ((lane)-HALF))
#define COSINE(t) (float)(1 - (t) * (t) / 2 * (1 - (t) * (t) / 12))
#define SINE(t) (float)((t) * (1 - (t) * (t) / 6 * (1 - (t) * (t) / 20)))
#define FOUR(f, step, lane)                                                                        \
    f(TURN(step, lane)), f(TURN(step, (lane) + 1)), f(TURN(step, (lane) + 2)),                     \
        f(TURN(step, (lane) + 3))
#define ALL(f, step) FOUR(f, step, 0), FOUR(f, step, 4), FOUR(f, step, 8), FOUR(f, step, 12)
#define FIRST_STEP (3.14159265358979 / FP_LANES / HALF)

static const fp_fan ZOOMS[] = {
    {{ALL(COSINE, FIRST_STEP)}, {ALL(SINE, FIRST_STEP)}},
    {{ALL(COSINE, FIRST_STEP / 8)}, {ALL(SINE, FIRST_STEP / 8)}},
    {{ALL(COSINE, FIRST_STEP / 64)}, {ALL(SINE, FIRST_STEP / 64)}},
    {{ALL(COSINE, FIRST_STEP / 512)}, {ALL(SINE, FIRST_STEP / 512)}},
};

/* A sample, and the samples one step to either side. */
typedef struct {
    fp_point heading;
    float before, score, after;
} valley;

static void score_fan(const fp_scan_cell *cell, fp_scan_fn scan, fp_point centre, const fp_fan *fan,
                      float *restrict scores)
{
    fp_aspects aspects;
    scan(cell, centre, fan, &aspects);
    for (int lane = 0; lane < FP_LANES; lane++) {
        float a = aspects.smaller[lane];
        float b = aspects.larger[lane];
        scores[lane] = (a > b ? a : b) + (float)FP_TIE_BREAK * (a < b ? a : b);
    }
}

static int lowest_of(const float *scores, int count)
{
    int lowest = 0;
    float least = scores[0];
    for (int i = 1; i < count; i++) {
        lowest = scores[i] < least ? i : lowest;
        least = scores[i] < least ? scores[i] : least;
    }
    return lowest;
}

/* The least that a convex function can be between these samples. */
static float floor_of(float before, float score, float after)
{
    return 2 * score - (before > after ? before : after);
}

static valley descend(const fp_scan_cell *cell, fp_scan_fn scan, valley at, float to_beat)
{
    for (size_t zoom = 0; zoom < FP_COUNT_OF(ZOOMS); zoom++) {
        float scores[FP_LANES + 1];
        score_fan(cell, scan, at.heading, &ZOOMS[zoom], scores);
        scores[FP_LANES] = at.after;
        int lane = 1 + lowest_of(scores + 1, FP_LANES - 1);
        at = (valley){fp_fan_heading(&ZOOMS[zoom], at.heading, lane), scores[lane - 1],
                      scores[lane], scores[lane + 1]};
        to_beat = at.score < to_beat ? at.score : to_beat;
        if (floor_of(at.before, at.score, at.after) >= to_beat * (1 - PRECISION)) {
            break;
        }
    }
    return at;
}

static valley search_circle(const fp_scan_cell *cell, fp_scan_fn scan, fp_point centre)
{
    const fp_point centres[] = {centre, fp_times(centre, -1)};
    float ring[CIRCLE + 2];
    float *scores = ring + 1;
    score_fan(cell, scan, centres[0], &FP_HALF_CIRCLE, scores);
    score_fan(cell, scan, centres[1], &FP_HALF_CIRCLE, scores + FP_LANES);
    scores[-1] = scores[CIRCLE - 1];
    scores[CIRCLE] = scores[0];
    float floors[CIRCLE];
    for (int i = 0; i < CIRCLE; i++) {
        bool is_valley = (scores[i] <= scores[i - 1]) & (scores[i] <= scores[i + 1]);
        floors[i] = is_valley ? floor_of(scores[i - 1], scores[i], scores[i + 1]) : INFINITY;
    }
    valley best = {centre, INFINITY, INFINITY, INFINITY};
    for (int i = lowest_of(scores, CIRCLE); floors[i] < best.score * (1 - PRECISION);
         i = lowest_of(floors, CIRCLE)) {
        valley start = {fp_fan_heading(&FP_HALF_CIRCLE, centres[i / FP_LANES], i % FP_LANES),
                        scores[i - 1], scores[i], scores[i + 1]};
        valley found = descend(cell, scan, start, best.score);
        best = found.score < best.score ? found : best;
        floors[i] = INFINITY;
    }
    return best;
}

double fp_corner_aspect(const fp_shape *shape, int32_t corner)
{
    fp_point incoming = shape->edges[fp_previous(corner, shape->count)].direction;
    fp_point outgoing = shape->edges[corner].direction;
    double base_squared = 2 + 2 * fp_dot(incoming, outgoing); /* for legs of length 1 */
    return 2 * fp_max(base_squared, 1) / fp_max(fp_cross(incoming, outgoing), DBL_MIN);
}

/* The best corner if the fattest cut is certainly the isosceles triangle there, or else -1. A piece
 * that holds a whole edge is at least as long as that edge, and every other piece is a triangle.
 * `rest` is at least the aspect of any larger piece, or 0 if all have the same. */
static int32_t winning_corner(const fp_shape *shape, double fraction, double rest)
{
    double shortest = INFINITY;
    for (int32_t i = 0; i < shape->count; i++) {
        shortest = fp_min(shortest, shape->edges[i].length);
    }
    if (shortest * shortest < rest * fraction) {
        return -1;
    }
    int32_t best = 0;
    double least = INFINITY;
    for (int32_t i = 0; i < shape->count; i++) {
        double aspect = fp_corner_aspect(shape, i);
        best = aspect < least ? i : best;
        least = fp_min(aspect, least);
    }
    return least >= rest && shortest * shortest >= least * fraction ? best : -1;
}

fp_point fp_fattest_heading(const fp_shape *shape, fp_share share, const fp_workbench *bench)
{
    /* A piece of this fraction is too small to change its neighbour's aspect. */
    static const double NEGLIGIBLE = 1e-9;
    double fraction = fp_share_fraction(share);
    fp_scan_cell cell;
    bool scannable = fp_scan_prepare(&cell, shape, share);
    double aspect =
        scannable ? (double)cell.aspect : fp_shape_diameter(shape, bench->points).squared;
    double rest = fraction * aspect < NEGLIGIBLE ? 0 : aspect / (1 - fraction);
    int32_t corner = winning_corner(shape, fraction, rest);
    if (corner >= 0) {
        return fp_shape_bisector(shape, corner);
    }
    if (scannable) {
        valley best = search_circle(&cell, bench->scan, shape->edges[0].direction);
        if (best.score < FP_LEMMA_FLOOR / 2.0f) {
            return fp_unit(best.heading);
        }
    }
    return fp_survey_headings(shape, share, bench);
}
