/* Cramer's rule, for all the simplices of a solid at once. */
#include "base/lanes.h"
#include "filter/flow/solid_fan.h"

ALWAYS_INLINE Real3 vector_at(const SimplexBlock *block, size_t which, size_t lane) {
    return (Real3){lanes_load(block->vectors[which][0] + lane),
                   lanes_load(block->vectors[which][1] + lane),
                   lanes_load(block->vectors[which][2] + lane)};
}

void KERNEL(span_simplices)(SimplexBlock *blocks, size_t count) {
    for (size_t i = 0; i < count; i += LANES) {
        SimplexBlock *block = &blocks[i / MOST_LANES];
        const size_t lane = i % MOST_LANES;
        const Real3 a = vector_at(block, 0, lane), b = vector_at(block, 1, lane),
                    c = vector_at(block, 2, lane);
        const Real3 across[3] = {real3_cross(b, c), real3_cross(c, a), real3_cross(a, b)};
        lanes_store(block->volumes + lane, real3_dot(a, across[0]));
        for (size_t which = 0; which < 3; which++) {
            lanes_store(block->vectors[which][0] + lane, across[which].x);
            lanes_store(block->vectors[which][1] + lane, across[which].y);
            lanes_store(block->vectors[which][2] + lane, across[which].z);
        }
    }
}

size_t KERNEL(find_holding)(const SolidFan *fan, size_t first, Vec3 offset, double weights[3]) {
    const Real low = lanes_set(-SLACK), high = lanes_set(1 + SLACK);
    for (size_t i = first - first % LANES; i < fan->count; i += LANES) {
        const SimplexBlock *block = &fan->blocks[i / MOST_LANES];
        const size_t lane = i % MOST_LANES;
        Real shares[3];
        for (size_t which = 0; which < 3; which++)
            shares[which] = real3_dot(real3_set(offset), vector_at(block, which, lane)) /
                            lanes_load(block->volumes + lane);
        const Mask holds = lanes_and(
            lanes_and(lanes_and(lanes_at_most(low, shares[0]), lanes_at_most(shares[0], high)),
                      lanes_and(lanes_at_most(low, shares[1]), lanes_at_most(low, shares[2]))),
            lanes_at_most(shares[0] + shares[1] + shares[2], high));
        const unsigned lanes = lanes_bits(holds) & (i < first ? ~0U << (first - i) : ~0U);
        if (lanes == 0)
            continue;
        const size_t found = (size_t)__builtin_ctz(lanes);
        for (size_t which = 0; which < 3; which++)
            weights[which] = LANE(shares[which], found);
        return i + found;
    }
    return fan->count;
}
