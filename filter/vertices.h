// The points of a surface, on their own.
#ifndef FILTER_VERTICES_H
#define FILTER_VERTICES_H

#include "filter/filter.h"

/* A vertex on each point, which takes the cell values of the first cell that has the point. */
const Mesh *filter_vertices(const FilterContext *context, const Mesh *surface);

#endif
