/* What the names in a formula stand for. */
#ifndef FORMULA_NAMES_H
#define FORMULA_NAMES_H

#include "formula/tree.h"
#include "mesh/mesh.h"

/* An array, or one component of it. */
typedef struct {
    const Array *array;
    int component; /* or ALL_COMPONENTS, or ARRAY_MAGNITUDE */
} NamedArray;

enum { ALL_COMPONENTS = -2, NO_COMPONENT = -3 };

/* Finds NAME, point:NAME, cell:NAME or NAME_X among the numeric arrays, those of `preferred` first.
 */
NamedArray names_find_array(const Mesh *mesh, const char *name, Association preferred);

/* The component that X, 0, XY or one of the array's own names stands for, or NO_COMPONENT. The
 * array may be NULL. */
int names_find_component(const Array *array, size_t width, const char *name);

/* Sets an error that lists the nearest names. Always false. */
bool names_fail_unknown(const Mesh *mesh, const FormulaNode *node, VtkshotError *error);

#endif
