/* Slices and contours: what a level set cuts out of each cell. A solid gives polygons, a 2D cell
 * lines, and a line points. */
#ifndef FILTER_SECTION_H
#define FILTER_SECTION_H

#include "filter/filter.h"
#include "filter/plane.h"

/* Faces and cells that lie in the plane are given once. */
const Mesh *filter_slice(const FilterContext *context, const Mesh *mesh, Plane plane);

/* Of a point array, at each of `count` levels. Cells with a value that is not finite stay out. */
const Mesh *filter_contour(const FilterContext *context, const Mesh *mesh, const Array *array,
                           int component, const double *levels, size_t count);

#endif
