/* The direction scan: the aspects of both pieces for sixteen headings at once, in single precision.
 * Every vector path gives the same bits. */
#ifndef FP_KERNEL_SCAN_H
#define FP_KERNEL_SCAN_H

#include "kernel/cut.h"

enum {
    FP_LANES = 16,
    FP_SCAN_VERTICES = 8 /* the work grows with the square of the vertices */
};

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
} fp_scan_cell;

typedef struct {
    float smaller[FP_LANES];
    float larger[FP_LANES];
} fp_aspects;

typedef void (*fp_scan_fn)(const fp_scan_cell *cell, fp_point centre, const fp_fan *fan,
                           fp_aspects *out);

/* The scan for a FATPART_VECTOR_ path that this processor has. */
fp_scan_fn fp_scan_for(int32_t vector_path);

/* False if there are too many vertices, or single precision is too coarse for this cut. */
bool fp_scan_prepare(fp_scan_cell *cell, const fp_shape *shape, fp_share share);

/* Half of the circle in even steps. The centre is lane FP_LANES / 2. */
extern const fp_fan FP_HALF_CIRCLE;

static inline fp_point fp_fan_heading(const fp_fan *fan, fp_point centre, int32_t lane)
{
    return fp_step(fp_times(centre, (double)fan->cosine[lane]), fp_turn_left(centre),
                   (double)fan->sine[lane]);
}

#endif
