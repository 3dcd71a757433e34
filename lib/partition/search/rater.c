/* Fat layouts are made of few kinds of cut: along or across an edge, across a corner's bisector,
 * and some in between. The scan's steps measure them, and the tariffs price them, in one piece of
 * code for each vertex count and instruction set. */
#include "partition/search/rater.h"

#include "base/options.h"
#include "partition/search/scan_steps.h"

#define COS_22 0.92387953f
#define SIN_22 0.38268343f
#define COS_45 0.70710678f
#define TAN_11 0.19891237f

/* The headings of the fans in this file need not have length 1. */
static const fp_fan WHOLE_CIRCLE = {{1, COS_22, COS_45, SIN_22, 0, -SIN_22, -COS_45, -COS_22, -1,
                                     -COS_22, -COS_45, -SIN_22, 0, SIN_22, COS_45, COS_22},
                                    {0, SIN_22, COS_45, COS_22, 1, COS_22, COS_45, SIN_22, 0,
                                     -SIN_22, -COS_45, -COS_22, -1, -COS_22, -COS_45, -SIN_22}};

/* A rectangle's other cuts are mirror images of these. Ties go to the first. */
static const fp_fan QUARTER_CIRCLE = {
    {1, 0, 1, 1, 1, 1, 1, 1, 1, 0.1f, 0.2f, 0.32f, 0.46f, 0.62f, 0.8f, 0.9f},
    {0, 1, 1, 0.1f, 0.2f, 0.32f, 0.46f, 0.62f, 0.8f, 1, 1, 1, 1, 1, 1, 1}};

/* Up to one step of the whole circle to either side. */
static const fp_fan CLOSE_UP = {{1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1},
                                {-0.25f, -0.2f, -0.16f, -0.12f, -0.09f, -0.06f, -0.035f, -0.015f,
                                 0.015f, 0.035f, 0.06f, 0.09f, 0.12f, 0.16f, 0.2f, 0.25f}};

/* Keeps the rating of a straight corner finite. */
static const float LEAST_SINE = 1e-6f;

typedef struct {
    fp_scan_cell scan;
    float dx[FP_SCAN_VERTICES]; /* the edges' directions */
    float dy[FP_SCAN_VERTICES];
    float corners[FP_SCAN_VERTICES];
} sketch;

static FP_ALWAYS_INLINE void draw(sketch *cell, const fp_shape *shape, int count, float fraction)
{
    fp_scan_cell *scan = &cell->scan;
    scan->aspect = 0;
    FP_UNROLL
    for (int i = 0; i < count; i++) {
        scan->x[i] = (float)shape->edges[i].local.x;
        scan->y[i] = (float)shape->edges[i].local.y;
        cell->dx[i] = (float)shape->edges[i].direction.x;
        cell->dy[i] = (float)shape->edges[i].direction.y;
    }
    FP_UNROLL
    for (int i = 0; i < count; i++) {
        FP_UNROLL
        for (int j = 0; j < i; j++) {
            float x = scan->x[i] - scan->x[j];
            float y = scan->y[i] - scan->y[j];
            scan->squared[i][j] = x * x + y * y;
            scan->aspect = fp_greater(scan->squared[i][j], scan->aspect);
        }
        int in = (i + count - 1) % count;
        float cosine = cell->dx[in] * cell->dx[i] + cell->dy[in] * cell->dy[i];
        float sine = cell->dx[in] * cell->dy[i] - cell->dy[in] * cell->dx[i];
        cell->corners[i] = fp_greater(4 + 4 * cosine, 2) / fp_greater(sine, LEAST_SINE);
    }
    scan->fraction = fraction;
    scan->per_smaller = 1 / fraction;
    scan->per_larger = 1 / (1 - fraction);
}

static FP_ALWAYS_INLINE void turn_fan(fp_fan *restrict out, const fp_fan *fan, float x, float y)
{
    FP_KEEP_LOOP
    for (int lane = 0; lane < FP_LANES; lane++) {
        out->cosine[lane] = x * fan->cosine[lane] - y * fan->sine[lane];
        out->sine[lane] = y * fan->cosine[lane] + x * fan->sine[lane];
    }
}

/* Bisectors first, then cuts along an edge, then cuts across one, as far as the lanes go. */
static FP_ALWAYS_INLINE void fan_from_edges(fp_fan *fan, const sketch *cell, int count)
{
    if (4 * count < FP_LANES) {
        *fan = WHOLE_CIRCLE;
    }
    FP_UNROLL
    for (int i = 0; i < count; i++) {
        int in = (i + count - 1) % count;
        float x = cell->dx[i];
        float y = cell->dy[i];
        const float cosines[] = {(x - cell->dx[in]) - (y + cell->dy[in]), -y, x, -x};
        const float sines[] = {(y - cell->dy[in]) + (x + cell->dx[in]), x, y, -y};
        FP_UNROLL
        for (int kind = 0; kind < 4; kind++) {
            if (kind * count + i < FP_LANES) {
                fan->cosine[kind * count + i] = cosines[kind];
                fan->sine[kind * count + i] = sines[kind];
            }
        }
    }
}

static FP_ALWAYS_INLINE float corner_of_cotangent(float cotangent)
{
    float cosecant = sqrtf(1 + cotangent * cotangent);
    return fp_greater(4 * (cosecant - cotangent), 2 * cosecant);
}

/* `sense` is 1 for the smaller piece, and -1 for the larger. */
static FP_ALWAYS_INLINE fp_traits traits_of(const view *seen, int lane, const sketch *cell,
                                            int count, float sense, float aspect)
{
    float right = corner_of_cotangent(sense * seen->right_lean[lane]);
    float left = corner_of_cotangent(sense * seen->left_lean[lane]);
    fp_traits piece = {aspect, fp_lesser(left, right), fp_greater(left, right), FP_HOPELESS};
    FP_UNROLL
    for (int i = 0; i < count; i++) {
        float outside = (seen->height[i][lane] - seen->level[lane]) * (sense * DECISIVE);
        piece = fp_with_corner(piece, fp_greater(cell->corners[i], outside));
    }
    return piece;
}

static FP_ALWAYS_INLINE void add_fan(fp_candidates *restrict out, int at,
                                     const sketch *restrict cell, int count,
                                     const fp_fan *restrict fan, const fp_tariff *restrict tariffs)
{
    view seen;
    fp_scan_result result;
    for (int lane = 0; lane < FP_LANES; lane++) {
        float x = fan->cosine[lane];
        float y = fan->sine[lane];
        float shrink = 1 / sqrtf(x * x + y * y);
        out->x[at + lane] = x * shrink;
        out->y[at + lane] = y * shrink;
        look(&seen, lane, &cell->scan, count, x * shrink, y * shrink);
    }
    for (int lane = 0; lane < FP_LANES; lane++) {
        find_last_vertex(&seen, lane, count, cell->scan.fraction);
    }
    for (int lane = 0; lane < FP_LANES; lane++) {
        find_chord(&seen, lane, count);
    }
    for (int lane = 0; lane < FP_LANES; lane++) {
        measure(&seen, lane, &cell->scan, count, &result);
        float smaller = out->aspects[0][at + lane] = fp_lesser(result.smaller[lane], FP_HOPELESS);
        float larger = out->aspects[1][at + lane] = fp_lesser(result.larger[lane], FP_HOPELESS);
        out->below[0][at + lane] = out->below[1][at + lane] = 0;
        out->costs[at + lane] =
            fp_own_cost(&tariffs[0], smaller) + fp_own_cost(&tariffs[1], larger);
    }
    for (int side = 0; side < 2; side++) {
        if (tariffs[side].next == FP_PART_OWN) {
            continue;
        }
        FP_KEEP_LOOP
        for (int lane = 0; lane < FP_LANES; lane++) {
            fp_traits piece = traits_of(&seen, lane, cell, count, (float)(1 - 2 * side),
                                        out->aspects[side][at + lane]);
            out->below[side][at + lane] = fp_cost_below(&tariffs[side], piece);
            out->costs[at + lane] += out->below[side][at + lane];
        }
    }
}

/* The mask tells the compiler that no odd ones are left over. */
static FP_ALWAYS_INLINE void find_cheapest(fp_candidates *list)
{
    list->cheapest = fp_lowest_of(list->costs, list->count & -FP_LANES, FP_MOST_CANDIDATES);
}

static FP_ALWAYS_INLINE bool list_for(int count, const fp_question *question,
                                      fp_candidates *restrict out)
{
    sketch cell;
    draw(&cell, question->cell, count, (float)fp_share_fraction(question->share));
    if (!(cell.scan.aspect <= FP_SCAN_ASPECT)) {
        return false;
    }
    bool rectangle = count == 4 && question->rectangle;
    out->count = 0;
    for (int32_t round = 0; round < question->fans; round++) {
        fp_fan fan;
        if (round > 1 && round == question->fans - 1) {
            turn_fan(&fan, &CLOSE_UP, out->x[out->cheapest], out->y[out->cheapest]);
        } else if (round > 0 && rectangle) {
            continue;
        } else if (round > 0 || rectangle) {
            float turn = round > 1 ? TAN_11 : 0;
            turn_fan(&fan, rectangle ? &QUARTER_CIRCLE : &WHOLE_CIRCLE,
                     cell.dx[0] - turn * cell.dy[0], cell.dy[0] + turn * cell.dx[0]);
        } else {
            fan_from_edges(&fan, &cell, count);
        }
        add_fan(out, out->count, &cell, count, &fan, question->tariffs);
        out->count += FP_LANES;
        find_cheapest(out);
    }
    return true;
}

static FP_ALWAYS_INLINE bool list_for_any(const fp_question *question, fp_candidates *restrict out)
{
    switch (question->cell->count) {
    case 3:
        return list_for(3, question, out);
    case 4:
        return list_for(4, question, out);
    case 5:
        return list_for(5, question, out);
    case 6:
        return list_for(6, question, out);
    case 7:
        return list_for(7, question, out);
    case FP_SCAN_VERTICES:
        return list_for(FP_SCAN_VERTICES, question, out);
    default:
        return false;
    }
}

static FP_ALWAYS_INLINE void rule_out(fp_candidates *list, float x, float y, float cosine,
                                      float cheap)
{
    FP_KEEP_LOOP
    for (int32_t i = 0, count = list->count & -FP_LANES; i < count; i++) {
        bool near = list->x[i] * x + list->y[i] * y > cosine;
        list->costs[i] = (near | (list->costs[i] <= cheap)) ? INFINITY : list->costs[i];
    }
    find_cheapest(list);
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `target` is an attribute */
#define DEFINE_RATER(name, target)                                                                 \
    target static bool name##_list(const fp_question *question, fp_candidates *restrict out)       \
    {                                                                                              \
        return fp_share_fraction(question->share) >= FP_SCAN_FRACTION &&                           \
               list_for_any(question, out);                                                        \
    }                                                                                              \
    target static void name##_rule_out(fp_candidates *list, float x, float y, float cosine,        \
                                       float cheap)                                                \
    {                                                                                              \
        rule_out(list, x, y, cosine, cheap);                                                       \
    }                                                                                              \
    static const fp_rater name = {name##_list, name##_rule_out};
/* NOLINTEND(bugprone-macro-parentheses) */

DEFINE_RATER(portable, )
#if FP_X86_VECTORS
DEFINE_RATER(avx2, FP_TARGET_AVX2)
DEFINE_RATER(avx512, FP_TARGET_AVX512)
#endif

const fp_rater *fp_rater_for(int32_t vector_path)
{
    return FP_FOR_VECTOR_PATH(vector_path, &portable, &avx2, &avx512);
}
