/* The scan is written once, as plain C for one heading with no branch. It is inlined for each
 * vertex count, so that its loops unroll and the compiler can give each heading a lane, and again
 * for each instruction set. Lanes never mix, so their number cannot change a result. */
#include "partition/search/scan.h"

#include "fatpart.h"

/* Coordinates near 1 have errors of 1e-7, and a piece of this fraction is 3e-3 across. */
static const double SMALLEST_FRACTION = 1e-5;

/* Thinner cells have valleys too narrow for evenly spaced headings. */
static const float LARGEST_ASPECT = 12;

/* Keeps the slope of an edge that is parallel to the chord finite. */
static const float TINY = 1e-15f;

/* A height times this is beyond every distance, so that taking the lesser of the two selects by its
 * sign, which is cheaper than a comparison. */
static const float DECISIVE = 1e30f;

/* Scores that differ by this share are the same but for rounding. */
static const float SAME = 2e-6f;

const fp_fan FP_HALF_CIRCLE = {
    {0, 0.19509032f, 0.38268343f, 0.55557023f, 0.70710678f, 0.83146961f, 0.92387953f, 0.98078528f,
     1, 0.98078528f, 0.92387953f, 0.83146961f, 0.70710678f, 0.55557023f, 0.38268343f, 0.19509032f},
    {-1, -0.98078528f, -0.92387953f, -0.83146961f, -0.70710678f, -0.55557023f, -0.38268343f,
     -0.19509032f, 0, 0.19509032f, 0.38268343f, 0.55557023f, 0.70710678f, 0.83146961f, 0.92387953f,
     0.98078528f}};

static FP_ALWAYS_INLINE float lesser(float a, float b)
{
    return a < b ? a : b;
}

static FP_ALWAYS_INLINE float greater(float a, float b)
{
    return a > b ? a : b;
}

typedef float lanes[FP_LANES];

/* The cell as each heading sees it. Edge i leads from vertex i to the next. */
typedef struct {
    _Alignas(sizeof(lanes)) lanes height[FP_SCAN_VERTICES];
    lanes across[FP_SCAN_VERTICES];
    lanes foot[FP_SCAN_VERTICES]; /* twice across, at the edge's lower end */
    lanes lean[FP_SCAN_VERTICES]; /* the edge's step across, per unit of height */
    lanes level;                  /* of the last vertex under the chord, and then of the chord */
    lanes missing;                /* the area between the two */
    lanes middle;                 /* of the chord, across */
    lanes half_length;
} view;

static FP_ALWAYS_INLINE void look(view *seen, int lane, const fp_scan_cell *cell, int count,
                                  float x, float y)
{
    FP_UNROLL
    for (int i = 0; i < count; i++) {
        seen->height[i][lane] = cell->x[i] * x + cell->y[i] * y;
        seen->across[i][lane] = cell->x[i] * y - cell->y[i] * x;
    }
    FP_UNROLL
    for (int i = 0; i < count; i++) {
        int next = (i + 1) % count;
        float rise = seen->height[next][lane] - seen->height[i][lane];
        float from = seen->across[i][lane];
        float to = seen->across[next][lane];
        seen->foot[i][lane] = 2 * (rise > 0 ? from : to);
        seen->lean[i][lane] = (to - from) / (fabsf(rise) + TINY);
    }
}

/* Twice the integral of across by height round the boundary, with heights capped at the level. */
static FP_ALWAYS_INLINE float twice_area_below(const view *seen, int lane, int count, float level)
{
    float area = -0.0f; /* adding to it is free, unlike adding to 0 */
    FP_UNROLL
    for (int i = 0; i < count; i++) {
        float rise = lesser(seen->height[(i + 1) % count][lane], level) -
                     lesser(seen->height[i][lane], level);
        area += rise * (seen->foot[i][lane] + seen->lean[i][lane] * rise);
    }
    return area;
}

/* The highest vertex with no more than `fraction` below it. */
static FP_ALWAYS_INLINE void find_last_vertex(view *seen, int lane, int count, float fraction)
{
    float sorted[FP_SCAN_VERTICES] = {seen->height[0][lane]};
    FP_UNROLL
    for (int i = 1; i < count; i++) {
        float carried = seen->height[i][lane];
        FP_UNROLL
        for (int j = 0; j < i; j++) {
            float lower = lesser(sorted[j], carried);
            carried = greater(sorted[j], carried);
            sorted[j] = lower;
        }
        sorted[i] = carried;
    }
    float level = sorted[0];
    float filled = 0;
    FP_UNROLL
    for (int i = 1; i < count - 1; i++) {
        float area = twice_area_below(seen, lane, count, sorted[i]);
        level = area <= 2 * fraction ? sorted[i] : level;
        filled = area <= 2 * fraction ? area : filled;
    }
    seen->level[lane] = level;
    seen->missing[lane] = fraction - 0.5f * filled;
}

static FP_ALWAYS_INLINE void find_chord(view *seen, int lane, int count)
{
    float level = seen->level[lane];
    float right = 0;
    float left = 0;
    float right_lean = 0;
    float left_lean = 0;
    FP_UNROLL
    for (int i = 0; i < count; i++) {
        bool starts_under = seen->height[i][lane] <= level;
        bool ends_under = seen->height[(i + 1) % count][lane] <= level;
        bool rises = starts_under & !ends_under;
        bool falls = ends_under & !starts_under;
        float from = level - seen->height[i][lane];
        float lean = seen->lean[i][lane];
        float across = seen->across[i][lane] + fabsf(from) * lean;
        right = rises ? across : right;
        right_lean = rises ? lean : right_lean;
        left = falls ? across : left;
        left_lean = falls ? lean : left_lean;
    }
    float missing = seen->missing[lane];
    float half = 0.5f * (right - left);
    float half_length =
        sqrtf(greater(half * half + 0.5f * (right_lean + left_lean) * missing, TINY));
    float step = missing / (fabsf(half) + half_length);
    seen->level[lane] = level + step;
    seen->middle[lane] = 0.5f * (right + left + (right_lean - left_lean) * step);
    seen->half_length[lane] = half_length;
}

static FP_ALWAYS_INLINE void measure(const view *seen, int lane, const fp_scan_cell *cell,
                                     int count, fp_scan_result *out)
{
    float level = seen->level[lane];
    float half_length = seen->half_length[lane];
    float above = 4 * half_length * half_length; /* the squared diameter of each piece */
    float below = above;
    FP_UNROLL
    for (int i = 0; i < count; i++) {
        /* The farthest point on the vertex's own side: an end of the chord, or a vertex. */
        float up = seen->height[i][lane] - level;
        float side = up * DECISIVE;
        float aside = fabsf(seen->across[i][lane] - seen->middle[lane]) + half_length;
        float farthest = up * up + aside * aside;
        FP_UNROLL
        for (int j = 0; j < i; j++) {
            float same_side = side * (seen->height[j][lane] - level);
            farthest = greater(farthest, lesser(cell->squared[i][j], same_side));
        }
        above = greater(above, lesser(farthest, side));
        below = greater(below, lesser(farthest, -side));
    }
    float smaller = below * cell->per_smaller;
    float larger = above * cell->per_larger;
    out->smaller[lane] = smaller;
    out->larger[lane] = larger;
    out->score[lane] = greater(smaller, larger) + (float)FP_TIE_BREAK * lesser(smaller, larger);
}

/* Each step has its own loop. Where the lanes take several registers, their chains then overlap. */
static FP_ALWAYS_INLINE void scan_cell_of(int count, const fp_scan_cell *restrict cell, float x,
                                          float y, const fp_fan *restrict fan,
                                          fp_scan_result *restrict out)
{
    view seen;
    for (int lane = 0; lane < FP_LANES; lane++) {
        look(&seen, lane, cell, count, x * fan->cosine[lane] - y * fan->sine[lane],
             y * fan->cosine[lane] + x * fan->sine[lane]);
    }
    for (int lane = 0; lane < FP_LANES; lane++) {
        find_last_vertex(&seen, lane, count, cell->fraction);
    }
    for (int lane = 0; lane < FP_LANES; lane++) {
        find_chord(&seen, lane, count);
    }
    for (int lane = 0; lane < FP_LANES; lane++) {
        measure(&seen, lane, cell, count, out);
    }
}

static FP_ALWAYS_INLINE void scan_fan(const fp_scan_cell *cell, float x, float y, const fp_fan *fan,
                                      fp_scan_result *out)
{
    switch (cell->count) {
    case 3:
        scan_cell_of(3, cell, x, y, fan, out);
        break;
    case 4:
        scan_cell_of(4, cell, x, y, fan, out);
        break;
    case 5:
        scan_cell_of(5, cell, x, y, fan, out);
        break;
    case 6:
        scan_cell_of(6, cell, x, y, fan, out);
        break;
    case 7:
        scan_cell_of(7, cell, x, y, fan, out);
        break;
    default:
        scan_cell_of(FP_SCAN_VERTICES, cell, x, y, fan, out);
    }
    out->lowest = fp_lowest_of(out->score, FP_LANES, FP_LANES);
}

/* One value for each sample of the circle, with the last before and the first after them. */
typedef struct {
    float at[FP_CIRCLE + 2];
} ring;

static FP_ALWAYS_INLINE void join(ring *values, const float *first, const float *second)
{
    values->at[0] = second[FP_LANES - 1];
    values->at[FP_CIRCLE + 1] = first[0];
    FP_KEEP_LOOP
    for (int lane = 0; lane < FP_LANES; lane++) {
        values->at[1 + lane] = first[lane];
        values->at[1 + FP_LANES + lane] = second[lane];
    }
}

/* Where the two pieces' aspects cross between two samples, if they do and both run straight. */
static FP_ALWAYS_INLINE float crossing(const ring *smaller, const ring *larger, int from, int to)
{
    float lead = smaller->at[from] - larger->at[from];
    float next_lead = smaller->at[to] - larger->at[to];
    float share = lead / (lead - next_lead + TINY);
    return lead * next_lead < 0 ? larger->at[from] + share * (larger->at[to] - larger->at[from])
                                : INFINITY;
}

/* The score dips round a sample that is below its neighbours, by no more than a convex function
 * can. It also dips where the aspects cross, which may be a narrow notch beside a plateau. */
static FP_ALWAYS_INLINE void find_floors(fp_circle *circle)
{
    const fp_scan_result *halves = circle->halves;
    ring smaller;
    ring larger;
    ring scores;
    join(&smaller, halves[0].smaller, halves[1].smaller);
    join(&larger, halves[0].larger, halves[1].larger);
    join(&scores, halves[0].score, halves[1].score);
    FP_KEEP_LOOP
    for (int i = 1; i <= FP_CIRCLE; i++) {
        float before = scores.at[i - 1];
        float here = scores.at[i];
        float after = scores.at[i + 1];
        float valley = greater(2 * here - greater(before, after), 0);
        float notch_before = crossing(&smaller, &larger, i, i - 1);
        float notch_after = crossing(&smaller, &larger, i, i + 1);
        circle->floors[i - 1] = lesser(here <= lesser(before, after) ? valley : INFINITY,
                                       lesser(here <= before ? notch_before : INFINITY,
                                              here <= after ? notch_after : INFINITY));
    }
    bool second = halves[1].score[halves[1].lowest] < halves[0].score[halves[0].lowest];
    circle->lowest = second * FP_LANES + halves[second].lowest;
}

static FP_ALWAYS_INLINE int32_t next_valley(fp_circle *circle, float explored)
{
    for (int half = 0; half < 2; half++) {
        FP_KEEP_LOOP
        for (int lane = 0; lane < FP_LANES; lane++) {
            float *least = &circle->floors[half * FP_LANES + lane];
            bool differs = fabsf(circle->halves[half].score[lane] - explored) > SAME * explored;
            *least = greater(*least, differs ? 0 : INFINITY);
        }
    }
    return fp_lowest_of(circle->floors, FP_CIRCLE, FP_CIRCLE);
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `target` is an attribute */
#define DEFINE_SCANNER(name, target)                                                               \
    target static void name##_fan(const fp_scan_cell *restrict cell, fp_point centre,              \
                                  const fp_fan *restrict fan, fp_scan_result *restrict out)        \
    {                                                                                              \
        scan_fan(cell, (float)centre.x, (float)centre.y, fan, out);                                \
    }                                                                                              \
    target static void name##_circle(const fp_scan_cell *cell, fp_point centre, fp_circle *out)    \
    {                                                                                              \
        out->centre = centre;                                                                      \
        name##_fan(cell, centre, &FP_HALF_CIRCLE, &out->halves[0]);                                \
        name##_fan(cell, fp_times(centre, -1), &FP_HALF_CIRCLE, &out->halves[1]);                  \
        find_floors(out);                                                                          \
    }                                                                                              \
    target static int32_t name##_next_valley(fp_circle *circle, float explored)                    \
    {                                                                                              \
        return next_valley(circle, explored);                                                      \
    }                                                                                              \
    static const fp_scanner name = {name##_fan, name##_circle, name##_next_valley};
/* NOLINTEND(bugprone-macro-parentheses) */

DEFINE_SCANNER(portable, )
#if FP_X86_VECTORS
DEFINE_SCANNER(avx2, FP_TARGET_AVX2)
DEFINE_SCANNER(avx512, FP_TARGET_AVX512)
#endif

const fp_scanner *fp_scanner_for(int32_t vector_path)
{
    switch (vector_path) {
#if FP_X86_VECTORS
    case FATPART_VECTOR_AVX512:
        return &avx512;
    case FATPART_VECTOR_AVX2:
        return &avx2;
#endif
    default:
        return &portable;
    }
}

bool fp_scan_prepare(fp_scan_cell *cell, const fp_shape *shape, fp_share share)
{
    double fraction = fp_share_fraction(share);
    if (shape->count > FP_SCAN_VERTICES || fraction < SMALLEST_FRACTION) {
        return false;
    }
    double widest = 0;
    for (int32_t i = 0; i < shape->count; i++) {
        fp_point vertex = shape->edges[i].local;
        for (int32_t j = 0; j < i; j++) {
            double squared = fp_squared_distance(vertex, shape->edges[j].local);
            widest = fp_max(widest, squared);
            cell->squared[i][j] = (float)squared;
        }
        cell->x[i] = (float)vertex.x;
        cell->y[i] = (float)vertex.y;
    }
    cell->count = shape->count;
    cell->fraction = (float)fraction;
    cell->per_smaller = 1 / cell->fraction;
    cell->per_larger = 1 / (1 - cell->fraction);
    cell->aspect = (float)widest;
    return cell->aspect <= LARGEST_ASPECT;
}
