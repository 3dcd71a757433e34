/* Where the filter cannot tell, the determinant's six products are added in a fixed-point number
 * wide enough for any product of doubles. Unlike floating-point expansions, it cannot underflow. */
#include "kernel/orientation.h"

#include <string.h>

enum {
    FRACTION_BITS = DBL_MANT_DIG - 1,
    HALF_BITS = 27, /* halves of two significands multiply within 64 bits */
    LIMB_BITS = 32, /* limbs are 64 bits wide, so carries can wait until the end */
    LIMBS = (2 * (2 * DBL_MAX_EXP + DBL_MANT_DIG)) / LIMB_BITS + 3
};

static const uint64_t LIMB_MASK = UINT32_MAX;

/* A double as sign * (low + high * 2^HALF_BITS) * 2^shift, in a unit common to all. */
typedef struct {
    uint64_t low, high;
    int shift;
    int sign;
} integer_form;

static integer_form take_apart(double value)
{
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    int exponent = (int)(bits >> FRACTION_BITS) & (2 * DBL_MAX_EXP - 1);
    uint64_t implied = UINT64_C(1) << FRACTION_BITS;
    uint64_t significand = (bits & (implied - 1)) | (exponent > 0 ? implied : 0);
    return (integer_form){significand & ((UINT64_C(1) << HALF_BITS) - 1), significand >> HALF_BITS,
                          exponent > 0 ? exponent : 1, value < 0 ? -1 : 1};
}

static void add_shifted(int64_t *sum, uint64_t value, int shift, int64_t sign)
{
    int64_t *limbs = sum + shift / LIMB_BITS;
    uint64_t low = (value & LIMB_MASK) << shift % LIMB_BITS;
    uint64_t high = (value >> LIMB_BITS) << shift % LIMB_BITS;
    limbs[0] += sign * (int64_t)(low & LIMB_MASK);
    limbs[1] += sign * (int64_t)((low >> LIMB_BITS) + (high & LIMB_MASK));
    limbs[2] += sign * (int64_t)(high >> LIMB_BITS);
}

static void add_product(int64_t *sum, double first, double second)
{
    integer_form a = take_apart(first);
    integer_form b = take_apart(second);
    int shift = a.shift + b.shift;
    int sign = a.sign * b.sign;
    add_shifted(sum, a.low * b.low, shift, sign);
    add_shifted(sum, a.low * b.high + a.high * b.low, shift + HALF_BITS, sign);
    add_shifted(sum, a.high * b.high, shift + 2 * HALF_BITS, sign);
}

/* Carries toward zero leave each limb below the base in size, so the highest one decides. */
static int sign_of(const int64_t *sum)
{
    const int64_t base = INT64_C(1) << LIMB_BITS;
    int64_t carry = 0;
    int64_t highest = 0;
    for (int i = 0; i < LIMBS; i++) {
        int64_t limb = (sum[i] + carry) % base;
        carry = (sum[i] + carry) / base;
        highest = limb != 0 ? limb : highest;
    }
    return (highest > 0) - (highest < 0);
}

int fp_orientation(fp_point a, fp_point b, fp_point c)
{
    fp_point first = fp_subtract(b, a);
    fp_point second = fp_subtract(c, b);
    if (fp_certain_cross(first, second) > 0) {
        return 1;
    }
    if (fp_certain_cross(second, first) > 0) {
        return -1;
    }
    if ((first.x == 0 || second.y == 0) && (first.y == 0 || second.x == 0)) {
        return 0;
    }
    int64_t sum[LIMBS] = {0};
    const fp_point corners[] = {a, b, c, a};
    for (int i = 0; i < 3; i++) {
        add_product(sum, corners[i].x, corners[i + 1].y);
        add_product(sum, -corners[i].y, corners[i + 1].x);
    }
    return sign_of(sum);
}
