/* Doubles as the shortest decimal text that reads back to the same bits, in any locale. */
#ifndef FP_WRITE_TEXT_DECIMAL_H
#define FP_WRITE_TEXT_DECIMAL_H

#include <stddef.h>
#include <stdint.h>

enum {
    FP_DECIMAL_SIZE = 32,  /* "-0.0000012345678901234567" is the longest text */
    FP_LEAST_POWER = -292, /* scales DBL_MAX to 17 digits */
    FP_MOST_POWER = 324    /* scales the least subnormal to 1 digit */
};

typedef struct {
    uint64_t high;
    uint64_t low;
} fp_uint128;

/* The leading bits of the powers of ten, each computed on first use. It starts as zeros. */
typedef struct {
    fp_uint128 leading[FP_MOST_POWER - FP_LEAST_POWER + 1];
} fp_powers;

/* Both write at most FP_DECIMAL_SIZE bytes, with no NUL, and return their number. `value` is
 * finite. As in JavaScript, an exponent is used below 1e-6 and from 1e21. */
size_t fp_format_double(fp_powers *powers, double value, char *out);
size_t fp_format_unsigned(uint64_t value, char *out);

#endif
