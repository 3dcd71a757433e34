/* The scan is written once, as plain C for one heading with no branch. It is inlined for each
 * vertex count, so that its loops unroll and the compiler can give each heading a lane, and again
 * for each instruction set. Lanes never mix, so their number cannot change a result. */
#include "kernel/scan.h"

#include "base/compiler.h"
#include "fatpart.h"

/* Coordinates near 1 have errors of 1e-7, and a piece of this fraction is 3e-3 across. */
static const double SMALLEST_FRACTION = 1e-5;

/* Thinner cells have valleys too narrow for evenly spaced headings. */
static const float LARGEST_ASPECT = 12;

/* Keeps the slope of an edge that is parallel to the chord finite. */
static const float TINY = 1e-15f;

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

/* The cell as one heading sees it. Edge i leads from vertex i to the next. */
typedef struct {
    float height[FP_SCAN_VERTICES + 1];
    float across[FP_SCAN_VERTICES + 1];
    float slope[FP_SCAN_VERTICES]; /* across per height */
} view;

/* The area below a level. */
typedef struct {
    float level;
    float area;
} filling;

typedef struct {
    float level;
    float middle;
    float half_length;
} chord;

static FP_ALWAYS_INLINE void look(view *seen, const fp_scan_cell *cell, int count, float x, float y)
{
    FP_UNROLL
    for (int i = 0; i < count; i++) {
        seen->height[i] = cell->x[i] * x + cell->y[i] * y;
        seen->across[i] = cell->x[i] * y - cell->y[i] * x;
    }
    seen->height[count] = seen->height[0];
    seen->across[count] = seen->across[0];
    FP_UNROLL
    for (int i = 0; i < count; i++) {
        float rise = seen->height[i + 1] - seen->height[i];
        seen->slope[i] = (seen->across[i + 1] - seen->across[i]) / (rise + copysignf(TINY, rise));
    }
}

/* The integral of across by height round the boundary, with heights capped at the level. */
static FP_ALWAYS_INLINE float area_below(const view *seen, int count, float level)
{
    float area = 0;
    FP_UNROLL
    for (int i = 0; i < count; i++) {
        float from = lesser(seen->height[i], level);
        float to = lesser(seen->height[i + 1], level);
        float halfway = (from - seen->height[i]) + (to - seen->height[i]);
        area += (to - from) * (seen->across[i] + 0.5f * seen->slope[i] * halfway);
    }
    return area;
}

/* The highest vertex with no more than `fraction` below it. */
static FP_ALWAYS_INLINE filling last_vertex_under(const view *seen, int count, float fraction)
{
    float sorted[FP_SCAN_VERTICES];
    FP_UNROLL
    for (int i = 0; i < count; i++) {
        float carried = seen->height[i];
        FP_UNROLL
        for (int j = 0; j < i; j++) {
            float lower = lesser(sorted[j], carried);
            carried = greater(sorted[j], carried);
            sorted[j] = lower;
        }
        sorted[i] = carried;
    }
    filling found = {sorted[0], 0};
    FP_UNROLL
    for (int i = 1; i < count - 1; i++) {
        float area = area_below(seen, count, sorted[i]);
        found.level = area <= fraction ? sorted[i] : found.level;
        found.area = area <= fraction ? area : found.area;
    }
    return found;
}

static FP_ALWAYS_INLINE chord find_chord(const view *seen, int count, float fraction)
{
    filling start = last_vertex_under(seen, count, fraction);
    float right = 0;
    float left = 0;
    float right_slope = 0;
    float left_slope = 0;
    FP_UNROLL
    for (int i = 0; i < count; i++) {
        float across = seen->across[i] + seen->slope[i] * (start.level - seen->height[i]);
        bool rises_past = (seen->height[i] <= start.level) & (seen->height[i + 1] > start.level);
        bool falls_past = (seen->height[i] > start.level) & (seen->height[i + 1] <= start.level);
        right = rises_past ? across : right;
        right_slope = rises_past ? seen->slope[i] : right_slope;
        left = falls_past ? across : left;
        left_slope = falls_past ? seen->slope[i] : left_slope;
    }
    float twice_missing = 2 * (fraction - start.area);
    float width = right - left;
    float length = sqrtf(greater(width * width + (right_slope - left_slope) * twice_missing, TINY));
    float step = twice_missing / greater(width + length, TINY);
    return (chord){start.level + step, 0.5f * (right + left + (right_slope + left_slope) * step),
                   0.5f * length};
}

static FP_ALWAYS_INLINE void scan_cell_of(int count, const fp_scan_cell *restrict cell,
                                          fp_point centre, const fp_fan *restrict fan,
                                          fp_aspects *restrict out)
{
    const float x = (float)centre.x;
    const float y = (float)centre.y;
    const float per_smaller = 1 / cell->fraction;
    const float per_larger = 1 / (1 - cell->fraction);
    for (int lane = 0; lane < FP_LANES; lane++) {
        view seen;
        look(&seen, cell, count, x * fan->cosine[lane] - y * fan->sine[lane],
             y * fan->cosine[lane] + x * fan->sine[lane]);
        chord cut = find_chord(&seen, count, cell->fraction);
        float below = 4 * cut.half_length * cut.half_length;
        float above = below;
        FP_UNROLL
        for (int i = 0; i < count; i++) {
            /* The farthest point on the vertex's own side: an end of the chord, or a vertex. */
            float up = seen.height[i] - cut.level;
            float aside = fabsf(seen.across[i] - cut.middle) + cut.half_length;
            float farthest = up * up + aside * aside;
            FP_UNROLL
            for (int j = 0; j < i; j++) {
                float squared = cell->squared[i][j];
                farthest = greater(farthest, up * (seen.height[j] - cut.level) > 0 ? squared : 0);
            }
            below = greater(below, up < 0 ? farthest : 0);
            above = greater(above, up < 0 ? 0 : farthest);
        }
        out->smaller[lane] = below * per_smaller;
        out->larger[lane] = above * per_larger;
    }
}

static FP_ALWAYS_INLINE void scan(const fp_scan_cell *cell, fp_point centre, const fp_fan *fan,
                                  fp_aspects *out)
{
    switch (cell->count) {
    case 3:
        scan_cell_of(3, cell, centre, fan, out);
        break;
    case 4:
        scan_cell_of(4, cell, centre, fan, out);
        break;
    case 5:
        scan_cell_of(5, cell, centre, fan, out);
        break;
    case 6:
        scan_cell_of(6, cell, centre, fan, out);
        break;
    case 7:
        scan_cell_of(7, cell, centre, fan, out);
        break;
    default:
        scan_cell_of(FP_SCAN_VERTICES, cell, centre, fan, out);
    }
}

static void scan_portable(const fp_scan_cell *restrict cell, fp_point centre,
                          const fp_fan *restrict fan, fp_aspects *restrict out)
{
    scan(cell, centre, fan, out);
}

#if FP_X86_VECTORS
FP_TARGET_AVX2 static void scan_avx2(const fp_scan_cell *restrict cell, fp_point centre,
                                     const fp_fan *restrict fan, fp_aspects *restrict out)
{
    scan(cell, centre, fan, out);
}

FP_TARGET_AVX512 static void scan_avx512(const fp_scan_cell *restrict cell, fp_point centre,
                                         const fp_fan *restrict fan, fp_aspects *restrict out)
{
    scan(cell, centre, fan, out);
}
#endif

fp_scan_fn fp_scan_for(int32_t vector_path)
{
    switch (vector_path) {
#if FP_X86_VECTORS
    case FATPART_VECTOR_AVX512:
        return scan_avx512;
    case FATPART_VECTOR_AVX2:
        return scan_avx2;
#endif
    default:
        return scan_portable;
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
    cell->aspect = (float)widest;
    return cell->aspect <= LARGEST_ASPECT;
}
