/* Gives a surface the points that its primitives use. Private to filter/. */
#ifndef FILTER_SURFACE_NUMBERING_H
#define FILTER_SURFACE_NUMBERING_H

#include "mesh/mesh.h"

/* The surface's lists have the mesh's point ids, and get its own. `writable` has each list's
 * entries, or NULL for a list that is borrowed from the mesh. False if memory runs out. */
bool surface_number_points(Mesh *surface, const Mesh *mesh, uint32_t *const *writable, Pool *pool);

#endif
