/* The boundary of a mesh's grid, straight from its indices. Private to filter/. */
#ifndef FILTER_SURFACE_GRID_H
#define FILTER_SURFACE_GRID_H

#include "filter/surface/builder.h"

void builder_grid(SurfaceBuilder *builder);

#endif
