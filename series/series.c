#include "series/series.h"

#include "base/memory.h"
#include "batch/advice.h"
#include "figure/title.h"
#include "pipeline/filter_fixing.h"
#include "reader/read.h"
#include "series/survey.h"

#include <string.h>

typedef struct {
    SeriesScan scan;
    VtkshotOptions *options;
    VtkshotError *error;
    Dataset datasets[2];
    Scene *best; /* of the step that is followed, made from one of those */
    Viewport viewport;
    View view;
    bool fits_camera, fits_focus, fits_range[MOST_LAYERS], fits_labels[MOST_LAYERS];
    Array arrays[MOST_LAYERS]; /* only their types are used */
    Choices choices;           /* of --auto */
    const char *chosen_from;   /* the step's name, if they have been made */
    Survey total;
    LayerSurvey total_layers[MOST_LAYERS];
} Series;

static bool set_vector(const Series *series, const char *name, Vec3 value) {
    return options_set_numbers(series->options, 0, name,
                               (const double[]){value.x, value.y, value.z}, 3, series->error);
}

static bool survey(Series *series) {
    return survey_all(&series->scan, &series->total) || FAIL_MEMORY(series->error);
}

typedef enum { SHOWS_NOTHING, SHOWS_SHAPE, SHOWS_CONSTANT, SHOWS_RESULT } StepInterest;

static StepInterest interest_of(const Scene *scene, Pool *pool) {
    if (scene == NULL || bounds_is_empty(scene->layers->plan.basis.bounds) ||
        (scene->vertex_count == 0 && !settings_has_filters(&scene->settings)))
        return SHOWS_NOTHING;
    const Settings *settings = &scene->settings;
    const Coloring *coloring = &scene->layers->coloring;
    if (scene->vertex_count == 0)
        return SHOWS_SHAPE;
    if (settings->array != NULL || settings->color != 0 || settings->texture != NULL)
        return coloring->source.is_missing ? SHOWS_SHAPE : SHOWS_RESULT;
    if (!coloring->is_mapped || coloring->has_categories)
        return coloring->source.array != NULL ? SHOWS_RESULT : SHOWS_SHAPE;
    const Array *array = coloring->source.array;
    Range range = coloring->data;
    if (color_source_is_constant(array, range)) /* on the outside, at least */
        array_range(array, ARRAY_MAGNITUDE, pool, &range, NULL);
    return color_source_is_constant(array, range) ? SHOWS_CONSTANT : SHOWS_RESULT;
}

static void forget_best(Series *series) {
    scene_free(series->best);
    series->best = NULL;
    dataset_free(&series->datasets[0]);
    dataset_free(&series->datasets[1]);
}

/* Finds the first of the files that are most worth showing. Solvers often write the bare mesh, or a
 * field of zeros, before their first step. */
static void find_best(Series *series) {
    Pool *pool = series->scan.pools.jobs;
    Dataset *best_dataset = series->datasets;
    StepInterest best = SHOWS_NOTHING;
    forget_best(series);
    for (size_t i = 0; best < SHOWS_RESULT && i < series->scan.files->count; i++) {
        Dataset *dataset = &series->datasets[best_dataset == series->datasets];
        Scene *scene = survey_scene(&series->scan, i, dataset, pool);
        const StepInterest interest = interest_of(scene, pool);
        scene_free(interest > best ? series->best : scene);
        dataset_free(interest > best ? best_dataset : dataset);
        if (interest > best)
            best = interest, series->best = scene, best_dataset = dataset;
    }
}

/* That file says which array each layer shows. */
static bool follow_arrays(Series *series) {
    for (size_t i = 0; i < series->best->layer_count; i++) {
        const Coloring *coloring = &series->best->layers[i].coloring;
        const Settings *settings = options_layer(series->options, i);
        const Array *array = coloring->source.array;
        if (!coloring->is_mapped && (coloring->map.count == 0 || !settings_has_filters(settings)))
            continue;
        series->fits_range[i] = coloring_follows_data(coloring, settings);
        series->fits_labels[i] = coloring->has_categories && settings->category_list == NULL;
        series->arrays[i].type = array->type;
        series->scan.chose_array[i] |= settings->array == NULL;
        Buffer name = {0};
        buffer_printf(&name, "%s:%s", array->association == ON_POINTS ? "point" : "cell",
                      array->name);
        if (!options_set_text(series->options, i, "array", &name, series->error))
            return false;
    }
    return true;
}

/* This takes a pass of its own, because the range and the camera depend on its result. */
static bool settle_filters(Series *series) {
    bool follows_data = false;
    for (size_t i = 0; i < series->best->layer_count; i++)
        follows_data |= filters_follow_data(options_layer(series->options, i));
    bool ok = !follows_data || survey(series);
    for (size_t i = 0; follows_data && ok && i < series->best->layer_count; i++)
        ok = filters_fix(series->options, i, &series->best->layers[i],
                         &series->total.layers[i].basis, series->error);
    return ok;
}

/* That file also suggests a direction. */
static bool follow_view(Series *series) {
    const CameraRequest *request = &series->options->settings.camera;
    const Shape shape = scene_shape(series->best);
    series->viewport = scene_viewport(series->best, false);
    series->fits_camera = view_needs_fit(request);
    series->fits_focus = request->projection != PROJECTION_NONE && isnan(request->focus[0]);
    series->scan.view = series->fits_camera ? &series->view : NULL;
    return view_aim(&series->view, request, series->viewport, &shape, series->error);
}

static bool fits_box(const Series *series) {
    const FigureSettings *figure = &series->options->settings.figure;
    return figure->axes == AXES_BOX && isnan(figure->axes_bounds[0]);
}

static bool settle_box(const Series *series) {
    const Bounds box = series->total.own_bounds;
    return !fits_box(series) || bounds_is_empty(box) ||
           options_set_numbers(series->options, 0, "axes-bounds",
                               (const double[]){box.low.x, box.high.x, box.low.y, box.high.y,
                                                box.low.z, box.high.z},
                               6, series->error);
}

static bool settle_camera(Series *series) {
    const Camera guess = series->view.aimed;
    const View *view = &series->view;
    if (!view_aim(&series->view, &series->options->settings.camera, series->viewport,
                  &series->total.shape, series->error))
        return false;
    if (!series->fits_camera)
        return !series->fits_focus || set_vector(series, "focus", view->focus);
    /* A series that starts flat and does not stay so is seen from elsewhere, and measured again. */
    if ((!vec3_is_zero(vec3_sub(guess.w, view->aimed.w)) ||
         !vec3_is_zero(vec3_sub(guess.u, view->aimed.u))) &&
        !survey(series))
        return false;
    const Axes axes = axes_for(&series->options->settings, series->total.own_bounds);
    series->total.extent =
        view_extent_join(series->total.extent, view_measure(view, axes.corners, NULL,
                                                            axes.kind == AXES_BOX ? 8 : 0, NULL));
    view_place(&series->view, &series->total.extent, series->total.bounds);
    return set_vector(series, "eye", view->eye) && set_vector(series, "focus", view->focus) &&
           set_vector(series, "up", view->up) &&
           options_set_in(series->options, 0, "azimuth", "0", series->error) &&
           options_set_in(series->options, 0, "elevation", "0", series->error);
}

/* A percentile becomes a number, so the marks that it gives are fixed too. */
static bool settle_range(const Series *series, size_t index) {
    static const char *const marks[] = {"none", "low", "high", "both"};
    const LayerSurvey *total = &series->total.layers[index];
    const Settings *settings = options_layer(series->options, index);
    const bool is_marked = settings->range_marks == MARKS_AUTO &&
                           (settings->range.is_percentile[0] || settings->range.is_percentile[1]);
    double ends[2];
    coloring_ends(&series->arrays[index], total->wanted, settings->logarithmic, ends);
    return ends[0] == ends[1] ||
           (options_set_numbers(series->options, index, "range", ends, 2, series->error) &&
            (!is_marked ||
             options_set_in(series->options, index, "range-marks",
                            marks[coloring_overflow(total->range, ends)], series->error)));
}

static bool settle_labels(const Series *series, size_t index) {
    const Strings *labels = &series->total.layers[index].labels;
    Buffer list = {0};
    if (labels->count == 0 || labels->count >= MOST_NAMED_CATEGORIES)
        return true;
    categories_append_list(&list, labels);
    return options_set_text(series->options, index, "category-list", &list, series->error);
}

static bool settle_layer(const Series *series, size_t index) {
    const LayerSurvey *total = &series->total.layers[index];
    VtkshotOptions *options = series->options;
    return (!total->lacks_array ||
            options_set_in(options, index, "missing-array", "plain", series->error)) &&
           (!series->fits_range[index] || settle_range(series, index)) &&
           (!series->fits_labels[index] || settle_labels(series, index)) &&
           (isinf(total->point_size) || options_set_numbers(options, index, "point-size",
                                                            &total->point_size, 1, series->error));
}

/* The steps of a .pvd or a .series know their digits. Separate files know only their own times. */
static bool fits_time(const Series *series) {
    const char *title = series->options->settings.figure.title;
    return title != NULL && strstr(title, "{time}") != NULL &&
           isnan(series->scan.files->items->time);
}

static bool settle_time(const Series *series) {
    Buffer title = {0};
    if (!fits_time(series) || series->total.time_digits == 0)
        return true;
    title_fix_time_digits(series->options->settings.figure.title, series->total.time_digits,
                          &title);
    return options_set_text(series->options, 0, "title", &title, series->error);
}

static bool settle_all(Series *series) {
    const size_t layers = series->options->later_count + 1;
    bool needs_survey =
        series->fits_camera || series->fits_focus || fits_box(series) || fits_time(series);
    for (size_t i = 0; i < layers; i++) {
        needs_survey |= series->fits_range[i] || series->fits_labels[i];
        strings_free(&series->total.layers[i].labels);
        series->total.layers[i] =
            (LayerSurvey){.lacks_array = series->scan.chose_array[i], .point_size = INFINITY};
    }
    bool ok = !needs_survey || (survey(series) && settle_box(series) && settle_camera(series) &&
                                settle_time(series));
    for (size_t i = 0; ok && i < layers; i++)
        ok = settle_layer(series, i);
    return ok;
}

/* The choices are made once, from the last step that can be read: the first is often a field at
 * rest. */
static bool settle_choices(Series *series) {
    const Steps *files = series->scan.files;
    Settings settings = series->options->settings;
    const ReadRequest request = settings_read_request(&settings);
    Pool *pool = series->scan.pools.jobs;
    Dataset *dataset = series->datasets;
    Choices *choices = &series->choices;
    bool is_found = false;
    size_t last = files->count;
    while (!is_found && last-- > 0) {
        dataset_free(dataset);
        is_found = dataset_read_step(dataset, files, last, &request, pool, NULL) &&
                   !bounds_is_empty(dataset->whole->bounds);
    }
    bool ok = true;
    /* A step that the options do not suit is reported when it is drawn. */
    if (is_found && auto_choose(choices, &settings, dataset, files->count > 1, pool, NULL)) {
        series->chosen_from = files->items[last].name;
        for (size_t i = 0; ok && i < choices_count(choices); i++)
            ok = options_set_in(series->options, 0, choices_option(choices, i)->name,
                                choices_value(choices, i), series->error);
        series->scan.chose_array[0] = !settings_is_given(&settings, "array");
    }
    options_unset(series->options, 0, "auto");
    return ok;
}

/* An array that is named must be in every step, so the line that is printed says where it is not.
 */
static bool report_choices(Series *series, bool allowed_missing) {
    Strings *words = &series->choices.words;
    if (series->chosen_from == NULL)
        return true;
    if (!allowed_missing && series->options->settings.missing_array == MISSING_IS_PLAIN &&
        !(strings_add(words, "missing-array") && strings_add(words, "plain")))
        return FAIL_MEMORY(series->error);
    advice_report_choices(series->chosen_from, &series->choices);
    return true;
}

bool series_settle(VtkshotOptions *options, const Steps *files, bool *readable,
                   VtkshotError *error) {
    for (size_t i = 0; i < files->count; i++)
        if (strcmp(files->items[i].name, "-") == 0 && !files->items[i].is_numbered)
            return FAIL(error,
                        "standard input cannot be read twice, as a series is; use --fit each");
    Series *series = memory_zeroed(1, sizeof *series);
    if (series == NULL)
        return FAIL_MEMORY(error);
    series->scan.files = files;
    series->scan.options = series->options = options;
    series->error = error;
    series->total =
        (Survey){.layers = series->total_layers, .layer_count = options->later_count + 1};
    job_pools_init(&series->scan.pools, options->settings.threads, files->count,
                   job_bytes_for_files(files));
    const bool allowed_missing = options->settings.missing_array == MISSING_IS_PLAIN;
    bool ok = !options->settings.is_automatic || settle_choices(series);
    find_best(series);
    *readable = series->best != NULL;
    ok = ok &&
         (!*readable || (follow_arrays(series) && settle_filters(series) && follow_view(series)));
    forget_best(series);
    ok = ok && (!*readable || settle_all(series)) && report_choices(series, allowed_missing);
    strings_free(&series->choices.words);
    job_pools_free(&series->scan.pools);
    survey_free(&series->total);
    free(series);
    return ok;
}
