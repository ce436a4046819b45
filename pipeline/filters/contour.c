/* --contour */
#include "filter/section.h"
#include "pipeline/chain.h"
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

static bool run(Chain *chain, const FilterCall *call) {
    const Filtered *result = chain->result;
    const size_t before = result->part_count;
    for (const ChainBlock *block = chain->blocks; block < chain->blocks + chain->block_count;
         block++) {
        const Array *array = field_on(&call->field, block->mesh);
        if (array != NULL && result->level_count > 0 &&
            !chain_add_of_block(chain, block,
                                filter_contour(&chain->context, block->mesh, array,
                                               call->field.component, result->levels,
                                               result->level_count),
                                PART_CONTOUR))
            return false;
    }
    return result->part_count > before || chain_warn_of_whole_range(chain, call);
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
