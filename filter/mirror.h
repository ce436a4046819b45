/* Adds a mesh's mirror image. */
#ifndef FILTER_MIRROR_H
#define FILTER_MIRROR_H

#include "filter/filter.h"
#include "filter/plane.h"

/* The halves share the points that are within `tolerance` of the plane, so there is no seam. With
 * `opens`, 2D cells that lie in the plane go. Vectors and tensors are reflected. The mesh must have
 * been through filter_linear. */
const Mesh *filter_mirror(const FilterContext *context, const Mesh *mesh, Plane plane,
                          double tolerance, bool opens);

/* The same for a surface that filter_surface has made, and the result is one too. */
const Mesh *filter_mirror_surface(const FilterContext *context, const Mesh *surface, Plane plane,
                                  double tolerance, bool opens);

#endif
