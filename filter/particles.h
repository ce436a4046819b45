/* The points of a poly-vertex are particles, and each is shown or hidden on its own. */
#ifndef FILTER_PARTICLES_H
#define FILTER_PARTICLES_H

#include "filter/filter.h"

/* Adds what is left of each poly-vertex that has lost some of its points. */
const Mesh *filter_particles(const FilterContext *context, const Mesh *mesh);

#endif
