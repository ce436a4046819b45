/* The sizes of cells, and integrals over those that are shown. A linear field is integrated
 * exactly. */
#ifndef FILTER_INTEGRAL_H
#define FILTER_INTEGRAL_H

#include "filter/filter.h"

enum { WIDEST_INTEGRAL = 9 };

/* It starts as zeros with a dimension of -1. */
typedef struct {
    int dimension; /* of the cells that count: the highest so far */
    double size;   /* their number, length, area or volume */
    double sums[WIDEST_INTEGRAL];
} Integral;

/* Cells with a value that is not finite are left out. */
bool integral_add(const FilterContext *context, const Mesh *mesh, const Array *array,
                  Integral *total);

/* The length, area or volume of each cell, for the caller to free. */
double *integral_cell_sizes(const FilterContext *context, const Mesh *mesh);

/* The range of a component over the cells that are shown. */
bool integral_shown_range(const FilterContext *context, const Mesh *mesh, const Array *array,
                          int component, Range *range);

#endif
