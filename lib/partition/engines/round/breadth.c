/* The diameter is the greatest width. The 64-norm of the widths in 16 directions is within a few
 * per cent of it. Unlike a norm of the corners' distances, it does not jump when two corners merge,
 * and it costs a pass over the corners with a direction in each lane. */
#include "partition/engines/round/breadth.h"

#include "base/compiler.h"
#include "base/options.h"

#include <string.h>

enum { DIRECTIONS = 16, SQUARINGS = 6 };

/* Of each multiple of 180 / 16 degrees, from -90 on. */
static const float COSINES[DIRECTIONS + DIRECTIONS / 2] = {0,
                                                           0.19509032f,
                                                           0.38268343f,
                                                           0.55557023f,
                                                           0.70710678f,
                                                           0.83146961f,
                                                           0.92387953f,
                                                           0.98078528f,
                                                           1,
                                                           0.98078528f,
                                                           0.92387953f,
                                                           0.83146961f,
                                                           0.70710678f,
                                                           0.55557023f,
                                                           0.38268343f,
                                                           0.19509032f,
                                                           0,
                                                           -0.19509032f,
                                                           -0.38268343f,
                                                           -0.55557023f,
                                                           -0.70710678f,
                                                           -0.83146961f,
                                                           -0.92387953f,
                                                           -0.98078528f};
static const float *const X = COSINES + DIRECTIONS / 2;
static const float *const Y = COSINES;

/* A narrower width counts as this share of the greatest, whose power is still a normal float. */
static const float NEGLIGIBLE = 0.6f;

static FP_ALWAYS_INLINE int32_t bits_of(float value)
{
    int32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

/* With a corner's number in the lowest bits of its place, one comparison keeps both. */
static FP_ALWAYS_INLINE float tagged(float value, int32_t tag_bits, int32_t tag)
{
    int32_t bits = (bits_of(value) & ~tag_bits) | tag;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static FP_ALWAYS_INLINE float greatest(const float *values)
{
    int32_t most = 0; /* positive floats are in the order of their bits */
    FP_KEEP_LOOP
    for (int lane = 0; lane < DIRECTIONS; lane++) {
        most = bits_of(values[lane]) > most ? bits_of(values[lane]) : most;
    }
    return tagged(0, 0, most);
}

static FP_ALWAYS_INLINE float sum_of(const float *values)
{
    enum { QUARTER = DIRECTIONS / 4 };
    float sums[QUARTER];
    FP_KEEP_LOOP
    for (int lane = 0; lane < QUARTER; lane++) {
        sums[lane] = (values[lane] + values[lane + QUARTER]) +
                     (values[lane + 2 * QUARTER] + values[lane + 3 * QUARTER]);
    }
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

static FP_ALWAYS_INLINE double measure(const fp_region *restrict region, fp_point *restrict pulls)
{
    int32_t tag_bits = 15;
    while (tag_bits < region->count) {
        tag_bits = 2 * tag_bits + 1;
    }
    float high[DIRECTIONS] = {0};
    float low[DIRECTIONS] = {0};
    for (int32_t i = 0; i < region->count; i++) {
        const float x = (float)(region->borders[i].start.x - region->centroid.x);
        const float y = (float)(region->borders[i].start.y - region->centroid.y);
        pulls[i] = (fp_point){0, 0};
        FP_KEEP_LOOP
        for (int lane = 0; lane < DIRECTIONS; lane++) {
            float along = tagged(x * X[lane] + y * Y[lane], tag_bits, i);
            high[lane] = high[lane] > along ? high[lane] : along;
            low[lane] = low[lane] < along ? low[lane] : along;
        }
    }
    float widths[DIRECTIONS];
    FP_KEEP_LOOP
    for (int lane = 0; lane < DIRECTIONS; lane++) {
        widths[lane] = high[lane] - low[lane];
    }
    const float widest = greatest(widths);
    float powers[DIRECTIONS];
    FP_KEEP_LOOP
    for (int lane = 0; lane < DIRECTIONS; lane++) {
        float power = widths[lane] / widest;
        power = power > NEGLIGIBLE ? power : NEGLIGIBLE;
        FP_UNROLL
        for (int i = 0; i < SQUARINGS; i++) {
            power *= power;
        }
        powers[lane] = power;
    }
    const float sum = sum_of(powers);
    float root = sum;
    for (int i = 1; i < SQUARINGS; i++) {
        root = sqrtf(root);
    }
    fp_point forces[DIRECTIONS];
    FP_KEEP_LOOP
    for (int lane = 0; lane < DIRECTIONS; lane++) {
        float force = 2 * powers[lane] / (widths[lane] * sum);
        forces[lane] = (fp_point){(double)(force * X[lane]), (double)(force * Y[lane])};
    }
    for (int lane = 0; lane < DIRECTIONS; lane++) {
        fp_point *front = &pulls[bits_of(high[lane]) & tag_bits];
        fp_point *back = &pulls[bits_of(low[lane]) & tag_bits];
        *front = fp_add(*front, forces[lane]);
        *back = fp_subtract(*back, forces[lane]);
    }
    return (double)(widest * widest * root);
}

static double measure_portably(const fp_region *region, fp_point *pulls)
{
    return measure(region, pulls);
}

#if FP_X86_VECTORS
FP_TARGET_AVX2 static double measure_with_avx2(const fp_region *region, fp_point *pulls)
{
    return measure(region, pulls);
}
#endif

fp_breadth_fn fp_breadth_for(int32_t vector_path)
{
    return FP_FOR_VECTOR_PATH(vector_path, measure_portably, measure_with_avx2, measure_with_avx2);
}
