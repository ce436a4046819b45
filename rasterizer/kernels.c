#include "rasterizer/kernels.h"

Kernels kernels_choose(void) {
    return (Kernels){KERNEL_CHOOSE(transform), KERNEL_CHOOSE(light), KERNEL_CHOOSE(bin),
                     KERNEL_CHOOSE(scan),      KERNEL_CHOOSE(shade), KERNEL_CHOOSE(resolve)};
}
