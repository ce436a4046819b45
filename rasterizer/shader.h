/* From the planes of a vector of samples to their colours. Private to rasterizer/. */
#ifndef RASTERIZER_SHADER_H
#define RASTERIZER_SHADER_H

#include "rasterizer/lighting.h"
#include "rasterizer/texture.h"
#include "rasterizer/tile.h"

/* What does not change across a tile. */
typedef struct {
    const DrawCall *call;
    AttributeLayout layout;
    double rounding; /* a level is ceil(255 c - rounding) */
} Shader;

ALWAYS_INLINE Shader shader_of(const DrawCall *call, AttributeLayout layout) {
    return (Shader){call, layout,
                    call->style.rules == RULES_COURSE ? COURSE_SLACK : 0.5 - COURSE_SLACK};
}

ALWAYS_INLINE Real plane_at(const double *sample, int plane) {
    return lanes_load(sample + (ptrdiff_t)plane * TILE_PLANE);
}

ALWAYS_INLINE Real3 unpack(Whole colors) {
    return (Real3){lanes_from_whole(colors & 255) * (1.0 / 255),
                   lanes_from_whole(colors >> 8 & 255) * (1.0 / 255),
                   lanes_from_whole(colors >> 16 & 255) * (1.0 / 255)};
}

ALWAYS_INLINE Real3 unpack_one(Color color) {
    return unpack(lanes_truncate(lanes_set(color & 0xFFFFFF)));
}

ALWAYS_INLINE Whole look_up(const Paint *paint, Whole entries) {
    Whole colors = entries;
    for (int lane = 0; lane < LANES; lane++)
        LANE(colors, lane) = (int32_t)paint->table[LANE(entries, lane)];
    return colors;
}

ALWAYS_INLINE Real3 map_labels(const Paint *paint, const double *sample, Real w) {
    Real best = plane_at(sample, 0) * w;
    for (int corner = 1; corner < 3; corner++) {
        const Real other = plane_at(sample, corner) * w;
        best = lanes_select(lanes_less(best - lanes_floor(best), other - lanes_floor(other)), other,
                            best);
    }
    return unpack(look_up(paint, lanes_truncate(lanes_clamp(best, 0, COLOR_OF_NAN))));
}

ALWAYS_INLINE Real3 map_scalars(const Paint *paint, Real value, Real *alpha) {
    const Mask is_number = lanes_at_most(value, lanes_set(INFINITY));
    if (paint->scale.logarithmic)
        value = lanes_log(lanes_clamp(value, 1e-307, 1e308));
    const Real position = (value - paint->scale.origin) * paint->scale.scale + paint->scale.offset;
    /* Adding a little more than a half keeps a round value off the border between two entries. */
    const Whole entries = lanes_truncate(
        lanes_select(is_number, lanes_clamp(position, 0, 1) * (double)COLOR_STEPS + 0.500001,
                     lanes_set(COLOR_OF_NAN)));
    const Whole colors = look_up(paint, entries);
    if (paint->has_table_alpha)
        *alpha = lanes_from_whole(colors >> 24 & 255) * (1.0 / 255);
    return unpack(colors);
}

static inline Real3 map_texture(const Shader *shader, const double *sample, const Real *w,
                                unsigned covered, Real *alpha) {
    const Real u = plane_at(sample, 0) * *w, v = plane_at(sample, 1) * *w;
    const Real texels = plane_at(sample, layout_footprint(shader->layout)) * *w * *w * *w;
    const Real level = lanes_log(lanes_clamp(texels, 1, 1e30)) * (0.5 / LANES_LN_2);
    Real3 color = unpack_one(0);
    for (int lane = 0; lane < LANES; lane++) {
        if (!(covered >> lane & 1))
            continue;
        double texel[4];
        texture_sample(shader->call->model.paint.texture, LANE(u, lane), LANE(v, lane),
                       LANE(level, lane), texel);
        LANE(color.x, lane) = texel[0];
        LANE(color.y, lane) = texel[1];
        LANE(color.z, lane) = texel[2];
        LANE(*alpha, lane) = texel[3];
    }
    return color;
}

ALWAYS_INLINE Real3 paint_samples(const Shader *shader, const double *sample, Real w, Mask covered,
                                  Real *alpha) {
    const Paint *paint = &shader->call->model.paint;
    switch (shader->layout.paint) {
    case PAINT_LABELS:
        return map_labels(paint, sample, w);
    case PAINT_RGBA:
    case PAINT_COLORS:
        if (shader->layout.paint == PAINT_RGBA)
            *alpha = plane_at(sample, 3) * w;
        return (Real3){plane_at(sample, 0) * w, plane_at(sample, 1) * w, plane_at(sample, 2) * w};
    case PAINT_SCALARS:
        return map_scalars(paint, plane_at(sample, 0) * w, alpha);
    case PAINT_TEXTURE:
        return map_texture(shader, sample, &w, lanes_bits(covered), alpha);
    default:
        return unpack_one(paint->solid);
    }
}

ALWAYS_INLINE Real light_samples(const Shader *shader, const double *sample, Real w, int column,
                                 int row) {
    const int first = layout_light(shader->layout);
    if (shader->layout.light == 0)
        return lanes_set(1);
    if (shader->layout.light == 1)
        return plane_at(sample, first) * w;
    const Real x = LANES_RAMP + (double)column;
    const Vec3 start = vec3_step(shader->call->viewer, shader->call->viewer_up, row),
               right = shader->call->viewer_right;
    const Real3 viewer = {start.x + x * right.x, start.y + x * right.y, start.z + x * right.z};
    const Real3 normal = {plane_at(sample, first), plane_at(sample, first + 1),
                          plane_at(sample, first + 2)};
    return light_shading(shader->call, normal, viewer, false);
}

ALWAYS_INLINE Real edge_distance(const Shader *shader, const double *sample) {
    const int first = layout_edges(shader->layout);
    Real nearest = lanes_abs(plane_at(sample, first));
    for (int k = 1; k < 3; k++)
        nearest = lanes_min(lanes_abs(plane_at(sample, first + k)), nearest);
    return nearest;
}

ALWAYS_INLINE Mask is_on_edge(const Shader *shader, Real distance) {
    return lanes_less(distance, lanes_set(call_edge_half_width(shader->call) - 1e-6));
}

/* The keys are the plane before the first. */
ALWAYS_INLINE Real3 draw_edges(const Shader *shader, const double *sample, Real3 color) {
    const Mask is_marked = lanes_equal(plane_at(sample, -1), lanes_set(EDGE_KEY));
    const Mask on_edge =
        is_on_edge(shader, lanes_select(is_marked, lanes_set(0), edge_distance(shader, sample)));
    const Real3 line = unpack_one(shader->call->style.edge_color);
    return (Real3){lanes_select(on_edge, line.x, color.x), lanes_select(on_edge, line.y, color.y),
                   lanes_select(on_edge, line.z, color.z)};
}

ALWAYS_INLINE Real to_level(const Shader *shader, Real value) {
    return lanes_ceil(255 * lanes_clamp(value, 0, 1) - shader->rounding);
}

/* Returns the colour's four bytes as one signed number. A double holds that exactly, so the
 * channels are packed first and converted to an integer only once. */
ALWAYS_INLINE Real shade_samples(const Shader *shader, const double *sample, Mask covered,
                                 int column, int row, Fragment *probe) {
    Real w = lanes_set(1), alpha = lanes_set(1);
    if (shader->layout.perspective)
        w /= plane_at(sample, layout_q(shader->layout));
    const Real3 paint = paint_samples(shader, sample, w, covered, &alpha);
    const Real shading = light_samples(shader, sample, w, column, row);
    if (probe != NULL) {
        vec3_put(probe->color, 0, (Vec3){LANE(paint.x, 0), LANE(paint.y, 0), LANE(paint.z, 0)});
        probe->shading = LANE(shading, 0);
    }
    Real3 color = {paint.x * shading, paint.y * shading, paint.z * shading};
    if (shader->layout.edges)
        color = draw_edges(shader, sample, color);
    Real top_byte = lanes_set(-1);
    if (shader->layout.paint == PAINT_TEXTURE || shader->layout.paint == PAINT_RGBA ||
        (shader->layout.paint == PAINT_SCALARS && shader->call->model.paint.has_table_alpha)) {
        top_byte = to_level(shader, alpha);
        top_byte = lanes_select(lanes_less(top_byte, lanes_set(128)), top_byte, top_byte - 256);
    }
    return to_level(shader, color.x) + 0x1p8 * to_level(shader, color.y) +
           0x1p16 * to_level(shader, color.z) + 0x1p24 * top_byte;
}

#endif
