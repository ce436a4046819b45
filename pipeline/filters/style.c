/* --style */
#include "filter/edge_lines.h"
#include "filter/vertices.h"
#include "pipeline/chain.h"

typedef enum { STYLE_SURFACE, STYLE_WIREFRAME, STYLE_FEATURES, STYLE_POINTS } SurfaceStyle;

static bool run(Chain *chain, const FilterCall *call) {
    const SurfaceStyle style = *(const SurfaceStyle *)call->request;
    size_t cells = 0;
    for (size_t i = 0; style != STYLE_SURFACE && i < chain->unmarked_count; i++) {
        const Mesh *surface = chain->result->parts[i].surface;
        if (!chain_replace(chain, i,
                           style == STYLE_POINTS ? filter_vertices(&chain->context, surface)
                                                 : filter_edge_lines(&chain->context, surface,
                                                                     style == STYLE_FEATURES)))
            return false;
        cells += chain->result->parts[i].surface->cell_count;
    }
    chain->result->has_thin_lines |= style == STYLE_WIREFRAME;
    return style != STYLE_FEATURES || cells > 0 || chain->unmarked_count == 0 ||
           chain_warn(chain, "--style features gives nothing: the surface is closed and smooth");
}

const Filter style_row = {
    {FILTER_OPTION("style", "surface|wireframe|features|points", option_keyword, SurfaceStyle, 1, 2,
                   "features are the boundary and the sharp edges")},
    STAGE_MARK,
    .run = run};
