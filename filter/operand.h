/* A mesh of linear cells with one array on it, as integrals, gradients and probes need. Private to
 * filter/. */
#ifndef FILTER_OPERAND_H
#define FILTER_OPERAND_H

#include "filter/filter.h"

typedef struct {
    const Mesh *mesh; /* its first points and cells are the original's */
    const Array *array;
} LinearOperand;

/* The array may be NULL. False after setting the error. */
bool operand_make_linear(const FilterContext *context, const Mesh *mesh, const Array *array,
                         LinearOperand *operand);

#endif
