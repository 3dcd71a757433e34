/* A smooth stand-in for a region's squared diameter. Every vector path gives the same bits. */
#ifndef FP_PARTITION_ENGINES_ROUND_BREADTH_H
#define FP_PARTITION_ENGINES_ROUND_BREADTH_H

#include "kernel/diagram.h"

/* Sets `pulls`, by corner, to the gradient of the result's logarithm. */
typedef double (*fp_breadth_fn)(const fp_region *region, fp_point *pulls);

/* For a FATPART_VECTOR_ path that this processor has. */
fp_breadth_fn fp_breadth_for(int32_t vector_path);

#endif
