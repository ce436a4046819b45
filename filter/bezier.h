/* The control points of a Bezier cell do not lie on it. This moves each to the place on the cell
 * that a Lagrange node would have, and gives it the values there. */
#ifndef FILTER_BEZIER_H
#define FILTER_BEZIER_H

#include "filter/filter.h"

/* A mesh with no such cells is returned as it is. */
const Mesh *filter_bezier(const FilterContext *context, const Mesh *mesh);

#endif
