#ifndef FP_BASE_OPTIONS_H
#define FP_BASE_OPTIONS_H

#include "base/compiler.h"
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

/* The variant of a thing for such a path. Without FP_X86_VECTORS, only the first need exist. */
#if FP_X86_VECTORS
#define FP_FOR_VECTOR_PATH(path, portable, avx2, avx512)                                           \
    ((path) == FATPART_VECTOR_AVX512 ? (avx512)                                                    \
     : (path) == FATPART_VECTOR_AVX2 ? (avx2)                                                      \
                                     : (portable))
#else
#define FP_FOR_VECTOR_PATH(path, portable, avx2, avx512) ((void)(path), (portable))
#endif

#endif
