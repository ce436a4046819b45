/* Keeps the cells whose values lie in a range. */
#ifndef FILTER_THRESHOLD_H
#define FILTER_THRESHOLD_H

#include "filter/filter.h"

/* The ends are included, and NaN never passes. With a point array, all of a cell's points must
 * pass, except in a poly-vertex. With no array, nothing does. */
const Mesh *filter_threshold(const FilterContext *context, const Mesh *mesh, const Array *array,
                             int component, double low, double high);

#endif
