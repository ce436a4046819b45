/* A few bytes can declare a huge grid, with no points or arrays to back its size. With nothing to
 * show on it, such a grid looks the same as a single cell. */
#ifndef FILTER_BARE_GRID_H
#define FILTER_BARE_GRID_H

#include "filter/filter.h"

/* That cell, or any other mesh as it is. */
const Mesh *filter_bare_grid(const FilterContext *context, const Mesh *mesh);

#endif
