/* The edges of a surface, and which triangles meet at each. */
#ifndef FILTER_EDGE_LINES_H
#define FILTER_EDGE_LINES_H

#include "filter/filter.h"

/* Side k of triangle t, from its corner k onward, is number 3t + k. For each side this gives the
 * next that lies between the same two places, in a ring, so a side on the boundary gives itself.
 * The caller frees it. NULL if memory runs out. */
uint32_t *surface_side_rings(const Mesh *surface, Pool *pool);

/* The edges of the cells of a surface as lines, with its own lines and points. With
 * `only_features`, just those on the boundary and those where it bends by more than 30 degrees. */
const Mesh *filter_edge_lines(const FilterContext *context, const Mesh *surface,
                              bool only_features);

#endif
