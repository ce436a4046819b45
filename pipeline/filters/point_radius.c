/* --point-radius */
#include "base/primitive.h"
#include "filter/vertices.h"
#include "pipeline/chain.h"
#include "pipeline/syntax.h"

/* Data with no points of its own gets a sphere on each node. */
static bool run(Chain *chain, const FilterCall *call) {
    Filtered *result = chain->result;
    result->radius = call->field;
    result->radius_factor = result->lacks_array && call->field.array == NULL
                                ? 0
                                : ((const ScaledArray *)call->request)->factor;
    for (size_t i = 0; i < chain->unmarked_count; i++)
        if (result->parts[i].surface->lists[POINTS].count > 0)
            return true;
    for (size_t i = 0; i < chain->unmarked_count; i++)
        if (!chain_add(chain, filter_vertices(&chain->context, result->parts[i].surface), PART_DATA,
                       true))
            return false;
    return true;
}

const Filter point_radius_row = {
    {FILTER_OPTION("point-radius", "R|ARRAY[=FACTOR]", option_radius, ScaledArray, 1, 1,
                   "draw points as spheres, in world units")},
    STAGE_MARK,
    {"numeric array", 1, SIZE_MAX, .on_points = true},
    .run = run};
