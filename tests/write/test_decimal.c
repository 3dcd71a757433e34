#include "base/random.h"
#include "fatpart_io.h"
#include "support/check.h"
#include "write/text/amount.h"
#include "write/text/decimal.h"

#include <float.h>
#include <stdio.h>

static fp_phrase format(double value)
{
    static fp_powers powers;
    fp_phrase number = {""};
    assert_in_range(fp_format_double(&powers, value, number.text), 1, FP_DECIMAL_SIZE);
    return number;
}

static int significant_digits(const char *text)
{
    const char *end = text + strcspn(text, "e");
    text += strspn(text, "-0.");
    while (end > text && (end[-1] == '0' || end[-1] == '.')) {
        end--;
    }
    return (int)(end - text) - (memchr(text, '.', (size_t)(end - text)) != NULL);
}

/* The oracle is libc, whose printf and strtod round correctly. */
static void assert_shortest(double value)
{
    fp_phrase ours = format(value);
    require(strtod(ours.text, NULL) == value, "%a is not %s", value, ours.text);
    int digits = significant_digits(ours.text);
    if (digits > 1) {
        fp_phrase shorter = fp_rounded(value, digits - 1);
        require(strtod(shorter.text, NULL) != value, "%s could be %s", ours.text, shorter.text);
    }
    fp_phrase nearest = fp_rounded(value, digits);
    require(strtod(nearest.text, NULL) != value ||
                strtold(nearest.text, NULL) == strtold(ours.text, NULL),
            "%s should be %s", ours.text, nearest.text);
}

TEST(random_doubles_are_shortest_and_round_trip)
{
    uint64_t seed = 1;
    for (int i = 0; i < 50000; i++) {
        uint64_t bits = fp_random_bits(&seed);
        double value = 0;
        memcpy(&value, &bits, sizeof value);
        assert_shortest(isfinite(value) ? value : 1);
        assert_shortest(fp_random_unit(&seed));
        assert_shortest((double)(bits % 100000) / 100);
    }
}

TEST(powers_and_their_neighbours_are_shortest)
{
    for (int exponent = DBL_MIN_EXP - DBL_MANT_DIG + 1; exponent < DBL_MAX_EXP; exponent++) {
        double powers[] = {ldexp(1, exponent), pow(10, floor(exponent * 0.3))};
        for (int i = 0; i < 2; i++) {
            assert_shortest(nextafter(powers[i], 0));
            assert_shortest(powers[i]);
            assert_shortest(nextafter(powers[i], INFINITY));
        }
    }
}

TEST(numbers_are_spelled_as_in_javascript)
{
    static const char *const TEXTS[] = {"0",
                                        "-1",
                                        "0.1",
                                        "123.456",
                                        "0.000001",
                                        "1.5e-7",
                                        "5e-324",
                                        "100000000000000000000",
                                        "1e+21",
                                        "1e+23",
                                        "1.7976931348623157e+308"};
    for (size_t i = 0; i < sizeof TEXTS / sizeof *TEXTS; i++) {
        assert_string_equal(format(strtod(TEXTS[i], NULL)).text, TEXTS[i]);
    }
}

TEST(amounts_have_three_digits_and_a_unit)
{
    static const struct {
        double value;
        const char *plain;
        const char *bytes;
    } CASES[] = {
        {0.25, "0.25", "0.25 B"},      {999.6, "1,000", "1,000 B"}, {4510, "4,510", "4.4 KiB"},
        {9999.7, "10k", "9.77 KiB"},   {999700, "1M", "976 KiB"},   {1048570, "1.05M", "1 MiB"},
        {7.31e9, "7.31B", "6.81 GiB"}, {1e-40, "1e-40", "1e-40 B"}, {1e140, "1e+140", "1e+140 B"}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        assert_string_equal(fp_amount(CASES[i].value, FATPART_UNIT_NONE).text, CASES[i].plain);
        assert_string_equal(fp_amount(CASES[i].value, FATPART_UNIT_BYTES).text, CASES[i].bytes);
    }
    assert_string_equal(fp_percentage(0.125).text, "12.5%");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_doubles_are_shortest_and_round_trip),
        cmocka_unit_test(powers_and_their_neighbours_are_shortest),
        cmocka_unit_test(numbers_are_spelled_as_in_javascript),
        cmocka_unit_test(amounts_have_three_digits_and_a_unit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
