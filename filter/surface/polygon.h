/* Triangulates polygons: a fan where that is safe, and otherwise by clipping ears. Private to
 * filter/. */
#ifndef FILTER_SURFACE_POLYGON_H
#define FILTER_SURFACE_POLYGON_H

#include "filter/surface/builder.h"

/* Any simple polygon, concave or not. */
void builder_polygon(SurfaceBuilder *builder, const uint32_t *ids, uint32_t size);

#endif
