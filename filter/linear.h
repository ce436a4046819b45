/* Replaces curved cells by their linear pieces, for the filters that cut cells or search them. */
#ifndef FILTER_LINEAR_H
#define FILTER_LINEAR_H

#include "filter/filter.h"

/* Afterwards every cell that is shown is a set of points, a poly-line, a polygon, a pixel, a
 * polyhedron or a solid with only corners. Points without cells each get a vertex. Pieces meet
 * those of their neighbours face to face. */
const Mesh *filter_linear(const FilterContext *context, const Mesh *mesh);

/* The same, but a curved cell whose flag is zero may be left out. With no flags none is. */
const Mesh *filter_linear_where(const FilterContext *context, const Mesh *mesh,
                                const uint8_t *is_wanted);

bool mesh_has_curved_cells(const Mesh *mesh);

/* Takes the edges between pieces of one cell off a surface, unless the cosine of their angle is
 * below `least_cosine`. */
const Mesh *filter_own_edges(const FilterContext *context, const Mesh *surface,
                             double least_cosine);

#endif
