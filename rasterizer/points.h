/* Places plain points on the screen, one in each lane. Nothing is stored: they are projected to be
 * binned, and again to be drawn. Private to rasterizer/. */
#ifndef RASTERIZER_POINTS_H
#define RASTERIZER_POINTS_H

#include "base/lanes.h"
#include "rasterizer/primitive.h"

typedef struct {
    Real x, y, z, q;
} ScreenPoints;

typedef struct {
    Whole left, bottom, right, top;
} Squares;

ALWAYS_INLINE double points_radius(const DrawCall *call) {
    return call->style.point_size * call->style.supersample / 2;
}

ALWAYS_INLINE Real clip_coordinate(const Mat4 *transform, Real3 place, int axis) {
    return real3_dot(place, real3_set(mat4_column(transform, axis))) + transform->m[3][axis];
}

/* One that is clipped is put far off the image. */
ALWAYS_INLINE ScreenPoints project_points(const DrawCall *call, const uint32_t *ids, size_t count) {
    const Real3 place = real3_gather(call->model.positions, ids, count);
    const Real w = clip_coordinate(&call->transform, place, 3),
               z = clip_coordinate(&call->transform, place, 2);
    Real x = clip_coordinate(&call->transform, place, 0) / w,
         y = clip_coordinate(&call->transform, place, 1) / w;
    Mask inside =
        lanes_and(lanes_and(lanes_less(lanes_set(0), w), lanes_less(w, lanes_set(INFINITY))),
                  lanes_and(lanes_at_most(lanes_abs(x), lanes_set(GUARD_BAND)),
                            lanes_at_most(lanes_abs(y), lanes_set(GUARD_BAND))));
    if (call->clips_near)
        inside = lanes_and(inside, lanes_at_most(z, w));
    if (call->clips_far)
        inside = lanes_and(inside, lanes_at_most(-z, w));
    x = lanes_select(inside, x, lanes_set(-2 * GUARD_BAND));
    y = lanes_select(inside, y, lanes_set(-2 * GUARD_BAND));
    if (call->centered) {
        x = (x + SNAP_OFFSET) - SNAP_OFFSET;
        y = (y + SNAP_OFFSET) - SNAP_OFFSET;
    }
    const Real q = 1 / w;
    return (ScreenPoints){x, y, z / w + PRIMITIVE_LIFT(call, q, call->style.point_size), q};
}

/* The samples of each, as polygon_box has them. */
ALWAYS_INLINE Squares squares_about(const ScreenPoints *points, double radius) {
    return (Squares){lanes_truncate(lanes_floor(points->x - radius)) + 1,
                     lanes_truncate(lanes_floor(points->y - radius)) + 1,
                     lanes_truncate(lanes_floor(points->x + radius)),
                     lanes_truncate(lanes_floor(points->y + radius))};
}

ALWAYS_INLINE Box squares_box(const Squares *squares, size_t lane) {
    return box_of(LANE(squares->left, lane), LANE(squares->bottom, lane),
                  LANE(squares->right, lane), LANE(squares->top, lane));
}

#endif
