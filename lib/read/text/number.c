/* Decimal to double in three steps, each taken only if the one before cannot be sure: one exact
 * operation (Clinger 1990), a 64-bit estimate with an error bound, and a comparison of integers. */
#include "read/text/number.h"

#include "base/compiler.h"

#include <math.h>

enum {
    KEPT_DIGITS = 19,      /* what 64 bits always hold */
    DECIDING_DIGITS = 768, /* no midpoint between two doubles has more */
    FIVES_STEP = 27,       /* the highest power of 5 in 64 bits */
    LOWEST_POWER = -351,   /* of ten; 19 digits times this are 0 as a double */
    LOWEST_BIT = DBL_MIN_EXP - DBL_MANT_DIG,
    /* Of an estimate, in its last place: under 19 from the digits that were not kept, and under 6
     * from the table and two products. */
    ESTIMATE_ERROR = 32,
    LIMBS = 96 /* the deciding digits take 2552 bits, and 5 to the lowest power 2600 */
};

/* About `leading` times ten to the `power`; exactly, if `digits` has no more than were kept. */
typedef struct {
    fp_span digits; /* with the decimal point */
    uint64_t leading;
    int64_t power;
    int kept;
} decimal;

/* `bits` times two to the `power`, with the top bit set. */
typedef struct {
    uint64_t bits;
    int power;
} estimate;

/* 5 to the LOWEST_POWER, and on in steps of FIVES_STEP, rounded to nearest. */
static const estimate POWERS_OF_FIVE[] = {
    {0x8049A4AC0C5811AE, -878}, {0xCF42894A5DCE35EA, -816}, {0xA76C582338ED2622, -753},
    {0x873E4F75E2224E68, -690}, {0xDA7F5BF590966849, -628}, {0xB080392CC4349DED, -565},
    {0x8E938662882AF53E, -502}, {0xE65829B3046B0AFA, -440}, {0xBA121A4650E4DDEC, -377},
    {0x964E858C91BA2655, -314}, {0xF2D56790AB41C2A3, -252}, {0xC428D05AA4751E4D, -189},
    {0x9E74D1B791E07E48, -126}, {0x8000000000000000, -63},  {0xCECB8F27F4200F3A, -1},
    {0xA70C3C40A64E6C52, 62},   {0x86F0AC99B4E8DAFD, 125},  {0xDA01EE641A708DEA, 187},
    {0xB01AE745B101E9E4, 250},  {0x8E41ADE9FBEBC27D, 313},  {0xE5D3EF282A242E82, 375},
    {0xB9A74A0637CE2EE1, 438},  {0x95F83D0A1FB69CD9, 501},  {0xF24A01A73CF2DCD0, 563},
    {0xC3B8358109E84F07, 626}};

static uint64_t five_to_the(int power)
{
    uint64_t result = 1;
    for (uint64_t square = 5; power > 0; power /= 2, square *= square) {
        result *= power % 2 ? square : 1;
    }
    return result;
}

static estimate normalised(uint64_t bits)
{
    estimate result = {bits, 0};
    for (int shift = 32; shift > 0; shift /= 2) {
        if (result.bits >> (64 - shift) == 0) {
            result = (estimate){result.bits << shift, result.power - shift};
        }
    }
    return result;
}

static estimate product(estimate a, estimate b)
{
    uint64_t low = (a.bits & UINT32_MAX) * (b.bits & UINT32_MAX);
    uint64_t cross = (a.bits >> 32) * (b.bits & UINT32_MAX) + (low >> 32);
    uint64_t middle = (a.bits & UINT32_MAX) * (b.bits >> 32) + (cross & UINT32_MAX);
    uint64_t high = (a.bits >> 32) * (b.bits >> 32) + (cross >> 32) + (middle >> 32);
    if (high >> 63) {
        return (estimate){high, a.power + b.power + 64};
    }
    return (estimate){high << 1 | (middle >> 31 & 1), a.power + b.power + 63};
}

typedef struct {
    uint32_t limbs[LIMBS]; /* the lowest first */
    int count;
} integer;

static void multiply_add(integer *number, uint32_t factor, uint32_t addend)
{
    uint64_t carry = addend;
    for (int i = 0; i < number->count; i++) {
        carry += (uint64_t)number->limbs[i] * factor;
        number->limbs[i] = (uint32_t)carry;
        carry >>= 32;
    }
    if (carry > 0) {
        number->limbs[number->count++] = (uint32_t)carry;
    }
}

/* Negative powers do nothing: they belong to the other side of a comparison. */
static void scale(integer *number, int fives, int twos)
{
    for (; fives > 0; fives -= 13) {
        multiply_add(number, (uint32_t)five_to_the(fives < 13 ? fives : 13), 0);
    }
    for (; twos > 0; twos -= 31) {
        multiply_add(number, UINT32_C(1) << (twos < 31 ? twos : 31), 0);
    }
}

static int compare(const integer *a, const integer *b)
{
    for (int i = (a->count > b->count ? a->count : b->count) - 1; i >= 0; i--) {
        if (a->limbs[i] != b->limbs[i]) {
            return a->limbs[i] > b->limbs[i] ? 1 : -1;
        }
    }
    return 0;
}

/* Whether `number` rounds up from `below` times two to the `last_bit`, with a tie going to even. */
static bool rounds_up(const decimal *number, uint64_t below, int last_bit)
{
    integer exact = {{0}, 0};
    int taken = 0;
    bool more = false;
    for (const char *at = number->digits.at; at < number->digits.end; at++) {
        if (*at != '.' && taken < DECIDING_DIGITS) {
            multiply_add(&exact, 10, (uint32_t)(*at - '0'));
            taken += exact.count > 0;
        } else {
            more |= *at > '0';
        }
    }
    int power = (int)number->power - (taken - number->kept);
    uint64_t odd = 2 * below + 1;
    integer midpoint = {{(uint32_t)odd, (uint32_t)(odd >> 32)}, 2};
    scale(&exact, power, power - (last_bit - 1));
    scale(&midpoint, -power, (last_bit - 1) - power);
    int order = compare(&exact, &midpoint);
    return order > 0 || (order == 0 && (more || below % 2 == 1));
}

static double round_by_estimate(const decimal *number)
{
    int steps = (int)number->power - LOWEST_POWER;
    estimate fives =
        product(POWERS_OF_FIVE[steps / FIVES_STEP], normalised(five_to_the(steps % FIVES_STEP)));
    estimate value = product(normalised(number->leading), fives);
    value.power += (int)number->power;
    int last_bit = value.power + 64 - DBL_MANT_DIG;
    last_bit = last_bit < LOWEST_BIT ? LOWEST_BIT : last_bit;
    int spare = last_bit - value.power;
    if (spare >= 64) {
        return spare <= 65 && rounds_up(number, 0, last_bit) ? DBL_TRUE_MIN : 0;
    }
    uint64_t below = value.bits >> spare;
    uint64_t rest = value.bits - (below << spare);
    uint64_t half = UINT64_C(1) << (spare - 1);
    bool close = rest + ESTIMATE_ERROR >= half && rest <= half + ESTIMATE_ERROR;
    below += close ? rounds_up(number, below, last_bit) : rest > half;
    return ldexp((double)below, last_bit);
}

static double to_double(const decimal *number)
{
    static const double EXACT_TENS[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                        1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                        1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    if (number->leading == 0 || number->power < LOWEST_POWER) {
        return 0;
    }
    if (number->power > DBL_MAX_10_EXP) {
        return HUGE_VAL;
    }
    size_t magnitude = (size_t)(number->power < 0 ? -number->power : number->power);
    if (number->leading >> DBL_MANT_DIG == 0 && magnitude < FP_COUNT_OF(EXACT_TENS)) {
        double leading = (double)number->leading;
        return number->power < 0 ? leading / EXACT_TENS[magnitude]
                                 : leading * EXACT_TENS[magnitude];
    }
    return round_by_estimate(number);
}

static const char *scan_digits(fp_span text, bool fraction, decimal *number)
{
    for (; fp_is_digit(fp_span_peek(text)); text.at++) {
        if (number->kept < KEPT_DIGITS) {
            number->leading = 10 * number->leading + (uint64_t)(*text.at - '0');
            number->kept += number->leading > 0;
            number->power -= fraction;
        } else {
            number->power += !fraction;
        }
    }
    return text.at;
}

/* Returns whether it was a minus. */
static bool take_sign(fp_span *rest)
{
    char sign = fp_span_peek(*rest);
    rest->at += sign == '-' || sign == '+';
    return sign == '-';
}

static int64_t take_exponent(fp_span *rest)
{
    fp_span after = *rest;
    if (!fp_span_take(&after, "e") && !fp_span_take(&after, "E")) {
        return 0;
    }
    bool negative = take_sign(&after);
    int64_t exponent = 0;
    for (; fp_is_digit(fp_span_peek(after)); rest->at = ++after.at) {
        /* Saturates far beyond what any text's digits could make up for. */
        exponent = exponent < INT64_MAX / 100 ? 10 * exponent + (*after.at - '0') : exponent;
    }
    return negative ? -exponent : exponent;
}

bool fp_take_number(fp_span *rest, double *value)
{
    fp_span text = *rest;
    bool negative = take_sign(&text);
    decimal number = {.digits.at = text.at};
    text.at = scan_digits(text, false, &number);
    bool point = fp_span_take(&text, ".");
    text.at = scan_digits(text, true, &number);
    number.digits.end = text.at;
    if (fp_span_size(number.digits) == (size_t)point) {
        return false;
    }
    number.power += take_exponent(&text);
    *value = negative ? -to_double(&number) : to_double(&number);
    *rest = text;
    return true;
}

bool fp_parse_number(fp_span text, double *value)
{
    return fp_take_number(&text, value) && fp_span_is_empty(text);
}

bool fp_parse_count(fp_span text, uint64_t *value)
{
    *value = 0;
    for (const char *at = text.at; at < text.end; at++) {
        uint64_t digit = (uint64_t)(*at - '0');
        if (!fp_is_digit(*at)) {
            return false;
        }
        *value = *value > (UINT64_MAX - digit) / 10 ? UINT64_MAX : 10 * *value + digit;
    }
    return !fp_span_is_empty(text);
}
