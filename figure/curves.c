#include "figure/curves.h"

#include "base/memory.h"
#include "base/text.h"
#include "figure/sampling.h"
#include "pipeline/datasets.h"
#include "pipeline/run.h"
#include "reader/read.h"

#include <stdlib.h>
#include <string.h>

/* A layer with no formulas of its own has the first layer's. */
static const OptionList *formulas_of(const PanelRequest *request, size_t layer) {
    return &request->layers[request->layers[layer].plots.count > 0 ? layer : 0].plots;
}

bool curves_run_over_time(const PanelRequest *request) {
    const OptionList *formulas = formulas_of(request, 0);
    return request->along.kind == ALONG_TIME ||
           (request->along.kind == ALONG_UNSAID && formulas->count > 0 &&
            formula_is_one_number(((const FormulaRequest *)formulas->values)->tree));
}

typedef struct {
    const Sources *sources;
    RequestPlace place;
    const Steps *steps;
} HistoryQuery;

typedef struct {
    Plot plot;
    bool is_known[MOST_REPEATS]; /* some step has what that formula needs */
    Arena *arena;
} History;

/* The layer is built on one step after another, each as if it were the panel's input. */
static bool add_step(History *history, const Sources *sources, RequestPlace place,
                     const Dataset *dataset, size_t index) {
    Plot *plot = &history->plot;
    const OptionList *formulas = formulas_of(&sources->request->panels[place.panel], place.layer);
    const double time = dataset_time(dataset);
    CacheHolds holds = {0};
    MeshStore scratch = {0};
    const Filtered *filtered =
        sources_filtered(sources, &(LayerQuery){place, dataset, .replaces_own = true}, &holds);
    bool ok = filtered != NULL;
    Binder binder = ok ? filtered_binder(filtered, &(FilterContext){&scratch, sources->pool,
                                                                    sources->error, false})
                       : (Binder){0};
    plot->abscissa = isnan(time) ? "step" : "time";
    for (size_t i = 0; ok && i < formulas->count; i++) {
        const FormulaRequest *formula = (const FormulaRequest *)formulas->values + i;
        double value = NAN;
        /* A run's first step often lacks the fields that it goes on to compute. */
        ok = formula_number(&binder, formula->tree, &value) || binder.lacks_array ||
             FAIL_WRAP(sources->error, sources->error, "%s: --plot '%.200s' along time",
                       dataset->name, formula->text);
        buffer_append(&plot->curves[i].samples,
                      &(CurveSample){isnan(time) ? (double)index : time, value},
                      sizeof(CurveSample));
        ok = ok && (!plot->curves[i].samples.failed || FAIL_MEMORY(sources->error));
        if (ok && binder.lacks_array)
            error_wrap(sources->error, sources->error, "%s: --plot '%.200s'", dataset->name,
                       formula->text);
        history->is_known[i] |= !binder.lacks_array;
    }
    mesh_store_free(&scratch);
    cache_release(&holds);
    return ok;
}

static bool make_history(void *thing, const void *context, VtkshotError *error) {
    const HistoryQuery *query = context;
    const Steps *steps = query->steps;
    const PanelRequest *panel = &query->sources->request->panels[query->place.panel];
    const OptionList *formulas = formulas_of(panel, query->place.layer);
    History *history = thing;
    VtkshotError last = {""};
    Sources sources = *query->sources;
    sources.error = &last;
    sources.keeps_input = false;
    history->arena = arena_hold(sources.request->arena);
    bool ok = true;
    for (size_t i = 0; ok && i < formulas->count; i++) {
        Buffer name = {0};
        text_append_decoded(&name, ((const FormulaRequest *)formulas->values)[i].text);
        ok = plot_add_curve(&history->plot, buffer_take(&name),
                            steps->count > 1 ? CURVE_LINE : CURVE_MARKERS) != NULL ||
             FAIL_MEMORY(&last);
    }
    ReadRequest reading = request_for_reading(&panel->input);
    reading.step = 0;
    if (layer_has_own_data(&panel->layers[query->place.layer]))
        reading.block_count = 0;
    for (size_t i = 0; ok && i < steps->count; i++) {
        Dataset dataset;
        ok = dataset_read_step(&dataset, steps, i, &reading, sources.pool, &last) &&
             add_step(history, &sources, query->place, &dataset, i);
        dataset_free(&dataset);
    }
    for (size_t i = 0; ok && i < formulas->count; i++)
        ok = history->is_known[i];
    if (!ok)
        error_copy(error, &last);
    return ok;
}

static void free_history(void *thing) {
    History *history = thing;
    plot_free(&history->plot);
    arena_release(history->arena);
}

/* `*is_series` is false for an added file of one step, such as a table of measurements. */
static bool add_history(Plot *plot, const Sources *sources, const CurvesQuery *query, size_t layer,
                        bool *is_series) {
    static const CacheKind kind = {sizeof(History), make_history, free_history};
    const PanelRequest *panel = &sources->request->panels[query->panel];
    const LayerRequest *request = &panel->layers[layer];
    const RequestPlace place = {query->panel, layer};
    const bool has_own =
        request->added != NULL || panel->input.file != NULL || query->steps == NULL;
    CacheHolds listed = {0}, holds = {0};
    const Steps *steps =
        has_own ? sources_steps(sources, place,
                                request->added ? request->added : query->input->name, &listed)
                : query->steps;
    *is_series = steps == NULL || !layer_has_own_data(request) ||
                 (request->added != NULL && steps->count > 1);
    const struct {
        FilterSet filters;
        OptionList formulas;
        RequestPlace place;
    } key = {request->filters, *formulas_of(panel, layer), place};
    const History *history =
        steps != NULL && *is_series
            ? cache_get(sources->cache,
                        &(CacheQuery){&kind, &(HistoryQuery){sources, place, steps}, &key,
                                      sizeof key, &listed, 1 + place.panel * MOST_LAYERS + layer},
                        &holds, sources->error)
            : NULL;
    const bool ok =
        !*is_series ||
        (history != NULL && (plot_add_copies(plot, &history->plot) || FAIL_MEMORY(sources->error)));
    cache_release(&holds);
    cache_release(&listed);
    return ok;
}

static AlongRequest along_of(const PanelRequest *request, const Filtered *first) {
    const Vec3 size = bounds_size(first->basis.bounds);
    AlongRequest along = request->along;
    if (along.kind == ALONG_UNSAID)
        along.kind =
            size.z > real_max(size.x, size.y) ? ALONG_Z : (size.y > size.x ? ALONG_Y : ALONG_X);
    along.kind = curves_run_over_time(request) ? ALONG_TIME : along.kind;
    return along;
}

/* A later layer's curves go by its --legend-title or by its file. False if memory runs out. */
static bool name_curves(Plot *plot, size_t first, const LayerRequest *request) {
    const char *title = request->coloring.legend_title,
               *slash = request->added ? strrchr(request->added, '/') : NULL;
    const char *source = title ? title : (slash ? slash + 1 : request->added);
    for (size_t i = first; i < plot->count; i++) {
        Curve *curve = &plot->curves[i];
        Buffer name = {0};
        curve->color = request->coloring.color;
        if (source == NULL)
            continue;
        if (title == NULL || plot->count - first > 1)
            buffer_printf(&name, "%s, ", curve->name);
        text_append_decoded(&name, source);
        char *text = buffer_take(&name);
        if (text == NULL)
            return false;
        free(curve->name);
        curve->name = text;
    }
    return true;
}

bool curves_gather(Plot *plot, const Sources *sources, const CurvesQuery *query) {
    static const char *const names[] = {"x", "y", "z", "time", "distance"};
    const PanelRequest *request = &sources->request->panels[query->panel];
    const AlongRequest along = along_of(request, query->layers->layer->job.filtered);
    bool ok = true;
    for (size_t i = 0; ok && i < request->layer_count; i++) {
        const Filtered *filtered = query->layers[i].layer->job.filtered;
        const SamplingJob job = {
            filtered,      formulas_of(request, i),
            along,         request->layers[i].coloring.missing_array == MISSING_IS_PLAIN,
            sources->pool, sources->error};
        const size_t first = plot->count;
        bool is_series = false;
        if (job.formulas->count == 0)
            continue;
        ok = along.kind != ALONG_TIME || add_history(plot, sources, query, i, &is_series);
        if (ok && !is_series && !(ok = sampling_add_curves(plot, &job)))
            error_prefix(sources->error, filtered->dataset->name);
        ok = ok && (name_curves(plot, first, &request->layers[i]) || FAIL_MEMORY(sources->error));
    }
    plot->abscissa = plot->abscissa ? plot->abscissa : names[along.kind];
    return ok;
}
