/* The vector types of the kernels: 8 doubles with AVX-512, 4 with AVX2, 2 with SSE4.1 or NEON, and
 * otherwise one.
 * Arithmetic uses C's operators. Every operation is exactly rounded and none is fused, so all
 * give the same bits. */
#ifndef BASE_LANES_H
#define BASE_LANES_H

#include "base/kernel.h"
#include "base/vector.h"

#include <stdint.h>
#include <string.h>

#if defined(KERNEL_AVX512)

#include <immintrin.h>
enum { LANES = 8 };
typedef __m512d Real;
typedef __mmask8 Mask;
#define LANES_RAMP ((Real){0, 1, 2, 3, 4, 5, 6, 7})
#define lanes_set _mm512_set1_pd
#define lanes_min _mm512_min_pd
#define lanes_max _mm512_max_pd
#define lanes_sqrt _mm512_sqrt_pd
#define lanes_ceil(a) _mm512_roundscale_pd(a, _MM_FROUND_TO_POS_INF | _MM_FROUND_NO_EXC)
#define lanes_floor(a) _mm512_roundscale_pd(a, _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC)
#define lanes_less(a, b) _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ)
#define lanes_at_most(a, b) _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ)
#define lanes_equal(a, b) _mm512_cmp_pd_mask(a, b, _CMP_EQ_OQ)
#define lanes_and(a, b) ((Mask)((a) & (b)))
#define lanes_bits(mask) ((unsigned)(mask))
#define lanes_select(mask, yes, no) _mm512_mask_blend_pd(mask, no, yes)
#define lanes_store_where _mm512_mask_storeu_pd
#define lanes_least _mm512_reduce_min_pd

#elif defined(KERNEL_AVX2)

#include <immintrin.h>
enum { LANES = 4 };
typedef __m256d Real;
typedef Real Mask;
#define LANES_RAMP ((Real){0, 1, 2, 3})
#define lanes_set _mm256_set1_pd
#define lanes_min _mm256_min_pd
#define lanes_max _mm256_max_pd
#define lanes_sqrt _mm256_sqrt_pd
#define lanes_ceil _mm256_ceil_pd
#define lanes_floor _mm256_floor_pd
#define lanes_less(a, b) _mm256_cmp_pd(a, b, _CMP_LT_OQ)
#define lanes_at_most(a, b) _mm256_cmp_pd(a, b, _CMP_LE_OQ)
#define lanes_equal(a, b) _mm256_cmp_pd(a, b, _CMP_EQ_OQ)
#define lanes_and _mm256_and_pd
#define lanes_bits(mask) ((unsigned)_mm256_movemask_pd(mask))
#define lanes_select(mask, yes, no) _mm256_blendv_pd(no, yes, mask)
/* AVX2's own masked store is slow on AMD processors. */
#define lanes_store_where(at, mask, a)                                                             \
    _mm256_storeu_pd(at, lanes_select(mask, a, _mm256_loadu_pd(at)))
#define lanes_least(a) real_min(real_min((a)[0], (a)[1]), real_min((a)[2], (a)[3]))

#elif defined(KERNEL_SSE4)

#include <smmintrin.h>
enum { LANES = 2 };
typedef __m128d Real;
typedef Real Mask;
#define LANES_RAMP ((Real){0, 1})
#define lanes_set _mm_set1_pd
#define lanes_min _mm_min_pd
#define lanes_max _mm_max_pd
#define lanes_sqrt _mm_sqrt_pd
#define lanes_ceil(a) _mm_ceil_pd(a)
#define lanes_floor(a) _mm_floor_pd(a)
#define lanes_less _mm_cmplt_pd
#define lanes_at_most _mm_cmple_pd
#define lanes_equal _mm_cmpeq_pd
#define lanes_and _mm_and_pd
#define lanes_bits(mask) ((unsigned)_mm_movemask_pd(mask))
#define lanes_select(mask, yes, no) _mm_blendv_pd(no, yes, mask)
#define lanes_store_where(at, mask, a) _mm_storeu_pd(at, lanes_select(mask, a, _mm_loadu_pd(at)))
#define lanes_least(a) real_min((a)[0], (a)[1])

#elif defined(KERNEL_NEON)

#include <arm_neon.h>
enum { LANES = 2 };
typedef float64x2_t Real;
typedef uint64x2_t Mask;
#define LANES_RAMP ((Real){0, 1})
#define lanes_set vdupq_n_f64
#define lanes_sqrt vsqrtq_f64
#define lanes_ceil vrndpq_f64
#define lanes_floor vrndmq_f64
#define lanes_less vcltq_f64
#define lanes_at_most vcleq_f64
#define lanes_equal vceqq_f64
#define lanes_and vandq_u64
#define lanes_select vbslq_f64
#define lanes_store_where(at, mask, a) vst1q_f64(at, lanes_select(mask, a, vld1q_f64(at)))
#define lanes_least(a) real_min((a)[0], (a)[1])

/* The kernels rely on getting `b` where either is NaN. NEON's own minimum and maximum give NaN. */
ALWAYS_INLINE Real lanes_min(Real a, Real b) {
    return lanes_select(lanes_less(a, b), a, b);
}

ALWAYS_INLINE Real lanes_max(Real a, Real b) {
    return lanes_select(lanes_less(b, a), a, b);
}

ALWAYS_INLINE unsigned lanes_bits(Mask mask) {
    return (unsigned)vaddvq_u64(vandq_u64(mask, (Mask){1, 2}));
}

#else

enum { LANES = 1 };
typedef double Real;
typedef bool Mask;
#define LANES_RAMP 0.0
#define lanes_set(a) ((double)(a))
#define lanes_min real_min
#define lanes_max real_max
#define lanes_sqrt sqrt
#define lanes_ceil ceil
#define lanes_floor floor
#define lanes_less(a, b) ((a) < (b))
#define lanes_at_most(a, b) ((a) <= (b))
#define lanes_equal(a, b) ((a) == (b))
#define lanes_and(a, b) ((a) && (b))
#define lanes_bits(mask) ((unsigned)(mask))
#define lanes_select(mask, yes, no) ((mask) ? (yes) : (no))
#define lanes_store_where(at, mask, a) (*(at) = (mask) ? (a) : *(at))
#define lanes_least(a) (a)

#endif

#if defined(KERNEL_AVX512) || defined(KERNEL_AVX2) || defined(KERNEL_SSE4) || defined(KERNEL_NEON)
typedef int32_t Whole __attribute__((vector_size(4 * LANES)));
typedef uint64_t Bits __attribute__((vector_size(8 * LANES)));
#define lanes_truncate(a) __builtin_convertvector(a, Whole)
#define lanes_from_whole(a) __builtin_convertvector(a, Real)
#define LANE(a, i) ((a)[i])
#else
typedef int32_t Whole;
typedef uint64_t Bits;
#define lanes_truncate(a) ((Whole)(a))
#define lanes_from_whole(a) ((Real)(a))
#define LANE(a, i) ((&(a))[i])
#endif

ALWAYS_INLINE Real lanes_load(const double *at) {
    Real value;
    memcpy(&value, at, sizeof value);
    return value;
}

ALWAYS_INLINE void lanes_store(double *at, Real value) {
    memcpy(at, &value, sizeof value);
}

ALWAYS_INLINE Real lanes_abs(Real a) {
    return lanes_max(a, -a);
}

ALWAYS_INLINE Mask lanes_within(Real a, Real b, double margin) {
    if (margin == 0)
        return lanes_equal(a, b);
    return lanes_at_most(lanes_abs(a - b), lanes_set(margin));
}

/* NaN gives `low`. */
ALWAYS_INLINE Real lanes_clamp(Real a, double low, double high) {
    return lanes_min(lanes_max(a, lanes_set(low)), lanes_set(high));
}

ALWAYS_INLINE Real lanes_lerp(Real a, Real b, Real t) {
    return a + t * (b - a);
}

typedef struct {
    Real x, y, z;
} Real3;

ALWAYS_INLINE Real3 real3_set(Vec3 a) {
    return (Real3){lanes_set(a.x), lanes_set(a.y), lanes_set(a.z)};
}

ALWAYS_INLINE Real real3_dot(Real3 a, Real3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

ALWAYS_INLINE Real3 real3_sub(Real3 a, Real3 b) {
    return (Real3){a.x - b.x, a.y - b.y, a.z - b.z};
}

ALWAYS_INLINE Real3 real3_scale(Real3 a, Real factor) {
    return (Real3){a.x * factor, a.y * factor, a.z * factor};
}

/* a + factor b */
ALWAYS_INLINE Real3 real3_step(Real3 a, Real3 b, Real factor) {
    return (Real3){a.x + b.x * factor, a.y + b.y * factor, a.z + b.z * factor};
}

ALWAYS_INLINE Real3 real3_cross(Real3 a, Real3 b) {
    return (Real3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/* The triples with these numbers, or with no ids the first ones. The lanes from `count` on repeat
 * the last. */
ALWAYS_INLINE Real3 real3_gather(const double *triples, const uint32_t *ids, size_t count) {
    Real3 result = real3_set((Vec3){0, 0, 0});
    for (size_t lane = 0; lane < LANES; lane++) {
        const size_t index = lane < count ? lane : count - 1;
        const Vec3 value = vec3_at(triples, ids ? ids[index] : index);
        LANE(result.x, lane) = value.x;
        LANE(result.y, lane) = value.y;
        LANE(result.z, lane) = value.z;
    }
    return result;
}

typedef union {
    Real real;
    Bits bits;
} LanesView;

#define LANES_LN_2 0.6931471805599453

/* The natural logarithm of a positive normal number, to about 1e-15. The C library's has no
 * vector form, and its last bit depends on the processor. With x = m 2^e and m near 1,
 * ln m = 2 (s + s^3/3 + s^5/5 + ...) for s = (m - 1) / (m + 1). */
ALWAYS_INLINE Real lanes_log(Real x) {
    const uint64_t one = 0x3FF0000000000000, root_of_half = 0x3FE6A09E667F3BCD;
    const LanesView view = {x};
    const Bits biased = (view.bits + (one - root_of_half)) >> 52;
    const LanesView exponent = {.bits = biased | 0x4330000000000000};
    const LanesView m = {.bits = view.bits - (biased << 52) + one};
    const Real s = (m.real - 1) / (m.real + 1), square = s * s;
    Real series = lanes_set(1.0 / 19);
    for (int n = 17; n > 0; n -= 2)
        series = series * square + 1.0 / n;
    return (exponent.real - (0x1p52 + 1023)) * LANES_LN_2 + 2 * s * series;
}

/* For x from -700 to 700: 2^n times the Taylor series of the small rest. */
ALWAYS_INLINE Real lanes_exp(Real x) {
    const double rounder = 0x1.8p52 + 1023;
    const LanesView shifted = {x * (1 / LANES_LN_2) + rounder};
    const LanesView power = {.bits = shifted.bits << 52};
    const Real rest = x - (shifted.real - rounder) * LANES_LN_2;
    Real series = lanes_set(1);
    for (int n = 12; n > 0; n--)
        series = series * (rest * (1.0 / n)) + 1;
    return series * power.real;
}

#endif
