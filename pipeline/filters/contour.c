/* --contour */
#include "filter/section.h"
#include "pipeline/blocks.h"
#include "pipeline/levels.h"

static bool choose_levels(Chain *chain, const FilterCall *call) {
    const Field *field = &call->field;
    Filtered *result = chain->result;
    double *levels = arena_allocate(result->arena, MOST_LEVELS, sizeof *levels);
    if (levels == NULL)
        return FAIL_MEMORY(chain->context.error);
    if (field->array != NULL && levels_need_range(call->request) &&
        !array_range(field->array, field->component, chain->context.pool, &call->measure->range,
                     chain->context.error))
        return false;
    call->measure->usual_count =
        mesh_has_solids(result->dataset->whole) ? USUAL_SURFACE_COUNT : USUAL_LINE_COUNT;
    result->contour = *field;
    result->levels = levels;
    result->level_count = levels_within(call->request, call->measure, levels);
    return true;
}

static const Mesh *contour_block(const FilterContext *context, const Mesh *mesh, void *data) {
    static const Mesh nothing = {0};
    const Filtered *result = data;
    const Array *array = field_on(&result->contour, mesh);
    return array == NULL || result->level_count == 0
               ? &nothing
               : filter_contour(context, mesh, array, result->contour.component, result->levels,
                                result->level_count);
}

static bool run(Chain *chain, const FilterCall *call) {
    const size_t before = chain->result->part_count;
    return blocks_add_parts(chain, contour_block, chain->result, PART_CONTOUR) &&
           (chain->result->part_count > before || chain_warn_of_whole_range(chain, call));
}

const Filter contour_row = {
    {FILTER_OPTION("contour", "[ARRAY=]VALUES", option_levels, LevelsRequest, 1, 1,
                   "isosurfaces, or a surface's lines; VALUES is V,V,... with any as a percentage, "
                   "or auto[:N]")},
    STAGE_EXTRACT,
    {"numeric array", 1, SIZE_MAX, .on_points = true, .is_coloring = true, .drops_blocks = true},
    choose_levels,
    run,
    .follows_data = levels_follow_data,
    .fix = levels_fix};
