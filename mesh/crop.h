/* The part of a grid that lies within an extent. */
#ifndef MESH_CROP_H
#define MESH_CROP_H

#include "mesh/mesh.h"

/* The extent is the first and the last point index along each axis. The grid comes back as it is
 * if all of it lies within, and also if no cell does, since such an extent is a writer's mistake.
 * NULL if memory runs out. */
const Mesh *mesh_crop(MeshStore *store, const Mesh *mesh, const double extent[6]);

#endif
