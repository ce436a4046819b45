/* A plane, as slices and clips take it. */
#ifndef FILTER_PLANE_H
#define FILTER_PLANE_H

#include "base/vector.h"

typedef struct {
    Vec3 normal, origin;
} Plane;

#endif
