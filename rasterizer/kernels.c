#include "rasterizer/kernels.h"

Kernels kernels_choose(void) {
    const Simd simd = cpu_simd();
    return (Kernels){KERNEL_FOR(transform, simd),   KERNEL_FOR(light, simd),
                     KERNEL_FOR(bin, simd),         KERNEL_FOR(scan, simd),
                     KERNEL_FOR(mark_edges, simd),  KERNEL_FOR(shade, simd),
                     KERNEL_FOR(stack, simd),       KERNEL_FOR(blend, simd),
                     KERNEL_FOR(blend_veils, simd), KERNEL_FOR(resolve, simd)};
}
