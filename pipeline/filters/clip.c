/* --clip */
#include "filter/clip.h"

#include "pipeline/blocks.h"
#include "pipeline/planes.h"

#include <stdatomic.h>

typedef struct {
    Plane plane;
    atomic_bool is_cut;
} Clipping;

static const Mesh *clip_block(const FilterContext *context, const Mesh *mesh, void *data) {
    Clipping *clipping = data;
    bool is_cut = false;
    const Mesh *result = filter_clip(context, mesh, clipping->plane, &is_cut);
    if (is_cut)
        clipping->is_cut = true;
    return result;
}

static bool run(Chain *chain, const FilterCall *call) {
    Clipping clipping = {plane_within(call->request, chain->result->basis.bounds), false};
    if (!blocks_change(chain, clip_block, &clipping))
        return false;
    const bool is_cut = clipping.is_cut;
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
