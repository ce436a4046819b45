/* --slice */
#include "filter/section.h"
#include "pipeline/chain.h"
#include "pipeline/planes.h"

static bool run(Chain *chain, const FilterCall *call) {
    const Plane plane = plane_within(call->request, chain->result->basis.bounds);
    const size_t before = chain->result->part_count;
    for (const ChainBlock *block = chain->blocks; block < chain->blocks + chain->block_count;
         block++)
        if (!chain_add_of_block(chain, block, filter_slice(&chain->context, block->mesh, plane),
                                PART_DATA))
            return false;
    return chain->result->part_count > before || chain_warn_of_bounds(chain, call, "meets no cell");
}

const Filter slice_row = {{FILTER_OPTION("slice", "PLANE", option_plane, PlaneRequest, MOST_REPEATS,
                                         1, "a volume's section, or a surface's line; repeatable")},
                          STAGE_EXTRACT,
                          .run = run,
                          .follows_data = plane_follows_data,
                          .fix = plane_fix};
