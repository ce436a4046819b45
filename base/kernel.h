/* A file named *_kernel.c is compiled once for each instruction set, and its functions get the
 * set's name as a suffix. Callers choose among them at run time. */
#ifndef BASE_KERNEL_H
#define BASE_KERNEL_H

#include "base/cpu.h"

/* Without optimisation there is one copy of each, so a debugger and gcov see the code as written.
 */
#ifdef __OPTIMIZE__
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#else
#define ALWAYS_INLINE static inline
#endif

/* The doubles in the widest vector. */
enum { MOST_LANES = 8 };

/* The name of the copy that is being compiled. */
#if defined(KERNEL_AVX512)
#define KERNEL(name) name##_avx512
#elif defined(KERNEL_AVX2)
#define KERNEL(name) name##_avx2
#elif defined(KERNEL_SSE4)
#define KERNEL(name) name##_sse4
#elif defined(KERNEL_NEON)
#define KERNEL(name) name##_neon
#else
#define KERNEL(name) name##_scalar
#endif

/* The names of all copies, in the order of Simd: to declare them, or to fill a table. */
#if defined(__x86_64__)
#define KERNEL_COPIES(name) name##_scalar, name##_sse4, name##_avx2, name##_avx512
#elif defined(__aarch64__)
#define KERNEL_COPIES(name) name##_scalar, name##_neon
#else
#define KERNEL_COPIES(name) name##_scalar
#endif

/* The best copy for this processor. */
#define KERNEL_CHOOSE(name) KERNEL_FOR(name, cpu_simd())
#define KERNEL_FOR(name, simd) ((__typeof__(name##_scalar) *const[]){KERNEL_COPIES(name)}[simd])

#endif
