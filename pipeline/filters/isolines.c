/* --isolines */
#include "base/primitive.h"
#include "filter/section.h"
#include "pipeline/chain.h"
#include "pipeline/levels.h"

static const Array *array_on(const Chain *chain, const FilterCall *call, size_t part) {
    const Mesh *surface = chain->result->parts[part].surface;
    return surface->lists[TRIANGLES].count > 0 ? field_on(&call->field, surface) : NULL;
}

static bool prepare(Chain *chain, const FilterCall *call) {
    (void)chain;
    call->measure->usual_count = USUAL_LINE_COUNT;
    return true;
}

/* Percentages are of the whole array's range. Round values are chosen among those that are drawn.
 */
static bool measure(Chain *chain, const FilterCall *call, Range *drawn) {
    const FilterContext *context = &chain->context;
    const LevelsRequest *levels = call->request;
    const Field *field = &call->field;
    for (size_t i = 0; i < chain->unmarked_count; i++) {
        Range range = range_empty();
        const Array *array = array_on(chain, call, i);
        if (array != NULL &&
            !array_range(array, field->component, context->pool, &range, context->error))
            return false;
        *drawn = range_join(*drawn, range);
    }
    call->measure->range = *drawn;
    return levels->count == 0 || !levels_need_range(levels) ||
           array_range(field->array, field->component, context->pool, &call->measure->range,
                       context->error);
}

static bool run(Chain *chain, const FilterCall *call) {
    Range drawn = range_empty();
    double values[MOST_LEVELS];
    if (chain->unmarked_count == 0 || call->field.array == NULL)
        return true;
    if (!measure(chain, call, &drawn))
        return false;
    const size_t count = levels_within(call->request, call->measure, values),
                 before = chain->result->part_count;
    for (size_t i = 0; i < chain->unmarked_count && count > 0; i++) {
        const Array *array = array_on(chain, call, i);
        if (array != NULL &&
            !chain_add(chain,
                       filter_contour(&chain->context, chain->result->parts[i].surface, array,
                                      call->field.component, values, count),
                       PART_ISOLINES, true))
            return false;
    }
    return chain->result->part_count > before || chain_warn_of_range(chain, call, drawn);
}

const Filter isolines_row = {
    {FILTER_OPTION("isolines", "[ARRAY=]VALUES", option_levels, LevelsRequest, 1, 1,
                   "lines over whatever surface is drawn")},
    STAGE_MARK,
    {"numeric array", 1, SIZE_MAX, .on_points = true, .is_coloring = true},
    prepare,
    run,
    .follows_data = levels_follow_data,
    .fix = levels_fix};
