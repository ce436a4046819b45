#include "series/survey.h"

#include "base/memory.h"
#include "base/number.h"
#include "batch/message.h"
#include "reader/read.h"

/* Files are surveyed this many at a time and then joined in order. Memory stays constant, and the
 * result does not depend on which thread finished first. */
enum { FILES_PER_ROUND = 256 };

typedef struct {
    const SeriesScan *scan;
    size_t first;
    Survey *surveys;
} SurveyRound;

void survey_free(Survey *survey) {
    for (size_t i = 0; i < survey->layer_count; i++)
        strings_free(&survey->layers[i].labels);
}

static void survey_clear(Survey *survey) {
    survey->bounds = survey->own_bounds = bounds_empty();
    survey->time = NAN;
    survey->time_digits = 0;
    survey->shape = (Shape){.bounds = bounds_empty()};
    survey->extent = view_extent_empty();
    for (size_t i = 0; i < survey->layer_count; i++)
        survey->layers[i] = (LayerSurvey){.basis = filter_basis_empty(),
                                          .range = range_empty(),
                                          .wanted = range_empty(),
                                          .point_size = INFINITY};
}

static bool survey_join(Survey *total, const Survey *more) {
    bool ok = true;
    total->own_bounds = bounds_join(total->own_bounds, more->own_bounds);
    total->bounds = bounds_join(total->bounds, more->bounds);
    total->time_digits = number_digits_to_tell(total->time, more->time, total->time_digits);
    total->time = isnan(more->time) ? total->time : more->time;
    total->shape = shape_join(total->shape, more->shape);
    total->extent = view_extent_join(total->extent, more->extent);
    for (size_t i = 0; i < total->layer_count; i++) {
        LayerSurvey *a = &total->layers[i];
        const LayerSurvey *b = &more->layers[i];
        a->basis = filter_basis_join(a->basis, b->basis);
        a->range = range_join(a->range, b->range);
        a->point_size = real_min(a->point_size, b->point_size);
        a->lacks_array |= b->lacks_array;
        a->wanted = range_join(a->wanted, b->wanted);
        ok = ok && categories_merge(&a->labels, &b->labels);
    }
    return ok;
}

Scene *survey_scene(const SeriesScan *scan, size_t index, Dataset *dataset, Pool *pool) {
    const VtkshotOptions *options = scan->options;
    const ReadRequest request = settings_read_request(&options->settings);
    if (!dataset_read_step(dataset, scan->files, index, &request, pool, NULL))
        return NULL;
    Settings *layers = memory_array(options->later_count + 1, sizeof *layers);
    for (size_t i = 0; layers != NULL && i <= options->later_count; i++) {
        layers[i] = *options_layer(options, i);
        layers[i].next_layer = i < options->later_count ? &layers[i + 1] : NULL;
        layers[i].allows_no_positive = true;
        if (scan->chose_array[i])
            layers[i].missing_array = MISSING_IS_PLAIN;
    }
    Scene *scene = layers ? scene_begin(dataset, layers, pool, NULL) : NULL;
    free(layers);
    return scene;
}

static void survey_layer(LayerSurvey *survey, Layer *layer) {
    survey->basis = layer->plan.basis;
    survey->lacks_array = layer->coloring.source.is_missing || layer->plan.lacks_array;
    survey->range = layer->coloring.data;
    survey->wanted = layer->coloring.wanted;
    survey->labels = layer->coloring.categories.labels;
    layer->coloring.categories.labels = (Strings){0};
    for (const Actor *actor = layer->actors; actor < layer->actors + layer->actor_count; actor++)
        if (actor->model.counts[POINTS] > 0)
            survey->point_size = real_min(actor->style.point_size, survey->point_size);
}

static void survey_file(void *context, size_t index, size_t next, int worker) {
    (void)next;
    const SurveyRound *round = context;
    const SeriesScan *scan = round->scan;
    Pool *pool = scan->pools.within[worker];
    Dataset dataset;
    Scene *scene = survey_scene(scan, round->first + index, &dataset, pool);
    Survey *survey = &round->surveys[index];
    survey_clear(survey);
    if (scene != NULL) {
        survey->shape = scene_shape(scene);
        survey->own_bounds = scene->own_bounds;
        survey->bounds = scene->bounds;
        survey->time = dataset_time(&dataset);
        if (scan->view != NULL)
            survey->extent = scene_measure(scene, scan->view, pool);
        for (size_t i = 0; i < scene->layer_count; i++)
            survey_layer(&survey->layers[i], &scene->layers[i]);
    }
    scene_free(scene);
    dataset_free(&dataset);
    progress_step(false);
}

bool survey_all(const SeriesScan *scan, Survey *total) {
    const size_t files = scan->files->count;
    const size_t room = size_min(files, FILES_PER_ROUND);
    SurveyRound round = {scan, 0, memory_array(room, sizeof(Survey))};
    LayerSurvey *layers = memory_array(room, total->layer_count * sizeof *layers);
    if (round.surveys == NULL || layers == NULL) {
        free(round.surveys);
        free(layers);
        return false;
    }
    for (size_t i = 0; i < room; i++)
        round.surveys[i] =
            (Survey){.layers = layers + i * total->layer_count, .layer_count = total->layer_count};
    bool ok = true;
    survey_free(total);
    survey_clear(total);
    progress_begin("scanning", files);
    for (; round.first < files; round.first += FILES_PER_ROUND) {
        const size_t count = size_min(FILES_PER_ROUND, files - round.first);
        pool_for(scan->pools.jobs, count, 1, survey_file, &round);
        for (size_t i = 0; i < count; i++) {
            ok = ok && survey_join(total, &round.surveys[i]);
            survey_free(&round.surveys[i]);
        }
    }
    progress_end();
    free(round.surveys);
    free(layers);
    return ok;
}
