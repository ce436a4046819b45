/* Lines as tubes. */
#ifndef FILTER_TUBES_H
#define FILTER_TUBES_H

#include "filter/filter.h"

/* A surface with a closed tube round each run of another's lines. The radius is `factor`, times the
 * magnitude of a point array unless that is NULL. Tubes that would not fit in memory are refused.
 */
const Mesh *filter_tubes(const FilterContext *context, const Mesh *surface, const Array *radii,
                         double factor);

/* The rest of that surface. */
const Mesh *filter_without_lines(const FilterContext *context, const Mesh *surface);

#endif
