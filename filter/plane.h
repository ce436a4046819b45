/* A plane, as slices and clips take it. */
#ifndef FILTER_PLANE_H
#define FILTER_PLANE_H

#include "base/vector.h"

typedef struct {
    Vec3 normal, origin;
} Plane;

/* In lengths of the normal. */
static inline double plane_height(Plane plane, Vec3 point) {
    return vec3_dot(vec3_sub(point, plane.origin), plane.normal);
}

#endif
