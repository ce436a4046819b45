#include "rasterizer/disc.h"

/* A point narrower than this many pixels is not shaded as a ball, which would only darken it. */
#define SMALLEST_BALL 3.0

/* `values` are the planes of the light. */
static void light_normal(const Frame *frame, Vec3 normal, double q, double *values) {
    const Light *light = &frame->style.light;
    if (frame->layout.light == 3)
        vec3_put(values, 0, vec3_scale(normal, q));
    else
        *values =
            q * (light->ambient + light->diffuse * real_max(vec3_dot(normal, frame->light), 0));
}

static Vec3 ball_normal(const Camera *camera, double x, double y) {
    const double z = sqrt(real_max(1 - x * x - y * y, 0));
    return vec3_step(vec3_step(vec3_scale(camera->w, z), camera->u, x), camera->v, y);
}

/* The line of sight through a sample is where two planes meet: that of the points with its x, and
 * that of the points with its y. From the line's closest approach to the centre, Pythagoras gives
 * the way back to the surface. False if the line misses. */
static bool meet_sphere(const Frame *frame, const ScreenPolygon *sphere, int column, int row,
                        Vec3 *normal, double *depth) {
    const double *centre = sphere->centre, radius = sphere->sphere_radius;
    const Vec3 w = mat4_column(&frame->transform, 3);
    const Vec3 a = vec3_step(mat4_column(&frame->transform, 0), w, -column),
               b = vec3_step(mat4_column(&frame->transform, 1), w, -row);
    const Vec3 along = vec3_cross(a, b);
    const double scale = 1 / vec3_dot(along, along);
    const Vec3 closest =
        vec3_step(vec3_scale(vec3_cross(b, along), (column * centre[3] - centre[0]) * scale),
                  vec3_cross(along, a), (row * centre[3] - centre[1]) * scale);
    const double half_chord_squared = radius * radius - vec3_dot(closest, closest);
    if (!(half_chord_squared >= 0))
        return false;
    const Vec3 offset =
        vec3_step(closest, along,
                  copysign(sqrt(half_chord_squared * scale), vec3_dot(along, frame->camera.w)));
    const double own_w = centre[3] + vec3_dot(w, offset);
    *normal = vec3_scale(offset, 1 / radius);
    *depth = (centre[2] + vec3_dot(mat4_column(&frame->transform, 2), offset)) / own_w;
    return own_w > 0 && (*depth <= 1 || !frame->clips_near);
}

static bool wins(const Frame *frame, Tile *tile, int index, double key) {
    tile->tied |= fabs(key - tile->keys[index]) <= 4 * SAME_DEPTH;
    return key > tile->keys[index] && (!frame->translucent || key < tile->ceilings[index]);
}

static void store(const Frame *frame, Tile *tile, int index, double key,
                  const PolygonVertex *point) {
    tile->keys[index] = key;
    for (int plane = 0; plane < layout_planes(frame->layout); plane++)
        tile->planes[plane * TILE_PLANE + index] = point->values[plane];
    if (tile->probe != NULL) {
        tile->probe->vertex_count = 1;
        tile->probe->vertices[0] = (Vec3){point->at.x, point->at.y, point->at.z};
    }
}

static void draw_sphere(const Frame *frame, Tile *tile, const ScreenPolygon *sphere, double rank,
                        Box box) {
    PolygonVertex point = sphere->corners[0];
    const AttributeLayout layout = frame->layout;
    for (int row = box_bottom(box); row <= box_top(box); row++) {
        for (int column = box_left(box); column <= box_right(box); column++) {
            const int index = tile_index(tile, column, row);
            Vec3 normal;
            double depth = 0;
            if (!meet_sphere(frame, sphere, column, row, &normal, &depth) ||
                !wins(frame, tile, index, frame->ranked ? rank : depth))
                continue;
            if (layout.light > 0)
                light_normal(frame, normal, layout.perspective ? point.at.q : 1,
                             point.values + layout_light(layout));
            if (layout.depth)
                point.values[layout_depth(layout)] = depth;
            store(frame, tile, index, frame->ranked ? rank : depth, &point);
        }
    }
}

void disc_draw(const Frame *frame, Tile *tile, const ScreenPolygon *disc, double key, Box box) {
    if (disc->sphere_radius > 0) {
        draw_sphere(frame, tile, disc, key, box);
        return;
    }
    PolygonVertex point = disc->corners[0];
    const AttributeLayout layout = frame->layout;
    const bool is_ball =
        layout.light > 0 && frame->style.point_size >= SMALLEST_BALL && frame->model.radii == NULL;
    const bool is_square = disc->radius <= 1; /* so that the smallest still covers a sample */
    for (int row = box_bottom(box); row <= box_top(box); row++) {
        for (int column = box_left(box); column <= box_right(box); column++) {
            const double x = (column - point.at.x) / disc->radius,
                         y = (row - point.at.y) / disc->radius;
            const int index = tile_index(tile, column, row);
            if (!wins(frame, tile, index, key) || (!is_square && x * x + y * y > 1))
                continue;
            if (is_ball)
                light_normal(frame, ball_normal(&frame->camera, x, y),
                             layout.perspective ? point.at.q : 1,
                             point.values + layout_light(layout));
            store(frame, tile, index, key, &point);
        }
    }
}
