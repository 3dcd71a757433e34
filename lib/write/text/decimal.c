/* The method is Schubfach (Giulietti 2020): scale the interval of reals that round to the double
 * by the power of ten that leaves at most one multiple of ten in it, and at least one integer. */
#include "write/text/decimal.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

enum {
    FRACTION_BITS = 52,
    EXPONENT_BIAS = 1023 + FRACTION_BITS,
    LIMBS = 32,           /* of 32 bits: room for 5^324, or for 5^-292, with 128 bits to spare */
    LAST_EXACT_POWER = 55 /* 5^55 < 2^128 */
};

/* Logarithms in units of 2^-22. Their floors are exact over the range of doubles. */
enum { LOG_UNIT = 1 << 22, LOG10_2 = 1262611, LOG10_4_3 = 524031, LOG2_10 = 13933176 };

typedef struct {
    uint64_t digits;
    int exponent;
} decimal;

static int floor_of_log(int64_t scaled)
{
    return (int)(scaled / LOG_UNIT - (scaled % LOG_UNIT < 0));
}

static void multiply_by_five(uint32_t *limbs)
{
    uint64_t carry = 0;
    for (int i = 0; i < LIMBS; i++) {
        carry += (uint64_t)limbs[i] * 5;
        limbs[i] = (uint32_t)carry;
        carry >>= 32;
    }
}

static void divide_by_five(uint32_t *limbs)
{
    uint64_t rest = 0;
    for (int i = LIMBS - 1; i >= 0; i--) {
        rest = rest << 32 | limbs[i];
        limbs[i] = (uint32_t)(rest / 5);
        rest %= 5;
    }
}

/* The first 128 bits of 10^power, rounded up. They are those of 5^power. */
static fp_uint128 leading_bits(int power)
{
    uint32_t limbs[LIMBS] = {0};
    limbs[power < 0 ? LIMBS - 1 : 128 / 32] = 1;
    for (int i = 0; i < power; i++) {
        multiply_by_five(limbs);
    }
    for (int i = 0; i > power; i--) {
        divide_by_five(limbs);
    }
    fp_uint128 bits = {0, 0};
    for (int at = LIMBS * 32 - 1; bits.high >> 63 == 0; at--) {
        bits.high = bits.high << 1 | bits.low >> 63;
        bits.low = bits.low << 1 | (limbs[at / 32] >> at % 32 & 1);
    }
    bits.low += power < 0 || power > LAST_EXACT_POWER; /* no power in range carries */
    return bits;
}

static fp_uint128 multiply(uint64_t a, uint64_t b)
{
    const uint64_t half = UINT32_MAX;
    uint64_t first = (a >> 32) * (b & half) + ((a & half) * (b & half) >> 32);
    uint64_t second = (a & half) * (b >> 32) + (first & half);
    return (fp_uint128){(a >> 32) * (b >> 32) + (first >> 32) + (second >> 32), a * b};
}

/* factor * value / 2^128, made odd if it is not whole, so that it compares with even numbers as
 * the exact product does. */
static uint64_t scale_to_odd(fp_uint128 factor, uint64_t value)
{
    fp_uint128 upper = multiply(factor.high, value);
    uint64_t fraction = upper.low + multiply(factor.low, value).high;
    return (upper.high + (fraction < upper.low)) | (fraction > 1);
}

/* The shortest, then nearest, decimal from `least` to `most`. All three are in quarters. */
static uint64_t pick_digits(uint64_t least, uint64_t exact, uint64_t most)
{
    for (uint64_t step = exact >= 40 ? 10 : 1; step > 0; step /= 10) {
        uint64_t below = exact / (4 * step) * step;
        bool below_fits = least <= 4 * below;
        bool above_fits = 4 * (below + step) <= most;
        if (below_fits != above_fits) {
            return below_fits ? below : below + step;
        }
    }
    uint64_t below = exact / 4;
    return below + (exact % 4 + below % 2 > 2);
}

static decimal shortest(fp_powers *powers, double positive)
{
    uint64_t bits = 0;
    memcpy(&bits, &positive, sizeof bits);
    const uint64_t hidden_bit = (uint64_t)1 << FRACTION_BITS;
    int field = (int)(bits >> FRACTION_BITS);
    uint64_t significand = bits % hidden_bit + (field > 0 ? hidden_bit : 0);
    int binary = (field > 0 ? field : 1) - EXPONENT_BIAS;
    bool lopsided = significand == hidden_bit && field > 1; /* the double below is twice as near */

    int exponent = floor_of_log((int64_t)binary * LOG10_2 - (lopsided ? LOG10_4_3 : 0));
    fp_uint128 *factor = &powers->leading[-exponent - FP_LEAST_POWER];
    if (factor->high == 0) {
        *factor = leading_bits(-exponent);
    }
    int shift = binary + floor_of_log((int64_t)-exponent * LOG2_10) + 1;
    uint64_t open = significand % 2; /* a tie reads back as the even neighbour */
    uint64_t least = scale_to_odd(*factor, (4 * significand - 2 + lopsided) << shift) + open;
    uint64_t exact = scale_to_odd(*factor, 4 * significand << shift);
    uint64_t most = scale_to_odd(*factor, (4 * significand + 2) << shift) - open;

    decimal result = {pick_digits(least, exact, most), exponent};
    for (; result.digits % 10 == 0; result.digits /= 10) {
        result.exponent++;
    }
    return result;
}

size_t fp_format_unsigned(uint64_t value, char *out)
{
    char digits[sizeof "18446744073709551615"];
    size_t start = sizeof digits;
    for (; value >= 100; value /= 100) {
        unsigned pair = (unsigned)(value % 100);
        digits[--start] = (char)('0' + pair % 10);
        digits[--start] = (char)('0' + pair / 10);
    }
    do {
        digits[--start] = (char)('0' + value % 10);
        value /= 10;
    } while (value > 0);
    memcpy(out, digits + start, sizeof digits - start);
    return sizeof digits - start;
}

/* Puts a point after the first `whole` of `count` digits, if any follow it. */
static size_t insert_point(char *digits, size_t count, size_t whole)
{
    if (whole == count) {
        return count;
    }
    memmove(digits + whole + 1, digits + whole, count - whole);
    digits[whole] = '.';
    return count + 1;
}

static size_t spell(decimal number, char *out)
{
    size_t count = fp_format_unsigned(number.digits, out);
    int whole = (int)count + number.exponent;
    if (whole < -5 || whole > 21) {
        count = insert_point(out, count, 1);
        out[count++] = 'e';
        out[count++] = whole > 0 ? '+' : '-';
        return count +
               fp_format_unsigned((uint64_t)(whole > 0 ? whole - 1 : 1 - whole), out + count);
    }
    if (number.exponent >= 0) {
        memset(out + count, '0', (size_t)number.exponent);
        return (size_t)whole;
    }
    if (whole > 0) {
        return insert_point(out, count, (size_t)whole);
    }
    size_t prefix = (size_t)(2 - whole);
    memmove(out + prefix, out, count);
    memset(out, '0', prefix);
    out[1] = '.';
    return prefix + count;
}

size_t fp_format_double(fp_powers *powers, double value, char *out)
{
    size_t sign = signbit(value) != 0;
    out[0] = '-';
    double size = fabs(value);
    if (size < 0x1p53 && size == (double)(int64_t)size) {
        return sign + fp_format_unsigned((uint64_t)size, out + sign);
    }
    return sign + spell(shortest(powers, size), out + sign);
}
