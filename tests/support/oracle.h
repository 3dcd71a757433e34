/* Plain geometry that shares no code with the kernel: slow, and simple enough to trust. */
#ifndef TESTS_SUPPORT_ORACLE_H
#define TESTS_SUPPORT_ORACLE_H

#include "fatpart.h"

#include <stdbool.h>

enum { OUTLINE_ROOM = 1024 };

static const double PI = 3.14159265358979323846;

typedef struct {
    size_t count;
    double xy[OUTLINE_ROOM][2];
} outline;

double outline_area(const outline *polygon);
double outline_perimeter(const outline *polygon);
double outline_aspect(const outline *polygon);
void outline_centroid(const outline *polygon, double *centroid);

/* How far a point is inside the nearest edge; negative outside. */
double outline_depth(const outline *polygon, double x, double y);

/* Whether an edge of one has all of the other outside it, give or take `slop`. */
bool outlines_are_apart(const outline *a, const outline *b, double slop);

/* Corners at random angles on a random ellipse, counter-clockwise, with an aspect up to `stretch`
 * times that of a circle's polygon. */
void outline_random(outline *polygon, size_t corners, double stretch, uint64_t *random);
void outline_regular(outline *polygon, size_t corners);

/* The least larger aspect over dense cuts, each placed by bisection and made by clipping. */
double brute_force_cut(const outline *polygon, double fraction, int directions);

/* These fail the test if the library refuses. */
fatpart_polygon *polygon_of(const outline *polygon);
void outline_of_cell(outline *polygon, const fatpart_partition *partition, int32_t node,
                     int32_t frame);
double aspect_of_cell(const fatpart_partition *partition, int32_t node);

#endif
