#include "figure/build.h"

#include "base/memory.h"
#include "figure/curves.h"
#include "figure/layout.h"
#include "figure/scales.h"
#include "options/animation.h"

#include <stdlib.h>

bool figure_check_request(const FigureRequest *request, VtkshotError *error) {
    for (const PanelRequest *panel = request->panels;
         panel < request->panels + request->panel_count; panel++)
        if (panel->along.kind != ALONG_UNSAID && !panel_is_plot(panel))
            return FAIL(error, "--along needs --plot FORMULA in the same panel");
    return true;
}

static bool add_layers(Figure *figure, const Sources *sources, LayerQuery query) {
    Panel *panel = &figure->panels[query.place.panel];
    PaintedLayer *layers = figure->layers + figure->layer_count;
    size_t last_on_input = 0;
    for (; query.place.layer < panel->request->layer_count;
         query.place.layer++, figure->layer_count++) {
        if ((layers[query.place.layer].layer = sources_layer(sources, &query)) == NULL)
            return false;
        last_on_input = layer_has_own_data(request_layer(sources->request, query.place))
                            ? last_on_input
                            : query.place.layer;
    }
    query.place.layer = last_on_input;
    query.warnings = NULL;
    const Dataset *computed = sources_dataset(sources, &query, sources->holds);
    panel->whole = computed ? computed->whole : NULL;
    return computed != NULL && (scene_init(&panel->scene, layers, panel->request->layer_count) ||
                                FAIL_MEMORY(sources->error));
}

static bool add_panels(Figure *figure, const Sources *sources, BuildLevel level) {
    const FigureRequest *request = &figure->request;
    figure->panels = memory_zeroed(request->panel_count, sizeof(Panel));
    figure->layers = memory_zeroed(request_layer_count(request), sizeof(PaintedLayer));
    bool ok = (figure->panels != NULL && figure->layers != NULL) || FAIL_MEMORY(sources->error);
    for (size_t i = 0; ok && i < request->panel_count; i++) {
        Panel *panel = &figure->panels[figure->panel_count++];
        CacheHolds input = {0};
        panel->annotation.request = panel->request = &request->panels[i];
        panel->is_plot = panel_is_plot(panel->request);
        panel->cursor = NAN;
        panel->annotation.dataset = panel->dataset =
            sources_panel_input(sources, i, figure->dataset, &panel->warnings, &input);
        ok =
            panel->dataset != NULL && add_layers(figure, sources,
                                                 (LayerQuery){{i, 0},
                                                              panel->dataset,
                                                              panel->is_plot ? BUILD_SHAPES : level,
                                                              &panel->warnings,
                                                              &input,
                                                              false});
        cache_release(&input);
    }
    return ok;
}

/* A series needs the range of a plot that changes from step to step, but not that of one over them
 * all. */
static bool add_plots(Figure *figure, const FigureJob *job, const Sources *sources) {
    bool ok = true, has_step = false;
    for (size_t i = 0; i < figure->panel_count; i++)
        has_step |= !figure->panels[i].is_plot || !curves_run_over_time(figure->panels[i].request);
    for (size_t i = 0; ok && i < figure->panel_count; i++) {
        Panel *panel = &figure->panels[i];
        const bool is_over_time = panel->is_plot && curves_run_over_time(panel->request);
        const double time = dataset_time(panel->dataset);
        if (is_over_time && has_step)
            panel->cursor = isnan(time) ? (double)panel->dataset->step : time;
        if (panel->is_plot && (job->level == BUILD_WHOLE || !is_over_time))
            ok = curves_gather(&panel->plot, sources,
                               &(CurvesQuery){i, panel->dataset, job->steps, panel->scene.layers});
    }
    return ok;
}

static bool finish_panel(Panel *panel, const FigureJob *job, VtkshotError *error) {
    const PanelRequest *request = panel->request;
    if (!panel->is_plot && request->aperture > 0 && request->camera.projection == PROJECTION_NONE)
        return FAIL(error, "--aperture needs a camera, and --projection none has none");
    return annotation_prepare(&panel->annotation, panel->scene.layers->layer->job.filtered,
                              job->pool, error) &&
           (panel->is_plot ||
            scene_add_view(&panel->scene, &request->camera, panel_viewport(panel, job->is_turning),
                           axes_points(&panel->annotation.axes), job->pool, error));
}

static bool finish(Figure *figure, const FigureJob *job, const Sources *sources) {
    VtkshotError *error = sources->error;
    figure->text_style = (TextStyle){.text_scale = figure->request.text_scale,
                                     .background = figure->request.background,
                                     .base = request_base_length(&figure->request)};
    if (!add_plots(figure, job, sources))
        return false;
    bool ok = painting_make(figure->layers, figure->layer_count, job->allows_no_positive, job->pool,
                            error) &&
              sources_typeface(sources, &figure->text_style.typeface) &&
              layout_make(figure, job->pool, error);
    ScaledView views[MOST_PANELS];
    for (size_t i = 0; ok && job->level == BUILD_WHOLE && i < figure->panel_count; i++) {
        Panel *panel = &figure->panels[i];
        views[i] = (ScaledView){panel->request, panel->is_plot ? NULL : &panel->scene.view,
                                panel->scene.bounds};
        ok = finish_panel(panel, job, error);
    }
    if (ok && job->level == BUILD_WHOLE) {
        scales_share(views, figure->panel_count);
        for (Panel *panel = figure->panels; ok && panel < figure->panels + figure->panel_count;
             panel++)
            ok = panel->is_plot || scene_add_models(&panel->scene, job->pool, error);
        ok = ok && (legends_draw(&figure->legends, &figure->shared, &figure->text_style, 0,
                                 figure->request.size[1]) ||
                    FAIL_MEMORY(error));
    }
    if (!ok)
        error_prefix(error, figure->dataset->name);
    return ok;
}

Figure *figure_new(const FigureJob *job, VtkshotError *error) {
    Figure *figure = memory_zeroed(1, sizeof *figure);
    if (figure == NULL || !request_init(&figure->request, job->request) ||
        (job->cache == NULL && (figure->own_cache = cache_new()) == NULL)) {
        error_set_memory(error, job->dataset->name);
        figure_free(figure);
        return NULL;
    }
    figure->dataset = job->dataset;
    figure->is_turning = job->is_turning;
    figure->number = job->frames > 0 ? job->frame : job->dataset->step;
    const Sources sources = {&figure->request,
                             job->cache ? job->cache : figure->own_cache,
                             &figure->holds,
                             job->pool,
                             error,
                             job->keeps_input,
                             job->is_still};
    if (figure_check_request(&figure->request, error) &&
        (job->frames == 0 || animation_apply(&figure->request, job->frame, job->frames, error)) &&
        add_panels(figure, &sources, job->level) &&
        (job->level == BUILD_SHAPES || finish(figure, job, &sources)))
        return figure;
    if (error != NULL && error_cause(error) == CAUSE_MEMORY)
        error_prefix(error, job->dataset->name);
    figure_free(figure);
    return NULL;
}

void figure_free(Figure *figure) {
    if (figure == NULL)
        return;
    for (Panel *panel = figure->panels;
         panel != NULL && panel < figure->panels + figure->panel_count; panel++) {
        annotation_free(&panel->annotation);
        scene_free(&panel->scene);
        plot_free(&panel->plot);
        strings_free(&panel->warnings);
    }
    for (size_t i = 0; figure->layers != NULL && i < figure->layer_count; i++)
        painting_free(&figure->layers[i]);
    legends_free(&figure->legends);
    cache_release(&figure->holds);
    cache_free(figure->own_cache);
    request_free(&figure->request);
    free(figure->panels);
    free(figure->layers);
    free(figure);
}

const Dataset *figure_first_dataset(const FigureJob *job, size_t panel, CacheHolds *holds,
                                    VtkshotError *error) {
    const Sources sources = {job->request, job->cache,       holds, job->pool,
                             error,        job->keeps_input, false};
    CacheHolds own = {0};
    const Dataset *input = sources_panel_input(&sources, panel, job->dataset, NULL, &own);
    const Dataset *dataset =
        input ? sources_dataset(&sources, &(LayerQuery){{panel, 0}, input, .input_holds = &own},
                                holds)
              : NULL;
    cache_release(&own);
    return dataset;
}
