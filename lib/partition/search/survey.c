/* The search for the fattest cut in any shape: thin, with thousands of vertices, or with a share
 * of 1e-300. It tries a bounded set of headings, among them the cuts from the proof of Lemma 3, so
 * that the lemma's bound holds by construction. Then it narrows the best valleys by bisection. */
#include "partition/search/fattest.h"

enum {
    CORNERS = 32, /* the sharpest ones get headings of their own */
    CORNER_HEADINGS = 4,
    CIRCLES = 4, /* of even headings, for a shape with no more than CORNERS; else one */
    MOST_SAMPLES = CIRCLES * FP_CIRCLE + CORNERS * CORNER_HEADINGS,
    VALLEYS = 12,
    VERTICES_A_UNIT = 8, /* of work, for each heading */
    BISECTIONS = 40      /* far more than PRECISION needs, unless a shape is a needle */
};

/* The turn from one circle to the next. */
static const double CIRCLE_OFFSET = 2 * 3.14159265358979 / (CIRCLES * FP_CIRCLE);

/* A valley is left when it cannot gain this share. */
static const double PRECISION = 1e-4;

typedef struct {
    const fp_shape *shape;
    fp_share share;
    const fp_workbench *bench;
    fp_diameter diameter;
    int32_t apex; /* of the last cut, which is near the next one's */
} survey;

typedef struct {
    fp_point heading;
    double score;
} sample;

/* Measuring the larger piece takes time in proportion to the whole shape, so it is avoided where
 * the piece keeps the diameter, and where the smaller one is certainly the thinner. */
static double larger_aspect(const survey *search, const fp_chord *chord, double smaller)
{
    double at_most = search->diameter.squared / (1 - fp_share_fraction(search->share));
    fp_point apex = search->shape->edges[chord->apex].local;
    double nearer_end = fp_min(fp_dot(fp_subtract(search->diameter.from, apex), chord->heading),
                               fp_dot(fp_subtract(search->diameter.to, apex), chord->heading));
    if (smaller >= at_most || nearer_end >= chord->depth) {
        return at_most;
    }
    fp_shape piece = {.edges = search->bench->edges};
    fp_larger_piece(search->shape, chord, &piece);
    return fp_shape_diameter(&piece, search->bench->points).squared;
}

static sample try_heading(survey *search, fp_point heading)
{
    fp_chord chord;
    fp_find_chord(search->shape, heading, search->share, search->apex, &chord);
    search->apex = chord.apex;
    fp_add_work(search->bench->meter, 1 + search->shape->count / VERTICES_A_UNIT);
    fp_shape piece = {.edges = search->bench->edges};
    fp_smaller_piece(search->shape, &chord, &piece);
    if (piece.count < 3) {
        return (sample){heading, INFINITY};
    }
    double smaller = fp_shape_diameter(&piece, search->bench->points).squared;
    double larger = larger_aspect(search, &chord, smaller);
    return (sample){heading, fp_max(smaller, larger) + FP_TIE_BREAK * fp_min(smaller, larger)};
}

/* Puts the sharpest corners first in `corners`, and returns their number. */
static int32_t find_sharpest(const fp_shape *shape, fp_keyed *corners)
{
    int32_t found = 0;
    for (int32_t i = 0; i < shape->count; i++) {
        fp_point incoming = shape->edges[fp_previous(i, shape->count)].direction;
        fp_keyed corner = {fp_squared_distance(incoming, shape->edges[i].direction), i};
        int32_t at = found;
        for (; at > 0 && corners[at - 1].key < corner.key; at--) {
            corners[at] = corners[at - 1];
        }
        corners[at] = corner;
        found += found < CORNERS;
    }
    return found;
}

static int32_t propose_headings(const survey *search, fp_point *headings)
{
    const fp_shape *shape = search->shape;
    fp_point axis = fp_unit_of_any(fp_subtract(search->diameter.to, search->diameter.from));
    int32_t count = 0;
    for (int circle = 0; circle < (shape->count <= CORNERS ? CIRCLES : 1); circle++) {
        fp_point start = fp_step(axis, fp_turn_left(axis), circle * CIRCLE_OFFSET);
        for (int32_t lane = 0; lane < FP_LANES; lane++) { /* the axis is among the first ones */
            headings[count] = fp_unit(fp_fan_heading(&FP_HALF_CIRCLE, start, lane));
            headings[count + 1] = fp_times(headings[count], -1);
            count += 2;
        }
    }
    fp_keyed corners[CORNERS + 1];
    for (int32_t i = 0, found = find_sharpest(shape, corners); i < found; i++) {
        int32_t corner = corners[i].item;
        fp_point bisector = fp_shape_bisector(shape, corner);
        fp_point before = fp_turn_left(shape->edges[fp_previous(corner, shape->count)].direction);
        fp_point after = fp_turn_left(shape->edges[corner].direction);
        headings[count++] = fp_bisect(before, bisector);
        headings[count++] = bisector;
        headings[count++] = fp_bisect(bisector, after);
        headings[count++] = after;
    }
    return count;
}

/* Grows with the angle, from -2 to 2. */
static double pseudo_angle(fp_point heading)
{
    return copysign(1 - heading.x / (fabs(heading.x) + fabs(heading.y)), heading.y);
}

/* Tries the proposed headings in their order round the circle. Returns their number. */
static int32_t sample_circle(survey *search, sample *samples)
{
    static const double SAME_ANGLE = 1e-7; /* a twin would hide the slope on its side */
    fp_point headings[MOST_SAMPLES];
    fp_keyed order[MOST_SAMPLES];
    fp_keyed spare[MOST_SAMPLES];
    int32_t proposed = propose_headings(search, headings);
    for (int32_t i = 0; i < proposed; i++) {
        order[i] = (fp_keyed){pseudo_angle(headings[i]), i};
    }
    fp_sort(order, spare, (size_t)proposed);
    int32_t count = 0;
    for (int32_t i = 0; i < proposed; i++) {
        sample tried = try_heading(search, headings[order[i].item]);
        if (count == 0 || order[i].key - order[i - 1].key > SAME_ANGLE) {
            samples[count++] = tried;
        } else if (tried.score < samples[count - 1].score) {
            samples[count - 1] = tried;
        }
    }
    return count;
}

/* The least that a convex function can be between these samples. */
static double floor_of(sample before, sample at, sample after)
{
    double ratio = sqrt(fp_squared_distance(at.heading, after.heading) /
                        fp_squared_distance(before.heading, at.heading));
    return at.score - fp_max((before.score - at.score) * ratio, (after.score - at.score) / ratio);
}

static sample descend(survey *search, sample before, sample at, sample after, double to_beat)
{
    for (int step = 0; step < BISECTIONS; step++) {
        bool backward = fp_dot(before.heading, at.heading) < fp_dot(at.heading, after.heading);
        sample *far = backward ? &before : &after;
        sample *near = backward ? &after : &before;
        sample tried = try_heading(search, fp_unit(fp_add(far->heading, at.heading)));
        if (tried.score < at.score) {
            *near = at;
            at = tried;
        } else {
            *far = tried;
        }
        if (step >= 3 &&
            !(floor_of(before, at, after) < fp_min(to_beat, at.score) * (1 - PRECISION))) {
            break;
        }
    }
    return at;
}

fp_point fp_survey_headings(const fp_shape *shape, fp_share share, const fp_workbench *bench)
{
    survey search = {shape, share, bench, fp_shape_diameter(shape, bench->points), 0};
    sample samples[MOST_SAMPLES];
    int32_t count = sample_circle(&search, samples);
    fp_keyed valleys[MOST_SAMPLES];
    fp_keyed spare[MOST_SAMPLES];
    size_t found = 0;
    for (int32_t i = 0; i < count; i++) {
        if (samples[i].score <= samples[fp_previous(i, count)].score &&
            samples[i].score <= samples[fp_next(i, count)].score) {
            valleys[found++] = (fp_keyed){samples[i].score, i};
        }
    }
    fp_sort(valleys, spare, found);
    sample best = {fp_shape_bisector(shape, 0), INFINITY};
    for (size_t rank = 0; rank < found && rank < VALLEYS; rank++) {
        int32_t i = valleys[rank].item;
        sample bottom = descend(&search, samples[fp_previous(i, count)], samples[i],
                                samples[fp_next(i, count)], best.score);
        best = bottom.score < best.score ? bottom : best;
    }
    return best.heading;
}
