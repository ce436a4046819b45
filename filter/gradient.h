/* Derivatives of an array over the cells that are shown. They are exact for a linear field. On 2D
 * cells and lines they are those along the cells. */
#ifndef FILTER_GRADIENT_H
#define FILTER_GRADIENT_H

#include "filter/filter.h"

/* A vector's gradient is du/dx, du/dy, du/dz, dv/dx and so on. */
typedef enum { DERIVE_GRADIENT, DERIVE_DIVERGENCE, DERIVE_CURL, DERIVE_Q } Derivative;

/* The components of the result, or 0 if an array of this many has no such derivative. */
size_t gradient_width(Derivative derivative, size_t components);

/* At the selected points of a point array, or cells of a cell array, for the caller to free. */
double *gradient_derive(const FilterContext *context, const Mesh *mesh, const Array *array,
                        Derivative derivative, Selection selection);

#endif
