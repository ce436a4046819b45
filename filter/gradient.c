#include "filter/gradient.h"

#include "base/memory.h"
#include "filter/derive/slopes.h"
#include "filter/operand.h"

#include <stdlib.h>

size_t gradient_width(Derivative derivative, size_t components) {
    if (derivative == DERIVE_GRADIENT)
        return components == 1 || components == 3 ? 3 * components : 0;
    return components != 3 ? 0 : (derivative == DERIVE_CURL ? 3 : 1);
}

/* Q is half of the squared rotation less the squared strain, which is minus half the trace of g g.
 */
static void reduce_in_place(Derivative derivative, double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const double *g = values + 9 * i;
        if (derivative == DERIVE_CURL)
            vec3_put(values, i, (Vec3){g[7] - g[5], g[2] - g[6], g[3] - g[1]});
        else if (derivative == DERIVE_DIVERGENCE)
            values[i] = g[0] + g[4] + g[8];
        else
            values[i] = -(g[0] * g[0] + g[4] * g[4] + g[8] * g[8]) / 2 -
                        (g[1] * g[3] + g[2] * g[6] + g[5] * g[7]);
    }
}

double *gradient_derive(const FilterContext *context, const Mesh *mesh, const Array *array,
                        Derivative derivative, Selection selection) {
    LinearOperand linear = {mesh, array};
    const bool on_points = array->association == ON_POINTS;
    if (on_points && !operand_make_linear(context, mesh, array, &linear))
        return NULL;
    const size_t width = array->components;
    double *values = array_tuples(linear.array, selection_of_all(linear.array), width,
                                  context->pool, context->error);
    if (values == NULL)
        return NULL;
    SlopeJob job = {linear.mesh, values, width, selection,
                    memory_zeroed(selection.count, 3 * width * sizeof(double))};
    const bool ok =
        job.out != NULL && (on_points ? slopes_at_points : slopes_in_cells)(&job, context->pool);
    free(values);
    if (!ok) {
        free(job.out);
        error_set_memory(context->error, NULL);
        return NULL;
    }
    if (derivative != DERIVE_GRADIENT) {
        reduce_in_place(derivative, job.out, selection.count);
        memory_resize(&job.out, size_max(selection.count, 1),
                      gradient_width(derivative, width) *
                          sizeof(double)); /* it is as good unshrunk */
    }
    return job.out;
}
