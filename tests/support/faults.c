#include "support/faults.h"

#include "support/check.h"

typedef struct {
    long seen;
    long doomed; /* the event that fails; -1 for none */
} countdown;

typedef struct {
    countdown allocations;
    countdown reports;
    long live_blocks;
} faults;

static bool fails_now(countdown *events)
{
    return events->seen++ == events->doomed;
}

static void *resize(void *user, void *block, size_t size)
{
    faults *injected = user;
    if (size == 0) {
        injected->live_blocks--;
        free(block);
        return NULL;
    }
    if (fails_now(&injected->allocations)) {
        return NULL;
    }
    injected->live_blocks += block == NULL;
    return realloc(block, size);
}

static int32_t report(void *user, double fraction)
{
    require(fraction >= 0 && fraction <= 1, "progress is %g", fraction);
    return fails_now(&((faults *)user)->reports);
}

static void fail_each(fatpart_context *ctx, faults *injected, countdown *events,
                      fatpart_status expected, faulty_work work, void *input)
{
    for (long doomed = 0;; doomed++) {
        *events = (countdown){0, doomed};
        fatpart_status status = work(ctx, input);
        require(injected->live_blocks == 1, "fault %ld leaks", doomed);
        if (events->seen <= doomed) {
            require(status == FATPART_OK, "with no fault: %s", fatpart_context_error(ctx));
            events->doomed = -1;
            return;
        }
        require(status == expected, "fault %ld gives \"%s\"", doomed, fatpart_status_text(status));
        assert_string_not_equal(fatpart_context_error(ctx), "");
    }
}

void assert_survives_faults(faulty_work work, void *input, int32_t threads)
{
    faults injected = {{0, -1}, {0, -1}, 0};
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create_with_allocator(resize, &injected, &ctx));
    assert_ok(fatpart_context_set_threads(ctx, threads));
    assert_ok(fatpart_context_set_progress(ctx, report, &injected));
    fail_each(ctx, &injected, &injected.allocations, FATPART_ERROR_MEMORY, work, input);
    fail_each(ctx, &injected, &injected.reports, FATPART_ERROR_CANCELLED, work, input);
    fatpart_context_free(ctx);
    assert_int_equal(injected.live_blocks, 0);
}
