/* The one table of a formula's operators and functions. */
#ifndef FORMULA_FUNCTIONS_H
#define FORMULA_FUNCTIONS_H

#include <stdbool.h>
#include <stddef.h>

enum { MOST_OPERANDS = 9, MOST_WIDTH = 9 };

typedef enum {
    /* These work on each tuple alone. */
    FUNCTION_EACH,    /* of one operand, on each of its components */
    FUNCTION_SUM,     /* of two operands of one shape */
    FUNCTION_PRODUCT, /* the same, or with one of them a number */
    FUNCTION_FOLD,    /* of two or more numbers */
    FUNCTION_TUPLE,   /* by its signature */
    /* These need the mesh. */
    FUNCTION_COMPONENT,
    FUNCTION_TO_POINTS,
    FUNCTION_TO_CELLS,
    FUNCTION_DERIVATIVE,
    FUNCTION_REDUCTION,
    FUNCTION_OTHER
} FunctionKind;

/* One tuple of each operand. */
typedef struct {
    const double *values[MOST_OPERANDS];
    size_t widths[MOST_OPERANDS], count;
} Operands;

typedef struct {
    const char *name;
    FunctionKind kind;
    int variant;         /* a Derivative or a Reduction */
    size_t fewest, most; /* operands */
    double (*unary)(double a);
    double (*binary)(double a, double b);
    /* A letter for the result and then for each operand: n is a number, v a vector, t a tensor, and
     * a anything, but the same each time. A result of * has a component for each operand, which
     * are numbers. */
    const char *signature;
    void (*tuple)(const Operands *operands, double *out);
} FormulaFunction;

typedef enum { REDUCE_MINIMUM, REDUCE_MAXIMUM, REDUCE_MEAN, REDUCE_INTEGRAL, REDUCE_AT } Reduction;

extern const FormulaFunction formula_functions[];
extern const size_t formula_function_count;

/* In any letter case. NULL if there is none. */
const FormulaFunction *function_named(const char *name);

#endif
