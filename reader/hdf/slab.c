#include "reader/hdf/slab.h"

#include <string.h>

size_t axes_product(const AxisSizes *shape, size_t first_axis) {
    double product = 1;
    for (size_t axis = first_axis; axis < shape->rank; axis++)
        product *= (double)shape->size[axis];
    return product < (double)TOO_MANY_VALUES ? (size_t)product : TOO_MANY_VALUES;
}

HyperSlab slab_of_all(const AxisSizes *shape) {
    HyperSlab slab = {.count = *shape};
    for (size_t axis = 0; axis < MOST_AXES; axis++)
        slab.stride[axis] = 1;
    return slab;
}

HyperSlab slab_of_rows(const AxisSizes *shape, size_t first, size_t count) {
    HyperSlab slab = slab_of_all(shape);
    slab.start[0] = first;
    slab.count.size[0] = count;
    return slab;
}

bool slab_fits(const HyperSlab *slab, const AxisSizes *shape) {
    bool fits = slab->count.rank == shape->rank && shape->rank > 0;
    for (size_t axis = 0; fits && axis < shape->rank; axis++)
        fits = slab->count.size[axis] == 0 ||
               (slab->stride[axis] > 0 && slab->start[axis] < shape->size[axis] &&
                slab->count.size[axis] - 1 <=
                    (shape->size[axis] - 1 - slab->start[axis]) / slab->stride[axis]);
    return fits;
}

void slab_gather(const HyperSlab *slab, const AxisSizes *shape, size_t width, const uint8_t *from,
                 uint8_t *to) {
    const size_t last = shape->rank - 1, run = slab->stride[last] == 1 ? slab->count.size[last] : 1,
                 total = axes_product(&slab->count, 0);
    for (size_t done = 0; done < total; done += run) {
        size_t at = 0;
        for (size_t axis = shape->rank, rest = done, step = 1; axis-- > 0;) {
            at += (slab->start[axis] + rest % slab->count.size[axis] * slab->stride[axis]) * step;
            rest /= slab->count.size[axis];
            step *= shape->size[axis];
        }
        memcpy(to + done * width, from + at * width, run * width);
    }
}
