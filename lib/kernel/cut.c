/* A line sweeps from the apex along the heading. Between two vertices its chord grows linearly, so
 * the area behind it is quadratic in the depth, and the last step is the root of a quadratic. All
 * is measured from the apex, so the smaller piece is accurate relative to its own size. */
#include "kernel/cut.h"

#include "base/compiler.h"

/* A chord that misses a vertex by this share of the smaller piece's size went through it before
 * rounding, as the diagonal of a square does. It is 64 units in the last place. */
static const double ROUNDING_NOISE = 0x1p-46;

/* The larger piece inherits its shape's errors and magnifies them. This keeps them near 1e-13. */
static const double TOLERATED_DRIFT = 256;

/* Up to this many edges, looking at all is quicker than a search whose branches are guessed. */
enum { FEW = 8 };

/* One end of the chord, as it climbs an edge. */
typedef struct {
    int32_t edge;
    double stretch; /* length along the edge per unit of depth */
    double spread;  /* growth of the chord per unit of depth */
    double climbed; /* depth gained on this edge */
    double left;    /* depth still to gain on it */
} chord_end;

static double rise_of(const fp_shape *shape, int32_t edge, fp_point heading)
{
    return fp_dot(shape->edges[edge].direction, heading);
}

/* The vertex where the edges stop falling. */
static int32_t find_apex(const fp_shape *shape, fp_point heading, int32_t apex)
{
    int32_t count = shape->count;
    if (count <= FEW) {
        bool fell = rise_of(shape, count - 1, heading) < 0;
        for (int32_t i = 0; i < count; i++) {
            bool falls = rise_of(shape, i, heading) < 0;
            apex += (i - apex) * (fell > falls);
            fell = falls;
        }
        return apex;
    }
    if (rise_of(shape, apex, heading) < 0) {
        for (int32_t left = count; left > 0 && rise_of(shape, apex, heading) < 0; left--) {
            apex = fp_next(apex, count);
        }
        return apex;
    }
    for (int32_t left = count; left > 0 && rise_of(shape, fp_previous(apex, count), heading) >= 0;
         left--) {
        apex = fp_previous(apex, count);
    }
    return apex;
}

/* `sense` is 1 for an edge that is climbed forward, and -1 for one that is climbed backward. */
static FP_ALWAYS_INLINE chord_end start_on(const fp_shape *shape, int32_t edge, fp_point heading,
                                           double sense)
{
    double rise = sense * rise_of(shape, edge, heading);
    double stretch = 1 / fp_max(rise, DBL_MIN);
    double spread = fp_cross(shape->edges[edge].direction, heading) * stretch;
    return (chord_end){edge, stretch, spread, 0, shape->edges[edge].length * rise};
}

static void climb(chord_end *end, double depth)
{
    end->climbed += depth;
    end->left -= depth;
}

/* Interpolates from the smaller piece's end of the edge, so that a crossing near it keeps its
 * digits. */
static FP_ALWAYS_INLINE fp_crossing crossing_of(const fp_shape *shape, const chord_end *end,
                                                int32_t from, int32_t to, double noise)
{
    double length = shape->edges[end->edge].length;
    double part = end->climbed * end->stretch;
    part = part > noise ? part : 0;
    fp_point start = shape->edges[from].world;
    fp_point stop = shape->edges[to].world;
    if (!(length - part > noise)) {
        return (fp_crossing){end->edge, length, stop};
    }
    return (fp_crossing){end->edge, part, fp_step(start, fp_subtract(stop, start), part / length)};
}

void fp_find_chord(const fp_shape *shape, fp_point heading, fp_share share, int32_t near_apex,
                   fp_chord *chord)
{
    int32_t count = shape->count;
    int32_t apex = find_apex(shape, heading, near_apex);
    int32_t unswept = count - 2;
    int32_t first = apex;
    double width = 0;
    for (; unswept > 0 && rise_of(shape, first, heading) <= 0; unswept--) {
        width += shape->edges[first].length; /* an edge parallel to the chord */
        first = fp_next(first, count);
    }
    chord_end ahead = start_on(shape, first, heading, 1);
    chord_end behind = start_on(shape, fp_previous(apex, count), heading, -1);
    double area = fp_share_fraction(share);
    double depth = 0;
    for (;; unswept--) {
        double growth = ahead.spread + behind.spread;
        double step = fp_min(ahead.left, behind.left);
        double strip = step * (width + growth * step / 2);
        bool last = strip >= area || unswept <= 0;
        if (last) {
            double final_width = sqrt(fp_max(width * width + 2 * growth * area, 0));
            step = fp_min(2 * area / (width + final_width), step);
        }
        area -= strip;
        depth += step;
        width += growth * step;
        climb(&ahead, step);
        climb(&behind, step);
        if (last) {
            break;
        }
        if (ahead.left <= behind.left) {
            ahead = start_on(shape, fp_next(ahead.edge, count), heading, 1);
        } else {
            behind = start_on(shape, fp_previous(behind.edge, count), heading, -1);
        }
    }
    double noise = ROUNDING_NOISE * fp_min(depth, width);
    int32_t past_behind = fp_next(behind.edge, count);
    chord->heading = heading;
    chord->share = share;
    chord->apex = apex;
    chord->depth = depth;
    chord->length = width;
    chord->ahead = crossing_of(shape, &ahead, ahead.edge, fp_next(ahead.edge, count), noise);
    chord->behind = crossing_of(shape, &behind, past_behind, behind.edge, noise);
    chord->origin = fp_step(shape->edges[past_behind].local, shape->edges[behind.edge].direction,
                            -chord->behind.part);
}

/* Draws a piece edge by edge, magnified to area 1. */
typedef struct {
    fp_edge *next;
    fp_point at;
    double magnification;
} pen;

static FP_ALWAYS_INLINE void draw(pen *drawing, fp_point direction, double length, fp_point world)
{
    if (length > 0) {
        length *= drawing->magnification;
        *drawing->next++ = (fp_edge){direction, length, drawing->at, world};
        drawing->at = fp_step(drawing->at, direction, length);
    }
}

static FP_ALWAYS_INLINE void draw_between(pen *drawing, const fp_shape *shape, int32_t after,
                                          int32_t before)
{
    for (int32_t i = fp_next(after, shape->count); i != before; i = fp_next(i, shape->count)) {
        draw(drawing, shape->edges[i].direction, shape->edges[i].length, shape->edges[i].world);
    }
}

double fp_smaller_piece(const fp_shape *shape, const fp_chord *chord, fp_shape *piece)
{
    const fp_edge *behind = &shape->edges[chord->behind.edge];
    const fp_edge *ahead = &shape->edges[chord->ahead.edge];
    pen drawing = {piece->edges, {0, 0}, 1 / fp_max(chord->share.root, FP_SMALLEST_ROOT)};
    draw(&drawing, behind->direction, chord->behind.part, chord->behind.world);
    draw_between(&drawing, shape, chord->behind.edge, chord->ahead.edge);
    draw(&drawing, ahead->direction, chord->ahead.part, ahead->world);
    draw(&drawing, fp_turn_left(chord->heading), chord->length, chord->ahead.world);
    piece->count = (int32_t)(drawing.next - piece->edges);
    piece->drift = 1;
    return chord->share.root;
}

double fp_larger_piece(const fp_shape *shape, const fp_chord *chord, fp_shape *piece)
{
    const fp_edge *behind = &shape->edges[chord->behind.edge];
    const fp_edge *ahead = &shape->edges[chord->ahead.edge];
    double scale = sqrt(1 - fp_share_fraction(chord->share));
    pen drawing = {piece->edges, {0, 0}, 1 / scale};
    draw(&drawing, fp_turn_right(chord->heading), chord->length, chord->behind.world);
    draw(&drawing, ahead->direction, ahead->length - chord->ahead.part, chord->ahead.world);
    draw_between(&drawing, shape, chord->ahead.edge, chord->behind.edge);
    draw(&drawing, behind->direction, behind->length - chord->behind.part, behind->world);
    piece->count = (int32_t)(drawing.next - piece->edges);
    piece->drift = (shape->drift + 1) * drawing.magnification * drawing.magnification;
    if (piece->drift > TOLERATED_DRIFT) {
        fp_shape_mend(piece);
    }
    return scale;
}
