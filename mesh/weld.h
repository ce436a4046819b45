/* Finds the points that coincide. */
#ifndef MESH_WELD_H
#define MESH_WELD_H

#include "mesh/mesh.h"

/* For each point, the first one in its place, for the caller to free. Places count as one if they
 * agree to 40 bits of the largest coordinate. NULL if memory runs out. */
uint32_t *mesh_weld_map(const Mesh *mesh, Pool *pool);

#endif
