/* The larger aspect is a maximum of smooth functions of the heading, so its valleys are mostly
 * V-shaped. The search scans the circle, and then zooms in on each valley for as long as the
 * slopes round its lowest sample leave room for something better than the best cut so far. */
#include "partition/search/fattest.h"

#include "base/compiler.h"

enum { HALF = FP_LANES / 2, MANY_VERTICES = 6 };

/* A valley is left when it cannot gain this share. */
static const float PRECISION = 4e-4f;

/* Over so small a gain, the sides of a V are straight enough to take its tip unseen. */
static const float TRUSTED_GAIN = 6e-3f;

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

/* The bottom of a valley, as far as it is known. */
typedef struct {
    fp_point heading;
    float score;
} bottom;

/* Where the lines through two samples on either side meet: the least that a convex function can be
 * between them, and where a V has its tip. */
typedef struct {
    float offset; /* from the lowest sample, in steps */
    float score;
} tip;

static float clamp(float value, float low, float high)
{
    value = value > low ? value : low;
    return value < high ? value : high;
}

/* The tip between at[0], the lowest sample, and at[side]. */
static tip tip_towards(const float *at, int side)
{
    float fall = at[-side] - at[0];
    float rise = at[side + side] - at[side];
    float share = clamp((rise - (at[side] - at[0])) / (rise + fall + FLT_MIN), 0, 1);
    return (tip){(float)side * share, at[0] - share * fall};
}

static tip find_tip(const float *at)
{
    tip before = tip_towards(at, -1);
    tip after = tip_towards(at, 1);
    return (tip){before.score < after.score ? before.offset : after.offset,
                 before.score < after.score ? before.score : after.score};
}

static bottom descend(const fp_scan_cell *cell, const fp_scanner *scanner, fp_point heading,
                      float to_beat)
{
    for (size_t zoom = 0;; zoom++) {
        fp_scan_result result;
        scanner->fan(cell, heading, &ZOOMS[zoom], &result);
        int32_t lane = result.lowest;
        float score = result.score[lane];
        heading = fp_fan_heading(&ZOOMS[zoom], heading, lane);
        if (zoom + 1 == FP_COUNT_OF(ZOOMS)) {
            return (bottom){heading, score};
        }
        if (lane < 2 || lane >= FP_LANES - 2) { /* too near the rim to see both sides */
            continue;
        }
        tip lowest = find_tip(&result.score[lane]);
        if (lowest.score >= (score < to_beat ? score : to_beat) * (1 - PRECISION)) {
            return (bottom){heading, score};
        }
        if (zoom > 0 && lowest.score >= score * (1 - TRUSTED_GAIN)) {
            float turn = lowest.offset * ZOOMS[zoom].sine[HALF + 1];
            return (bottom){fp_step(heading, fp_turn_left(heading), (double)turn), lowest.score};
        }
    }
}

static bottom search_circle(const fp_scan_cell *cell, const fp_scanner *scanner, fp_point centre,
                            bottom best)
{
    fp_circle circle;
    scanner->circle(cell, centre, &circle);
    int32_t sample = circle.lowest;
    do {
        fp_point start = fp_circle_heading(&circle, sample);
        sample = scanner->next_valley(&circle, fp_circle_score(&circle, sample));
        bottom found = descend(cell, scanner, start, best.score);
        best = found.score < best.score ? found : best;
    } while (circle.floors[sample] < best.score * (1 - PRECISION));
    return best;
}

/* Each vertex that the chord passes bends the score, so more vertices make narrower valleys. Such
 * shapes are rare enough to get a second circle, between the samples of the first. */
static bottom search_valleys(const fp_scan_cell *cell, const fp_scanner *scanner, fp_point centre)
{
    bottom best = search_circle(cell, scanner, centre, (bottom){centre, INFINITY});
    if (cell->count >= MANY_VERTICES) {
        fp_point between = fp_fan_heading(&ZOOMS[0], centre, HALF + HALF / 2);
        best = search_circle(cell, scanner, between, best);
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
        bottom best = search_valleys(&cell, bench->scanner, shape->edges[0].direction);
        if (best.score < FP_SURELY_BOUNDED) {
            return fp_unit(best.heading);
        }
    }
    return fp_survey_headings(shape, share, bench);
}
