/* --tube */
#include "base/primitive.h"
#include "filter/tubes.h"
#include "pipeline/chain.h"
#include "pipeline/syntax.h"

static bool run(Chain *chain, const FilterCall *call) {
    const ScaledArray *radius = call->request;
    const size_t parts = chain->result->part_count;
    bool has_lines = false;
    for (size_t i = 0; i < parts; i++) {
        const Part part = chain->result->parts[i];
        const Array *radii = field_on(&call->field, part.surface);
        has_lines |= part.surface->lists[LINES].count > 0;
        if (part.surface->lists[LINES].count == 0 || (radius->array != NULL && radii == NULL))
            continue;
        const Mesh *tubes = filter_tubes(&chain->context, part.surface, radii, radius->factor);
        const bool has_only_lines = part.surface->lists[LINES].count == part.surface->cell_count;
        if (tubes != NULL && has_only_lines)
            chain->result->parts[i].surface = tubes;
        else if (!chain_add_surface(chain, tubes, part.kind, true) ||
                 !chain_replace(chain, i, filter_without_lines(&chain->context, part.surface)))
            return false;
    }
    return has_lines || parts == 0 ||
           chain_warn(chain,
                      "--tube changes nothing: no lines are drawn; --style wireframe makes some");
}

const Filter tube_row = {{FILTER_OPTION("tube", "R|ARRAY[=FACTOR]", option_radius, ScaledArray, 1,
                                        2, "draw lines as lit tubes, in world units")},
                         STAGE_MARK,
                         {"numeric array", 1, SIZE_MAX, .on_points = true},
                         .run = run};
