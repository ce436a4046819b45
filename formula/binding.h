/* What the files that bind a formula share. Private to formula/. */
#ifndef FORMULA_BINDING_H
#define FORMULA_BINDING_H

#include "formula/scope.h"
#include "formula/term.h"
#include "formula/tree.h"

/* The binding of one formula to one mesh. Its functions give NULL after setting the error, or after
 * setting `is_absent` if the mesh lacks an array that other blocks have. */
typedef struct FormulaBinding {
    Binder *binder;
    const FormulaScope *scope;
    const Mesh *mesh;
    Association preferred; /* for a name that both points and cells have */
    bool *is_absent;
    const Term *(*bind)(const struct FormulaBinding *binding, const FormulaNode *node);
} FormulaBinding;

/* What a node has in common for all the blocks. */
typedef struct BoundOnce {
    struct BoundOnce *next;
    const FormulaNode *node;
    const void *value;
} BoundOnce;

/* Zeroed. It belongs to the binder's store. */
void *binding_allocate(const FormulaBinding *binding, size_t count, size_t size);

/* Checks the result of another allocation. */
const void *binding_check(const FormulaBinding *binding, const void *made);

const Term *binding_keep(const FormulaBinding *binding, const Term *term);
const Term *binding_constant(const FormulaBinding *binding, const double *values, size_t width);
const Term *binding_of_array(const FormulaBinding *binding, const Array *array);

/* Here the term may be NULL. A constant goes on the points. */
const Array *binding_array_of(const FormulaBinding *binding, const Term *term);
const Term *binding_move(const FormulaBinding *binding, const Term *term, Association to);

const void *binding_recall(const FormulaBinding *binding, const FormulaNode *node);
const void *binding_remember(const FormulaBinding *binding, const FormulaNode *node,
                             const void *value);

/* "a number", "a vector" and so on. */
const char *binding_noun(size_t width);

#endif
