/* Lines that follow a vector field. */
#ifndef FILTER_STREAMLINES_H
#define FILTER_STREAMLINES_H

#include "filter/filter.h"

/* `count` seeds, evenly along a line; or with `is_spread`, through the data. */
typedef struct {
    Vec3 from, to;
    size_t count;
    bool is_spread;
} Seeds;

/* Follows a point array both ways from each seed, through the solids or else over the 2D cells of a
 * mesh that has been through filter_linear. A line ends at the boundary, at rest, back at its seed,
 * or after `length` each way. */
const Mesh *filter_streamlines(const FilterContext *context, const Mesh *mesh, const Array *vectors,
                               const Seeds *seeds, size_t count, double length);

#endif
