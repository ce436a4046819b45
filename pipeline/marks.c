// The last stages of the chain, which mark up what the earlier ones left.
#include "base/memory.h"
#include "base/primitive.h"
#include "filter/arrows.h"
#include "filter/outline.h"
#include "filter/section.h"
#include "filter/vertices.h"
#include "mesh/join.h"
#include "pipeline/chain.h"

static const Array *isoline_array(const Chain *chain, size_t part) {
    const Mesh *surface = chain->parts[part].surface;
    return surface->lists[TRIANGLES].count > 0
               ? field_on(&chain->plan->fields[FIELD_ISOLINES], surface)
               : NULL;
}

/* Percentages are of the whole array's range. Round values are chosen among those that are drawn.
 */
static bool measure_isolines(Chain *chain, size_t parts, const LevelsRequest *levels,
                             Range *drawn) {
    const FilterContext *context = &chain->context;
    const Field *field = &chain->plan->fields[FIELD_ISOLINES];
    Range *basis = &chain->plan->basis.isolines;
    for (size_t i = 0; i < parts; i++) {
        Range range = range_empty();
        const Array *array = isoline_array(chain, i);
        if (array != NULL &&
            !array_range(array, field->component, context->pool, &range, context->error))
            return false;
        *drawn = range_join(*drawn, range);
    }
    *basis = *drawn;
    return levels->count == 0 || !levels_need_range(levels) ||
           array_range(field->array, field->component, context->pool, basis, context->error);
}

static bool add_isolines(Chain *chain, size_t parts) {
    const char *text = chain->settings->filters.isolines;
    const Field *field = &chain->plan->fields[FIELD_ISOLINES];
    LevelsRequest levels;
    Range drawn = range_empty();
    double values[MOST_LEVELS];
    if (!syntax_levels(text, &levels, chain->context.error) ||
        !measure_isolines(chain, parts, &levels, &drawn))
        return false;
    const size_t count = levels_within(&levels, chain->plan->basis.isolines, USUAL_LINE_COUNT,
                                       field->is_logarithmic, values),
                 before = chain->part_count;
    for (size_t i = 0; i < parts && count > 0; i++) {
        const Array *array = isoline_array(chain, i);
        if (array != NULL && !chain_add(chain,
                                        filter_contour(&chain->context, chain->parts[i].surface,
                                                       array, field->component, values, count),
                                        PART_ISOLINES, true))
            return false;
    }
    return chain->part_count > before ||
           chain_warn_of_range(chain, "isolines", text, field->array, drawn);
}

static bool add_arrows_on(Chain *chain, const Mesh *surface) {
    const FilterContext *context = &chain->context;
    const FilterSettings *filters = &chain->settings->filters;
    double spacing = 0, *fitted = &chain->plan->basis.arrow_scale;
    const Mesh *samples =
        surface ? filter_samples(context, surface, (size_t)filters->arrow_count, &spacing) : NULL;
    const Array *vectors = samples ? mesh_array_like(samples, chain->plan->arrows) : NULL;
    if (samples == NULL ||
        (vectors != NULL && !arrows_choose_scale(context, vectors, spacing, fitted)))
        return false;
    if (isinf(*fitted))
        return chain_warn(chain,
                          "--arrows %.200s gives nothing: it is zero on all that is drawn; a "
                          "--slice shows the inside",
                          filters->arrows);
    return chain_add(chain,
                     filter_arrows(context, samples, vectors,
                                   isnan(filters->arrow_scale) ? *fitted : filters->arrow_scale,
                                   spacing),
                     PART_ARROWS, true);
}

/* All parts are sampled together, so that one spacing and one scale hold throughout. */
static bool add_arrows(Chain *chain, size_t parts) {
    const FilterContext *context = &chain->context;
    const Mesh **surfaces = memory_array(parts, sizeof(Mesh *));
    size_t count = 0;
    if (surfaces == NULL)
        return FAIL_MEMORY(context->error);
    for (size_t i = 0; i < parts; i++)
        if (mesh_array_like(chain->parts[i].surface, chain->plan->arrows) != NULL)
            surfaces[count++] = chain->parts[i].surface;
    const bool ok =
        count == 0 || add_arrows_on(chain, count == 1 ? surfaces[0]
                                                      : mesh_join(context->store, surfaces, count,
                                                                  context->pool, context->error));
    free(surfaces);
    return ok;
}

/* Data with no points of its own gets a sphere on each node. */
static bool add_nodes(Chain *chain, size_t parts) {
    for (size_t i = 0; i < parts; i++)
        if (chain->parts[i].surface->lists[POINTS].count > 0)
            return true;
    for (size_t i = 0; i < parts; i++)
        if (!chain_add(chain, filter_vertices(&chain->context, chain->parts[i].surface), PART_DATA,
                       true))
            return false;
    return true;
}

bool chain_add_marks(Chain *chain) {
    const FilterSettings *filters = &chain->settings->filters;
    const size_t parts = chain->part_count;
    return (parts == 0 || chain->plan->fields[FIELD_ISOLINES].array == NULL ||
            add_isolines(chain, parts)) &&
           (chain->plan->arrows == NULL || add_arrows(chain, parts)) &&
           (filters->point_radius == NULL || add_nodes(chain, parts)) &&
           (!filters->outline ||
            chain_add(chain, filter_outline(&chain->context, chain->dataset->whole->bounds),
                      PART_OUTLINE, true));
}
