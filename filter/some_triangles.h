/* Part of a surface of triangles. */
#ifndef FILTER_SOME_TRIANGLES_H
#define FILTER_SOME_TRIANGLES_H

#include "filter/filter.h"

/* The triangles that are flagged, and with `with_neighbours` all that share a vertex with one.
 * Points and triangles keep their order. The surface is one that filter_surface has made. */
const Mesh *filter_some_triangles(const FilterContext *context, const Mesh *surface,
                                  const uint8_t *flags, bool with_neighbours);

#endif
