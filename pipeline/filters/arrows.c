/* --arrows, --arrow-count and --arrow-scale */
#include "filter/arrows.h"

#include "base/memory.h"
#include "mesh/join.h"
#include "pipeline/chain.h"

#include <stdlib.h>

enum { USUAL_ARROW_COUNT = 400 };

static bool follows_data(const FilterSet *filters, const void *request) {
    (void)request;
    return filters->of[FILTER_ARROW_SCALE].count == 0;
}

static bool fix(const FilterFixing *fixing, void *request) {
    (void)request;
    return isinf(fixing->measure.factor) ||
           option_list_add(&fixing->filters->of[FILTER_ARROW_SCALE], &fixing->measure.factor,
                           sizeof(double), NULL, fixing->arena);
}

static bool add_arrows_on(Chain *chain, const FilterCall *call, const Mesh *surface) {
    const FilterContext *context = &chain->context;
    const int *count = filters_request(&chain->job->filters, FILTER_ARROW_COUNT, 0);
    const double *scale = filters_request(&chain->job->filters, FILTER_ARROW_SCALE, 0);
    double spacing = 0, *fitted = &call->measure->factor;
    const Mesh *samples =
        surface
            ? filter_samples(context, surface, count ? (size_t)*count : USUAL_ARROW_COUNT, &spacing)
            : NULL;
    const Array *vectors = samples ? field_on(&call->field, samples) : NULL;
    if (samples == NULL ||
        (vectors != NULL && !arrows_choose_scale(context, vectors, spacing, fitted)))
        return false;
    if (isinf(*fitted))
        return chain_warn(chain,
                          "--arrows %.200s gives nothing: it is zero on all that is drawn; a "
                          "--slice shows the inside",
                          call->text);
    return chain_add(chain,
                     filter_arrows(context, samples, vectors, scale ? *scale : *fitted, spacing),
                     PART_ARROWS, true);
}

/* All parts are sampled together, so that one spacing and one scale hold throughout. */
static bool run(Chain *chain, const FilterCall *call) {
    const FilterContext *context = &chain->context;
    const Mesh **surfaces = memory_array(chain->unmarked_count, sizeof(Mesh *));
    size_t count = 0;
    if (surfaces == NULL)
        return FAIL_MEMORY(context->error);
    for (size_t i = 0; i < chain->unmarked_count; i++)
        if (field_on(&call->field, chain->result->parts[i].surface) != NULL)
            surfaces[count++] = chain->result->parts[i].surface;
    const bool ok =
        count == 0 || add_arrows_on(chain, call,
                                    count == 1 ? surfaces[0]
                                               : mesh_join(context->store, surfaces, count,
                                                           context->pool, context->error));
    free(surfaces);
    return ok;
}

const Filter arrows_row = {{FILTER_OPTION("arrows", "ARRAY", option_text, const char *, 1, 1,
                                          "arrows, spread evenly over what is drawn")},
                           STAGE_MARK,
                           {"vector", 2, 3, .on_points = false},
                           .run = run,
                           .follows_data = follows_data,
                           .fix = fix};

const Filter arrow_count_row = {.option = {FILTER_OPTION("arrow-count", "N", option_whole, int, 1,
                                                         1, "at most this many (default 400)"),
                                           .least = 1, .most = 1000000}};

const Filter arrow_scale_row = {
    .option = {FILTER_OPTION("arrow-scale", "S", option_positive, double, 1, 1,
                             "the length for a magnitude of 1 (default: fitted to their spacing)"),
               .most = INFINITY}};
