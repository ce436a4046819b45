#ifndef FILTER_NORMALS_NORMAL_SET_H
#define FILTER_NORMALS_NORMAL_SET_H

#include "rasterizer/model.h"

/* The memory behind a Normals. */
typedef struct {
    size_t count;
    double *directions;
    uint32_t *of_corner, *vertex_of;
} NormalSet;

#endif
