#include "base/context.h"

#include "base/text.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

/* Dated trees are usually printed with five or six digits. */
static const double DEFAULT_TOLERANCE = 1e-4;

static void set_defaults(fatpart_context *ctx, fp_allocator allocator)
{
    *ctx = (fatpart_context){.allocator = allocator, .threads = 1, .tolerance = DEFAULT_TOLERANCE};
}

fatpart_context *fp_context_enter(fatpart_context *ctx, fatpart_context *fallback)
{
    if (!ctx) {
        set_defaults(fallback, fp_default_allocator());
        return fallback;
    }
    ctx->message[0] = '\0';
    return ctx;
}

void fp_set_message(fatpart_context *ctx, const char *format, ...)
{
    char raw[FP_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(raw, sizeof raw, format, arguments);
    va_end(arguments);
    fp_copy_printable(ctx->message, sizeof ctx->message, length < 0 ? format : raw, SIZE_MAX);
}

fatpart_status fp_report_progress(fatpart_context *ctx, double fraction)
{
    if (ctx->progress && ctx->progress(ctx->progress_user, fraction) != 0) {
        return FP_FAIL(ctx, FATPART_ERROR_CANCELLED, "cancelled by the progress callback");
    }
    return FATPART_OK;
}

fatpart_status fatpart_context_create(fatpart_context **out)
{
    fp_allocator libc = fp_default_allocator();
    return fatpart_context_create_with_allocator(libc.resize, libc.user, out);
}

fatpart_status fatpart_context_create_with_allocator(fatpart_allocator_fn allocator, void *user,
                                                     fatpart_context **out)
{
    if (out) {
        *out = NULL;
    }
    if (!out || !allocator) {
        return FATPART_ERROR_ARGUMENT;
    }
    fp_allocator callers = {allocator, user};
    *out = fp_allocate(&callers, 1, sizeof **out);
    if (!*out) {
        return FATPART_ERROR_MEMORY;
    }
    set_defaults(*out, callers);
    return FATPART_OK;
}

/* Starts a setter. Unlike other calls, it has nothing to do without a context. */
static bool enter_setter(fatpart_context *ctx)
{
    return ctx && fp_context_enter(ctx, NULL);
}

fatpart_status fatpart_context_set_threads(fatpart_context *ctx, int32_t count)
{
    if (!enter_setter(ctx)) {
        return FATPART_ERROR_ARGUMENT;
    }
    if (count < 0) {
        return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT,
                       "the thread count is %d; give a positive one, or 0 for every core", count);
    }
    ctx->threads = count;
    return FATPART_OK;
}

fatpart_status fatpart_context_set_progress(fatpart_context *ctx, fatpart_progress_fn progress,
                                            void *user)
{
    if (!enter_setter(ctx)) {
        return FATPART_ERROR_ARGUMENT;
    }
    ctx->progress = progress;
    ctx->progress_user = user;
    return FATPART_OK;
}

fatpart_status fatpart_context_set_tolerance(fatpart_context *ctx, double tolerance)
{
    if (!enter_setter(ctx)) {
        return FATPART_ERROR_ARGUMENT;
    }
    if (!isfinite(tolerance) || tolerance < 0) {
        return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT,
                       "the tolerance is %s; it must be finite and not negative",
                       fp_number(tolerance).text);
    }
    ctx->tolerance = tolerance;
    return FATPART_OK;
}

fatpart_status fatpart_context_set_repair(fatpart_context *ctx, int32_t repair)
{
    if (!enter_setter(ctx)) {
        return FATPART_ERROR_ARGUMENT;
    }
    ctx->repair = repair != 0;
    return FATPART_OK;
}

fatpart_status fatpart_context_set_metric(fatpart_context *ctx, int32_t metric)
{
    if (!enter_setter(ctx)) {
        return FATPART_ERROR_ARGUMENT;
    }
    ctx->metric = metric != 0;
    return FATPART_OK;
}

const char *fatpart_context_error(const fatpart_context *ctx)
{
    return ctx ? ctx->message : "";
}

void fatpart_context_free(fatpart_context *ctx)
{
    if (ctx) {
        fp_allocator allocator = ctx->allocator;
        fp_release(&allocator, ctx);
    }
}
