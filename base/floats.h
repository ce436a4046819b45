/* Vectors of floats for the kernels. As in base/lanes.h, every operation is exactly
 * rounded, and no lane depends on another. */
#ifndef BASE_FLOATS_H
#define BASE_FLOATS_H

#include "base/lanes.h"

enum { FLOAT_LANES = LANES > 2 ? 2 * LANES : 4 };

typedef float Singles __attribute__((vector_size(4 * FLOAT_LANES)));
typedef int32_t Indices
    __attribute__((vector_size(4 * FLOAT_LANES))); /* or a mask, with -1 for true */
typedef uint32_t Words __attribute__((vector_size(4 * FLOAT_LANES)));

#define singles_truncate(a) __builtin_convertvector(a, Indices)
#define singles_from(a) __builtin_convertvector(a, Singles)

ALWAYS_INLINE Singles singles_set(float value) {
    return (Singles){0} + value;
}

ALWAYS_INLINE Singles singles_load(const float *at) {
    Singles value;
    memcpy(&value, at, sizeof value);
    return value;
}

ALWAYS_INLINE void singles_store(float *at, Singles value) {
    memcpy(at, &value, sizeof value);
}

ALWAYS_INLINE Singles singles_ramp(void) {
    return singles_load((const float[]){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15});
}

ALWAYS_INLINE Singles singles_select(Indices mask, Singles yes, Singles no) {
    return (Singles)((mask & (Indices)yes) | (~mask & (Indices)no));
}

/* These two give `b` where either is NaN. */
ALWAYS_INLINE Singles singles_min(Singles a, Singles b) {
#if defined(KERNEL_AVX512)
    return _mm512_min_ps(a, b);
#elif defined(KERNEL_AVX2)
    return _mm256_min_ps(a, b);
#else
    return singles_select(a < b, a, b);
#endif
}

ALWAYS_INLINE Singles singles_max(Singles a, Singles b) {
#if defined(KERNEL_AVX512)
    return _mm512_max_ps(a, b);
#elif defined(KERNEL_AVX2)
    return _mm256_max_ps(a, b);
#else
    return singles_select(a > b, a, b);
#endif
}

ALWAYS_INLINE Singles singles_sqrt(Singles a) {
    for (int lane = 0; lane < FLOAT_LANES; lane++)
        a[lane] = sqrtf(a[lane]);
    return a;
}

/* A bit for each lane in which `a` is less than `b`. */
ALWAYS_INLINE unsigned singles_less(Singles a, Singles b) {
#if defined(KERNEL_AVX512)
    return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ);
#elif defined(KERNEL_AVX2)
    return (unsigned)_mm256_movemask_ps(_mm256_cmp_ps(a, b, _CMP_LT_OQ));
#else
    unsigned bits = 0;
    for (int lane = 0; lane < FLOAT_LANES; lane++)
        bits |= (unsigned)(a[lane] < b[lane]) << lane;
    return bits;
#endif
}

/* The four bytes at each offset, which counts in bytes. */
ALWAYS_INLINE Indices words_gather(const void *base, Indices offsets) {
#if defined(KERNEL_AVX512) && defined(__OPTIMIZE__)
    return (Indices)_mm512_i32gather_epi32((__m512i)offsets, base, 1);
#elif defined(KERNEL_AVX2)
    return (Indices)_mm256_i32gather_epi32((const int *)base, (__m256i)offsets, 1);
#else
    Indices words = {0};
    for (int lane = 0; lane < FLOAT_LANES; lane++) {
        int32_t word = 0;
        memcpy(&word, (const char *)base + offsets[lane], sizeof word);
        words[lane] = word;
    }
    return words;
#endif
}

#endif
