/* The least and the greatest of some values. */
#ifndef MESH_RANGE_H
#define MESH_RANGE_H

#include "base/vector.h"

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

static inline Range range_of(const double *values, size_t count) {
    Range range = range_empty();
    for (size_t i = 0; i < count; i++) {
        const double value = values[i];
        if (isfinite(value))
            range = range_join(range, (Range){value, value, value > 0 ? value : INFINITY, false});
        else
            range.has_gaps = true;
    }
    return range;
}

#endif
