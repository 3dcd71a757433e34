#include "partition/search/candidates.h"

/* The aspects up to which a rectangle's pieces are good enough. */
static const float UPRIGHT_SMALLER = 3.0f;
static const float UPRIGHT_LARGER = 2.7f;
static const float UPRIGHT_GROUP = 3.3f;

/* The tangent of 14 degrees. A triangle that is cut this far askew may divide better. */
static const double SKEW = 0.25;

/* In units of a piece's size: an edge that it does not notice, and one that it can swallow. */
static const double TINY_EDGE = 0.3;
static const double SHORT_EDGE = 2.5;

/* A piece under this fraction is a cap on a corner, unless it is also as wide as the cell. */
static const double CAP_FRACTION = 0.03;
static const double CAP_WIDTH = 0.12;

static const double STRAIGHT = 1e-9; /* a sine */
static const double SHARP = 0.1;     /* the cosine of a turn; blunter corners get no askew cuts */

enum { BEST_CORNERS = 4 }; /* three, and one that a cut takes */

/* From the start of edge `first` to that of edge `last`. The edges between are too short to count.
 */
typedef struct {
    int32_t first, last;
    float aspect;
} corner;

typedef struct {
    const fp_question *question;
    fp_candidates *list;
    double next_root;
    double rest;                  /* the most that the larger piece's aspect can be */
    corner corners[BEST_CORNERS]; /* as the next cut sees them */
    int32_t work;
} lister;

static const fp_edge *edge_before(const fp_shape *shape, int32_t edge)
{
    return &shape->edges[fp_previous(edge, shape->count)];
}

static float corner_between(fp_point in, fp_point out)
{
    return (float)(fp_max(4 + 4 * fp_dot(in, out), 2) / fp_max(fp_cross(in, out), STRAIGHT));
}

/* The edge that is `reach` along the boundary from the start of another, within half a turn. */
static int32_t edge_beyond(const fp_shape *shape, int32_t edge, double reach)
{
    fp_point in = edge_before(shape, edge)->direction;
    for (int32_t left = shape->count - 2; left > 0 && reach > shape->edges[edge].length; left--) {
        int32_t next = fp_next(edge, shape->count);
        if (fp_cross(in, shape->edges[next].direction) < -STRAIGHT) {
            break;
        }
        reach -= shape->edges[edge].length;
        edge = next;
    }
    return edge;
}

/* As a piece of this size sees them. */
static void find_best_corners(const fp_shape *shape, double size, corner *best)
{
    for (int rank = 0; rank < BEST_CORNERS; rank++) {
        best[rank] = (corner){-1, -1, FP_HOPELESS};
    }
    for (int32_t i = 0; i < shape->count; i++) {
        const fp_edge *in = edge_before(shape, i);
        if (in->length < TINY_EDGE * size) {
            continue;
        }
        int32_t last = edge_beyond(shape, i, TINY_EDGE * size);
        corner found = {i, last, corner_between(in->direction, shape->edges[last].direction)};
        for (int rank = BEST_CORNERS - 1; rank >= 0 && found.aspect < best[rank].aspect; rank--) {
            if (rank + 1 < BEST_CORNERS) {
                best[rank + 1] = best[rank];
            }
            best[rank] = found;
        }
    }
}

static fp_traits without_corners(double aspect)
{
    float capped = aspect < (double)FP_HOPELESS ? (float)aspect : FP_HOPELESS;
    return (fp_traits){capped, FP_HOPELESS, FP_HOPELESS, FP_HOPELESS};
}

static fp_traits traits_of(const fp_shape *piece, const fp_tariff *tariff, double next_root)
{
    if (piece->count < 3) {
        return without_corners(INFINITY);
    }
    fp_point points[FP_MOST_EDGES + 1];
    fp_traits traits = without_corners(fp_shape_diameter(piece, points).squared);
    if (tariff->next == FP_PART_OWN) {
        return traits;
    }
    corner best[BEST_CORNERS];
    find_best_corners(piece, next_root, best);
    return (fp_traits){traits.aspect, best[0].aspect, best[1].aspect, best[2].aspect};
}

static FP_ALWAYS_INLINE void put(fp_candidates *list, int32_t at, const fp_tariff *tariffs,
                                 fp_point heading, const fp_traits *pieces)
{
    list->x[at] = (float)heading.x;
    list->y[at] = (float)heading.y;
    list->costs[at] = 0;
    for (int side = 0; side < 2; side++) {
        const fp_tariff *tariff = &tariffs[side];
        list->aspects[side][at] = pieces[side].aspect;
        list->below[side][at] = tariff->next < 0 ? fp_cost_below(tariff, pieces[side]) : 0;
        list->costs[at] += fp_own_cost(tariff, pieces[side].aspect) + list->below[side][at];
    }
}

/* In a full list, it replaces the dearest. */
static void add(lister *job, fp_point heading, fp_traits smaller, fp_traits larger)
{
    fp_candidates *list = job->list;
    int32_t at = 0;
    if (list->count < FP_MOST_CANDIDATES) {
        at = list->count++;
    } else {
        for (int32_t i = 1; i < list->count; i++) {
            at = list->costs[i] > list->costs[at] ? i : at;
        }
    }
    put(list, at, job->question->tariffs, heading, (fp_traits[]){smaller, larger});
    job->work++;
}

/* The larger piece, when a cap is cut. A far larger cut will not notice the loss of that corner. */
static fp_traits rest_after(const lister *job, int32_t first, int32_t last, fp_point heading)
{
    const fp_shape *cell = job->question->cell;
    fp_traits rest = without_corners(job->rest);
    if (job->question->tariffs[1].next == FP_PART_OWN) {
        return rest;
    }
    bool noticed = job->question->share.root > TINY_EDGE * job->next_root;
    for (const corner *kept = job->corners; kept < job->corners + BEST_CORNERS; kept++) {
        if (!noticed || (kept->first != first && kept->last != last)) {
            rest = fp_with_corner(rest, kept->aspect);
        }
    }
    if (noticed) {
        fp_point chord = fp_turn_right(heading);
        rest = fp_with_corner(rest, corner_between(edge_before(cell, first)->direction, chord));
        rest = fp_with_corner(rest, corner_between(chord, cell->edges[last].direction));
    }
    return rest;
}

/* Makes the cut, and returns the smaller piece's traits. */
static fp_traits cut(lister *job, fp_point heading, int32_t near_apex, fp_chord *chord)
{
    const fp_question *question = job->question;
    fp_edge edges[FP_MOST_EDGES + 1];
    fp_shape piece = {.edges = edges};
    fp_find_chord(question->cell, heading, question->share, near_apex, chord);
    fp_smaller_piece(question->cell, chord, &piece);
    job->work += piece.count;
    const fp_tariff *tariff = &question->tariffs[0];
    return traits_of(&piece, tariff, tariff->next < 0 ? sqrt((double)tariff->fraction) : 0);
}

static void add_cap(lister *job, int32_t first, int32_t last)
{
    const fp_shape *cell = job->question->cell;
    fp_point heading =
        fp_turn_left(fp_bisect(edge_before(cell, first)->direction, cell->edges[last].direction));
    fp_chord chord;
    add(job, heading, cut(job, heading, first, &chord), rest_after(job, first, last, heading));
}

static void add_slice(lister *job, fp_point heading)
{
    fp_chord chord;
    fp_traits smaller = cut(job, heading, 0, &chord);
    fp_edge edges[FP_MOST_EDGES + 1];
    fp_shape piece = {.edges = edges};
    fp_larger_piece(job->question->cell, &chord, &piece);
    job->work += piece.count;
    add(job, heading, smaller, traits_of(&piece, &job->question->tariffs[1], job->next_root));
}

/* Adds the triangle that a heading cuts from a vertex. False if the edges there are too short. */
static bool add_triangle(lister *job, int32_t vertex, fp_point heading)
{
    double fraction = fp_share_fraction(job->question->share);
    const fp_edge *in = edge_before(job->question->cell, vertex);
    const fp_edge *out = &job->question->cell->edges[vertex];
    double leg_in = fp_dot(out->direction, heading); /* both up to a common factor */
    double leg_out = -fp_dot(in->direction, heading);
    double area = leg_in * leg_out * fp_cross(in->direction, out->direction) / 2;
    if (leg_in <= 0 || leg_out <= 0 || !(area > 0) ||
        leg_in * leg_in * fraction > in->length * in->length * area ||
        leg_out * leg_out * fraction > out->length * out->length * area) {
        return false;
    }
    fp_point base = fp_step(fp_times(in->direction, leg_in), out->direction, leg_out);
    double longest = fp_max(fp_dot(base, base), fp_max(leg_in * leg_in, leg_out * leg_out));
    fp_traits triangle = without_corners(longest / area);
    if (job->question->tariffs[0].next != FP_PART_OWN) {
        triangle = fp_with_corner(triangle, corner_between(in->direction, out->direction));
        triangle = fp_with_corner(triangle, corner_between(out->direction, fp_turn_left(heading)));
        triangle = fp_with_corner(triangle, corner_between(fp_turn_left(heading), in->direction));
    }
    add(job, heading, triangle, rest_after(job, vertex, vertex, heading));
    return true;
}

/* Those that are square to an edge leave a right angle in place of the corner that they take. */
static void add_askew_triangles(lister *job, int32_t vertex, fp_point bisector)
{
    const fp_shape *cell = job->question->cell;
    add_triangle(job, vertex, fp_unit(fp_step(bisector, fp_turn_left(bisector), SKEW)));
    add_triangle(job, vertex, fp_unit(fp_step(bisector, fp_turn_right(bisector), SKEW)));
    add_triangle(job, vertex, cell->edges[vertex].direction);
    add_triangle(job, vertex, fp_times(edge_before(cell, vertex)->direction, -1));
}

static void add_caps(lister *job)
{
    const fp_shape *cell = job->question->cell;
    double size = fp_max(job->question->share.root, FP_SMALLEST_ROOT);
    if (job->question->tariffs[1].next != FP_PART_OWN) {
        find_best_corners(cell, job->next_root, job->corners);
    }
    for (int32_t i = 0; i < cell->count; i++) {
        if (edge_before(cell, i)->length < TINY_EDGE * size) {
            continue;
        }
        fp_point bisector = fp_shape_bisector(cell, i);
        bool fits = add_triangle(job, i, bisector);
        if (fits && job->question->fans > 1 &&
            fp_dot(edge_before(cell, i)->direction, cell->edges[i].direction) < SHARP) {
            add_askew_triangles(job, i, bisector);
        } else if (!fits && cell->edges[i].length >= TINY_EDGE * size) {
            add_cap(job, i, i);
        }
        int32_t last = edge_beyond(cell, i, SHORT_EDGE * size);
        if (last != i) {
            add_cap(job, i, last);
        }
    }
}

int32_t fp_list_measured(const fp_question *question, double next_root, fp_candidates *out)
{
    fp_point points[FP_MOST_EDGES];
    double fraction = fp_share_fraction(question->share);
    fp_diameter diameter = fp_shape_diameter(question->cell, points);
    lister job = {question, out, next_root, diameter.squared / (1 - fraction),
                  .work = question->cell->count};
    out->count = 0;
    if (fraction < CAP_FRACTION) {
        add_caps(&job);
    }
    if (out->count == 0 || fraction >= CAP_FRACTION || fraction * diameter.squared > CAP_WIDTH) {
        fp_point axis = isfinite(diameter.squared)
                            ? fp_unit_of_any(fp_subtract(diameter.to, diameter.from))
                            : question->cell->edges[0].direction;
        for (int32_t lane = 0; lane<FP_LANES; lane += question->fans> 1 ? 1 : 2) {
            fp_point heading = fp_unit(fp_fan_heading(&FP_HALF_CIRCLE, axis, lane));
            add_slice(&job, heading);
            add_slice(&job, fp_times(heading, -1));
        }
    }
    out->cheapest = fp_lowest_of(out->costs, out->count, FP_MOST_CANDIDATES);
    for (; out->count % FP_LANES != 0; out->count++) {
        out->x[out->count] = out->y[out->count] = 0;
        out->costs[out->count] = INFINITY;
    }
    return job.work;
}

static FP_ALWAYS_INLINE void list_only(const fp_question *question, fp_point heading,
                                       const fp_traits *pieces, fp_candidates *out)
{
    put(out, 0, question->tariffs, heading, pieces);
    out->count = 1;
    out->cheapest = 0;
}

bool fp_list_upright(const fp_question *question, fp_candidates *out)
{
    const fp_edge *edges = question->cell->edges;
    const fp_edge *longer = &edges[edges[1].length > edges[0].length];
    double ratio = longer->length * longer->length; /* of the sides, at area 1 */
    double smaller = ratio * fp_share_fraction(question->share);
    double larger = ratio - smaller;
    smaller += 1 / smaller;
    larger += 1 / larger;
    if (!(smaller < (double)(question->tariffs[0].nodes > 0 ? UPRIGHT_SMALLER : UPRIGHT_GROUP) &&
          larger < (double)(question->tariffs[1].nodes > 0 ? UPRIGHT_LARGER : UPRIGHT_GROUP))) {
        return false;
    }
    const fp_traits pieces[] = {{(float)smaller, 4, 4, 4}, {(float)larger, 4, 4, 4}};
    list_only(question, longer->direction, pieces, out);
    return true;
}

void fp_list_strip(const fp_question *question, fp_candidates *out)
{
    const fp_shape *cell = question->cell;
    const fp_edge *longest = cell->edges;
    for (int32_t i = 1; i < cell->count; i++) {
        longest = cell->edges[i].length > longest->length ? &cell->edges[i] : longest;
    }
    fp_traits rest = traits_of(cell, &question->tariffs[1], 0);
    rest.aspect /= 1 - (float)fp_share_fraction(question->share);
    list_only(question, fp_turn_left(longest->direction), (fp_traits[]){without_corners(1), rest},
              out);
}
