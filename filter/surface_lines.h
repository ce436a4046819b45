/* Evenly spaced streamlines over a surface. */
#ifndef FILTER_SURFACE_LINES_H
#define FILTER_SURFACE_LINES_H

#include "filter/filter.h"

/* They follow the part of a point array that lies along the triangles. A line starts only where no
 * other is within `spacing`, and ends at half of that, as Jobard and Lefer (1997) have it. */
const Mesh *filter_surface_lines(const FilterContext *context, const Mesh *surface,
                                 const Array *vectors, double spacing);

#endif
