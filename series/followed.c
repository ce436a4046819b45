#include "series/followed.h"

typedef enum { SHOWS_NOTHING, SHOWS_SHAPE, SHOWS_CONSTANT, SHOWS_RESULT } StepInterest;

static StepInterest interest_of(const Figure *figure, Pool *pool) {
    if (figure == NULL)
        return SHOWS_NOTHING;
    if (figure->panels->is_plot)
        return SHOWS_RESULT;
    const Layer *layer = figure->layers->layer;
    const Coloring *coloring = &layer->coloring;
    const ColoringRequest *request = coloring->request;
    const bool is_empty = figure->panels->scene.vertex_count == 0;
    if (bounds_is_empty(layer->job.filtered->basis.bounds) || (is_empty && !layer->job.is_filtered))
        return SHOWS_NOTHING;
    if (is_empty)
        return SHOWS_SHAPE;
    if (request->array != NULL || request->color != 0 || request->texture != NULL)
        return coloring->source.is_missing ? SHOWS_SHAPE : SHOWS_RESULT;
    if (!coloring->is_mapped || coloring->has_categories)
        return coloring->source.array != NULL ? SHOWS_RESULT : SHOWS_SHAPE;
    const Array *array = coloring->source.array;
    Range range = figure->layers->data;
    if (color_source_is_constant(array, range)) /* on the outside, at least */
        array_range(array, ARRAY_MAGNITUDE, pool, &range, NULL);
    return color_source_is_constant(array, range) ? SHOWS_CONSTANT : SHOWS_RESULT;
}

void followed_find(FollowedStep *followed, const SeriesScan *scan) {
    Pool *pool = scan->pools.jobs;
    Dataset *best_dataset = followed->datasets;
    StepInterest best = SHOWS_NOTHING;
    for (size_t i = 0; best < SHOWS_RESULT && i < scan->frames; i++) {
        Dataset *dataset = &followed->datasets[best_dataset == followed->datasets];
        Figure *figure = survey_figure(scan, i, dataset, pool);
        const StepInterest interest = interest_of(figure, pool);
        figure_free(interest > best ? followed->figure : figure);
        dataset_free(interest > best ? best_dataset : dataset);
        if (interest > best)
            best = interest, followed->figure = figure, best_dataset = dataset;
    }
}

void followed_free(FollowedStep *followed) {
    figure_free(followed->figure);
    followed->figure = NULL;
    dataset_free(&followed->datasets[0]);
    dataset_free(&followed->datasets[1]);
}
