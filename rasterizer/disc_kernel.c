/* Points as discs, balls and spheres. Each lane is one column. */
#include "rasterizer/disc.h"
#include "rasterizer/kernels.h"
#include "rasterizer/translucent.h"

/* A point narrower than this many pixels is not shaded as a ball, which would only darken it. */
#define SMALLEST_BALL 3.0

/* What a point gives a vector of samples. */
typedef struct {
    Mask inside;
    Real depth;
    Real3 normal;
} PointSamples;

ALWAYS_INLINE PointSamples meet_disc(const DrawCall *call, const ScreenPolygon *disc, Real column,
                                     int row, bool is_ball) {
    const ScreenVertex *at = &disc->corners[0].at;
    const bool is_square = disc->radius <= 1; /* so that the smallest still covers a sample */
    PointSamples samples = {.inside = lanes_equal(column, column), .depth = lanes_set(at->z)};
    if (is_square && !is_ball)
        return samples;
    const Real x = (column - at->x) / disc->radius, y = lanes_set((row - at->y) / disc->radius);
    if (!is_square)
        samples.inside = lanes_at_most(x * x + y * y, lanes_set(1));
    if (is_ball) {
        const Camera *camera = &call->camera;
        const Real z = lanes_sqrt(lanes_max(1 - x * x - y * y, lanes_set(0)));
        samples.normal =
            real3_step(real3_step(real3_scale(real3_set(camera->w), z), real3_set(camera->u), x),
                       real3_set(camera->v), y);
    }
    return samples;
}

/* The line of sight through a sample is where two planes meet: that of the points with its x, and
 * that of the points with its y. From the line's closest approach to the centre, Pythagoras gives
 * the way back to the surface. */
ALWAYS_INLINE PointSamples meet_sphere(const DrawCall *call, const ScreenPolygon *sphere,
                                       Real column, int row) {
    const double *centre = sphere->centre, radius = sphere->sphere_radius;
    const Real zero = lanes_set(0);
    const Real3 w = real3_set(mat4_column(&call->transform, 3));
    const Real3 a = real3_step(real3_set(mat4_column(&call->transform, 0)), w, -column),
                b = real3_step(real3_set(mat4_column(&call->transform, 1)), w, lanes_set(-row));
    const Real3 along = real3_cross(a, b);
    const Real scale = 1 / real3_dot(along, along);
    const Real3 closest =
        real3_step(real3_scale(real3_cross(b, along), (column * centre[3] - centre[0]) * scale),
                   real3_cross(along, a), (row * centre[3] - centre[1]) * scale);
    const Real half_chord_squared = radius * radius - real3_dot(closest, closest);
    const Real steps = lanes_sqrt(lanes_max(half_chord_squared, zero) * scale);
    const Mask points_away = lanes_less(real3_dot(along, real3_set(call->camera.w)), zero);
    const Real3 offset = real3_step(closest, along, lanes_select(points_away, -steps, steps));
    const Real own_w = centre[3] + real3_dot(w, offset);
    const Real depth =
        (centre[2] + real3_dot(real3_set(mat4_column(&call->transform, 2)), offset)) / own_w;
    Mask inside = lanes_and(lanes_at_most(zero, half_chord_squared), lanes_less(zero, own_w));
    if (call->clips_near)
        inside = lanes_and(inside, lanes_at_most(depth, lanes_set(1)));
    return (PointSamples){inside, depth, real3_scale(offset, lanes_set(1 / radius))};
}

ALWAYS_INLINE void store_light(const DrawCall *call, double *planes, Mask won, Real3 normal,
                               double q) {
    const Light *light = &call->style.light;
    if (call->layout.light == 1) {
        const Real lit = lanes_max(real3_dot(normal, real3_set(call->light)), lanes_set(0));
        lanes_store_where(planes, won, q * (light->ambient + light->diffuse * lit));
        return;
    }
    lanes_store_where(planes, won, normal.x * q);
    lanes_store_where(planes + TILE_PLANE, won, normal.y * q);
    lanes_store_where(planes + (ptrdiff_t)2 * TILE_PLANE, won, normal.z * q);
}

ALWAYS_INLINE void store_point(const DrawCall *call, const Tile *tile, int index, Mask won,
                               const PolygonVertex *point, const PointSamples *samples,
                               bool is_lit) {
    const AttributeLayout layout = call->layout;
    double *planes = tile->planes + index;
    for (ptrdiff_t plane = 0; plane < layout_planes(layout); plane++)
        lanes_store_where(planes + plane * TILE_PLANE, won, lanes_set(point->values[plane]));
    if (is_lit)
        store_light(call, planes + (ptrdiff_t)layout_light(layout) * TILE_PLANE, won,
                    samples->normal, layout.perspective ? point->at.q : 1);
    if (tile->probe != NULL) {
        tile->probe->vertex_count = 1;
        tile->probe->vertices[0] = (Vec3){point->at.x, point->at.y, point->at.z};
    }
}

/* A point wins by any margin, unlike a triangle, so the two kinds do not share a record. */
static void stack_all_before_points(const DrawCall *call, const Tile *tile) {
    if (tile->stacks->has_points)
        return;
    KERNEL(stack)(call, tile);
    tile->stacks->has_points = true;
}

void KERNEL(draw_disc)(const DrawCall *call, Tile *tile, const ScreenPolygon *disc, double key,
                       Box box) {
    const bool is_sphere = disc->sphere_radius > 0;
    const bool is_lit =
        call->layout.light > 0 &&
        (is_sphere || (call->style.point_size >= SMALLEST_BALL && call->model.radii == NULL));
    if (call->translucent)
        stack_all_before_points(call, tile);
    unsigned ties = 0;
    for (int column = call->translucent ? tile_vector_start(tile, box_left(box), LANES)
                                        : box_left(box);
         column <= box_right(box); column += LANES) {
        const Real x = LANES_RAMP + (double)column;
        const Mask columns = lanes_and(lanes_at_most(lanes_set(box_left(box)), x),
                                       lanes_at_most(x, lanes_set(box_right(box))));
        for (int row = box_bottom(box); row <= box_top(box); row++) {
            const int index = tile_index(tile, column, row);
            const PointSamples samples =
                is_sphere ? meet_sphere(call, disc, x, row) : meet_disc(call, disc, x, row, is_lit);
            const Mask inside = lanes_and(columns, samples.inside);
            const Real keys = is_sphere && !call->ranked ? samples.depth : lanes_set(key);
            const Real before = lanes_load(tile->keys + index);
            const Mask won = call->translucent ? keep_translucent(call, call->layout, tile, column,
                                                                  row, inside, keys, 0)
                                               : lanes_and(inside, lanes_less(before, keys));
            ties |= lanes_bits(lanes_and(inside, lanes_within(before, keys, 4 * SAME_DEPTH)));
            if (lanes_bits(won) == 0)
                continue;
            lanes_store_where(tile->keys + index, won, keys);
            store_point(call, tile, index, won, &disc->corners[0], &samples, is_lit);
            if (is_sphere && call->layout.depth)
                lanes_store_where(tile->planes +
                                      (ptrdiff_t)layout_depth(call->layout) * TILE_PLANE + index,
                                  won, samples.depth);
        }
    }
    tile->tied |= ties != 0;
}
