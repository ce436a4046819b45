#include "figure/figure.h"

#include "base/memory.h"
#include "figure/sources.h"

#include <stdlib.h>

static bool add_panels(Figure *figure, const Sources *sources, BuildLevel level) {
    const FigureRequest *request = &figure->request;
    figure->panels = memory_zeroed(request->panel_count, sizeof(Panel));
    figure->layers = memory_zeroed(request_layer_count(request), sizeof(PaintedLayer));
    if (figure->panels == NULL || figure->layers == NULL)
        return FAIL_MEMORY_IN(sources->error, figure->dataset->name);
    for (RequestPlace place = {0}; place.panel < request->panel_count; place.panel++) {
        Panel *panel = &figure->panels[figure->panel_count++];
        PaintedLayer *layers = figure->layers + figure->layer_count;
        panel->request = &request->panels[place.panel];
        panel->dataset = figure->dataset;
        for (place.layer = 0; place.layer < panel->request->layer_count;
             place.layer++, figure->layer_count++)
            if ((layers[place.layer].layer =
                     sources_layer(sources, &(LayerQuery){place, panel->dataset, request->size,
                                                          level, &panel->warnings})) == NULL)
                return false;
        if (!scene_init(&panel->scene, layers, place.layer))
            return FAIL_MEMORY_IN(sources->error, figure->dataset->name);
        while (layer_has_own_data(&panel->request->layers[--place.layer]))
            continue;
        const Dataset *computed =
            sources_dataset(sources, &(LayerQuery){place, .input = panel->dataset}, sources->holds);
        if (computed == NULL)
            return false;
        panel->whole = computed->whole;
    }
    return true;
}

Viewport panel_viewport(const Panel *panel, bool is_turning) {
    const Style *style = &panel->scene.style;
    return (Viewport){style->width, style->height, annotation_margins(&panel->annotation),
                      is_turning};
}

static bool finish_panel(Panel *panel, const FigureJob *job, VtkshotError *error) {
    const PanelRequest *request = panel->request;
    if (request->aperture > 0 && request->camera.projection == PROJECTION_NONE)
        return FAIL(error, "--aperture needs a camera, and --projection none has none");
    return scene_add_view(&panel->scene, &request->camera, panel_viewport(panel, job->is_turning),
                          axes_points(&panel->annotation.axes), job->pool, error) &&
           (annotation_prepare(&panel->annotation) || FAIL_MEMORY(error)) &&
           scene_add_models(&panel->scene, error);
}

static bool finish(Figure *figure, const FigureJob *job, const Sources *sources) {
    TextStyle text_style = {.text_scale = figure->request.text_scale,
                            .background = figure->request.background};
    bool ok = painting_make(figure->layers, figure->layer_count, job->allows_no_positive,
                            sources->error) &&
              sources_typeface(sources, &text_style.typeface);
    for (Panel *panel = figure->panels; ok && panel < figure->panels + figure->panel_count;
         panel++) {
        annotation_plan(&panel->annotation, panel->request, &panel->scene, text_style);
        ok = job->level < BUILD_WHOLE || finish_panel(panel, job, sources->error);
    }
    if (!ok)
        error_prefix(sources->error, figure->dataset->name);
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
    const Sources sources = {&figure->request, job->cache ? job->cache : figure->own_cache,
                             &figure->holds, job->pool, error};
    if (add_panels(figure, &sources, job->level) &&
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
        strings_free(&panel->warnings);
    }
    for (size_t i = 0; i < figure->layer_count; i++)
        painting_free(&figure->layers[i]);
    cache_release(&figure->holds);
    cache_free(figure->own_cache);
    request_free(&figure->request);
    free(figure->panels);
    free(figure->layers);
    free(figure);
}

bool panel_camera(const Panel *panel, int frame, int frames, Camera *camera, VtkshotError *error) {
    if (view_camera(&panel->scene.view, frame, frames, panel->scene.bounds, camera, error))
        return true;
    error_prefix(error, panel->dataset->name);
    return false;
}

const Dataset *figure_first_dataset(const FigureJob *job, size_t panel, CacheHolds *holds,
                                    VtkshotError *error) {
    const Sources sources = {job->request, job->cache, holds, job->pool, error};
    return sources_dataset(&sources, &(LayerQuery){{panel, 0}, .input = job->dataset}, holds);
}
