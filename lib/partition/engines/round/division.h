/* One way to divide a cell, by a diagram or a straight cut, and the pieces that it makes. */
#ifndef FP_PARTITION_ENGINES_ROUND_DIVISION_H
#define FP_PARTITION_ENGINES_ROUND_DIVISION_H

#include "partition/engines/round/foam.h"

typedef struct {
    fp_part part;
    fp_shape shape;
} fp_portion;

/* Zero at first. It grows in the arena of the task's divider. */
typedef struct {
    fp_portion *pieces;
    int32_t count, room;
    fp_edge *edges;
    size_t edge_room;
} fp_division;

/* Each writes its choice for the task's split into the plan, or returns false and leaves it open.
 * The pieces are, to the bit, those that the walk will make of that choice. */
bool fp_divide_by_diagram(fp_division *division, const fp_cut_task *task, fp_foam *foam,
                          fp_foam_wishes wishes);
bool fp_divide_by_chord(fp_division *division, const fp_cut_task *task, fp_point heading);

#endif
