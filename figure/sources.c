#include "figure/sources.h"

#include "base/memory.h"
#include "base/number.h"
#include "pipeline/run.h"
#include "reader/read.h"

#include <stdlib.h>
#include <string.h>

/* A layer has a slot for itself, one for each earlier layer's formulas, and some for named files.
 */
enum { SLOTS_OF_A_LAYER = 1 << 16, FIRST_FILE_SLOT = 1 + MOST_LAYERS };

static size_t slot_of(RequestPlace place) {
    return (1 + place.panel * MOST_LAYERS + place.layer) * SLOTS_OF_A_LAYER;
}

/* What is made of the input goes with the figure, because the input does. */
static size_t slot_for_data(const Sources *sources, RequestPlace place, size_t offset) {
    return layer_has_own_data(request_layer(sources->request, place)) ? slot_of(place) + offset
                                                                      : CACHE_NO_SLOT;
}

/* For a thing that is made from its path alone. */
static void *get_file(const Sources *sources, const CacheKind *kind, const char *path, size_t slot,
                      CacheHolds *holds) {
    return cache_get(sources->cache, &(CacheQuery){kind, path, path, strlen(path), NULL, slot},
                     holds, sources->error);
}

static bool make_map(void *thing, const void *path, VtkshotError *error) {
    return colormap_load(thing, path, error);
}

static void free_map(void *thing) {
    colormap_free(thing);
}

static bool make_texture(void *thing, const void *path, VtkshotError *error) {
    return texture_load(thing, path, error);
}

static void free_texture(void *thing) {
    texture_free(thing);
}

bool sources_coloring_files(const Sources *sources, RequestPlace place, ColoringFiles *files,
                            CacheHolds *needs) {
    static const CacheKind maps = {sizeof(Colormap), make_map, free_map},
                           textures = {sizeof(Texture), make_texture, free_texture};
    const ColoringRequest *request = &request_layer(sources->request, place)->coloring;
    return (request->colormap == NULL || (files->map = get_file(sources, &maps, request->colormap,
                                                                slot_of(place), needs)) != NULL) &&
           (request->texture == NULL ||
            (files->texture =
                 get_file(sources, &textures, request->texture, slot_of(place), needs)) != NULL);
}

static bool make_typeface(void *thing, const void *path, VtkshotError *error) {
    return (*(Typeface **)thing = typeface_open(path, error)) != NULL;
}

static void free_typeface(void *thing) {
    typeface_free(*(Typeface **)thing);
}

bool sources_typeface(const Sources *sources, Typeface **typeface) {
    static const CacheKind kind = {sizeof(Typeface *), make_typeface, free_typeface};
    const char *path = sources->request->font;
    Typeface *const *found = path ? get_file(sources, &kind, path, 1, sources->holds) : NULL;
    *typeface = found ? *found : NULL;
    return path == NULL || found != NULL;
}

static bool make_steps(void *thing, const void *path, VtkshotError *error) {
    return steps_add(thing, path, error);
}

static void free_steps(void *thing) {
    steps_free(thing);
}

typedef struct {
    size_t key[2]; /* the step, and whether to weld it */
    const Steps *steps;
    Pool *pool;
} StepQuery;

static bool make_dataset(void *thing, const void *context, VtkshotError *error) {
    const StepQuery *query = context;
    return dataset_read_step(thing, query->steps, query->key[0],
                             &(ReadRequest){.weld = query->key[1]}, query->pool, error);
}

static void free_dataset(void *thing) {
    dataset_free(thing);
}

static bool pass_on(Strings *warnings, const Strings *more) {
    bool ok = true;
    for (size_t i = 0; ok && warnings != NULL && i < more->count; i++)
        ok = strings_add(warnings, more->items[i]);
    return ok;
}

static bool warn_of_late_start(const Dataset *added, const Dataset *input, Strings *warnings) {
    const double own = dataset_time(added), wanted = dataset_time(input);
    VtkshotError line;
    error_set(&line, "%s: it starts at time %s, and that step is shown for time %s", added->name,
              number_format(own, 7).text, number_format(wanted, 7).text);
    return warnings == NULL || !(own - wanted > 1e-5 * fabs(own)) ||
           strings_add(warnings, line.message);
}

/* A file that is itself a series keeps time with the input. */
static const Dataset *get_dataset(const Sources *sources, const LayerQuery *query, const char *path,
                                  size_t slot, CacheHolds *needs) {
    static const CacheKind lists = {sizeof(Steps), make_steps, free_steps},
                           datasets = {sizeof(Dataset), make_dataset, free_dataset};
    CacheHolds listed = {0};
    const Steps *steps = get_file(sources, &lists, path, slot, &listed);
    const Dataset *dataset = NULL;
    if (steps != NULL) {
        const StepQuery step = {{steps_match(steps, dataset_time(query->input), query->input->step),
                                 sources->request->panels[query->place.panel].input.weld},
                                steps,
                                sources->pool};
        dataset =
            cache_get(sources->cache,
                      &(CacheQuery){&datasets, &step, step.key, sizeof step.key, &listed, slot},
                      needs, sources->error);
    }
    const bool ok =
        dataset != NULL &&
        ((pass_on(query->warnings, &steps->warnings) &&
          pass_on(query->warnings, &dataset->warnings) &&
          (steps->count == 1 || warn_of_late_start(dataset, query->input, query->warnings))) ||
         FAIL_MEMORY_IN(sources->error, path));
    cache_release(&listed);
    return ok ? dataset : NULL;
}

/* A job's bytes are its key. They point into the request's arena, so whatever is made keeps that.
 */
typedef struct {
    const void *job;
    const Sources *sources;
    const NamedDatasets *files;
} JobQuery;

static bool make_filtered(void *thing, const void *context, VtkshotError *error) {
    const JobQuery *query = context;
    return pipeline_run(thing, query->job,
                        &(PipelineMeans){query->sources->request->arena, query->files,
                                         query->sources->pool, error});
}

static void free_filtered(void *thing) {
    filtered_free(thing);
}

typedef struct {
    Layer layer;
    Arena *arena;
} KeptLayer;

static bool make_layer(void *thing, const void *context, VtkshotError *error) {
    const JobQuery *query = context;
    KeptLayer *kept = thing;
    kept->arena = arena_hold(query->sources->request->arena);
    return layer_make(&kept->layer, query->job, query->sources->pool, error);
}

static void free_layer(void *thing) {
    KeptLayer *kept = thing;
    layer_free(&kept->layer);
    arena_release(kept->arena);
}

/* `needs` holds the job's dataset, and is then let go. */
static const Filtered *get_filtered(const Sources *sources, const LayerQuery *query,
                                    const PipelineJob *job, size_t slot, CacheHolds *needs) {
    static const CacheKind kind = {sizeof(Filtered), make_filtered, free_filtered};
    NamedDatasets files = {0};
    CacheHolds own = {0};
    bool ok = (filters_list_files(&job->filters, &files.paths) &&
               (files.datasets = memory_array(files.paths.count, sizeof(Dataset *))) != NULL) ||
              FAIL_MEMORY(sources->error);
    for (size_t i = 0; ok && i < files.paths.count; i++)
        ok = (files.datasets[i] = get_dataset(
                  sources, query, files.paths.items[i],
                  slot_of(query->place) + FIRST_FILE_SLOT + needs->count +
                      (size_t)filters_have_stage(&job->filters, STAGE_INPUT, STAGE_INPUT) *
                          SLOTS_OF_A_LAYER / 2,
                  needs)) != NULL;
    const Filtered *filtered =
        ok ? cache_get(sources->cache,
                       &(CacheQuery){&kind, &(JobQuery){job, sources, &files}, job, sizeof *job,
                                     needs, slot},
                       &own, sources->error)
           : NULL;
    strings_free(&files.paths);
    free(files.datasets);
    cache_release(needs);
    *needs = own;
    return filtered != NULL &&
                   (pass_on(query->warnings, &filtered->warnings) || FAIL_MEMORY(sources->error))
               ? filtered
               : NULL;
}

static bool make_body(void *thing, const void *body, VtkshotError *error) {
    Dataset *dataset = thing;
    const Mesh *mesh =
        filter_body(&(FilterContext){.store = &dataset->meshes, .error = error}, body);
    return mesh != NULL && (((dataset->name = memory_string("--shape")) != NULL &&
                             dataset_add_block(dataset, mesh, NULL)) ||
                            FAIL_MEMORY(error));
}

static bool have_same_data(const LayerRequest *a, const LayerRequest *b) {
    if (a->added != NULL && b->added != NULL)
        return strcmp(a->added, b->added) == 0;
    return a == b || (!layer_has_own_data(a) && !layer_has_own_data(b));
}

const Dataset *sources_dataset(const Sources *sources, const LayerQuery *query, CacheHolds *holds) {
    static const CacheKind bodies = {sizeof(Dataset), make_body, free_dataset};
    const LayerRequest *layers = sources->request->panels[query->place.panel].layers,
                       *own = layers + query->place.layer;
    const Dataset *dataset = query->input;
    CacheHolds needs = {0};
    if (own->added != NULL)
        dataset = get_dataset(sources, query, own->added, slot_of(query->place), &needs);
    else if (own->shape.kind != SHAPE_NONE)
        dataset = cache_get(sources->cache,
                            &(CacheQuery){&bodies, &own->shape, &own->shape,
                                          offsetof(Body, kind) + sizeof(BodyKind), NULL,
                                          slot_of(query->place)},
                            &needs, sources->error);
    for (const LayerRequest *layer = layers; dataset != NULL && layer <= own; layer++) {
        if (!have_same_data(layer, own) ||
            !filters_have_stage(&layer->filters, STAGE_INPUT, STAGE_INPUT))
            continue;
        const PipelineJob job = {dataset, filters_of_input(&layer->filters, true),
                                 .missing_array = (int)layer->coloring.missing_array};
        LayerQuery quiet = *query;
        quiet.warnings = layer == own ? query->warnings : NULL;
        const Filtered *computed = get_filtered(
            sources, &quiet, &job,
            slot_for_data(sources, query->place, 1 + (size_t)(layer - layers)), &needs);
        dataset = computed ? computed->dataset : NULL;
    }
    const bool ok =
        dataset != NULL && (cache_hold_all(holds, &needs) || FAIL_MEMORY(sources->error));
    cache_release(&needs);
    return ok ? dataset : NULL;
}

const Layer *sources_layer(const Sources *sources, const LayerQuery *query) {
    static const CacheKind kind = {sizeof(KeptLayer), make_layer, free_layer};
    const LayerRequest *request = request_layer(sources->request, query->place);
    const size_t slot = slot_for_data(sources, query->place, 0);
    const FilterSet filters = filters_of_input(&request->filters, false);
    CacheHolds needs = {0};
    const Dataset *dataset = sources_dataset(sources, query, &needs);
    const Filtered *filtered = NULL;
    if (dataset != NULL) {
        const PipelineJob job =
            pipeline_job(dataset, &filters, &request->coloring,
                         sources->request->panels[query->place.panel].render.rules == RULES_COURSE,
                         request->look.edges);
        filtered = get_filtered(sources, query, &job, slot, &needs);
    }
    const KeptLayer *kept = NULL;
    if (filtered != NULL) {
        LayerJob job;
        layer_job_init(&job, filtered, sources->request, query->place, query->size);
        job.level = query->level;
        if (job.level == BUILD_SHAPES ||
            sources_coloring_files(sources, query->place, &job.files, &needs))
            kept = cache_get(sources->cache,
                             &(CacheQuery){&kind, &(JobQuery){&job, sources, NULL}, &job,
                                           sizeof job, &needs, slot},
                             sources->holds, sources->error);
        if (kept == NULL)
            error_prefix(sources->error, filtered->dataset->name);
    }
    cache_release(&needs);
    return kept ? &kept->layer : NULL;
}

bool sources_list_files(const FigureRequest *request, Strings *paths) {
    bool ok = request->font == NULL || strings_add(paths, request->font);
    for (const PanelRequest *panel = request->panels;
         panel < request->panels + request->panel_count; panel++) {
        for (const LayerRequest *layer = panel->layers; layer < panel->layers + panel->layer_count;
             layer++) {
            const char *const named[] = {layer->added, layer->coloring.colormap,
                                         layer->coloring.texture};
            ok = ok && filters_list_files(&layer->filters, paths);
            for (size_t i = 0; ok && i < COUNT_OF(named); i++)
                ok = named[i] == NULL || strings_add(paths, named[i]);
        }
    }
    return ok;
}
