/* What a part asks of the shape of its cell, for its own nodes and for those inside. */
#ifndef FP_PARTITION_ENGINES_ROUND_NEEDS_H
#define FP_PARTITION_ENGINES_ROUND_NEEDS_H

#include "partition/plan/grouping.h"

enum { FP_MOST_CORNERS = 3 };

/* A light member beside a heavy one can only be cut from a corner. In an angle t its aspect is
 * 4 tan(t / 2) at best: 4 in a square, and 6.9 in a regular hexagon. */
typedef struct {
    double stake;                 /* about how many nodes will have this shape */
    double limited;               /* 1, or 0 if it may be thin */
    int32_t corners;              /* that should be sharp */
    double legs[FP_MOST_CORNERS]; /* how long the edges at each should be, at area 1 */
} fp_needs;

fp_needs fp_needs_of(const fp_grouping *grouping, fp_part part);

#endif
