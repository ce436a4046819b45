/* PNG's row filter. */
#ifndef IMAGE_FILTER_H
#define IMAGE_FILTER_H

#include "base/kernel.h"
#include "image/image.h"

/* Writes the filter's number and the filtered bytes of row `y`, and returns the Adler-32 checksum
 * carried on over them. */
typedef uint32_t FilterKernel(const VtkshotImage *image, int y, uint8_t *out, uint32_t adler);
FilterKernel KERNEL_COPIES(filter_row);

#endif
