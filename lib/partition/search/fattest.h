/* The cut that minimises the larger aspect of its two pieces. */
#ifndef FP_PARTITION_SEARCH_FATTEST_H
#define FP_PARTITION_SEARCH_FATTEST_H

#include "base/sort.h"
#include "partition/search/meter.h"
#include "partition/search/scan.h"

/* What a search works with. Each array has room for one more item than the shape has vertices. */
typedef struct {
    const fp_scanner *scanner;
    fp_edge *edges;
    fp_point *points;
    fp_meter *meter;
} fp_workbench;

/* Lemma 3 of the paper promises a cut of a k-gon within max(aspect * (1 + 6 / k), k^8). A cut that
 * single precision puts below half of 3^8 keeps that promise for any shape. */
#define FP_SURELY_BOUNDED 3280.0f

/* The heading of the fattest cut. It meets the bound of Lemma 3. */
fp_point fp_fattest_heading(const fp_shape *shape, fp_share share, const fp_workbench *bench);

/* The same for shapes that the scan cannot take, in double precision and near-linear time. */
fp_point fp_survey_headings(const fp_shape *shape, fp_share share, const fp_workbench *bench);

/* The aspect of the isosceles triangle at a corner: the fattest triangle that can be cut there. */
double fp_corner_aspect(const fp_shape *shape, int32_t corner);

#endif
