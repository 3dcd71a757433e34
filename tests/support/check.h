/* cmocka, the headers that it needs first, and the assertions that every test uses. */
#ifndef TESTS_SUPPORT_CHECK_H
#define TESTS_SUPPORT_CHECK_H

#include "fatpart.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

/* Unlike cmocka's own, this is known not to return, which static analysis needs. */
#define require(condition, ...)                                                                    \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            print_error(__VA_ARGS__);                                                              \
            print_error("\n");                                                                     \
            fail();                                                                                \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

#define assert_ok(call)                                                                            \
    do {                                                                                           \
        fatpart_status status_ = (call);                                                           \
        require(status_ == FATPART_OK, "%s: %s", #call, fatpart_status_text(status_));             \
    } while (0)

#define assert_within(actual, expected, error)                                                     \
    do {                                                                                           \
        double actual_ = (actual);                                                                 \
        double expected_ = (expected);                                                             \
        require(fabs(actual_ - expected_) <= (error), "%s is %.17g, not %.17g", #actual, actual_,  \
                expected_);                                                                        \
    } while (0)

#define assert_close(actual, expected, relative)                                                   \
    assert_within(actual, expected, fabs(expected_) * (relative))

#define assert_at_most(actual, limit)                                                              \
    do {                                                                                           \
        double actual_ = (actual);                                                                 \
        double limit_ = (limit);                                                                   \
        require(actual_ <= limit_, "%s is %.17g, above %.17g", #actual, actual_, limit_);          \
    } while (0)

#define assert_contains(text, part)                                                                \
    do {                                                                                           \
        const char *text_ = (text);                                                                \
        require(strstr(text_, part), "\"%.2000s\" lacks \"%s\"", text_, part);                     \
    } while (0)

/* The call must fail with this status, and leave a message in ctx that holds `part`. */
#define assert_refused(ctx, call, status, part)                                                    \
    do {                                                                                           \
        assert_int_equal(call, status);                                                            \
        assert_contains(fatpart_context_error(ctx), part);                                         \
    } while (0)

/* FATPART_ONLY_TESTS, if it is set, holds the names of the tests to run. */
static inline bool is_wanted(const char *name)
{
    const char *only = getenv("FATPART_ONLY_TESTS");
    return !only || strstr(only, name);
}

/* Declares a cmocka test. Its name states a promise. */
#define TEST(name)                                                                                 \
    static void name##_body(void **state);                                                         \
    static void name(void **state)                                                                 \
    {                                                                                              \
        if (!is_wanted(#name)) {                                                                   \
            skip();                                                                                \
        }                                                                                          \
        name##_body(state);                                                                        \
    }                                                                                              \
    static void name##_body(__attribute__((unused)) void **state)

#endif
