/* Places, vectors and tensors in a mirror. Private to filter/. */
#ifndef FILTER_REFLECTION_H
#define FILTER_REFLECTION_H

#include "filter/plane.h"
#include "mesh/mesh.h"

/* The plane's normal has unit length in all of these. A point that is not finite lies in it. */
static inline bool plane_holds(Plane plane, Vec3 point, double tolerance) {
    return !(fabs(plane_height(plane, point)) > tolerance);
}

static inline Vec3 plane_image_of(Plane plane, Vec3 point) {
    return vec3_step(point, plane.normal, -2 * plane_height(plane, point));
}

/* The points or the cells that are images: up to three runs of numbers. */
typedef struct {
    size_t begin[3], end[3];
} ImageRuns;

/* Has the mesh's inherited vectors and tensors turned in its images. False if memory runs out. */
bool reflect_arrays(Mesh *mesh, ImageRuns points, ImageRuns cells, Vec3 normal);

#endif
