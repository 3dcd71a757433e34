#ifndef FP_BASE_OPTIONS_H
#define FP_BASE_OPTIONS_H

#include "base/memory.h"

struct fatpart_options {
    fp_allocator allocator;
    uint64_t seed;
    double epsilon;
    double effort;
    double aspect_limit;
    int32_t vector_path;
};

/* `options`, or the defaults if that is NULL. */
const fatpart_options *fp_options_or_defaults(const fatpart_options *options);

/* The FATPART_VECTOR_ path to run, with FATPART_VECTOR_AUTO resolved for this processor. */
int32_t fp_options_vector_path(const fatpart_options *options);

#endif
