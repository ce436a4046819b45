/* The Phong model, for the kernels that light vertices and samples. */
#ifndef RASTERIZER_LIGHTING_H
#define RASTERIZER_LIGHTING_H

#include "base/lanes.h"
#include "rasterizer/draw_call.h"

/* max(0, R.V)^shininess, where R is the light mirrored in the normal. */
ALWAYS_INLINE Real light_highlight(const DrawCall *call, Real3 normal, Real cosine, Real3 viewer) {
    const Real3 mirrored = {2 * cosine * normal.x - call->light.x,
                            2 * cosine * normal.y - call->light.y,
                            2 * cosine * normal.z - call->light.z};
    const Real along = real3_dot(mirrored, viewer) /
                       lanes_sqrt(real3_dot(mirrored, mirrored) * real3_dot(viewer, viewer));
    const Real power = call->style.light.shininess * lanes_log(lanes_max(along, lanes_set(1e-300)));
    /* Below e^-200 a highlight is lost in the sum, and must not become a slow subnormal number. */
    return lanes_exp(lanes_clamp(power, -200, 200));
}

/* `viewer` points toward the eye and has any length. With `as_stored`, the normal is not brought
 * to unit length. Otherwise a zero normal means unlit, as lines are. */
ALWAYS_INLINE Real light_shading(const DrawCall *call, Real3 normal, Real3 viewer, bool as_stored) {
    const Light *light = &call->style.light;
    const Real zero = lanes_set(0), length_squared = real3_dot(normal, normal);
    if (!as_stored) {
        const Real scale = 1 / lanes_sqrt(length_squared);
        normal = (Real3){normal.x * scale, normal.y * scale, normal.z * scale};
    }
    const Real cosine = real3_dot(normal, real3_set(call->light));
    const Real lit = call->sides == SIDES_ABSOLUTE ? lanes_abs(cosine) : lanes_max(cosine, zero);
    Real shading = light->ambient + light->diffuse * lit;
    if (light->specular != 0) {
        Real highlight = light_highlight(call, normal, cosine, viewer);
        if (call->sides == SIDES_FACING)
            highlight = lanes_select(lanes_less(zero, cosine), highlight, zero);
        shading += light->specular * highlight;
    }
    return as_stored ? shading
                     : lanes_select(lanes_less(zero, length_squared), shading, lanes_set(1));
}

#endif
