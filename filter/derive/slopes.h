/* Gradients from the differences between neighbours. Private to filter/. */
#ifndef FILTER_DERIVE_SLOPES_H
#define FILTER_DERIVE_SLOPES_H

#include "mesh/mesh.h"

typedef struct {
    const Mesh *mesh;
    const double *values; /* `width` for each point, or for each cell */
    size_t width;         /* 1 or 3 */
    Selection selection;
    double *out; /* zeros: three for each component of each that is selected */
} SlopeJob;

/* Both are false if memory runs out. For the first, the mesh has been through filter_linear. */
bool slopes_at_points(const SlopeJob *job, Pool *pool);
bool slopes_in_cells(const SlopeJob *job, Pool *pool);

#endif
