/* What is drawn of a mesh: its 2D cells and the outer faces of its solids as triangles, its lines
 * and its points. */
#ifndef FILTER_SURFACE_H
#define FILTER_SURFACE_H

#include "base/primitive.h"
#include "filter/filter.h"

/* The result has one list for each PrimitiveKind, and its points are all finite and all in use. */
const Mesh *filter_surface(const FilterContext *context, const Mesh *mesh);

/* For a filter that makes a surface itself: gives a new mesh its three lists, whose entries it must
 * own or borrow. False if memory runs out. */
bool surface_add_lists(Mesh *surface, const size_t counts[PRIMITIVE_KINDS],
                       const uint32_t *const entries[PRIMITIVE_KINDS]);

double surface_area(const Mesh *surface);
double surface_line_length(const Mesh *surface);

#endif
