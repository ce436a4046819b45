/* Arrows, spread evenly over surfaces, lines or points. */
#ifndef FILTER_ARROWS_H
#define FILTER_ARROWS_H

#include "filter/filter.h"

/* At most `most` points on a surface that filter_surface made, on a lattice whose step is given in
 * `*spacing`. They lie on its triangles, or if it has none on its lines, or else on its points. */
const Mesh *filter_samples(const FilterContext *context, const Mesh *surface, size_t most,
                           double *spacing);

/* The length for a unit of magnitude that makes most arrows about as long as the spacing, and none
 * far longer. It is infinite if all are zero. */
bool arrows_choose_scale(const FilterContext *context, const Array *vectors, double spacing,
                         double *scale);

/* An arrow centred on each sample, `scale` times as long as its vector, and thin enough for the
 * spacing. */
const Mesh *filter_arrows(const FilterContext *context, const Mesh *samples, const Array *vectors,
                          double scale, double spacing);

#endif
