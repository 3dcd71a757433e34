#include "base/options.h"
#include "support/check.h"
#include "support/faults.h"

typedef fatpart_status (*setter)(fatpart_options *options, double value);

/* The setter takes both ends of its range, and nothing just outside it. */
static void assert_range(setter set, fatpart_options *options, const double *field, double least,
                         double most)
{
    assert_ok(set(options, least));
    assert_within(*field, least, 0);
    assert_ok(set(options, most));
    assert_int_equal(set(options, nextafter(least, -1)), FATPART_ERROR_ARGUMENT);
    assert_true(isinf(most) || set(options, nextafter(most, INFINITY)) == FATPART_ERROR_ARGUMENT);
    assert_int_equal(set(options, NAN), FATPART_ERROR_ARGUMENT);
    assert_true(*field == most);
    assert_int_equal(set(NULL, least), FATPART_ERROR_ARGUMENT);
}

TEST(each_option_takes_just_its_documented_range)
{
    const double tiniest = nextafter(0, 1);
    fatpart_options *options = NULL;
    assert_ok(fatpart_options_create(NULL, &options));
    assert_range(fatpart_options_set_epsilon, options, &options->epsilon, tiniest, 1.0 / 3);
    assert_range(fatpart_options_set_effort, options, &options->effort, tiniest, 1000);
    assert_range(fatpart_options_set_aspect_limit, options, &options->aspect_limit, 1, INFINITY);
    assert_ok(fatpart_options_set_aspect_limit(options, 0));
    assert_ok(fatpart_options_set_seed(options, UINT64_MAX));
    assert_true(options->seed == UINT64_MAX);
    assert_int_equal(fatpart_options_set_seed(NULL, 1), FATPART_ERROR_ARGUMENT);
    fatpart_options_free(options);
}

static void assert_defaults(const fatpart_options *options)
{
    assert_int_equal(options->seed, 0);
    assert_within(options->epsilon, 0.1, 0);
    assert_within(options->effort, 1, 0);
    assert_within(options->aspect_limit, 0, 0);
    assert_int_equal(options->vector_path, FATPART_VECTOR_AUTO);
}

TEST(new_options_and_no_options_mean_the_same)
{
    fatpart_options *options = NULL;
    assert_ok(fatpart_options_create(NULL, &options));
    assert_defaults(options);
    assert_defaults(fp_options_or_defaults(NULL));
    fatpart_options_free(options);
}

TEST(the_automatic_vector_path_is_the_widest_that_can_be_forced)
{
    const fatpart_status bad = FATPART_ERROR_ARGUMENT;
    fatpart_options *options = NULL;
    assert_ok(fatpart_options_create(NULL, &options));
    int32_t widest = fp_options_vector_path(options);
    assert_in_range(widest, FATPART_VECTOR_PORTABLE, FATPART_VECTOR_AVX512);
    for (int32_t path = FATPART_VECTOR_PORTABLE; path <= widest; path++) {
        assert_ok(fatpart_options_set_vector_path(options, path));
        assert_int_equal(fp_options_vector_path(options), path);
    }
    assert_int_equal(fatpart_options_set_vector_path(options, widest + 1), bad);
    assert_int_equal(fatpart_options_set_vector_path(options, -1), bad);
    assert_int_equal(fatpart_options_set_vector_path(NULL, FATPART_VECTOR_AUTO), bad);
    fatpart_options_free(options);
}

static fatpart_status make_options(fatpart_context *ctx, void *input)
{
    (void)input;
    fatpart_options *options = NULL;
    fatpart_status status = fatpart_options_create(ctx, &options);
    fatpart_options_free(options);
    return status;
}

TEST(making_options_survives_faults)
{
    assert_survives_faults(make_options, NULL, 1);
    assert_int_equal(fatpart_options_create(NULL, NULL), FATPART_ERROR_ARGUMENT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_option_takes_just_its_documented_range),
        cmocka_unit_test(new_options_and_no_options_mean_the_same),
        cmocka_unit_test(the_automatic_vector_path_is_the_widest_that_can_be_forced),
        cmocka_unit_test(making_options_survives_faults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
