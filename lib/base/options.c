#include "base/options.h"

#include "base/context.h"

static const fatpart_options DEFAULTS = {.epsilon = 0.1, .effort = 1};

/* Keeps iteration counts that are multiples of the effort far from overflow. */
static const double LARGEST_EFFORT = 1000;

const fatpart_options *fp_options_or_defaults(const fatpart_options *options)
{
    return options ? options : &DEFAULTS;
}

static int32_t widest_vector_path(void)
{
#if FP_X86_VECTORS
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl")) {
        return FATPART_VECTOR_AVX512;
    }
    if (__builtin_cpu_supports("avx2")) {
        return FATPART_VECTOR_AVX2;
    }
#endif
    return FATPART_VECTOR_PORTABLE;
}

int32_t fp_options_vector_path(const fatpart_options *options)
{
    return options->vector_path == FATPART_VECTOR_AUTO ? widest_vector_path()
                                                       : options->vector_path;
}

fatpart_status fatpart_options_create(fatpart_context *ctx, fatpart_options **out)
{
    fatpart_context fallback;
    ctx = fp_context_enter(ctx, &fallback);
    if (!out) {
        return fp_fail_null(ctx, "out");
    }
    *out = fp_allocate(&ctx->allocator, 1, sizeof **out);
    if (!*out) {
        return fp_fail_memory(ctx);
    }
    **out = DEFAULTS;
    (*out)->allocator = ctx->allocator;
    return FATPART_OK;
}

fatpart_status fatpart_options_set_seed(fatpart_options *options, uint64_t seed)
{
    if (!options) {
        return FATPART_ERROR_ARGUMENT;
    }
    options->seed = seed;
    return FATPART_OK;
}

fatpart_status fatpart_options_set_epsilon(fatpart_options *options, double epsilon)
{
    if (!options || !(epsilon > 0 && epsilon <= 1.0 / 3)) {
        return FATPART_ERROR_ARGUMENT;
    }
    options->epsilon = epsilon;
    return FATPART_OK;
}

fatpart_status fatpart_options_set_effort(fatpart_options *options, double effort)
{
    if (!options || !(effort > 0 && effort <= LARGEST_EFFORT)) {
        return FATPART_ERROR_ARGUMENT;
    }
    options->effort = effort;
    return FATPART_OK;
}

fatpart_status fatpart_options_set_aspect_limit(fatpart_options *options, double limit)
{
    if (!options || !(limit == 0 || limit >= 1)) {
        return FATPART_ERROR_ARGUMENT;
    }
    options->aspect_limit = limit;
    return FATPART_OK;
}

fatpart_status fatpart_options_set_vector_path(fatpart_options *options, int32_t path)
{
    if (!options || path < FATPART_VECTOR_AUTO || path > widest_vector_path()) {
        return FATPART_ERROR_ARGUMENT;
    }
    options->vector_path = path;
    return FATPART_OK;
}

void fatpart_options_free(fatpart_options *options)
{
    if (options) {
        fp_allocator allocator = options->allocator;
        fp_release(&allocator, options);
    }
}
