/* --surface-streamlines */
#include "filter/surface.h"
#include "filter/surface_lines.h"
#include "pipeline/chain.h"

/* A square gets about this many lines across it. */
#define LINES_ACROSS 36

static bool run(Chain *chain, const FilterCall *call) {
    const Mesh *surface = NULL;
    const size_t before = chain->result->part_count;
    if (!chain_join_parts(chain, call, &surface))
        return false;
    if (surface == NULL)
        return true;
    const double spacing = sqrt(surface_area(surface)) / LINES_ACROSS;
    if (spacing > 1e-150 && spacing < 1e150 &&
        !chain_add(chain,
                   filter_surface_lines(&chain->context, surface, field_on(&call->field, surface),
                                        spacing),
                   PART_ISOLINES, true))
        return false;
    return chain->result->part_count > before ||
           chain_warn(chain,
                      "--surface-streamlines %.200s gives nothing: it has no part along a surface "
                      "that is drawn; a --slice shows the inside",
                      call->text);
}

const Filter surface_streamlines_row = {
    {FILTER_OPTION("surface-streamlines", "ARRAY", option_text, const char *, 1, 2,
                   "evenly spaced lines over whatever surface is drawn")},
    STAGE_MARK,
    {"vector", 2, 3, .on_points = true},
    .run = run};
