#include "filter/threshold.h"

#include "base/memory.h"
#include "filter/particles.h"
#include "mesh/hidden.h"

#include <float.h>

enum { TUPLES_PER_TASK = 1 << 16, TUPLES_PER_STEP = 1 << 12 };

typedef struct {
    const Array *array;
    ArrayView view;
    int component;
    double low, high;
    uint8_t *flags;
} ThresholdJob;

static void flag_failures(void *context, size_t begin, size_t end, int worker) {
    (void)worker;
    const ThresholdJob job = *(const ThresholdJob *)context;
    double values[TUPLES_PER_STEP];
    for (size_t at = begin; at < end; at += TUPLES_PER_STEP) {
        const size_t count = size_min(TUPLES_PER_STEP, end - at);
        array_view_scalars(job.array, &job.view, job.component, at, count, values);
        for (size_t i = 0; i < count; i++)
            job.flags[at + i] |= values[i] >= job.low && values[i] <= job.high ? 0 : HIDDEN_BY_MASK;
    }
}

/* An end such as 0.1 must include the float that a file holds for it. */
static double as_stored(const Array *array, double end) {
    return array->type.kind == VALUE_REAL && array->type.width == sizeof(float) &&
                   fabs(end) <= FLT_MAX
               ? (double)(float)end
               : end;
}

const Mesh *filter_threshold(const FilterContext *context, const Mesh *mesh, const Array *array,
                             int component, double low, double high) {
    if (mesh == NULL)
        return NULL;
    Mesh *result = mesh_borrow(context->store, mesh);
    const bool on_points = array != NULL && array->association == ON_POINTS;
    uint8_t *flags = NULL;
    if (result != NULL)
        flags = on_points ? memory_zeroed(mesh->point_count, 1) : mesh_edit_hidden(result);
    if (flags != NULL && array == NULL)
        memset(flags, HIDDEN_BY_MASK, mesh_hidden_size(mesh));
    if (flags == NULL || array == NULL)
        return filter_finish(context, result, mesh, flags != NULL);
    ThresholdJob job = {.array = array,
                        .component = component,
                        .low = real_min(low, as_stored(array, low)),
                        .high = real_max(high, as_stored(array, high)),
                        .flags = flags};
    const bool opened =
        array_open(array, selection_of_all(array), &job.view, context->pool, context->error);
    pool_for(context->pool, opened ? array->tuples : 0, TUPLES_PER_TASK, flag_failures, &job);
    const bool was_read = array_close(&job.view, context->error) && opened;
    const bool ok = was_read && (!on_points || mesh_hide_by_points(result, flags, context->pool));
    free(on_points ? flags : NULL);
    return was_read ? filter_particles(context, filter_finish(context, result, mesh, ok)) : NULL;
}
