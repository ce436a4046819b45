#ifndef FILTER_NORMALS_NORMAL_SET_H
#define FILTER_NORMALS_NORMAL_SET_H

#include "base/vector.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The triangles that normals are made for. */
typedef struct {
    size_t vertex_count, count;
    const double *positions;
    const uint32_t *corners; /* three vertices for each triangle */
    bool mirrored;           /* clockwise is front */
} TriangleSet;

/* Directions, and which of them each corner has. With both maps NULL, each vertex has one. */
typedef struct {
    size_t count;
    double *directions;
    uint32_t *of_corner, *vertex_of;
} NormalSet;

#endif
