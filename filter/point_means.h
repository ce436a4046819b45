/* Averages a cell array to the points. */
#ifndef FILTER_POINT_MEANS_H
#define FILTER_POINT_MEANS_H

#include "filter/filter.h"

/* Adds a point array called `name`: at each point, the mean over the cells that have a point in its
 * place. Ghost cells count, and blanked ones and those that are not finite do not. Where cells of
 * several dimensions meet, only the highest counts. */
const Mesh *filter_point_means(const FilterContext *context, const Mesh *mesh, const Array *array,
                               const char *name);

/* Those means alone, for the caller to free. */
double *point_means_of(const FilterContext *context, const Mesh *mesh, const Array *array);

#endif
