/* The handle of steps in time. */
#ifndef FP_READ_STEPS_H
#define FP_READ_STEPS_H

#include "read/build/parsed_tree.h"

struct fatpart_steps {
    fp_arena arena; /* holds the handle itself */
    size_t count;
    fatpart_tree **trees;
    char **times;
};

/* With the times of the draft's steps, or one step if it has none, and no trees. NULL on failure.
 */
fatpart_steps *fp_steps_create(const fp_draft *draft);

#endif
