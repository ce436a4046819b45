#include "camera/shape.h"

/* Thinner than this share of its width, a model counts as flat. */
#define FLATNESS 0.02

/* The farthest of a few thousand points from the line through `origin` along `axis`, or from
 * `origin` itself if `axis` is zero. Gives its offset from there. */
static Vec3 farthest(const double *positions, size_t count, Vec3 origin, Vec3 axis) {
    Vec3 best = {0, 0, 0};
    for (size_t i = 0; i < count; i += count / 4096 + 1) {
        Vec3 offset = vec3_sub(vec3_at(positions, i), origin);
        offset = vec3_step(offset, axis, -vec3_dot(offset, axis));
        best = vec3_dot(offset, offset) > vec3_dot(best, best) ? offset : best;
    }
    return best;
}

Shape shape_of(const double *positions, size_t count, Bounds bounds) {
    const Vec3 zero = {0, 0, 0};
    if (count == 0)
        return (Shape){.bounds = bounds};
    const Vec3 origin = vec3_at(positions, 0), length = farthest(positions, count, origin, zero);
    const Vec3 along = vec3_unit(length), width = farthest(positions, count, origin, along);
    Vec3 normal = vec3_unit(vec3_cross(along, width));
    double thickness = FLATNESS / 4 * vec3_length(width);
    if (vec3_length(width) <= 1e-5 * vec3_length(length)) { /* a straight line */
        const Vec3 front = fabs(along.z) < 0.9 ? (Vec3){0, 0, 1} : (Vec3){1, 0, 0};
        normal = vec3_unit(vec3_step(front, along, -vec3_dot(front, along)));
        thickness = 1e-4 * vec3_length(length);
    }
    const bool faces_away = vec3_dot(normal, (Vec3){0.01, 0.1, 1}) < 0;
    Shape shape = {bounds, vec3_scale(normal, faces_away ? -1 : 1), origin, thickness};
    shape_include(&shape, positions, count);
    return shape;
}

void shape_include(Shape *shape, const double *positions, size_t count) {
    for (size_t i = 0; i < count && !vec3_is_zero(shape->plane); i++)
        if (!(fabs(vec3_dot(vec3_sub(vec3_at(positions, i), shape->origin), shape->plane)) <=
              shape->thickness))
            shape->plane = (Vec3){0, 0, 0};
}

Shape shape_join(Shape a, Shape b) {
    if (bounds_is_empty(a.bounds) || bounds_is_empty(b.bounds))
        return bounds_is_empty(a.bounds) ? b : a;
    const bool parallel = vec3_dot(a.plane, b.plane) > 0.9999;
    return (Shape){.bounds = bounds_join(a.bounds, b.bounds),
                   .plane = parallel ? a.plane : (Vec3){0, 0, 0}};
}

Vec3 shape_face(const Shape *shape) {
    /* Seen from each of these, the first of the other two axes runs to the right and the second up.
     */
    static const Vec3 faces[3] = {{1, 0, 0}, {0, -1, 0}, {0, 0, 1}};
    const Vec3 size = bounds_size(shape->bounds);
    for (int axis = 2; axis >= 0; axis--) {
        const double a = vec3_axis(size, (axis + 1) % 3), b = vec3_axis(size, (axis + 2) % 3);
        if (vec3_axis(size, axis) <= real_max(FLATNESS * real_min(a, b), 1e-6 * real_max(a, b)))
            return faces[axis];
    }
    return shape->plane;
}
