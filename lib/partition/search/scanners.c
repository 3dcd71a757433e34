/* The scanners: one for each instruction set. */
#include "base/options.h"
#include "partition/search/scan_steps.h"

/* Scores that differ by this share are the same but for rounding. */
static const float SAME = 2e-6f;

const fp_fan FP_HALF_CIRCLE = {
    {0, 0.19509032f, 0.38268343f, 0.55557023f, 0.70710678f, 0.83146961f, 0.92387953f, 0.98078528f,
     1, 0.98078528f, 0.92387953f, 0.83146961f, 0.70710678f, 0.55557023f, 0.38268343f, 0.19509032f},
    {-1, -0.98078528f, -0.92387953f, -0.83146961f, -0.70710678f, -0.55557023f, -0.38268343f,
     -0.19509032f, 0, 0.19509032f, 0.38268343f, 0.55557023f, 0.70710678f, 0.83146961f, 0.92387953f,
     0.98078528f}};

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
        float valley = fp_greater(2 * here - fp_greater(before, after), 0);
        float notch_before = crossing(&smaller, &larger, i, i - 1);
        float notch_after = crossing(&smaller, &larger, i, i + 1);
        circle->floors[i - 1] = fp_lesser(here <= fp_lesser(before, after) ? valley : INFINITY,
                                          fp_lesser(here <= before ? notch_before : INFINITY,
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
            *least = fp_greater(*least, differs ? 0 : INFINITY);
        }
    }
    return fp_lowest_of(circle->floors, FP_CIRCLE, FP_CIRCLE);
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `target` is an attribute */
#define DEFINE_SCANNER(name, path, target)                                                         \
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
    static const fp_scanner name = {name##_fan, name##_circle, name##_next_valley, path};
/* NOLINTEND(bugprone-macro-parentheses) */

DEFINE_SCANNER(portable, FATPART_VECTOR_PORTABLE, )
#if FP_X86_VECTORS
DEFINE_SCANNER(avx2, FATPART_VECTOR_AVX2, FP_TARGET_AVX2)
DEFINE_SCANNER(avx512, FATPART_VECTOR_AVX512, FP_TARGET_AVX512)
#endif

const fp_scanner *fp_scanner_for(int32_t vector_path)
{
    return FP_FOR_VECTOR_PATH(vector_path, &portable, &avx2, &avx512);
}
