/* Updating partitions in tests, and measuring how far their cells move. */
#ifndef TESTS_SUPPORT_UPDATES_H
#define TESTS_SUPPORT_UPDATES_H

#include "support/layouts.h"

/* Fails the test if the library refuses. */
fatpart_partition *update(const sample *input, const fatpart_partition *previous,
                          const int32_t *previous_ids, double limit);

/* Of the centres of the nodes that have a cell in both, in units of the container's diameter. */
typedef struct {
    double mean, max;
} movement;

movement movement_between(const fatpart_partition *before, const fatpart_partition *after);

/* With room for one more node. */
sample copy_of(const sample *tree);

#endif
