/* The directions and angles of triangles, for their normals. Private to filter/normals/. */
#ifndef FILTER_NORMALS_FACETS_H
#define FILTER_NORMALS_FACETS_H

#include "base/kernel.h"
#include "filter/normals/normal_set.h"

typedef struct {
    Vec3 normal;      /* of unit length, or zero */
    double angles[3]; /* at the corners */
} Facet;

typedef void FacetKernel(const TriangleSet *surface, const uint32_t *triangles, size_t count,
                         Facet *facets);
FacetKernel KERNEL_COPIES(measure_facets);

#endif
