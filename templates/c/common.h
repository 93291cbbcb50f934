#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(_M_FP_FAST) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "-ffast-math lets the compiler reorder sums and drop the tests for NaN and infinity on which these answers rest"
#endif

#if defined(__clang__) && __clang_major__ >= 11 + 2 * defined(__apple_build_version__)
/* Clang has no macro for its other modes of fast maths, but refuses this pragma in them. */
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wignored-pragmas"
#pragma float_control(except, on, push) /* an error here: these answers need a build without fast or unsafe maths */
#pragma float_control(pop)
#pragma clang diagnostic pop
#endif

#include <float.h>
#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#ifdef __cplusplus
#include <string.h>
#endif

#if INT_MAX < 2147483647 || {{limit}}_MANT_DIG != {{bits}}
#error "this header needs an int of at least 32 bits, and a {{T}} of IEEE 754 with {{bits}} significant bits"
#endif
{%- if not partial or has_bits or series %}

#ifndef ELIM_COMMON
#define ELIM_COMMON

typedef enum {
    ELIM_OK,             /* the list holds all real solutions, which may be none */
    ELIM_NOT_ISOLATED,   /* the complex solutions are infinitely many */
    ELIM_NOT_FINITE,     /* an argument is NaN or infinite, or makes a divisor zero */
    ELIM_ILL_CONDITIONED /* there is no answer that the solver can vouch for */
} elim_status;

/* Whether a solver uses wider arithmetic than its type's. By default not on a unit that has only floats. */
#ifndef ELIM_WIDEN
#if (defined(__ARM_FP) && !(__ARM_FP & 8)) || (defined(__riscv_flen) && __riscv_flen == 32)
#define ELIM_WIDEN 0
#elif DBL_MANT_DIG == 53 && !defined(__OPTIMIZE_SIZE__)
#define ELIM_WIDEN 1
#else
#define ELIM_WIDEN 0
#endif
#endif

#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
#define ELIM_FOR_SPEED 1
#else
#define ELIM_FOR_SPEED 0
#endif

/* Whether to ask an x86-64 processor for AVX2 at run time, and to refine several roots at once if it has it. */
#ifndef ELIM_AVX2
#if ELIM_FOR_SPEED && __GNUC__ + 4 * defined(__clang__) >= 8 && defined(__x86_64__) && defined(__SSE2__) && \
    __STDC_HOSTED__ && (defined(__ELF__) || defined(__APPLE__)) && !defined(ELIM_SQRT) && !defined(ELIM_SQRTF)
#define ELIM_AVX2 1
#else
#define ELIM_AVX2 0
#endif
#endif

/* The most stack that one number of a formula takes. */
#define ELIM_NUMBER_BYTES (ELIM_AVX2 ? 32 : 16)

/* HOT functions are written into their callers, where sizes are constants, unless the build is for size. SMALL ones always
 * are. APART ones never are, which keeps their stack out of their callers' frames. */
#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define ELIM_APART static __attribute__((noinline, unused))
#define ELIM_SMALL static inline __attribute__((always_inline))
#else
#define ELIM_APART static inline
#define ELIM_SMALL static inline
#endif
#if ELIM_FOR_SPEED
#define ELIM_HOT static inline __attribute__((always_inline))
#define ELIM_HOT_OR_APART ELIM_HOT
#else
#define ELIM_HOT static inline
#define ELIM_HOT_OR_APART ELIM_APART
#endif
#define ELIM_AVX2_HOT ELIM_HOT __attribute__((target("avx2,fma")))
#define ELIM_AVX2_APART ELIM_APART __attribute__((target("avx2,fma")))

#if ELIM_FOR_SPEED && !defined(__clang__) && __GNUC__ >= 8
#define ELIM_UNROLL _Pragma("GCC unroll 20")
#define ELIM_UNROLL_ALL _Pragma("GCC unroll 256")
#else
#define ELIM_UNROLL
#define ELIM_UNROLL_ALL
#endif

#endif
{%- endif %}
{%- if has_vectors %}

#if ELIM_AVX2
#include <immintrin.h>
#endif
{%- endif %}
