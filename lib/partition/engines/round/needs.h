/* What a part asks of the shape of its cell, for its own nodes and for those inside. */
#ifndef FP_PARTITION_ENGINES_ROUND_NEEDS_H
#define FP_PARTITION_ENGINES_ROUND_NEEDS_H

#include "partition/plan/grouping.h"

enum { FP_MOST_CORNERS = 3 };

/* A light member beside a heavy one can only be cut from a corner. In an angle t its aspect is
 * 4 tan(t / 2) at best: 4 in a square, and 6.9 in a regular hexagon. */
typedef struct {
    double stake;                 /* about how many nodes will have this shape */
    double urgency;               /* of avoiding a thin cell: 1 as a rule, 0 for an own weight */
    int32_t corners;              /* that should be sharp */
    double legs[FP_MOST_CORNERS]; /* how long the edges at each should be, at area 1 */
} fp_needs;

fp_needs fp_needs_of(const fp_grouping *grouping, fp_part part);

/* The needs of a part that came out thin in spite of them. */
fp_needs fp_press_needs(fp_needs needs);

/* Whether the shape of a split's cell decides much: it is lopsided, or has few parts. */
bool fp_is_demanding(const fp_grouping *grouping, int32_t split);

#endif
