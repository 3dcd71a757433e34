/* The direction scan: the aspects of both pieces for sixteen headings at once, in single precision.
 * Every vector path gives the same bits. */
#ifndef FP_PARTITION_SEARCH_SCAN_H
#define FP_PARTITION_SEARCH_SCAN_H

#include "base/compiler.h"
#include "kernel/cut.h"

#include <string.h>

enum {
    FP_LANES = 16,
    FP_CIRCLE = 2 * FP_LANES,
    FP_SCAN_VERTICES = 8 /* the work grows with the square of the vertices */
};

/* The least fraction to scan for: coordinates near 1 have errors of 1e-7, and such a piece is 3e-3
 * across. */
#define FP_SCAN_FRACTION 1e-5

/* Thinner cells have valleys too narrow for evenly spaced headings. */
#define FP_SCAN_ASPECT 12.0f

static FP_ALWAYS_INLINE float fp_lesser(float a, float b)
{
    return a < b ? a : b;
}

static FP_ALWAYS_INLINE float fp_greater(float a, float b)
{
    return a > b ? a : b;
}

/* Turns from a central heading, one a lane. */
typedef struct {
    float cosine[FP_LANES];
    float sine[FP_LANES];
} fp_fan;

/* A shape and a share, made ready for scanning. */
typedef struct {
    int32_t count;
    float x[FP_SCAN_VERTICES];
    float y[FP_SCAN_VERTICES];
    float squared[FP_SCAN_VERTICES][FP_SCAN_VERTICES]; /* distance from [i] to an earlier [j] */
    float aspect;
    float fraction;
    float per_smaller, per_larger; /* 1 over the area of each piece */
} fp_scan_cell;

/* Where the larger piece keeps the shape's diameter, the greater aspect is flat over a range of
 * headings. This much of the lesser one breaks the tie, at a cost of 0.02% at most. */
#define FP_TIE_BREAK 2e-4

typedef struct {
    float smaller[FP_LANES]; /* the aspect of the smaller piece */
    float larger[FP_LANES];
    float score[FP_LANES]; /* the greater of the two, with the tie broken */
    int32_t lowest;        /* the lane with the least score */
} fp_scan_result;

/* Evenly spaced headings round the whole circle. */
typedef struct {
    fp_point centre;
    fp_scan_result halves[2];
    float floors[FP_CIRCLE]; /* how low the score may dip beside each sample, if at all */
    int32_t lowest;          /* the sample with the least score */
} fp_circle;

typedef struct {
    void (*fan)(const fp_scan_cell *cell, fp_point centre, const fp_fan *fan, fp_scan_result *out);
    void (*circle)(const fp_scan_cell *cell, fp_point centre, fp_circle *out);

    /* Drops the floors of the samples that have this score, as a symmetric shape has the same
     * valley again, and returns the sample with the lowest floor that is left. */
    int32_t (*next_valley)(fp_circle *circle, float explored);

    int32_t vector_path;
} fp_scanner;

/* For a FATPART_VECTOR_ path that this processor has. */
const fp_scanner *fp_scanner_for(int32_t vector_path);

/* False if there are too many vertices, or single precision is too coarse for this cut. */
bool fp_scan_prepare(fp_scan_cell *cell, const fp_shape *shape, fp_share share);

/* Half of the circle in even steps. The centre is lane FP_LANES / 2. */
extern const fp_fan FP_HALF_CIRCLE;

/* The index of the least of these values, none of them negative. Such floats are in the order of
 * their bits, and with the index in the lowest bits, one integer minimum finds it. `room` is a
 * power of two, and at least `count`. */
static FP_ALWAYS_INLINE int32_t fp_lowest_of(const float *values, int32_t count, int32_t room)
{
    int32_t least = INT32_MAX;
    FP_KEEP_LOOP
    for (int32_t i = 0; i < count; i++) {
        int32_t bits = 0;
        memcpy(&bits, &values[i], sizeof bits);
        bits = (bits & -room) | i;
        least = bits < least ? bits : least;
    }
    return least & (room - 1);
}

static inline fp_point fp_fan_heading(const fp_fan *fan, fp_point centre, int32_t lane)
{
    return fp_step(fp_times(centre, (double)fan->cosine[lane]), fp_turn_left(centre),
                   (double)fan->sine[lane]);
}

static inline fp_point fp_circle_heading(const fp_circle *circle, int32_t sample)
{
    return fp_fan_heading(&FP_HALF_CIRCLE, fp_times(circle->centre, sample < FP_LANES ? 1 : -1),
                          sample % FP_LANES);
}

static inline float fp_circle_score(const fp_circle *circle, int32_t sample)
{
    return circle->halves[sample / FP_LANES].score[sample % FP_LANES];
}

#endif
