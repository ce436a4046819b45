/* --slice */
#include "filter/section.h"
#include "pipeline/blocks.h"
#include "pipeline/planes.h"

static const Mesh *slice_block(const FilterContext *context, const Mesh *mesh, void *plane) {
    return filter_slice(context, mesh, *(const Plane *)plane);
}

static bool run(Chain *chain, const FilterCall *call) {
    Plane plane = plane_within(call->request, chain->result->basis.bounds);
    const size_t before = chain->result->part_count;
    return blocks_add_parts(chain, slice_block, &plane, PART_DATA) &&
           (chain->result->part_count > before ||
            chain_warn_of_bounds(chain, call, "meets no cell"));
}

const Filter slice_row = {{FILTER_OPTION("slice", "PLANE", option_plane, PlaneRequest, MOST_REPEATS,
                                         1, "a volume's section, or a surface's line; repeatable")},
                          STAGE_EXTRACT,
                          .run = run,
                          .follows_data = plane_follows_data,
                          .fix = plane_fix};
