/* Vectors, matrices and boxes in doubles. Points are row vectors, multiplied on the left. */
#ifndef BASE_VECTOR_H
#define BASE_VECTOR_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#define PI 3.14159265358979323846

typedef struct {
    double x, y, z;
} Vec3;

typedef struct {
    double m[4][4];
} Mat4;

/* Empty when low is above high. */
typedef struct {
    Vec3 low, high;
} Bounds;

/* These compile to single instructions, unlike fmin and fmax. Each gives `b` if either is NaN. */
static inline double real_min(double a, double b) {
    return a < b ? a : b;
}

static inline double real_max(double a, double b) {
    return a > b ? a : b;
}

/* NaN gives `low`. */
static inline double real_clamp(double value, double low, double high) {
    return real_min(real_max(value, low), high);
}

static inline double real_lerp(double a, double b, double t) {
    return a + t * (b - a);
}

static inline double radians(double degrees) {
    return degrees * (PI / 180);
}

static inline Vec3 vec3_at(const double *triples, size_t index) {
    return (Vec3){triples[3 * index], triples[3 * index + 1], triples[3 * index + 2]};
}

static inline void vec3_put(double *triples, size_t index, Vec3 a) {
    triples[3 * index] = a.x;
    triples[3 * index + 1] = a.y;
    triples[3 * index + 2] = a.z;
}

static inline double vec3_axis(Vec3 a, int axis) {
    const double parts[3] = {a.x, a.y, a.z};
    return parts[axis];
}

static inline Vec3 vec3_add(Vec3 a, Vec3 b) {
    return (Vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline Vec3 vec3_sub(Vec3 a, Vec3 b) {
    return (Vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline Vec3 vec3_scale(Vec3 a, double factor) {
    return (Vec3){a.x * factor, a.y * factor, a.z * factor};
}

/* a + factor b */
static inline Vec3 vec3_step(Vec3 a, Vec3 b, double factor) {
    return vec3_add(a, vec3_scale(b, factor));
}

static inline double vec3_dot(Vec3 a, Vec3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Vec3 vec3_cross(Vec3 a, Vec3 b) {
    return (Vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double vec3_length(Vec3 a) {
    return sqrt(vec3_dot(a, a));
}

/* The zero vector stays zero. */
static inline Vec3 vec3_unit(Vec3 a) {
    const double length = vec3_length(a);
    if (!(length > 0 && length < INFINITY))
        return (Vec3){0, 0, 0};
    return (Vec3){a.x / length, a.y / length, a.z / length};
}

static inline bool vec3_is_zero(Vec3 a) {
    return a.x == 0 && a.y == 0 && a.z == 0;
}

static inline bool vec3_is_finite(Vec3 a) {
    return isfinite(a.x) && isfinite(a.y) && isfinite(a.z);
}

/* Turns `a` counter-clockwise as seen from the tip of the unit vector `axis` (Rodrigues' formula).
 */
static inline Vec3 vec3_rotate(Vec3 a, Vec3 axis, double angle) {
    const Vec3 turned = vec3_step(vec3_scale(a, cos(angle)), vec3_cross(axis, a), sin(angle));
    return vec3_step(turned, axis, vec3_dot(axis, a) * (1 - cos(angle)));
}

/* Its length is twice the area, and it points to the side from which a, b, c run counter-clockwise.
 */
static inline Vec3 vec3_triangle_normal(Vec3 a, Vec3 b, Vec3 c) {
    return vec3_cross(vec3_sub(b, a), vec3_sub(c, a));
}

static inline Mat4 mat4_multiply(const Mat4 *a, const Mat4 *b) {
    Mat4 product = {{{0}}};
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++)
            for (int k = 0; k < 4; k++)
                product.m[i][j] += a->m[i][k] * b->m[k][j];
    return product;
}

static inline void mat4_apply(const Mat4 *a, Vec3 point, double out[4]) {
    for (int j = 0; j < 4; j++)
        out[j] = point.x * a->m[0][j] + point.y * a->m[1][j] + point.z * a->m[2][j] + a->m[3][j];
}

/* The first three entries of a column. */
static inline Vec3 mat4_column(const Mat4 *a, int column) {
    return (Vec3){a->m[0][column], a->m[1][column], a->m[2][column]};
}

static inline Bounds bounds_empty(void) {
    return (Bounds){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}

static inline bool bounds_is_empty(Bounds bounds) {
    return bounds.low.x > bounds.high.x;
}

static inline Bounds bounds_join(Bounds a, Bounds b) {
    return (Bounds){
        {real_min(a.low.x, b.low.x), real_min(a.low.y, b.low.y), real_min(a.low.z, b.low.z)},
        {real_max(a.high.x, b.high.x), real_max(a.high.y, b.high.y), real_max(a.high.z, b.high.z)}};
}

static inline Bounds bounds_add(Bounds bounds, Vec3 point) {
    return bounds_join(bounds, (Bounds){point, point});
}

static inline Vec3 bounds_size(Bounds bounds) {
    return vec3_sub(bounds.high, bounds.low);
}

static inline double bounds_diagonal(Bounds bounds) {
    return bounds_is_empty(bounds) ? 0 : vec3_length(bounds_size(bounds));
}

static inline Vec3 bounds_centre(Bounds bounds) {
    return vec3_step(bounds.low, bounds_size(bounds), 0.5);
}

/* Bits 0, 1 and 2 of `index` choose the high side along x, y and z. */
static inline Vec3 bounds_corner(Bounds bounds, int index) {
    return (Vec3){index & 1 ? bounds.high.x : bounds.low.x,
                  index & 2 ? bounds.high.y : bounds.low.y,
                  index & 4 ? bounds.high.z : bounds.low.z};
}

#endif
