/* The context as the library sees it: how a public call starts, fails and reports progress. */
#ifndef FP_BASE_CONTEXT_H
#define FP_BASE_CONTEXT_H

#include "base/compiler.h"
#include "base/memory.h"

enum { FP_MESSAGE_SIZE = 1024 };

struct fatpart_context {
    fp_allocator allocator;
    int32_t threads;
    fatpart_progress_fn progress;
    void *progress_user;
    double tolerance;
    bool repair;
    bool metric;
    char message[FP_MESSAGE_SIZE];
};

/* Starts a public call. Returns `ctx` with its message cleared, or, if that is NULL, `fallback`
 * with the defaults. Internal functions never see a NULL context. */
fatpart_context *fp_context_enter(fatpart_context *ctx, fatpart_context *fallback);

/* Pass doubles as fp_number(x).text, since %g obeys the locale, and users' text as
 * fp_quote(text).text. The arguments may include ctx->message, to add to it. */
void fp_set_message(fatpart_context *ctx, const char *format, ...) FP_PRINTF(2, 3);

/* Sets the message and yields the status. A macro, so that static analysis sees the status. */
#define FP_FAIL(ctx, status, ...) (fp_set_message(ctx, __VA_ARGS__), (fatpart_status)(status))

static inline fatpart_status fp_fail_memory(fatpart_context *ctx)
{
    return FP_FAIL(ctx, FATPART_ERROR_MEMORY, "out of memory");
}

static inline fatpart_status fp_fail_null(fatpart_context *ctx, const char *argument)
{
    return FP_FAIL(ctx, FATPART_ERROR_ARGUMENT, "the argument \"%s\" is NULL", argument);
}

/* FATPART_OK, or FATPART_ERROR_CANCELLED with its message. Only for the calling thread. */
fatpart_status fp_report_progress(fatpart_context *ctx, double fraction);

#endif
