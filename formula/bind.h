/* Makes lazy arrays of a formula's tree. */
#ifndef FORMULA_BIND_H
#define FORMULA_BIND_H

#include "formula/scope.h"
#include "formula/tree.h"

/* The formula's values on a mesh, as an array with no name. That is NULL, and no failure, if the
 * mesh lacks an array that other blocks have. A constant is put on the points. */
bool formula_array(Binder *binder, const FormulaNode *formula, const Mesh *mesh,
                   const Array **array);

/* For a formula that gives one number, such as a reduction. */
bool formula_number(Binder *binder, const FormulaNode *formula, double *number);

#endif
