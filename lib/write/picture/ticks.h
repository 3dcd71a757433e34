/* Round numbers that span a sample, for a ramp of colours. */
#ifndef FP_WRITE_PICTURE_TICKS_H
#define FP_WRITE_PICTURE_TICKS_H

#include "base/sort.h"

#include <stdbool.h>

enum { FP_MOST_TICKS = 9 };

typedef struct {
    double values[FP_MOST_TICKS]; /* ascending */
    int32_t count;
    int digits;     /* enough to tell them apart */
    bool diverges;  /* if so, one of them is 0 */
    bool has_below; /* whether some of the sample lies beyond the first */
    bool has_above;
} fp_ticks;

/* The ticks are evenly spaced, or grow by factors if the sample is skewed, and leave its outliers
 * beyond their ends. `sample` has `count` > 0 finite keys in ascending order. */
fp_ticks fp_ticks_choose(const fp_keyed *sample, size_t count);

#endif
