/* A box from (0, 0, 0) to (2, 3, 4) as several kinds of mesh, with linear fields on it. */
#ifndef TESTS_FIELDS_H
#define TESTS_FIELDS_H

#include "tests/support.h"

typedef enum {
    FIELDS_IMAGE,
    FIELDS_TETRAHEDRA,
    FIELDS_HEXAHEDRA,
    FIELDS_POLYHEDRA,
    FIELDS_KINDS
} FieldsKind;

/* There are `cells` along each side. The points have T = 1 + 2x + 3y - z and U = (x + 2y, 3z - y,
 * 4x), and the cells the same at their middles as Tc and Uc. The inner points of all but the image
 * are moved a little. */
void write_fields(const char *path, FieldsKind kind, int cells);

/* The least and the greatest magnitude of a formula, as `vtkshot info` gives them. */
typedef struct {
    double low, high;
} FormulaRange;

FormulaRange range_of_formula(const char *arguments, const char *formula);

/* That it has this value everywhere. */
void assert_formula(const char *arguments, const char *formula, double value);

#endif
