/* Finds a place for an upright box in a convex cell, clear of boxes that are there already. */
#ifndef FP_WRITE_PICTURE_FREE_SPOT_H
#define FP_WRITE_PICTURE_FREE_SPOT_H

#include "write/picture/svg.h"

/* In pixels. With y pointing down, the vertices of a cell run clockwise. */
typedef struct {
    const double *xy;
    size_t count;
    const fp_rect *obstacles;
    size_t obstacle_count;
} fp_space;

/* It is empty if least > most. */
typedef struct {
    double least;
    double most;
} fp_interval;

/* The heights that the cell spans, less a margin at each end. */
fp_interval fp_space_heights(const fp_space *space, double margin);

/* The centres at height `y` of a box in the cell, whatever the obstacles. */
fp_interval fp_space_row(const fp_space *space, double half_width, double half_height, double y);

/* Gives the place whose centre is nearest to `wish`, or returns false if there is none. */
bool fp_find_spot(const fp_space *space, double width, double height, const double *wish,
                  fp_rect *spot);

#endif
