#include "series/survey.h"

#include "base/memory.h"
#include "base/number.h"
#include "reader/read.h"

#include <stdlib.h>

/* Files are surveyed this many at a time and then joined in order. Memory stays constant, and the
 * result does not depend on which thread finished first. */
enum { FILES_PER_ROUND = 256 };

typedef struct {
    const SeriesScan *scan;
    size_t first;
    Survey surveys[FILES_PER_ROUND];
    bool has_failed[FILES_PER_ROUND]; /* for lack of memory */
} SurveyRound;

bool survey_init(Survey *survey, const FigureRequest *request) {
    const size_t layers = request_layer_count(request);
    *survey = (Survey){memory_array(request->panel_count, sizeof(PanelSurvey)),
                       memory_array(layers, sizeof(LayerSurvey)), 0, 0};
    if (survey->panels == NULL || survey->layers == NULL)
        return false;
    while (survey->panel_count < request->panel_count)
        survey->panels[survey->panel_count++] = (PanelSurvey){{.bounds = bounds_empty()},
                                                              view_extent_empty(),
                                                              bounds_empty(),
                                                              bounds_empty(),
                                                              NAN,
                                                              0,
                                                              range_empty()};
    while (survey->layer_count < layers)
        survey->layers[survey->layer_count++] = (LayerSurvey){
            filter_basis_empty(), range_empty(), range_empty(), .point_size = INFINITY};
    return true;
}

void survey_free(Survey *survey) {
    for (size_t i = 0; i < survey->layer_count; i++)
        strings_free(&survey->layers[i].labels);
    free(survey->panels);
    free(survey->layers);
    *survey = (Survey){0};
}

static bool survey_join(Survey *total, const Survey *more) {
    bool ok = true;
    for (size_t i = 0; i < more->panel_count; i++) {
        PanelSurvey *a = &total->panels[i];
        const PanelSurvey *b = &more->panels[i];
        a->own_bounds = bounds_join(a->own_bounds, b->own_bounds);
        a->bounds = bounds_join(a->bounds, b->bounds);
        a->time_digits = number_digits_to_tell(a->time, b->time, a->time_digits);
        a->time = isnan(b->time) ? a->time : b->time;
        a->plotted = range_join(a->plotted, b->plotted);
        a->shape = shape_join(a->shape, b->shape);
        a->extent = view_extent_join(a->extent, b->extent);
    }
    for (size_t i = 0; i < more->layer_count; i++) {
        LayerSurvey *a = &total->layers[i];
        const LayerSurvey *b = &more->layers[i];
        filter_basis_join(&a->basis, &b->basis);
        a->range = range_join(a->range, b->range);
        a->point_size = real_min(a->point_size, b->point_size);
        a->lacks_array |= b->lacks_array;
        a->wanted = range_join(a->wanted, b->wanted);
        ok = ok && categories_merge(&a->labels, &b->labels);
    }
    return ok;
}

Figure *survey_figure(const SeriesScan *scan, size_t index, Dataset *dataset, Pool *pool) {
    const ReadRequest request = request_for_reading(&scan->request.panels->input);
    *dataset = (Dataset){0};
    if (scan->fixed == NULL &&
        !dataset_read_step(dataset, scan->files, index, &request, pool, NULL))
        return NULL;
    return figure_new(&(FigureJob){&scan->request, scan->fixed ? scan->fixed : dataset,
                                   BUILD_COLORED, .allows_no_positive = true,
                                   .keeps_input = scan->fixed != NULL, .frame = index,
                                   .frames = scan->frames, .cache = scan->cache, .pool = pool},
                      NULL);
}

static bool survey_layer(LayerSurvey *survey, const PaintedLayer *painted) {
    const Layer *layer = painted->layer;
    survey->basis = layer->job.filtered->basis;
    survey->lacks_array = layer->coloring.source.is_missing || layer->job.filtered->lacks_array;
    survey->range = painted->data;
    survey->wanted = painted->wanted;
    for (const Actor *actor = layer->actors; actor < layer->actors + layer->actor_count; actor++)
        if (actor->model.counts[POINTS] > 0)
            survey->point_size = real_min(actor->style.point_size, survey->point_size);
    const Strings *labels = &layer->coloring.categories.labels;
    bool ok = true;
    for (size_t i = 0; ok && i < labels->count; i++)
        ok = strings_add(&survey->labels, labels->items[i]);
    return ok;
}

static void survey_file(void *context, size_t index, size_t next, int worker) {
    (void)next;
    SurveyRound *round = context;
    const SeriesScan *scan = round->scan;
    Pool *pool = scan->pools.within[worker];
    Dataset dataset;
    Figure *figure = survey_figure(scan, round->first + index, &dataset, pool);
    Survey *survey = &round->surveys[index];
    bool ok = survey_init(survey, &scan->request);
    for (size_t i = 0; ok && figure != NULL && i < figure->panel_count; i++) {
        const Panel *panel = &figure->panels[i];
        const Scene *scene = &panel->scene;
        survey->panels[i] =
            (PanelSurvey){scene_shape(scene),
                          scan->views[i] ? scene_measure(scene, scan->views[i],
                                                         axes_points(&panel->annotation.axes), pool)
                                         : view_extent_empty(),
                          scene->own_bounds,
                          scene->bounds,
                          dataset_time(panel->dataset),
                          0,
                          plot_range(&panel->plot)};
    }
    for (size_t i = 0; ok && figure != NULL && i < figure->layer_count; i++)
        ok = survey_layer(&survey->layers[i], &figure->layers[i]);
    round->has_failed[index] = !ok;
    figure_free(figure);
    dataset_free(&dataset);
    if (scan->progress != NULL)
        scan->progress->step();
}

bool survey_all(const SeriesScan *scan, Survey *total) {
    const size_t files = scan->frames;
    SurveyRound round = {.scan = scan};
    Survey fresh;
    bool ok = survey_init(&fresh, &scan->request);
    if (scan->progress != NULL)
        scan->progress->begin(files);
    for (; ok && round.first < files; round.first += FILES_PER_ROUND) {
        const size_t count = size_min(FILES_PER_ROUND, files - round.first);
        pool_for(scan->pools.jobs, count, 1, survey_file, &round);
        for (size_t i = 0; i < count; i++) {
            ok = ok && !round.has_failed[i] && survey_join(&fresh, &round.surveys[i]);
            survey_free(&round.surveys[i]);
        }
    }
    survey_free(total);
    *total = fresh;
    if (scan->progress != NULL)
        scan->progress->end();
    return ok;
}
