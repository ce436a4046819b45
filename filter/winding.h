/* Brings the triangles of a surface to face one way. Private to filter/. */
#ifndef FILTER_WINDING_H
#define FILTER_WINDING_H

#include "mesh/mesh.h"

/* For each triangle, whether it must be turned over, for the caller to free; NULL if memory runs
 * out. `corners` has three point ids of the mesh for each. A connected sheet that closes on itself,
 * as a ball or a tube does, comes to face outward. Any other keeps the side that most of its area
 * faces. */
bool *winding_find_turned(const Mesh *mesh, const uint32_t *corners, size_t count);

#endif
