#include "series/series.h"

#include "base/memory.h"
#include "figure/curves.h"
#include "figure/layout.h"
#include "figure/scales.h"
#include "options/animation.h"
#include "series/chosen_step.h"
#include "series/followed.h"
#include "text/pattern.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    RequestPlace place;
    LayerRequest *request;
    bool chose_array; /* the user named none, so a step may lack it */
    bool fits_range, fits_labels;
    ValueType type; /* of its array */
} SeriesLayer;

typedef struct {
    Viewport viewport;
    View view;
    bool fits_camera, fits_focus, fits_plot;
    bool is_left_alone; /* it has no camera, or one that is animated */
} SeriesPanel;

typedef struct {
    FigureRequest *request;
    SeriesScan scan;
    SeriesPanel *panels;
    SeriesLayer *layers; /* of all the panels, in order */
    size_t layer_count;
    Survey total;
    VtkshotError *error;
    bool needs_view;
} Series;

/* What is marked so is what scan prints. */
static void mark(const Series *series, RequestPlace place, const char *name) {
    request_mark_given(series->request, place, options_find(name), true);
}

/* The text is freed. */
static bool set_text(const Series *series, RequestPlace place, const char *name, const char **field,
                     Buffer *text) {
    const char *kept = buffer_text(text)
                           ? arena_text(series->request->arena, buffer_text(text), text->size)
                           : NULL;
    buffer_free(text);
    if (kept == NULL)
        return FAIL_MEMORY(series->error);
    *field = kept;
    mark(series, place, name);
    return true;
}

/* Gives the scan the request as it now is. */
static bool update_scan(Series *series) {
    request_free(&series->scan.request);
    if (!request_init(&series->scan.request, series->request))
        return FAIL_MEMORY(series->error);
    for (const SeriesLayer *layer = series->layers; layer < series->layers + series->layer_count;
         layer++)
        if (layer->chose_array)
            request_layer(&series->scan.request, layer->place)->coloring.missing_array =
                MISSING_IS_PLAIN;
    return true;
}

static bool survey(Series *series) {
    return update_scan(series) &&
           (survey_all(&series->scan, &series->total) || FAIL_MEMORY(series->error));
}

static bool follow_array(const Series *series, SeriesLayer *own, const Layer *layer) {
    const Coloring *coloring = &layer->coloring;
    const Array *array = coloring->source.array;
    ColoringRequest *request = &own->request->coloring;
    if (!coloring->is_mapped && (coloring->map.count == 0 || !layer->job.is_filtered))
        return true;
    own->fits_range = coloring_follows_data(coloring);
    own->fits_labels = coloring->has_categories && request->category_list == NULL;
    own->type = (ValueType){NULL, array->type.kind, array->type.width};
    own->chose_array |= request->array == NULL;
    Buffer name = {0};
    buffer_printf(&name, "%s:%s", array->association == ON_POINTS ? "point" : "cell", array->name);
    return set_text(series, own->place, "array", &request->array, &name);
}

/* The opacity that suits the followed step serves them all. */
static bool follow_volume(const Series *series, const SeriesLayer *own,
                          const PaintedLayer *painted) {
    ColoringRequest *request = &own->request->coloring;
    if (!layer_has_volume(painted->layer))
        return true;
    request->opacity_distance = painted->volume.distance;
    mark(series, own->place, "opacity-distance");
    if (request->opacity_map.kind != OPACITY_EVEN)
        return true;
    request->opacity_map = painted->opacity_map;
    request->opacity_map.knots = arena_copy(series->request->arena, painted->chosen_knots,
                                            MOST_CHOSEN_KNOTS, sizeof(OpacityKnot));
    mark(series, own->place, "opacity-map");
    return request->opacity_map.knots != NULL || FAIL_MEMORY(series->error);
}

/* This takes a pass of its own, because the range and the camera depend on its result. */
static bool settle_filters(Series *series, const Figure *followed) {
    bool follows_data = false;
    for (size_t i = 0; i < series->layer_count; i++)
        follows_data |= filters_follow_data(&series->layers[i].request->filters);
    bool ok = !follows_data || survey(series);
    for (size_t i = 0; follows_data && ok && i < series->layer_count; i++) {
        FilterSet *filters = &series->layers[i].request->filters;
        ok = filters_fix(filters, series->request->arena, &series->total.layers[i].basis,
                         &followed->layers[i].layer->job.filtered->basis) ||
             FAIL_MEMORY(series->error);
        for (FilterId id = 0; id < FILTER_COUNT; id++)
            request_mark_given(series->request, series->layers[i].place, &filter_table[id]->option,
                               filters->of[id].count > 0);
    }
    return ok;
}

static bool follow_view(Series *series, size_t index, const Panel *followed) {
    const CameraRequest *request = &series->request->panels[index].camera;
    SeriesPanel *panel = &series->panels[index];
    const ColoringRequest *coloring = &followed->request->layers->coloring;
    panel->fits_plot = followed->is_plot && !curves_run_over_time(followed->request) &&
                       (isnan(coloring->range.ends[0]) || coloring->range.of_data);
    panel->is_left_alone = followed->is_plot || animation_is_in(followed->request, true);
    if (panel->is_left_alone)
        return true;
    const Shape shape = scene_shape(&followed->scene);
    panel->viewport = panel_viewport(followed, false);
    panel->fits_camera = view_needs_fit(request);
    panel->fits_focus = request->projection != PROJECTION_NONE && isnan(request->focus[0]);
    series->scan.views[index] = panel->fits_camera ? &panel->view : NULL;
    return view_aim(&panel->view, request, panel->viewport, &shape, series->error);
}

static bool follow(Series *series, bool *is_readable) {
    FollowedStep step = {0};
    bool ok = update_scan(series);
    if (ok)
        followed_find(&step, &series->scan);
    *is_readable = step.figure != NULL;
    for (size_t i = 0; ok && *is_readable && i < series->layer_count; i++)
        ok = follow_array(series, &series->layers[i], step.figure->layers[i].layer) &&
             follow_volume(series, &series->layers[i], &step.figure->layers[i]);
    if (ok && *is_readable)
        layout_adopt(series->request, step.figure);
    ok = ok && (!*is_readable || settle_filters(series, step.figure));
    for (size_t i = 0; ok && *is_readable && i < series->request->panel_count; i++)
        ok = follow_view(series, i, &step.figure->panels[i]);
    followed_free(&step);
    return ok;
}

static bool fits_box(const PanelRequest *request) {
    return request->axes == AXES_BOX && isnan(request->axes_bounds[0]);
}

static void settle_box(const Series *series, size_t index) {
    PanelRequest *request = &series->request->panels[index];
    const Bounds box = series->total.panels[index].own_bounds;
    if (!fits_box(request) || bounds_is_empty(box))
        return;
    memcpy(request->axes_bounds,
           (const double[]){box.low.x, box.high.x, box.low.y, box.high.y, box.low.z, box.high.z},
           sizeof request->axes_bounds);
    mark(series, (RequestPlace){index, 0}, "axes-bounds");
}

/* A series that starts flat and does not stay so is seen from elsewhere, and `*has_turned` is set.
 */
static bool aim_at_all(Series *series, size_t index, bool *has_turned) {
    SeriesPanel *panel = &series->panels[index];
    const Camera guess = panel->view.aimed;
    if (panel->is_left_alone)
        return true;
    if (!view_aim(&panel->view, &series->request->panels[index].camera, panel->viewport,
                  &series->total.panels[index].shape, series->error))
        return false;
    *has_turned |= panel->fits_camera && (!vec3_is_zero(vec3_sub(guess.w, panel->view.aimed.w)) ||
                                          !vec3_is_zero(vec3_sub(guess.u, panel->view.aimed.u)));
    return true;
}

static void settle_camera(const Series *series, size_t index) {
    static const char *const fitted[] = {"eye", "up", "azimuth", "elevation"};
    const RequestPlace place = {index, 0};
    const PanelSurvey *total = &series->total.panels[index];
    SeriesPanel *panel = &series->panels[index];
    PanelRequest *request = &series->request->panels[index];
    if (panel->fits_camera) {
        const Axes axes = axes_for(request, total->own_bounds);
        const ViewExtent extent =
            view_extent_join(total->extent, view_measure(&panel->view, axes.corners, NULL,
                                                         axes_points(&axes).count, NULL));
        view_place(&panel->view, &extent, total->bounds);
        vec3_put(request->camera.eye, 0, panel->view.eye);
        vec3_put(request->camera.up, 0, panel->view.up);
        request->camera.azimuth = request->camera.elevation = 0;
        for (size_t i = 0; i < COUNT_OF(fitted); i++)
            mark(series, place, fitted[i]);
    }
    if (panel->fits_camera || panel->fits_focus) {
        vec3_put(request->camera.focus, 0, panel->view.focus);
        mark(series, place, "focus");
    }
}

/* A percentile becomes a number, so the marks that it gives are fixed too. */
static void settle_range(const Series *series, const SeriesLayer *layer, const LayerSurvey *total) {
    ColoringRequest *request = &layer->request->coloring;
    double ends[2];
    coloring_ends(&(const Array){.type = layer->type}, total->wanted, request->logarithmic, ends);
    if (ends[0] == ends[1])
        return;
    if (request->range_marks == MARKS_AUTO && range_has_percentile(&request->range)) {
        request->range_marks = coloring_overflow(total->range, ends);
        mark(series, layer->place, "range-marks");
    }
    request->range = (RangeRequest){.ends = {ends[0], ends[1]}};
    mark(series, layer->place, "range");
}

static bool settle_layer(const Series *series, const SeriesLayer *layer, const LayerSurvey *total) {
    LayerRequest *request = layer->request;
    Buffer list = {0};
    if (total->lacks_array) {
        request->coloring.missing_array = MISSING_IS_PLAIN;
        mark(series, layer->place, "missing-array");
    }
    if (layer->fits_range)
        settle_range(series, layer, total);
    if (isfinite(total->point_size)) {
        request->look.point_size = total->point_size;
        mark(series, layer->place, "point-size");
    }
    if (!layer->fits_labels || total->labels.count == 0 ||
        total->labels.count >= MOST_NAMED_CATEGORIES)
        return true;
    categories_append_list(&list, &total->labels);
    return set_text(series, layer->place, "category-list", &request->coloring.category_list, &list);
}

/* The steps of a .pvd or a .series know their digits. Separate files know only their own times. */
static bool fits_time(const Series *series, const PanelRequest *request) {
    return request->title != NULL && strstr(request->title, "{time}") != NULL &&
           isnan(series->scan.files->items->time);
}

static bool settle_time(const Series *series, size_t index) {
    PanelRequest *request = &series->request->panels[index];
    const int digits = series->total.panels[index].time_digits;
    Buffer title = {0};
    if (!fits_time(series, request) || digits == 0)
        return true;
    title_fix_time_digits(request->title, digits, &title);
    return set_text(series, (RequestPlace){index, 0}, "title", &request->title, &title);
}

static void settle_plot(const Series *series, size_t index) {
    ColoringRequest *request = &series->request->panels[index].layers->coloring;
    Range range = series->total.panels[index].plotted;
    if (!series->panels[index].fits_plot)
        return;
    if (request->range.is_symmetric)
        range.high = real_max(-range.low, range.high), range.low = -range.high;
    request->range = (RangeRequest){0};
    plot_ends(range, request->logarithmic, request->range.ends);
    mark(series, (RequestPlace){index, 0}, "range");
}

/* The views are compared as the user asked for them, and then get their cameras. */
static void settle_cameras(const Series *series) {
    const size_t count = series->request->panel_count;
    ScaledView views[MOST_PANELS];
    for (size_t i = 0; i < count; i++) {
        settle_camera(series, i);
        views[i] = (ScaledView){&series->scan.request.panels[i],
                                series->panels[i].fits_camera ? &series->panels[i].view : NULL,
                                series->total.panels[i].bounds};
    }
    scales_share(views, count);
    for (size_t i = 0; i < count; i++) {
        double *zoom = &series->request->panels[i].camera.zoom;
        if (views[i].view == NULL || views[i].view->request.zoom == *zoom)
            continue;
        *zoom = views[i].view->request.zoom;
        mark(series, (RequestPlace){i, 0}, "zoom");
    }
}

static bool settle_panels(Series *series) {
    const size_t count = series->request->panel_count;
    bool ok = survey(series), has_turned = false;
    for (size_t i = 0; ok && i < count; i++) {
        settle_box(series, i);
        ok = aim_at_all(series, i, &has_turned);
    }
    ok = ok && (!has_turned || survey(series));
    if (ok)
        settle_cameras(series);
    for (size_t i = 0; ok && i < count; i++) {
        settle_plot(series, i);
        ok = settle_time(series, i);
    }
    return ok;
}

static bool settle_all(Series *series) {
    bool needs_survey = false;
    for (size_t i = 0; i < series->request->panel_count; i++) {
        const PanelRequest *request = &series->request->panels[i];
        needs_survey |= series->panels[i].fits_camera || series->panels[i].fits_focus ||
                        series->panels[i].fits_plot || fits_box(request) ||
                        fits_time(series, request);
    }
    for (size_t i = 0; i < series->layer_count; i++)
        needs_survey |= series->layers[i].fits_range || series->layers[i].fits_labels;
    bool ok = !needs_survey || settle_panels(series);
    for (size_t i = 0; ok && i < series->layer_count; i++) {
        const LayerSurvey unseen = {.lacks_array = series->layers[i].chose_array,
                                    .point_size = INFINITY};
        ok = settle_layer(series, &series->layers[i],
                          needs_survey ? &series->total.layers[i] : &unseen);
    }
    return ok;
}

/* A step that the options do not suit is reported when it is drawn. */
static bool choose_for_panel(Series *series, RequestPlace place, const Dataset *dataset,
                             SeriesOutcome *outcome) {
    FigureRequest *request = series->request;
    Choices own = {0};
    CacheHolds holds = {0};
    bool ok = update_scan(series);
    const FigureJob job = {request, dataset, .cache = series->scan.cache,
                           .pool = series->scan.pools.jobs, .needs_view = series->needs_view};
    if (ok && auto_choose(&own, &series->scan.request, place.panel, &job,
                          series->scan.files->count > 1, &holds, NULL)) {
        outcome->chosen_from = "";
        request->next = place;
        for (size_t i = 0; ok && i < choices_count(&own); i++)
            ok = request_set(request, choices_option(&own, i), choices_value(&own, i),
                             series->error) &&
                 ((strings_add(&outcome->choices.words, own.words.items[2 * i]) &&
                   strings_add(&outcome->choices.words, own.words.items[2 * i + 1])) ||
                  FAIL_MEMORY(series->error));
    }
    cache_release(&holds);
    strings_free(&own.words);
    return ok;
}

static bool begin(Series *series) {
    FigureRequest *request = series->request;
    series->panels = memory_zeroed(request->panel_count, sizeof(SeriesPanel));
    series->scan.views = memory_zeroed(request->panel_count, sizeof(View *));
    series->layers = memory_zeroed(request_layer_count(request), sizeof(SeriesLayer));
    if (series->panels == NULL || series->scan.views == NULL || series->layers == NULL)
        return FAIL_MEMORY(series->error);
    for (RequestPlace place = {0}; place.panel < request->panel_count; place.panel++)
        for (place.layer = 0; place.layer < request->panels[place.panel].layer_count; place.layer++)
            series->layers[series->layer_count++] =
                (SeriesLayer){.place = place, .request = request_layer(request, place)};
    return true;
}

static bool settle_choices(Series *series, SeriesOutcome *outcome) {
    FigureRequest *request = series->request;
    Dataset dataset = {0};
    const char *name = NULL;
    bool chooses = request->panels_kind != PANELS_AS_GIVEN;
    for (size_t i = 0; i < request->panel_count; i++)
        chooses |= request->panels[i].is_automatic;
    if (chooses)
        name = chosen_step_read(&dataset, series->scan.files, request->panels,
                                series->scan.pools.jobs);
    bool ok =
        name == NULL || auto_add_panels(request,
                                        &(FigureJob){request, &dataset, .cache = series->scan.cache,
                                                     .pool = series->scan.pools.jobs},
                                        series->error);
    bool chose_array[MOST_PANELS] = {false};
    const size_t given_panels = request->panel_count;
    for (RequestPlace place = {0}; ok && place.panel < given_panels; place.panel++) {
        const bool is_chosen = name != NULL && request->panels[place.panel].is_automatic;
        chose_array[place.panel] =
            is_chosen && !request_is_given(request, place, options_find("array"));
        ok = (place.panel == 0 || choices_start_panel(&outcome->choices) ||
              FAIL_MEMORY(series->error)) &&
             (!is_chosen || choose_for_panel(series, place, &dataset, outcome));
    }
    for (size_t i = 0; i < request->panel_count; i++) {
        chose_array[i] |= i >= given_panels;
        request->panels[i].is_automatic = false;
    }
    ok = ok && begin(series);
    for (SeriesLayer *layer = series->layers; ok && layer < series->layers + series->layer_count;
         layer++)
        layer->chose_array = layer->place.layer == 0 && chose_array[layer->place.panel];
    outcome->chosen_from = outcome->chosen_from ? name : NULL;
    dataset_free(&dataset);
    return ok;
}

bool series_settle(FigureRequest *request, const SeriesJob *job, SeriesOutcome *outcome,
                   VtkshotError *error) {
    const Steps *files = job->files;
    for (size_t i = 0; i < files->count; i++)
        if (strcmp(files->items[i].name, "-") == 0 && !files->items[i].is_numbered)
            return FAIL(error,
                        "standard input cannot be read twice, as a series is; use --fit each");
    Series series = {.request = request,
                     .scan = {.files = files,
                              .fixed = job->fixed,
                              .frames = job->fixed ? job->frames : files->count,
                              .cache = job->cache,
                              .progress = job->progress},
                     .needs_view = job->needs_view,
                     .error = error};
    job_pools_init(&series.scan.pools, request->threads, series.scan.frames,
                   job_bytes_for_files(files));
    const MissingArray before = request->panels->layers->coloring.missing_array;
    bool ok = settle_choices(&series, outcome) && follow(&series, &outcome->is_readable) &&
              (!outcome->is_readable || settle_all(&series));
    /* An array that is named must be in every step, so the choices say where it is not. */
    if (ok && request->panels->layers->coloring.missing_array != before)
        ok = (strings_add(&outcome->choices.words, "missing-array") &&
              strings_add(&outcome->choices.words, "plain")) ||
             FAIL_MEMORY(error);
    job_pools_free(&series.scan.pools);
    request_free(&series.scan.request);
    survey_free(&series.total);
    free(series.scan.views);
    free(series.panels);
    free(series.layers);
    return ok;
}
