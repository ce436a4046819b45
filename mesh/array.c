#include "mesh/array.h"

#include "base/memory.h"

/* ASCII colours are 0 to 1, but some people type bytes there. */
static void scale_colors(double *values, size_t count) {
    const double scale = range_of(values, count).high < 2 ? 255 : 1;
    for (size_t i = 0; i < count; i++)
        values[i] = floor(real_clamp(values[i] * scale, 0, 255) + 0.5);
}

static double *convert_all(const Dataset *dataset, const Array *array, Pool *pool,
                           VtkshotError *error) {
    double *all = memory_array(array->values.count, sizeof *all);
    if (all == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    if (!values_to_reals(&dataset->source, &array->values, pool, all, error)) {
        free(all);
        return NULL;
    }
    if (!dataset->source.binary && (array->role == ROLE_COLOR_SCALARS || array->role == ROLE_TABLE))
        scale_colors(all, array->values.count);
    return all;
}

typedef struct {
    const Source *source;
    const Array *array;
    const uint32_t *ids;
    const double *all; /* NULL if values come straight from a binary file */
    size_t first, width;
    bool magnitude;
    double *out;
} Gather;

static double component_of(const Gather *gather, size_t tuple, size_t component) {
    const size_t index = tuple * gather->array->components + component;
    if (component >= gather->array->components)
        return 0;
    return gather->all ? gather->all[index]
                       : values_binary_at(gather->source, &gather->array->values, index);
}

static double sum_of_squares(const Gather *gather, size_t tuple, double scale) {
    double sum = 0;
    for (size_t k = 0; k < gather->array->components; k++) {
        const double part = scale * component_of(gather, tuple, k);
        sum += part * part;
    }
    return sum;
}

/* Where the squares overflow or vanish, the parts are first scaled by a power of two. */
static double magnitude_of(const Gather *gather, size_t tuple) {
    const double sum = sum_of_squares(gather, tuple, 1);
    if (sum > 0x1p-900 && sum < INFINITY)
        return sqrt(sum);
    const double scale = sum < 1 ? 0x1p600 : 0x1p-600;
    return sqrt(sum_of_squares(gather, tuple, scale)) / scale;
}

static void gather_tuples(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const Gather *gather = context;
    for (size_t i = begin; i < end; i++) {
        const size_t tuple = gather->ids ? gather->ids[i] : i;
        if (gather->magnitude) {
            gather->out[i] = magnitude_of(gather, tuple);
        } else {
            for (size_t k = 0; k < gather->width; k++)
                gather->out[i * gather->width + k] = component_of(gather, tuple, gather->first + k);
        }
    }
}

/* A binary file is read only where the selection points, which for a volume is its skin. */
static double *run_gather(const Dataset *dataset, Gather gather, size_t count, Pool *pool,
                          VtkshotError *error) {
    const bool is_whole =
        !gather.ids && !gather.magnitude && gather.width == gather.array->components;
    double *all = NULL;
    if (is_whole || !dataset->source.binary) {
        all = convert_all(dataset, gather.array, pool, error);
        if (all == NULL || is_whole)
            return all;
    }
    gather.source = &dataset->source;
    gather.all = all;
    gather.out = memory_array(count, gather.width * sizeof(double));
    if (gather.out != NULL)
        pool_for(pool, count, 1 << 16, gather_tuples, &gather);
    else
        error_set(error, "out of memory");
    free(all);
    return gather.out;
}

static double *checked(const Dataset *dataset, double *values, VtkshotError *error) {
    if (input_check(&dataset->source.input, error))
        return values;
    free(values);
    return NULL;
}

double *array_tuples(const Dataset *dataset, const Array *array, Selection selection, size_t width,
                     Pool *pool, VtkshotError *error) {
    const Gather gather = {.array = array, .ids = selection.ids, .width = width};
    return checked(dataset, run_gather(dataset, gather, selection.count, pool, error), error);
}

double *array_scalars(const Dataset *dataset, const Array *array, Selection selection,
                      int component, Pool *pool, VtkshotError *error) {
    const Gather gather = {.array = array,
                           .ids = selection.ids,
                           .first = (size_t)int_max(component, 0),
                           .width = 1,
                           .magnitude = component == ARRAY_MAGNITUDE && array->components > 1};
    return checked(dataset, run_gather(dataset, gather, selection.count, pool, error), error);
}

Range range_of(const double *values, size_t count) {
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

bool array_range(const Dataset *dataset, const Array *array, int component, Pool *pool,
                 Range *range, VtkshotError *error) {
    double *values = array_scalars(dataset, array, selection_of_all(array), component, pool, error);
    if (values == NULL)
        return false;
    *range = range_of(values, array->tuples);
    free(values);
    return true;
}
