/* Triangulates a concave polygon by clipping ears. Private to filter/. */
#ifndef FILTER_SURFACE_EARS_H
#define FILTER_SURFACE_EARS_H

#include "filter/surface/builder.h"

/* `normal` is on the side from which the polygon runs counter-clockwise. */
void builder_concave(SurfaceBuilder *builder, const uint32_t *ids, uint32_t size, Vec3 normal);

#endif
