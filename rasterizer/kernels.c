#include "rasterizer/kernels.h"

#include "base/cpu.h"

#define KERNELS(set)                                                                               \
    { transform_##set, light_##set, bin_##set, scan_##set, shade_##set, resolve_##set }

const Kernels *kernels_choose(void) {
    static const Kernels sets[SIMD_COUNT] = {
        [SIMD_SCALAR] = KERNELS(scalar),
#if defined(__x86_64__)
        [SIMD_AVX2] = KERNELS(avx2),
        [SIMD_AVX512] = KERNELS(avx512),
#endif
    };
    return &sets[cpu_simd()];
}
