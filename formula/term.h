/* A formula that has been bound to a mesh, and its evaluation, a block of tuples at a time. */
#ifndef FORMULA_TERM_H
#define FORMULA_TERM_H

#include "formula/functions.h"
#include "mesh/mesh.h"

typedef enum { TERM_CONSTANT, TERM_ARRAY, TERM_COMPONENT, TERM_CALL } TermKind;

typedef struct Term {
    TermKind kind;
    size_t width;
    Association association; /* ON_DATASET for a constant */
    double constant[MOST_WIDTH];
    const Array *array; /* of TERM_ARRAY */
    size_t first;       /* the first component that is taken of the array, or of the operand */
    const FormulaFunction *function;
    const struct Term *operands[MOST_OPERANDS];
    size_t count;
} Term;

/* Works out a call or a component whose operands are constants, and makes it one. */
void term_fold(Term *term);

/* For an array whose source is a term. */
ArrayOpener term_open;

#endif
