/* --warp */
#include "filter/warp.h"

#include "pipeline/chain.h"
#include "pipeline/syntax.h"

static bool follows_data(const FilterSet *filters, const void *request) {
    (void)filters;
    return isnan(((const ScaledArray *)request)->factor);
}

static bool fix(const FilterFixing *fixing, void *request) {
    ((ScaledArray *)request)->factor = isinf(fixing->measure.factor) ? 1 : fixing->measure.factor;
    return true;
}

/* The automatic factor makes the longest move a tenth of the diagonal. */
static bool measure(Chain *chain, const FilterCall *call) {
    Range range;

    if (!array_range(call->field.array, ARRAY_MAGNITUDE, chain->context.pool, &range,
                     chain->context.error))
        return false;

    const double factor =
        bounds_diagonal(chain->own_bounds) / 10 / real_max(-range.low, range.high);
    call->measure->factor = factor > 0 ? factor : INFINITY;
    return true;
}

static bool run(Chain *chain, const FilterCall *call) {
    ScaledArray warp = *(const ScaledArray *)call->request;
    if (call->field.array != NULL && isnan(warp.factor)) {
        if (!measure(chain, call))
            return false;
        fix(&(FilterFixing){.measure = *call->measure}, &warp);
    }
    for (ChainBlock *block = chain->blocks; block < chain->blocks + chain->block_count; block++) {
        const Array *moves = field_on(&call->field, block->mesh);
        if (moves != NULL &&
            (block->mesh = filter_warp(&chain->context, block->mesh, moves, warp.factor)) == NULL)
            return false;
    }
    return true;
}

const Filter warp_row = {
    {FILTER_OPTION("warp", "ARRAY[=FACTOR|auto]", option_scaled, ScaledArray, 1, 1,
                   "move the points by a vector, or by a scalar along the normal")},
    STAGE_MOVE,
    {"scalar or vector", 1, 3, .on_points = true},
    .run = run,
    .follows_data = follows_data,
    .fix = fix};
