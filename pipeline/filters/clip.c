/* --clip */
#include "filter/clip.h"

#include "pipeline/chain.h"
#include "pipeline/planes.h"

static bool run(Chain *chain, const FilterCall *call) {
    const Plane plane = plane_within(call->request, chain->result->basis.bounds);
    bool is_cut = false;
    for (ChainBlock *block = chain->blocks; block < chain->blocks + chain->block_count; block++) {
        bool cuts_this = false;
        if ((block->mesh = filter_clip(&chain->context, block->mesh, plane, &cuts_this)) == NULL)
            return false;
        is_cut |= cuts_this;
    }
    return (is_cut && chain_shows_something(chain)) ||
           chain_warn_of_bounds(chain, call, is_cut ? "removes everything" : "removes nothing");
}

const Filter clip_row = {
    {FILTER_OPTION("clip", "PLANE", option_plane, PlaneRequest, MOST_REPEATS, 1,
                   "remove the side that the normal points to; PLANE is z, z=0.5, z=25%, -z=0.5 or "
                   "NX,NY,NZ[@X,Y,Z]; repeatable")},
    STAGE_CUT,
    .run = run,
    .follows_data = plane_follows_data,
    .fix = plane_fix};
