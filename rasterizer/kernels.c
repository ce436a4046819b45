#include "rasterizer/kernels.h"

Kernels kernels_choose(void) {
    return (Kernels){KERNEL_CHOOSE(VertexKernel, transform), KERNEL_CHOOSE(VertexKernel, light),
                     KERNEL_CHOOSE(BinKernel, bin),          KERNEL_CHOOSE(ScanKernel, scan),
                     KERNEL_CHOOSE(ShadeKernel, shade),      KERNEL_CHOOSE(ResolveKernel, resolve)};
}
