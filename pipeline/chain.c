#include "pipeline/chain.h"

#include "base/memory.h"
#include "base/number.h"
#include "filter/linear.h"
#include "filter/surface.h"
#include "mesh/join.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool chain_shows_something(const Chain *chain) {
    for (size_t i = 0; i < chain->block_count; i++) {
        const Mesh *mesh = chain->blocks[i].mesh;
        for (size_t cell = 0; cell < (mesh->cell_count ? mesh->cell_count : mesh->point_count);
             cell++)
            if (!mesh_hides(mesh, cell))
                return true;
    }
    return false;
}

bool chain_add_surface(Chain *chain, const Mesh *surface, PartKind kind, bool is_sheet) {
    Filtered *result = chain->result;
    if (surface == NULL || surface->cell_count == 0)
        return surface != NULL;
    if (!memory_reserve(&result->parts, &result->part_capacity, result->part_count + 1,
                        sizeof(Part)))
        return FAIL_MEMORY(chain->context.error);
    result->parts[result->part_count++] = (Part){surface, kind, is_sheet};
    return true;
}

bool chain_add(Chain *chain, const Mesh *mesh, PartKind kind, bool is_sheet) {
    return chain_add_surface(chain, filter_surface(&chain->context, mesh), kind, is_sheet);
}

bool chain_warn(Chain *chain, const char *format, ...) {
    VtkshotError cause, line;
    va_list values;
    va_start(values, format);
    vsnprintf(cause.message, sizeof cause.message, format, values);
    va_end(values);
    error_set(&line, "%s: %s", chain->job->dataset->name, cause.message);
    return strings_add(&chain->result->warnings, line.message) || FAIL_MEMORY(chain->context.error);
}

bool chain_warn_of_range(Chain *chain, const FilterCall *call, Range range) {
    const char *option = call->filter->option.name, *array = call->field.array->name;
    if (range.low > range.high)
        return chain_warn(chain, "--%s %.200s gives nothing: '%.100s' has no values there", option,
                          call->text, array);
    return chain_warn(chain, "--%s %.200s gives nothing: '%.100s' runs from %s to %s", option,
                      call->text, array, number_format(range.low, 7).text,
                      number_format(range.high, 7).text);
}

bool chain_warn_of_whole_range(Chain *chain, const FilterCall *call) {
    const Field *field = &call->field;
    Range range;
    return field->array == NULL || (array_range(field->array, field->component, chain->context.pool,
                                                &range, chain->context.error) &&
                                    chain_warn_of_range(chain, call, range));
}

bool chain_warn_of_bounds(Chain *chain, const FilterCall *call, const char *outcome) {
    const Bounds bounds = chain->result->basis.bounds;
    NumberText ends[6];
    for (int i = 0; i < 6; i++)
        ends[i] = number_format(vec3_axis(i % 2 ? bounds.high : bounds.low, i / 2), 7);
    return bounds_is_empty(bounds) ||
           chain_warn(chain, "--%s %.200s %s: the data spans x %s to %s, y %s to %s, z %s to %s",
                      call->filter->option.name, call->text, outcome, ends[0].text, ends[1].text,
                      ends[2].text, ends[3].text, ends[4].text, ends[5].text);
}

bool chain_may_lack(const Chain *chain) {
    const bool may = chain->job->missing_array == MISSING_IS_PLAIN ||
                     bounds_is_empty(chain->result->dataset->whole->bounds);
    chain->result->lacks_array |= may;
    return may;
}

const char *chain_array_name(const Chain *chain, const FilterCall *call, size_t index) {
    char name[64];
    snprintf(name, sizeof name, "vtkshot%zu_%zu", call->number, index);
    const char *kept = arena_text(chain->result->arena, name, strlen(name));
    if (kept == NULL)
        error_set_memory(chain->context.error, NULL);
    return kept;
}

void chain_measure_blocks(Chain *chain) {
    chain->own_bounds = bounds_empty();
    for (size_t i = 0; i < chain->block_count; i++)
        chain->own_bounds = bounds_join(chain->own_bounds, chain->blocks[i].mesh->bounds);
}

bool chain_make_linear(Chain *chain) {
    for (ChainBlock *block = chain->blocks; block < chain->blocks + chain->block_count; block++) {
        block->is_split = true;
        if ((block->mesh = filter_linear(&chain->context, block->mesh)) == NULL)
            return false;
    }
    return true;
}

bool chain_replace(Chain *chain, size_t part, const Mesh *mesh) {
    return (chain->result->parts[part].surface = filter_surface(&chain->context, mesh)) != NULL;
}

bool chain_join_parts(const Chain *chain, const FilterCall *call, const Mesh **joined) {
    const FilterContext *context = &chain->context;
    const Mesh **surfaces = memory_array(chain->unmarked_count, sizeof(Mesh *));
    size_t count = 0;
    *joined = NULL;
    if (surfaces == NULL)
        return FAIL_MEMORY(context->error);
    for (size_t i = 0; i < chain->unmarked_count; i++)
        if (field_on(&call->field, chain->result->parts[i].surface) != NULL)
            surfaces[count++] = chain->result->parts[i].surface;
    if (count > 0)
        *joined = count == 1
                      ? surfaces[0]
                      : mesh_join(context->store, surfaces, count, context->pool, context->error);
    free(surfaces);
    return count == 0 || *joined != NULL;
}
