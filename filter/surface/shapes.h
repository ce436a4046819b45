/* Turns each kind of cell that is no solid into points, lines or triangles. Private to filter/. */
#ifndef FILTER_SURFACE_SHAPES_H
#define FILTER_SURFACE_SHAPES_H

#include "filter/surface/builder.h"

/* A solid adds nothing. */
void builder_shape(SurfaceBuilder *builder, Cell cell);

#endif
