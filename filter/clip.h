/* Removes one side of a plane. */
#ifndef FILTER_CLIP_H
#define FILTER_CLIP_H

#include "filter/filter.h"
#include "filter/plane.h"

/* The side that the normal points to goes. Cells that the plane cuts are hidden, and what is left
 * of each is added as a new cell, so a grid stays implicit. The mesh must have been through
 * filter_linear. `*is_cut` is set if anything is removed. */
const Mesh *filter_clip(const FilterContext *context, const Mesh *mesh, Plane plane, bool *is_cut);

/* The same for where a point array is above zero. On the cells that are shown it must be finite and
 * never zero. */
const Mesh *filter_clip_by_array(const FilterContext *context, const Mesh *mesh,
                                 const Array *array);

#endif
