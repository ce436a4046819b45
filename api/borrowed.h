/* The caller's numbers, with any strides, as the values of an array. */
#ifndef API_BORROWED_H
#define API_BORROWED_H

#include "mesh/array.h"

typedef struct {
    const uint8_t *data;
    size_t size[3]; /* of the grid, or the count and two ones */
    ptrdiff_t strides[3], component_stride;
    bool is_packed;
} BorrowedValues;

/* Checks the values, and describes them as an array whose source is `borrowed`. `size` is NULL for
 * a list of any length. `what` names them in an error. */
bool borrowed_describe(const VtkshotValues *values, const size_t size[3], const char *what,
                       BorrowedValues *borrowed, Array *array, VtkshotError *error);

#endif
