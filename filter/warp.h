/* Moves the points by an array. */
#ifndef FILTER_WARP_H
#define FILTER_WARP_H

#include "filter/filter.h"

/* By a point array times `factor`: a vector, or a scalar along the normal. A point whose value is
 * not finite leaves the picture, with its cells. */
const Mesh *filter_warp(const FilterContext *context, const Mesh *mesh, const Array *array,
                        double factor);

/* To the places that a point array of three components gives. */
const Mesh *filter_move_to(const FilterContext *context, const Mesh *mesh, const Array *places);

#endif
