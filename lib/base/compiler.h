/* What the library needs from the compiler beyond C11, and what it refuses. */
#ifndef FP_BASE_COMPILER_H
#define FP_BASE_COMPILER_H

#include <float.h>

/* Exact predicates and reproducible layouts need each operation rounded once, as written. The
 * build also passes -ffp-contract=off, which no macro reveals; a test checks that one. */
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) ||     \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "libfatpart needs IEEE 754 arithmetic: compile it without fast-math"
#endif
#if FLT_EVAL_METHOD != 0 && FLT_EVAL_METHOD != 16 /* 16 differs from 0 only for _Float16 */
#error "libfatpart cannot use excess precision: on 32-bit x86, compile with -msse2 -mfpmath=sse"
#endif

#if defined(__GNUC__)
#if defined(__MINGW32__) && !defined(__clang__)
#define FP_PRINTF(string, first) __attribute__((format(gnu_printf, string, first)))
#else
#define FP_PRINTF(string, first) __attribute__((format(printf, string, first)))
#endif
#define FP_ALWAYS_INLINE inline __attribute__((always_inline))
#define FP_PREFETCH(address) __builtin_prefetch(address)
#else
#define FP_PRINTF(string, first)
#define FP_ALWAYS_INLINE inline
#define FP_PREFETCH(address) ((void)(address))
#endif

/* Whether single functions can be compiled for AVX2 and AVX-512. Not on Windows, where gcc cannot
 * align the stack for their registers. */
#if defined(__GNUC__) && defined(__x86_64__) && !defined(_WIN32)
#define FP_X86_VECTORS 1
#define FP_TARGET_AVX2 __attribute__((target("avx2")))
#define FP_TARGET_AVX512 __attribute__((target("avx512f,avx512dq,avx512bw,avx512vl")))
#else
#define FP_X86_VECTORS 0
#endif

/* FP_UNROLL unrolls the next loop, whose count is a constant of at most 8. FP_KEEP_LOOP keeps the
 * next one whole until the vectoriser has seen it. */
#if defined(__clang__)
#define FP_UNROLL _Pragma("clang loop unroll(full)")
#define FP_KEEP_LOOP _Pragma("clang loop unroll(disable)")
#elif defined(__GNUC__)
#define FP_UNROLL _Pragma("GCC unroll 8")
#define FP_KEEP_LOOP _Pragma("GCC unroll 1")
#else
#define FP_UNROLL
#define FP_KEEP_LOOP
#endif

#define FP_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
