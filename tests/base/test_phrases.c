#include "base/compiler.h"
#include "base/text.h"
#include "support/check.h"

#include <locale.h>

TEST(every_code_point_survives_utf8_and_no_surrogate_does)
{
    for (uint32_t code = 0; code <= 0x10FFFF; code++) {
        char bytes[FP_UTF8_MAX];
        uint32_t decoded = 0;
        size_t length = fp_utf8_encode(code, bytes);
        size_t taken = fp_utf8_decode(bytes, length, &decoded);
        bool surrogate = code >= 0xD800 && code <= 0xDFFF;
        require(surrogate ? taken == 0 : taken == length && decoded == code, "U+%04X", code);
        require(length == 1 || fp_utf8_decode(bytes, length - 1, &decoded) == 0,
                "U+%04X is read though it is cut short", code);
    }
    char bytes[FP_UTF8_MAX];
    assert_int_equal(fp_utf8_encode(0x1F332, bytes), 4);
    assert_memory_equal(bytes, "\xF0\x9F\x8C\xB2", 4);
}

TEST(malformed_utf8_is_refused)
{
    static const char *const MALFORMED[] = {
        "\x80",             /* a continuation alone */
        "\xC0\xAF",         /* overlong */
        "\xE0\x9F\xBF",     /* overlong */
        "\xF0\x8F\xBF\xBF", /* overlong */
        "\xF4\x90\x80\x80", /* past U+10FFFF */
        "\xFF\x80\x80\x80", /* no lead byte */
        "\xE2\x82",         /* ended by the NUL */
    };
    for (size_t i = 0; i < FP_COUNT_OF(MALFORMED); i++) {
        uint32_t code = 0;
        assert_int_equal(fp_utf8_decode(MALFORMED[i], SIZE_MAX, &code), 0);
    }
}

TEST(quoting_shows_what_a_terminal_would_act_on)
{
    assert_string_equal(fp_quote("caf\xC3\xA9").text, "\"caf\xC3\xA9\"");
    assert_string_equal(fp_quote("\x1B[2J\x7F\xFF").text, "\"\\x1B[2J\\x7F\\xFF\"");
    assert_string_equal(fp_quote("\xC2\x9B\xE2\x80\xA8").text, "\"\\u009B\\u2028\"");
    assert_string_equal(fp_quote_span("a,b", 1).text, "\"a\"");
    assert_true(fp_is_control(0x202E) && fp_is_control(0x2066) && !fp_is_control(0xA0));
}

TEST(long_text_is_shortened_between_characters)
{
    char euros[3 * 100 + 1] = "";
    for (size_t at = 0; at + 1 < sizeof euros;) {
        at += fp_utf8_encode(0x20AC, euros + at);
    }
    assert_contains(fp_quote(euros).text, "\xE2\x82\xAC...\"");
    for (size_t capacity = 16; capacity < 24; capacity++) {
        char copy[24];
        fp_copy_printable(copy, capacity, euros, SIZE_MAX);
        assert_in_range(strlen(copy), capacity - 3, capacity - 1);
        assert_contains(copy, "\xE2\x82\xAC...");
    }
}

static void assert_numbers_are_plain(void)
{
    assert_string_equal(fp_number(0.1 + 0.2).text, "0.3");
    assert_string_equal(fp_number(-1234567.5).text, "-1234567.5");
    assert_string_equal(fp_number(2.5e-300).text, "2.5e-300");
    assert_string_equal(fp_number(42).text, "42");
    assert_string_equal(fp_rounded(2.0 / 3, 3).text, "0.667");
    assert_string_equal(fp_number(NAN).text, "NaN");
    assert_string_equal(fp_number(INFINITY).text, "infinity");
    assert_string_equal(fp_number(-HUGE_VAL).text, "-infinity");
}

TEST(numbers_are_short_and_plain)
{
    assert_numbers_are_plain();
}

TEST(numbers_ignore_a_locale_with_a_decimal_comma)
{
    if (!setlocale(LC_NUMERIC, "de_DE.UTF-8")) {
        skip();
    }
    assert_numbers_are_plain();
    assert_non_null(setlocale(LC_NUMERIC, "C"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_code_point_survives_utf8_and_no_surrogate_does),
        cmocka_unit_test(malformed_utf8_is_refused),
        cmocka_unit_test(quoting_shows_what_a_terminal_would_act_on),
        cmocka_unit_test(long_text_is_shortened_between_characters),
        cmocka_unit_test(numbers_are_short_and_plain),
        cmocka_unit_test(numbers_ignore_a_locale_with_a_decimal_comma),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
