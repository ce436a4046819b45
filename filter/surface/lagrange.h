/* Draws a face of a Lagrange cell through all of its nodes. Private to filter/. */
#ifndef FILTER_SURFACE_LAGRANGE_H
#define FILTER_SURFACE_LAGRANGE_H

#include "filter/surface/builder.h"

/* `face` is as face_lattice_of takes it. False, with nothing drawn, if the cell's nodes fit no
 * order. */
bool builder_lagrange_face(SurfaceBuilder *builder, Cell cell, const CellFace *face);

#endif
