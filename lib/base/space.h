/* Small tools for any number of dimensions. */
#ifndef FP_BASE_SPACE_H
#define FP_BASE_SPACE_H

#include <math.h>
#include <stddef.h>
#include <stdint.h>

enum { FP_MIN_DIM = 2, FP_MAX_DIM = 64 };

/* The `dim` numbers of one entry in an array of such rows. */
#define FP_ROW(array, index, dim) ((array) + (size_t)(index) * (size_t)(dim))

/* Unlike fmin() and fmax(), these are one instruction. Neither argument may be NaN. */
static inline double fp_min(double a, double b)
{
    return a < b ? a : b;
}

static inline double fp_max(double a, double b)
{
    return a > b ? a : b;
}

static inline double fp_power(double base, int32_t degree)
{
    double product = 1;
    for (; degree > 0; degree /= 2) {
        product *= degree % 2 == 1 ? base : 1;
        base *= base;
    }
    return product;
}

/* Degree 2 gives the same bits on every system. */
static inline double fp_root(double value, int32_t degree)
{
    if (degree <= 2) {
        return degree == 1 ? value : sqrt(value);
    }
    return pow(value, 1.0 / degree);
}

#endif
