#include "pipeline/fields.h"

#include "color/source.h"

static bool find_named(const Chain *chain, FilterCall *call, const char *name) {
    const Mesh *data = chain->result->dataset->whole;
    const ArrayNeed *need = &call->filter->need;
    const char *option = call->filter->option.name;
    VtkshotError *error = chain->context.error;
    const Array *array = mesh_array_called(data, name);
    if (array != NULL && array->components >= need->fewest && array->components <= need->most) {
        call->field.array = array;
        return true;
    }
    if (array == NULL && chain_may_lack(chain))
        return true;
    if (array == NULL)
        error_set(error, "--%s: there is no %s '%.100s'", option, need->noun, name);
    else
        error_set(error, "--%s: '%.100s' has %zu component%s, and a %s is needed", option, name,
                  array->components, array->components == 1 ? "" : "s", need->noun);
    return color_source_fail_listing(data, need->fewest, need->most, error);
}

/* Without a name it is the array that colours, or that would but for --color. */
static bool relate_to_coloring(const Chain *chain, FilterCall *call, bool is_named) {
    const PipelineJob *job = chain->job;
    const Mesh *data = chain->result->dataset->whole;
    const char *option = call->filter->option.name;
    const ColoringRequest coloring = {.array = job->array,
                                      .component = job->component,
                                      .missing_array = (MissingArray)job->missing_array,
                                      .range = {.ends = {NAN}, .of_data = job->wants_map}};
    ColorSource source = {0};
    if ((!is_named || job->is_logarithmic) &&
        !color_source_make(&source, data, &coloring, job->is_course, chain->context.pool,
                           chain->context.error))
        return false;
    call->measure->is_logarithmic =
        job->is_logarithmic && (!is_named || call->field.array == source.array);
    if (is_named)
        return true;
    call->field.array = source.array;
    call->field.component = coloring_component(&coloring);
    if (source.array != NULL || chain_may_lack(chain))
        return true;
    error_set(chain->context.error,
              "--%s: no array colours the picture, so name one, as in --%s NAME=auto", option,
              option);
    return color_source_fail_listing(data, 1, SIZE_MAX, chain->context.error);
}

bool field_find(Chain *chain, FilterCall *call) {
    const ArrayNeed *need = &call->filter->need;
    Field *field = &call->field;
    field->component = ARRAY_MAGNITUDE;
    if (need->noun == NULL)
        return true;
    const char *name = *(const char *const *)call->request;
    if ((name != NULL && !find_named(chain, call, name)) ||
        (need->is_coloring && !relate_to_coloring(chain, call, name != NULL)))
        return false;
    if (!need->on_points || field->array == NULL || field->array->association == ON_POINTS)
        return true;
    return (field->means = chain_array_name(chain, call, 0)) != NULL;
}
