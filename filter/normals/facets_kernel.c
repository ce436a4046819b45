#include "base/lanes.h"
#include "base/memory.h"
#include "filter/normals/facets.h"

/* Weighting by angle makes a normal independent of how a polygon was cut into triangles. The
 * polynomial is within a degree of the arc cosine. */
ALWAYS_INLINE Real corner_angle(Real3 corner, Real3 next, Real3 previous) {
    const Real3 a = real3_sub(next, corner), b = real3_sub(previous, corner);
    const Real cosine =
        lanes_clamp(real3_dot(a, b) / lanes_sqrt(real3_dot(a, a) * real3_dot(b, b)), -1, 1);
    const Real acute = lanes_sqrt(1 - lanes_abs(cosine)) * (PI / 2 - 0.168 * lanes_abs(cosine));
    return lanes_select(lanes_less(cosine, lanes_set(0)), PI - acute, acute);
}

ALWAYS_INLINE Real3 unit_or_zero(Real3 a) {
    const Real length = lanes_sqrt(real3_dot(a, a)), zero = lanes_set(0);
    const Mask has_direction =
        lanes_and(lanes_less(zero, length), lanes_less(length, lanes_set(INFINITY)));
    return (Real3){lanes_select(has_direction, a.x / length, zero),
                   lanes_select(has_direction, a.y / length, zero),
                   lanes_select(has_direction, a.z / length, zero)};
}

void KERNEL(measure_facets)(const TriangleSet *surface, const uint32_t *triangles, size_t count,
                            Facet *facets) {
    const Real sign = lanes_set(surface->mirrored ? -1 : 1);
    for (size_t first = 0; first < count; first += LANES) {
        const size_t lanes = size_min(LANES, count - first);
        uint32_t ids[3][LANES];
        for (size_t lane = 0; lane < LANES; lane++) {
            const uint32_t *own =
                surface->corners + 3 * (size_t)triangles[size_min(first + lane, count - 1)];
            for (size_t corner = 0; corner < 3; corner++)
                ids[corner][lane] = own[corner];
        }
        const Real3 a = real3_gather(surface->positions, ids[0], LANES),
                    b = real3_gather(surface->positions, ids[1], LANES),
                    c = real3_gather(surface->positions, ids[2], LANES);
        const Real3 normal =
            unit_or_zero(real3_scale(real3_cross(real3_sub(b, a), real3_sub(c, a)), sign));
        const Real at_a = corner_angle(a, b, c), at_b = corner_angle(b, c, a),
                   at_c = corner_angle(c, a, b);
        for (size_t lane = 0; lane < lanes; lane++)
            facets[first + lane] =
                (Facet){{LANE(normal.x, lane), LANE(normal.y, lane), LANE(normal.z, lane)},
                        {LANE(at_a, lane), LANE(at_b, lane), LANE(at_c, lane)}};
    }
}
