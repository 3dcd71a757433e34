#include "base/context.h"
#include "support/check.h"

static void *refuse(void *user, void *block, size_t size)
{
    (void)user;
    (void)block;
    (void)size;
    return NULL;
}

TEST(a_context_that_cannot_be_made_is_null)
{
    fatpart_context stale;
    fatpart_context *ctx = &stale;
    assert_int_equal(fatpart_context_create_with_allocator(refuse, NULL, &ctx),
                     FATPART_ERROR_MEMORY);
    assert_null(ctx);
    ctx = &stale;
    assert_int_equal(fatpart_context_create_with_allocator(NULL, NULL, &ctx),
                     FATPART_ERROR_ARGUMENT);
    assert_null(ctx);
    assert_int_equal(fatpart_context_create(NULL), FATPART_ERROR_ARGUMENT);
}

TEST(setters_need_a_context)
{
    assert_int_equal(fatpart_context_set_threads(NULL, 1), FATPART_ERROR_ARGUMENT);
    assert_int_equal(fatpart_context_set_progress(NULL, NULL, NULL), FATPART_ERROR_ARGUMENT);
    assert_int_equal(fatpart_context_set_tolerance(NULL, 0), FATPART_ERROR_ARGUMENT);
    assert_int_equal(fatpart_context_set_repair(NULL, 1), FATPART_ERROR_ARGUMENT);
    assert_string_equal(fatpart_context_error(NULL), "");
    fatpart_context_free(NULL);
}

TEST(a_refused_setting_is_named_and_changes_nothing)
{
    const fatpart_status bad = FATPART_ERROR_ARGUMENT;
    fatpart_context *ctx = NULL;
    assert_ok(fatpart_context_create(&ctx));
    assert_refused(ctx, fatpart_context_set_threads(ctx, -2), bad, "thread count is -2");
    assert_refused(ctx, fatpart_context_set_tolerance(ctx, -0.5), bad, "tolerance is -0.5");
    assert_refused(ctx, fatpart_context_set_tolerance(ctx, NAN), bad, "tolerance is NaN");
    assert_int_equal(ctx->threads, 1);
    assert_within(ctx->tolerance, 1e-4, 0);

    assert_ok(fatpart_context_set_tolerance(ctx, 0));
    assert_string_equal(fatpart_context_error(ctx), "");
    fatpart_context_free(ctx);
}

TEST(a_message_is_one_printable_line_that_can_be_added_to)
{
    fatpart_context fallback;
    fatpart_context *ctx = fp_context_enter(NULL, &fallback);
    fp_set_message(ctx, "two%slines", "\n");
    fp_set_message(ctx, "file:%d: %s", 3, ctx->message);
    assert_string_equal(fatpart_context_error(ctx), "file:3: two\\x0Alines");

    fp_set_message(ctx, "%*s", 2 * FP_MESSAGE_SIZE, "long");
    assert_string_equal(strchr(fatpart_context_error(ctx), '.'), "...");
}

static int32_t stop_at_half(void *user, double fraction)
{
    *(double *)user = fraction;
    return fraction >= 0.5;
}

TEST(the_progress_callback_cancels_until_it_is_removed)
{
    fatpart_context *ctx = NULL;
    double told = 0;
    assert_ok(fatpart_context_create(&ctx));
    assert_ok(fatpart_context_set_progress(ctx, stop_at_half, &told));
    assert_ok(fp_report_progress(ctx, 0.25));
    assert_within(told, 0.25, 0);
    assert_refused(ctx, fp_report_progress(ctx, 0.5), FATPART_ERROR_CANCELLED, "cancelled");
    assert_ok(fatpart_context_set_progress(ctx, NULL, NULL));
    assert_ok(fp_report_progress(ctx, 1));
    assert_within(told, 0.5, 0);
    fatpart_context_free(ctx);
}

TEST(each_status_has_words_of_its_own)
{
    const char *unknown = fatpart_status_text(-1);
    assert_string_equal(fatpart_status_text(INT32_MAX), unknown);
    for (fatpart_status status = FATPART_OK; status <= FATPART_ERROR_IO; status++) {
        for (fatpart_status earlier = -1; earlier < status; earlier++) {
            assert_string_not_equal(fatpart_status_text(status), fatpart_status_text(earlier));
        }
    }
}

TEST(the_version_is_three_numbers)
{
    const char *at = fatpart_version();
    for (int part = 0; part < 3; part++) {
        size_t digits = strspn(at, "0123456789");
        assert_true(digits > 0);
        assert_int_equal(at[digits], part < 2 ? '.' : '\0');
        at += digits + 1;
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_context_that_cannot_be_made_is_null),
        cmocka_unit_test(setters_need_a_context),
        cmocka_unit_test(a_refused_setting_is_named_and_changes_nothing),
        cmocka_unit_test(a_message_is_one_printable_line_that_can_be_added_to),
        cmocka_unit_test(the_progress_callback_cancels_until_it_is_removed),
        cmocka_unit_test(each_status_has_words_of_its_own),
        cmocka_unit_test(the_version_is_three_numbers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
