/* The oracle is the C library's strtod, in the C locale. */
#include "base/random.h"
#include "read/text/number.h"
#include "support/check.h"

#include <float.h>
#include <stdio.h>

static void assert_like_strtod(const char *text)
{
    double value = 0;
    double expected = strtod(text, NULL);
    require(fp_parse_number(fp_span_of(text), &value), "%s is refused", text);
    require(value == expected && signbit(value) == signbit(expected), "%s gives %a, not %a", text,
            value, expected);
}

static double random_double(uint64_t *seed)
{
    uint64_t bits = fp_random_bits(seed) % UINT64_C(0x7FE0000000000000);
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

TEST(the_edges_of_the_doubles_round_correctly)
{
    static const char *const EDGES[] = {"0",
                                        "-0.0",
                                        "+1",
                                        ".5",
                                        "5.",
                                        "0e999999999999999999999",
                                        "1e-999999999999999999999",
                                        "1e999999999999999999999",
                                        "1e22",
                                        "1e23",
                                        "9007199254740992",
                                        "9007199254740993",
                                        "9007199254740993.00000000000000000000001",
                                        "9007199254740995",
                                        "18446744073709551616",
                                        "1.7976931348623157e308",
                                        "1.7976931348623158e308",
                                        "1.7976931348623159e308",
                                        "9999999999999999999e308",
                                        "2.2250738585072011e-308",
                                        "2.2250738585072014e-308",
                                        "4.9e-324",
                                        "2.4703282292062327e-324",
                                        "2.4703282292062328e-324",
                                        "1e-351",
                                        "0.000000000000000000000000000001e30"};
    for (size_t i = 0; i < sizeof EDGES / sizeof *EDGES; i++) {
        assert_like_strtod(EDGES[i]);
    }
}

TEST(random_doubles_round_correctly_at_every_precision)
{
    uint64_t seed = 1;
    for (int i = 0; i < 200000; i++) {
        char text[64];
        double value = i % 4 ? random_double(&seed) : ldexp((double)fp_random_bits(&seed), -i % 99);
        (void)snprintf(text, sizeof text, "%.*g", 1 + i % 25, value);
        assert_like_strtod(text);
    }
}

TEST(midpoints_go_to_even_unless_any_later_digit_tips_them)
{
    if (LDBL_MANT_DIG <= DBL_MANT_DIG) {
        skip();
    }
    uint64_t seed = 2;
    for (int i = 0; i < 3000; i++) {
        double low = i % 8 ? random_double(&seed) : i * DBL_TRUE_MIN;
        char text[1024];
        (void)snprintf(text, sizeof text, "%.900Le",
                       ((long double)low + (long double)nextafter(low, DBL_MAX)) / 2);
        assert_like_strtod(text);
        strchr(text, 'e')[-1] = '1';
        assert_like_strtod(text);
    }
}

TEST(other_text_is_no_number)
{
    static const char *const TEXTS[] = {"",     ".",   "-",   "e5", "1e",  "1e+",
                                        "0x10", "nan", "inf", "1 ", "1,5", "--1"};
    for (size_t i = 0; i < sizeof TEXTS / sizeof *TEXTS; i++) {
        double value = 0;
        require(!fp_parse_number(fp_span_of(TEXTS[i]), &value), "%s is taken", TEXTS[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_edges_of_the_doubles_round_correctly),
        cmocka_unit_test(random_doubles_round_correctly_at_every_precision),
        cmocka_unit_test(midpoints_go_to_even_unless_any_later_digit_tips_them),
        cmocka_unit_test(other_text_is_no_number),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
