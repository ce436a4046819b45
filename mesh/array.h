/* Converts an array's values, for the tuples that are asked for. */
#ifndef MESH_ARRAY_H
#define MESH_ARRAY_H

#include "mesh/mesh.h"

/* Tuples `ids[0]` to `ids[count - 1]`, or the first `count` if `ids` is NULL. */
typedef struct {
    const uint32_t *ids;
    size_t count;
} Selection;

static inline Selection selection_of_all(const Array *array) {
    return (Selection){NULL, array->tuples};
}

enum { ARRAY_MAGNITUDE = -1 };

/* Each returns memory that the caller frees, or NULL. Colours come as 0 to 255, as VTK holds
 * them. */

/* `width` values a tuple: its first components, and zeros for any that it lacks. */
double *array_tuples(const Dataset *dataset, const Array *array, Selection selection, size_t width,
                     Pool *pool, VtkshotError *error);

/* One value a tuple. The magnitude of a single component is the value, sign and all. */
double *array_scalars(const Dataset *dataset, const Array *array, Selection selection,
                      int component, Pool *pool, VtkshotError *error);

/* Of the finite values. `low` is above `high` if there are none. */
typedef struct {
    double low, high;
    double least_positive;
    bool has_gaps; /* some value is NaN or infinite */
} Range;

static inline Range range_empty(void) {
    return (Range){INFINITY, -INFINITY, INFINITY, false};
}

static inline Range range_join(Range a, Range b) {
    return (Range){real_min(a.low, b.low), real_max(a.high, b.high),
                   real_min(a.least_positive, b.least_positive), a.has_gaps || b.has_gaps};
}

Range range_of(const double *values, size_t count);

bool array_range(const Dataset *dataset, const Array *array, int component, Pool *pool,
                 Range *range, VtkshotError *error);

#endif
