/* Arrays that are worked out from a mesh when they are opened. */
#ifndef FORMULA_LAZY_H
#define FORMULA_LAZY_H

#include "filter/filter.h"

typedef struct LazyRecipe LazyRecipe;

/* Gives the selected tuples for the caller to free, or NULL after setting the error. The context's
 * store lasts for this call. */
typedef double *LazyFunction(const FilterContext *context, const LazyRecipe *recipe,
                             Selection selection);

struct LazyRecipe {
    LazyFunction *compute;
    const Mesh *mesh;
    const Array *operand;
    const void *more;
    int variant;
    bool is_whole; /* it takes no selection: all is worked out at first use */
    bool is_cheap; /* otherwise all the values are kept, once they have been asked for */
};

/* The array belongs to `owner`. NULL if memory runs out. */
const Array *lazy_array(Mesh *owner, const LazyRecipe *recipe, Association association,
                        size_t width);

LazyFunction lazy_coordinates, lazy_cell_sizes;

/* Of the operand. The last takes a Derivative as its variant. */
LazyFunction lazy_point_means, lazy_cell_means, lazy_derivative;

#endif
