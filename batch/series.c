#include "batch/series.h"

#include "base/memory.h"
#include "base/number.h"
#include "batch/job_pools.h"
#include "batch/message.h"
#include "reader/read.h"
#include "scene/scene.h"

#include <string.h>

/* Files are surveyed this many at a time and then joined in order. Memory stays constant, and the
 * result does not depend on which thread finished first. */
enum { FILES_PER_ROUND = 1024 };

typedef struct {
    Shape shape;
    ViewExtent extent;
    Range range;
    double point_size;
    bool lacks_array;
} Survey;

typedef struct {
    const Steps *files;
    const Settings *settings;
    JobPools pools;
    Viewport viewport;
    View view;
    Array array;      /* only its type is used */
    bool chose_array; /* the user named none */
    bool fits_camera, fits_focus, fits_range;
    size_t first; /* of the round */
    Survey surveys[FILES_PER_ROUND];
} Series;

static Survey survey_empty(void) {
    return (Survey){
        {.bounds = bounds_empty()}, view_extent_empty(), range_empty(), INFINITY, false};
}

static Survey survey_join(Survey a, Survey b) {
    return (Survey){shape_join(a.shape, b.shape), view_extent_join(a.extent, b.extent),
                    range_join(a.range, b.range), real_min(a.point_size, b.point_size),
                    a.lacks_array || b.lacks_array};
}

/* Under --log, a step whose field is still zero everywhere would pass for unreadable. Asking for
 * the data's range instead keeps the same array chosen. */
static Scene *begin_survey(const Series *series, const Dataset *dataset, Pool *pool) {
    Settings linear = *series->settings;
    linear.range.of_data |= linear.logarithmic;
    linear.logarithmic = false;
    if (series->chose_array)
        linear.missing_array = MISSING_IS_PLAIN;
    return scene_begin(dataset, &linear, pool, NULL);
}

static bool read_file(const Series *series, size_t index, Dataset *dataset, Pool *pool) {
    const ReadRequest request = settings_read_request(series->settings);
    return dataset_read_step(dataset, &series->files->items[index], &request, pool, NULL);
}

static void survey_file(void *context, size_t index, size_t next, int worker) {
    (void)next;
    Series *series = context;
    Pool *pool = series->pools.within[worker];
    Dataset dataset;
    const bool was_read = read_file(series, series->first + index, &dataset, pool);
    Scene *scene = was_read ? begin_survey(series, &dataset, pool) : NULL;
    Survey *survey = &series->surveys[index];
    *survey = survey_empty();
    if (scene != NULL) {
        survey->shape = scene_shape(scene);
        survey->lacks_array = scene->layers->coloring.choice.is_missing;
        if (series->fits_camera)
            survey->extent = scene_measure(scene, &series->view, pool);
        if (scene->layers->coloring.is_mapped)
            survey->range = scene->layers->coloring.data;
        for (size_t i = 0; i < scene->actor_count; i++)
            if (scene->actors[i]->model.counts[POINTS] > 0)
                survey->point_size =
                    real_min(scene->actors[i]->style.point_size, survey->point_size);
    }
    scene_free(scene);
    dataset_free(&dataset);
    progress_step(false);
}

static Survey survey_all(Series *series) {
    Survey total = survey_empty();
    progress_begin("scanning", series->files->count);
    for (series->first = 0; series->first < series->files->count;
         series->first += FILES_PER_ROUND) {
        const size_t count = size_min(FILES_PER_ROUND, series->files->count - series->first);
        pool_for(series->pools.jobs, count, 1, survey_file, series);
        for (size_t i = 0; i < count; i++)
            total = survey_join(total, series->surveys[i]);
    }
    progress_end();
    return total;
}

static bool set_numbers(VtkshotOptions *options, const char *name, const double *values, int count,
                        VtkshotError *error) {
    Buffer text = {0};
    for (int i = 0; i < count; i++)
        buffer_printf(&text, "%s%s", i > 0 ? "," : "", number_format_exact(values[i]).text);
    const bool ok = buffer_text(&text)
                        ? vtkshot_options_set(options, name, buffer_text(&text), error)
                        : FAIL_MEMORY(error);
    buffer_free(&text);
    return ok;
}

static bool set_vector(VtkshotOptions *options, const char *name, Vec3 value, VtkshotError *error) {
    return set_numbers(options, name, (const double[]){value.x, value.y, value.z}, 3, error);
}

static bool set_array(VtkshotOptions *options, const Array *array, VtkshotError *error) {
    Buffer name = {0};
    buffer_printf(&name, "%s:%s", array->association == ON_POINTS ? "point" : "cell", array->name);
    const bool ok = buffer_text(&name)
                        ? vtkshot_options_set(options, "array", buffer_text(&name), error)
                        : FAIL_MEMORY(error);
    buffer_free(&name);
    return ok;
}

/* One file says which array is shown, and suggests a direction. */
static bool follow_scene(Series *series, VtkshotOptions *options, const Scene *scene,
                         VtkshotError *error) {
    const Coloring *coloring = &scene->layers->coloring;
    const CameraRequest *request = &series->settings->camera;
    const Shape shape = scene_shape(scene);
    series->viewport = scene_viewport(scene, false);
    series->fits_camera = view_needs_fit(request);
    series->fits_focus = request->projection != PROJECTION_NONE && isnan(request->focus[0]);
    series->fits_range = coloring->is_mapped && coloring_follows_data(coloring, series->settings);
    if (coloring->is_mapped)
        series->array.type = coloring->choice.array->type;
    series->chose_array = coloring->is_mapped && series->settings->array == NULL;
    return view_aim(&series->view, request, series->viewport, &shape, error) &&
           (!coloring->is_mapped || set_array(options, coloring->choice.array, error));
}

typedef enum { SHOWS_NOTHING, SHOWS_SHAPE, SHOWS_CONSTANT, SHOWS_RESULT } Worth;

static Worth worth_of(const Scene *scene, Pool *pool) {
    if (scene == NULL || scene->vertex_count == 0)
        return SHOWS_NOTHING;
    const Settings *settings = &scene->settings;
    const Coloring *coloring = &scene->layers->coloring;
    if (settings->array != NULL || settings->color != 0 || settings->texture != NULL)
        return coloring->choice.is_missing ? SHOWS_SHAPE : SHOWS_RESULT;
    if (!coloring->is_mapped)
        return coloring->choice.array != NULL ? SHOWS_RESULT : SHOWS_SHAPE;
    const Array *array = coloring->choice.array;
    Range range = coloring->data;
    if (choice_is_constant(array, range)) /* on the outside, at least */
        array_range(array, ARRAY_MAGNITUDE, pool, &range, NULL);
    return choice_is_constant(array, range) ? SHOWS_CONSTANT : SHOWS_RESULT;
}

/* Follows the first of the files that are most worth showing. Solvers often write the bare mesh, or
 * a field of zeros, before their first step. */
static bool follow_best(Series *series, VtkshotOptions *options, bool *found, VtkshotError *error) {
    Pool *pool = series->pools.jobs;
    Dataset datasets[2] = {{0}, {0}}, *best_dataset = &datasets[0];
    Scene *best_scene = NULL;
    Worth best = SHOWS_NOTHING;
    for (size_t i = 0; best < SHOWS_RESULT && i < series->files->count; i++) {
        Dataset *dataset = &datasets[best_dataset == datasets];
        Scene *scene =
            read_file(series, i, dataset, pool) ? begin_survey(series, dataset, pool) : NULL;
        const Worth worth = worth_of(scene, pool);
        scene_free(worth > best ? best_scene : scene);
        dataset_free(worth > best ? best_dataset : dataset);
        if (worth > best)
            best = worth, best_scene = scene, best_dataset = dataset;
    }
    *found = best_scene != NULL;
    const bool ok = !*found || follow_scene(series, options, best_scene, error);
    scene_free(best_scene);
    dataset_free(best_dataset);
    return ok;
}

static bool settle_camera(Series *series, VtkshotOptions *options, Survey total,
                          VtkshotError *error) {
    const Camera guess = series->view.aimed;
    if (!view_aim(&series->view, &series->settings->camera, series->viewport, &total.shape, error))
        return false;
    const View *view = &series->view;
    if (!series->fits_camera)
        return !series->fits_focus || set_vector(options, "focus", view->focus, error);
    /* A series that starts flat and does not stay so is seen from elsewhere, and measured again. */
    if (!vec3_is_zero(vec3_sub(guess.w, view->aimed.w)) ||
        !vec3_is_zero(vec3_sub(guess.u, view->aimed.u)))
        total = survey_all(series);
    view_place(&series->view, &total.extent, total.shape.bounds);
    return set_vector(options, "eye", view->eye, error) &&
           set_vector(options, "focus", view->focus, error) &&
           set_vector(options, "up", view->up, error) &&
           vtkshot_options_set(options, "azimuth", "0", error) &&
           vtkshot_options_set(options, "elevation", "0", error);
}

static bool settle_all(Series *series, VtkshotOptions *options, VtkshotError *error) {
    if (!series->fits_camera && !series->fits_focus && !series->fits_range)
        return !series->chose_array ||
               vtkshot_options_set(options, "missing-array", "plain", error);
    const Survey total = survey_all(series);
    double ends[2] = {0, 0};
    if (series->fits_range)
        coloring_ends(&series->array, total.range, series->settings->logarithmic, ends);
    return settle_camera(series, options, total, error) &&
           (!total.lacks_array || vtkshot_options_set(options, "missing-array", "plain", error)) &&
           (ends[0] == ends[1] || set_numbers(options, "range", ends, 2, error)) &&
           (isinf(total.point_size) ||
            set_numbers(options, "point-size", &total.point_size, 1, error));
}

bool series_settle(VtkshotOptions *options, const Steps *files, bool *readable,
                   VtkshotError *error) {
    for (size_t i = 0; i < files->count; i++)
        if (strcmp(files->items[i].name, "-") == 0)
            return FAIL(error,
                        "standard input cannot be read twice, as a series is; use --fit each");
    Series *series = memory_zeroed(1, sizeof *series);
    if (series == NULL)
        return FAIL_MEMORY(error);
    series->files = files;
    series->settings = &options->settings;
    job_pools_init(&series->pools, options->settings.threads, files->count,
                   job_bytes_for_files(files));
    *readable = false;
    const bool ok = follow_best(series, options, readable, error) &&
                    (!*readable || settle_all(series, options, error));
    job_pools_free(&series->pools);
    free(series);
    return ok;
}
