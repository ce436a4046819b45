/* --arrows, --arrow-count, --arrow-scale and --arrow-length */
#include "filter/arrows.h"

#include "base/memory.h"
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

typedef enum { LENGTH_BY_MAGNITUDE, LENGTH_EQUAL } ArrowLength;

static bool open_directions(const Array *array, Selection selection, ArrayView *view, Pool *pool,
                            VtkshotError *error) {
    double *values = array_tuples(array->source, selection, 3, pool, error);
    for (size_t i = 0; values != NULL && i < selection.count; i++)
        vec3_put(values, i, vec3_unit(vec3_at(values, i)));
    *view = (ArrayView){.typed = typed_doubles(values), .owned_bytes = values};
    return values != NULL;
}

/* All parts are sampled together, so that one spacing and one scale hold throughout. */
static bool run(Chain *chain, const FilterCall *call) {
    const FilterContext *context = &chain->context;
    const int *count = filters_request(&chain->job->filters, FILTER_ARROW_COUNT, 0);
    const double *scale = filters_request(&chain->job->filters, FILTER_ARROW_SCALE, 0);
    const ArrowLength *length = filters_request(&chain->job->filters, FILTER_ARROW_LENGTH, 0);
    const Mesh *surface = NULL;
    if (!chain_join_parts(chain, call, &surface))
        return false;
    if (surface == NULL)
        return true;
    double spacing = 0, *fitted = &call->measure->factor;
    const Mesh *samples =
        filter_samples(context, surface, count ? (size_t)*count : USUAL_ARROW_COUNT, &spacing);
    const Array *vectors = samples ? field_on(&call->field, samples) : NULL;
    const Array directions = {.type = VALUE_TYPE_DOUBLE,
                              .components = 3,
                              .tuples = vectors ? vectors->tuples : 0,
                              .open = open_directions,
                              .source = vectors};
    const bool are_equal = vectors != NULL && length != NULL && *length == LENGTH_EQUAL;
    vectors = are_equal ? &directions : vectors;
    if (samples == NULL ||
        (vectors != NULL &&
         !arrows_choose_scale(context, vectors, are_equal ? 0.85 * spacing : spacing, fitted)))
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

const Filter arrow_length_row = {
    .option = {FILTER_OPTION("arrow-length", "magnitude|equal", option_keyword, ArrowLength, 1, 2,
                             "equal shows only the directions")}};
