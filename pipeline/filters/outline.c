/* --outline */
#include "filter/outline.h"

#include "pipeline/chain.h"

static bool run(Chain *chain, const FilterCall *call) {
    (void)call;
    return chain_add(chain, filter_outline(&chain->context, chain->own_bounds), PART_OUTLINE, true);
}

const Filter outline_row = {{FILTER_OPTION("outline", NULL, option_on, bool, 1, 1,
                                           "the bounding box of the unfiltered data")},
                            STAGE_MARK,
                            .run = run};
