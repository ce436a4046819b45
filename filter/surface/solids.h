/* The faces of listed solid cells that no other cell shares. Private to filter/. */
#ifndef FILTER_SURFACE_SOLIDS_H
#define FILTER_SURFACE_SOLIDS_H

#include "filter/surface/builder.h"

/* Call it after the 2D cells have been added. */
void builder_outer_faces(SurfaceBuilder *builder, Pool *pool);

#endif
