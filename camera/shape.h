/* The overall shape of a model, which decides the side that it is best seen from. */
#ifndef CAMERA_SHAPE_H
#define CAMERA_SHAPE_H

#include "base/vector.h"

typedef struct {
    Bounds bounds;
    Vec3 plane;       /* the unit normal if all the points lie in one plane; otherwise zero */
    Vec3 origin;      /* a point of that plane */
    double thickness; /* how far from it a point may lie */
} Shape;

Shape shape_of(const double *positions, size_t count, Bounds bounds);

/* Takes the plane away unless these points lie in it too. */
void shape_include(Shape *shape, const double *positions, size_t count);
Shape shape_join(Shape a, Shape b);

/* The direction from which a flat shape is seen face on. Zero for a solid. */
Vec3 shape_face(const Shape *shape);

#endif
