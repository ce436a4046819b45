/* The shapes of arrays with several axes, the last changing fastest, and regular parts of them. */
#ifndef READER_HDF_SLAB_H
#define READER_HDF_SLAB_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MOST_AXES = 8 };

typedef struct {
    size_t rank;
    uint64_t size[MOST_AXES];
} AxisSizes;

typedef struct {
    AxisSizes count;
    uint64_t start[MOST_AXES], stride[MOST_AXES];
} HyperSlab;

/* Larger than any array that can be read, and small enough to multiply by a value's width. */
#define TOO_MANY_VALUES ((size_t)1 << 48)

/* The product of the sizes from an axis on, or TOO_MANY_VALUES. */
size_t axes_product(const AxisSizes *shape, size_t first_axis);

/* All of the shape, or with the second, that many of its first axis's rows. */
HyperSlab slab_of_all(const AxisSizes *shape);
HyperSlab slab_of_rows(const AxisSizes *shape, size_t first, size_t count);

bool slab_fits(const HyperSlab *slab, const AxisSizes *shape);

/* Copies the values of a slab that fits, each of `width` bytes. */
void slab_gather(const HyperSlab *slab, const AxisSizes *shape, size_t width, const uint8_t *from,
                 uint8_t *to);

#endif
