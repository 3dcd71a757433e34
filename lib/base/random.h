/* SplitMix64 (Steele, Lea and Flood 2014). Its state is a counter, so any seed will do. */
#ifndef FP_BASE_RANDOM_H
#define FP_BASE_RANDOM_H

#include <stdint.h>

static inline uint64_t fp_random_bits(uint64_t *state)
{
    uint64_t bits = *state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
    return bits ^ bits >> 31;
}

/* Uniform in [0, 1). */
static inline double fp_random_unit(uint64_t *state)
{
    return (double)(fp_random_bits(state) >> 11) * 0x1p-53;
}

#endif
