/* The boundary of a mesh's grid, straight from its indices. Private to filter/. */
#ifndef FILTER_SURFACE_GRID_H
#define FILTER_SURFACE_GRID_H

#include "base/ids.h"
#include "filter/surface/builder.h"

void builder_grid(SurfaceBuilder *builder, Pool *pool);

/* For a 3D grid with hidden cells: each face that no shown cell of the grid shares, as its cell and
 * its number among a voxel's faces. */
Ids grid_exposed_faces(const Mesh *mesh);

#endif
