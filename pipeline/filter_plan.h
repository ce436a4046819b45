// A layer's filter options, with their arrays found in the data.
#ifndef PIPELINE_FILTER_PLAN_H
#define PIPELINE_FILTER_PLAN_H

#include "mesh/dataset.h"
#include "options/request.h"
#include "pipeline/filter_syntax.h"

/* An array that a filter needs at the points. */
typedef struct {
    const Array *array; /* of the whole dataset; NULL if the filter is off or the data lacks it */
    const char *means;  /* the name that a cell array's means have */
    int component;
    bool is_logarithmic; /* it colours the layer on such a scale */
} Field;

enum { FIELD_WARP, FIELD_CONTOUR, FIELD_FLOW, FIELD_ISOLINES, FIELD_RADIUS, FIELD_COUNT };

static inline const Array *field_on(const Field *field, const Mesh *mesh) {
    if (field->array == NULL || field->array->association == ON_POINTS)
        return mesh_array_like(mesh, field->array);
    return mesh_array_named(mesh, ON_POINTS, field->means);
}

typedef struct {
    const Array *array;
    double low, high;
} Threshold;

/* What middles, percentages and automatic values are worked out from. A series joins those of all
 * its steps. */
typedef struct {
    double warp_factor, arrow_scale; /* infinite where any would do */
    Bounds bounds;                   /* after the warp */
    Range contour, isolines;
} FilterBasis;

FilterBasis filter_basis_empty(void);
FilterBasis filter_basis_join(FilterBasis a, FilterBasis b);

typedef struct {
    Field fields[FIELD_COUNT];
    const Array *arrows;
    double warp_factor, radius_factor;
    Threshold thresholds[MOST_REPEATS];
    double levels[MOST_LEVELS]; /* of the contour */
    size_t level_count;
    FilterBasis basis; /* the filters complete it as they run */
    bool lacks_array;  /* one is missing, and --missing-array allows that */
} FilterPlan;

enum { USUAL_SURFACE_COUNT = 3, USUAL_LINE_COUNT = 10 };

bool filter_plan_make(FilterPlan *plan, const Mesh *data, const Settings *settings, Pool *pool,
                      VtkshotError *error);

#endif
