/* The search for the sites of one diagram. */
#ifndef FP_PARTITION_ENGINES_ROUND_FOAM_H
#define FP_PARTITION_ENGINES_ROUND_FOAM_H

#include "partition/engines/round/polish.h"
#include "partition/search/engine.h"

/* One thread's scratch; zero at first. */
typedef struct {
    int32_t most_sites, most_walls;
    fp_polisher polisher;
    fp_site *best;
    fp_edge *edges;
} fp_foam;

typedef struct {
    uint64_t seed;
    bool resumed;           /* to start from the sites that are loaded */
    const fp_part *pressed; /* parts that came out thin before, once for each time */
    int32_t pressed_count;
} fp_foam_wishes;

/* Gives the diagram in the task's divider its sites and exact areas, and leaves it ready for
 * fp_region_shape(). False if it fails. */
bool fp_foam_find(fp_foam *foam, const fp_cut_task *task, fp_foam_wishes wishes);

#endif
