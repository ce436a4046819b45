#include "rasterizer/disc.h"

/* A point narrower than this many pixels is not shaded as a ball, which would only darken it. */
#define SMALLEST_BALL 3.0

static void light_as_ball(const Frame *frame, double x, double y, double q, double *values) {
    const Camera *camera = &frame->camera;
    const Light *light = &frame->style.light;
    const double z = sqrt(real_max(1 - x * x - y * y, 0));
    const Vec3 normal = vec3_step(vec3_step(vec3_scale(camera->w, z), camera->u, x), camera->v, y);
    if (frame->layout.light == 3)
        vec3_put(values, 0, vec3_scale(normal, q));
    else
        *values =
            q * (light->ambient + light->diffuse * real_max(vec3_dot(normal, frame->light), 0));
}

void disc_draw(const Frame *frame, Tile *tile, const ScreenPolygon *disc, double key, Box box) {
    PolygonVertex point = disc->corners[0];
    const AttributeLayout layout = frame->layout;
    const bool is_ball = layout.light > 0 && frame->style.point_size >= SMALLEST_BALL;
    const bool is_square = disc->radius <= 1; /* so that the smallest still covers a sample */
    for (int row = box_bottom(box); row <= box_top(box); row++) {
        for (int column = box_left(box); column <= box_right(box); column++) {
            const double x = (column - point.at.x) / disc->radius,
                         y = (row - point.at.y) / disc->radius;
            const int index = tile_index(tile, column, row);
            tile->tied |= fabs(key - tile->keys[index]) <= 4 * SAME_DEPTH;
            if ((!is_square && x * x + y * y > 1) || !(key > tile->keys[index]) ||
                (frame->translucent && !(key < tile->ceilings[index])))
                continue;
            if (is_ball)
                light_as_ball(frame, x, y, layout.perspective ? point.at.q : 1,
                              point.values + layout_light(layout));
            tile->keys[index] = key;
            for (int plane = 0; plane < layout_planes(layout); plane++)
                tile->planes[plane * TILE_PLANE + index] = point.values[plane];
            if (tile->probe != NULL) {
                tile->probe->vertex_count = 1;
                tile->probe->vertices[0] = (Vec3){point.at.x, point.at.y, point.at.z};
            }
        }
    }
}
