/* The edges of a box. */
#ifndef FILTER_OUTLINE_H
#define FILTER_OUTLINE_H

#include "filter/filter.h"

/* A flat box has four edges, each given once. */
const Mesh *filter_outline(const FilterContext *context, Bounds bounds);

#endif
