#include "batch/series.h"

#include "base/memory.h"
#include "base/number.h"
#include "batch/crew.h"
#include "batch/message.h"
#include "scene/scene.h"

#include <string.h>

/* Files are surveyed this many at a time and then joined in order. Memory stays constant, and the
 * result does not depend on which thread finished first. */
enum { FILES_PER_ROUND = 1024 };

typedef struct {
    Shape shape;
    Reach reach;
    Range range;
    double point_size;
} Survey;

typedef struct {
    const Strings *files;
    const Settings *settings;
    Crew crew;
    Viewport viewport;
    Rig rig;
    Array array; /* only its type is used */
    bool fits_camera, fits_focus, fits_range;
    size_t first; /* of the round */
    Survey surveys[FILES_PER_ROUND];
} Series;

static Survey survey_empty(void) {
    return (Survey){{.bounds = bounds_empty()}, reach_empty(), range_empty(), INFINITY};
}

static Survey survey_join(Survey a, Survey b) {
    return (Survey){shape_join(a.shape, b.shape), reach_join(a.reach, b.reach),
                    range_join(a.range, b.range), real_min(a.point_size, b.point_size)};
}

/* Under --log, a step whose field is still zero everywhere would pass for unreadable. Asking for
 * the data's range instead keeps the same array chosen. */
static Scene *begin_survey(const Series *series, const VtkshotMesh *mesh, Pool *pool) {
    Settings linear = *series->settings;
    linear.range.of_data |= linear.logarithmic;
    linear.logarithmic = false;
    return scene_begin(mesh, &linear, pool, NULL);
}

static void survey_file(void *context, size_t index, size_t next, int worker) {
    (void)next;
    Series *series = context;
    Pool *pool = series->crew.within[worker];
    VtkshotMesh *mesh = mesh_read(series->files->items[series->first + index], pool, NULL);
    Scene *scene = mesh ? begin_survey(series, mesh, pool) : NULL;
    Survey *survey = &series->surveys[index];
    *survey = survey_empty();
    if (scene != NULL) {
        survey->shape = scene_shape(scene);
        if (series->fits_camera)
            survey->reach =
                rig_measure(&series->rig, scene->model.positions, scene->model.vertex_count, pool);
        if (scene->coloring.is_mapped)
            survey->range = scene->coloring.data;
        if (scene->model.counts[POINTS] > 0)
            survey->point_size = scene->settings.style.point_size;
    }
    scene_free(scene);
    vtkshot_mesh_free(mesh);
    progress_step(false);
}

static Survey survey_all(Series *series) {
    Survey total = survey_empty();
    progress_begin("scanning", series->files->count);
    for (series->first = 0; series->first < series->files->count;
         series->first += FILES_PER_ROUND) {
        const size_t count = size_min(FILES_PER_ROUND, series->files->count - series->first);
        pool_for(series->crew.jobs, count, 1, survey_file, series);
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

/* The first file with something to draw says which array is shown, and suggests a direction. */
static bool follow_scene(Series *series, VtkshotOptions *options, const Scene *scene,
                         VtkshotError *error) {
    const Coloring *coloring = &scene->coloring;
    const CameraRequest *request = &series->settings->camera;
    const Shape shape = scene_shape(scene);
    series->viewport = scene_viewport(scene, false);
    series->fits_camera = rig_needs_fit(request);
    series->fits_focus = request->projection != PROJECTION_NONE && isnan(request->focus[0]);
    series->fits_range = coloring->is_mapped && coloring_follows_data(coloring, series->settings);
    if (coloring->is_mapped)
        series->array.values = coloring->choice.array->values;
    return rig_aim(&series->rig, request, series->viewport, &shape, error) &&
           (!coloring->is_mapped || set_array(options, coloring->choice.array, error));
}

static bool follow_first(Series *series, VtkshotOptions *options, bool *found,
                         VtkshotError *error) {
    bool ok = true;
    for (size_t i = 0; !*found && i < series->files->count; i++) {
        VtkshotMesh *mesh = mesh_read(series->files->items[i], series->crew.jobs, NULL);
        Scene *scene = mesh ? begin_survey(series, mesh, series->crew.jobs) : NULL;
        *found = scene != NULL && scene->model.vertex_count > 0;
        if (*found)
            ok = follow_scene(series, options, scene, error);
        scene_free(scene);
        vtkshot_mesh_free(mesh);
    }
    return ok;
}

static bool settle_camera(Series *series, VtkshotOptions *options, Survey total,
                          VtkshotError *error) {
    const Camera guess = series->rig.aimed;
    if (!rig_aim(&series->rig, &series->settings->camera, series->viewport, &total.shape, error))
        return false;
    const Rig *rig = &series->rig;
    if (!series->fits_camera)
        return !series->fits_focus || set_vector(options, "focus", rig->focus, error);
    /* A series that starts flat and does not stay so is seen from elsewhere, and measured again. */
    if (!vec3_is_zero(vec3_sub(guess.w, rig->aimed.w)) ||
        !vec3_is_zero(vec3_sub(guess.u, rig->aimed.u)))
        total = survey_all(series);
    rig_place(&series->rig, &total.reach, total.shape.bounds);
    return set_vector(options, "eye", rig->eye, error) &&
           set_vector(options, "focus", rig->focus, error) &&
           set_vector(options, "up", rig->up, error) &&
           vtkshot_options_set(options, "azimuth", "0", error) &&
           vtkshot_options_set(options, "elevation", "0", error);
}

static bool settle_all(Series *series, VtkshotOptions *options, VtkshotError *error) {
    if (!series->fits_camera && !series->fits_focus && !series->fits_range)
        return true;
    const Survey total = survey_all(series);
    double ends[2] = {0, 0};
    if (series->fits_range)
        coloring_ends(&series->array, total.range, series->settings->logarithmic, ends);
    return settle_camera(series, options, total, error) &&
           (ends[0] == ends[1] || set_numbers(options, "range", ends, 2, error)) &&
           (isinf(total.point_size) ||
            set_numbers(options, "point-size", &total.point_size, 1, error));
}

bool series_settle(VtkshotOptions *options, const Strings *files, bool *readable,
                   VtkshotError *error) {
    for (size_t i = 0; i < files->count; i++)
        if (strcmp(files->items[i], "-") == 0)
            return FAIL(error,
                        "standard input cannot be read twice, as a series is; use --fit each");
    Series *series = memory_zeroed(1, sizeof *series);
    if (series == NULL)
        return FAIL_MEMORY(error);
    series->files = files;
    series->settings = &options->settings;
    crew_init(&series->crew, options->settings.threads, files->count, crew_bytes_for_files(files));
    *readable = false;
    const bool ok = follow_first(series, options, readable, error) &&
                    (!*readable || settle_all(series, options, error));
    crew_free(&series->crew);
    free(series);
    return ok;
}
