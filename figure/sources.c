#include "figure/sources.h"

#include "base/memory.h"
#include "base/number.h"
#include "pipeline/run.h"
#include "reader/read.h"
#include "text/pattern.h"

#include <stdlib.h>
#include <string.h>

/* A layer has a slot for itself, one for each earlier layer's formulas, and some for named files.
 */
enum { SLOTS_OF_A_LAYER = 1 << 16, FIRST_FILE_SLOT = 1 + MOST_LAYERS };

static size_t slot_of(RequestPlace place) {
    return (1 + place.panel * MOST_LAYERS + place.layer) * SLOTS_OF_A_LAYER;
}

/* What is made of one step of the input goes with the figure, because that step does. */
static size_t slot_for_data(const Sources *sources, const LayerQuery *query, size_t offset) {
    const bool lasts = sources->keeps_input ||
                       sources->request->panels[query->place.panel].input.file != NULL ||
                       layer_has_own_data(request_layer(sources->request, query->place));
    return lasts && !query->replaces_own ? slot_of(query->place) + offset : CACHE_NO_SLOT;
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

const Steps *sources_steps(const Sources *sources, RequestPlace place, const char *path,
                           CacheHolds *holds) {
    static const CacheKind kind = {sizeof(Steps), make_steps, free_steps};
    return get_file(sources, &kind, path, slot_of(place) + SLOTS_OF_A_LAYER - 1, holds);
}

typedef struct {
    struct {
        size_t step, weld;
        OptionList blocks, columns;
    } key;
    const Steps *steps;
    const Sources *sources;
} StepQuery;

typedef struct {
    Dataset dataset;
    Arena *arena;
} KeptDataset;

static bool make_dataset(void *thing, const void *context, VtkshotError *error) {
    const StepQuery *query = context;
    KeptDataset *kept = thing;
    kept->arena = arena_hold(query->sources->request->arena);
    return dataset_read_step(&kept->dataset, query->steps, query->key.step,
                             &(ReadRequest){.blocks = query->key.blocks.texts,
                                            .block_count = query->key.blocks.count,
                                            .weld = query->key.weld,
                                            .columns = query->key.columns.texts,
                                            .column_count = query->key.columns.count},
                             query->sources->pool, error);
}

static void free_dataset(void *thing) {
    KeptDataset *kept = thing;
    dataset_free(&kept->dataset);
    arena_release(kept->arena);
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

/* A file that is itself a series keeps time with the input, unless `wanted` has a step. */
static const Dataset *get_selection(const Sources *sources, const LayerQuery *query,
                                    const InputRequest *wanted, size_t slot, CacheHolds *needs) {
    static const CacheKind lists = {sizeof(Steps), make_steps, free_steps},
                           datasets = {sizeof(KeptDataset), make_dataset, free_dataset};
    const char *path = wanted->file;
    CacheHolds listed = {0};
    const Steps *steps = get_file(sources, &lists, path, slot, &listed);
    const Dataset *dataset = NULL;
    StepQuery step = {{0, wanted->weld, wanted->blocks, wanted->columns}, steps, sources};
    if (steps != NULL && (wanted->step == ALL_STEPS ||
                          steps_find(steps, 0, wanted->step, &step.key.step, sources->error))) {
        step.key.step = wanted->step == ALL_STEPS
                            ? steps_match(steps, dataset_time(query->input), query->input->step)
                            : step.key.step;
        dataset =
            cache_get(sources->cache,
                      &(CacheQuery){&datasets, &step, &step.key, sizeof step.key, &listed, slot},
                      needs, sources->error);
    }
    const bool ok =
        dataset != NULL && ((pass_on(query->warnings, &steps->warnings) &&
                             pass_on(query->warnings, &dataset->warnings) &&
                             (steps->count == 1 || wanted->step != ALL_STEPS ||
                              warn_of_late_start(dataset, query->input, query->warnings))) ||
                            FAIL_MEMORY_IN(sources->error, path));
    cache_release(&listed);
    return ok ? dataset : NULL;
}

static const Dataset *get_dataset(const Sources *sources, const LayerQuery *query, const char *path,
                                  size_t slot, CacheHolds *needs) {
    const InputRequest *input = &sources->request->panels[query->place.panel].input;
    return get_selection(
        sources, query,
        &(InputRequest){path, ALL_STEPS, .columns = input->columns, .weld = input->weld}, slot,
        needs);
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

const Dataset *sources_panel_input(const Sources *sources, size_t panel, const Dataset *input,
                                   Strings *warnings, CacheHolds *holds) {
    const InputRequest *first = &sources->request->panels->input;
    InputRequest own = sources->request->panels[panel].input;
    if (own.weld == first->weld && own.blocks.texts == first->blocks.texts &&
        own.columns.texts == first->columns.texts &&
        (own.file == NULL ? own.step == first->step
                          : strcmp(own.file, input->name) == 0 &&
                                (own.step == ALL_STEPS || own.step == first->step)))
        return input;
    own.file = own.file ? own.file : input->name;
    return get_selection(sources, &(LayerQuery){{panel, 0}, input, .warnings = warnings}, &own,
                         slot_of((RequestPlace){panel, 0}) + SLOTS_OF_A_LAYER - 2, holds);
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
    static const CacheKind bodies = {sizeof(KeptDataset), make_body, free_dataset};
    const LayerRequest *layers = sources->request->panels[query->place.panel].layers,
                       *own = layers + query->place.layer;
    const Dataset *dataset = query->input;
    CacheHolds needs = {0};
    if (!layer_has_own_data(own) || query->replaces_own) {
        if (!cache_hold_all(&needs, query->input_holds))
            dataset = NULL, error_set_memory(sources->error, NULL);
    } else if (own->added != NULL)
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
        const Filtered *computed =
            get_filtered(sources, &quiet, &job,
                         slot_for_data(sources, query, 1 + (size_t)(layer - layers)), &needs);
        dataset = computed ? computed->dataset : NULL;
    }
    const bool ok =
        dataset != NULL && (cache_hold_all(holds, &needs) || FAIL_MEMORY(sources->error));
    cache_release(&needs);
    return ok ? dataset : NULL;
}

/* It is also true if memory runs out. */
static bool has_formulas(const PanelRequest *panel) {
    Strings formulas = {0};
    bool ok = title_list_formulas(panel->title ? panel->title : "", &formulas);
    for (size_t i = 0; ok && i < panel->texts.count; i++)
        ok = title_list_formulas(((const TextRequest *)panel->texts.values)[i].pattern, &formulas);
    const bool has = !ok || formulas.count > 0;
    strings_free(&formulas);
    return has;
}

const Filtered *sources_filtered(const Sources *sources, const LayerQuery *query,
                                 CacheHolds *holds) {
    const PanelRequest *panel = &sources->request->panels[query->place.panel];
    const LayerRequest *request = request_layer(sources->request, query->place);
    const FilterSet filters = filters_of_input(&request->filters, false);
    const Dataset *dataset = sources_dataset(sources, query, holds);
    if (dataset == NULL)
        return NULL;
    PipelineJob job = pipeline_job(dataset, &filters, &request->coloring,
                                   panel->render.rules == RULES_COURSE, request->look.edges);
    job.is_plotted = panel_is_plot(panel);
    job.is_measured = filters.of[FILTER_MIRROR].count > 0 && has_formulas(panel);
    return get_filtered(sources, query, &job, slot_for_data(sources, query, 0), holds);
}

const Layer *sources_layer(const Sources *sources, const LayerQuery *query) {
    static const CacheKind kind = {sizeof(KeptLayer), make_layer, free_layer};
    const size_t slot = slot_for_data(sources, query, 0);
    CacheHolds needs = {0};
    const Filtered *filtered = sources_filtered(sources, query, &needs);
    const KeptLayer *kept = NULL;
    if (filtered != NULL) {
        LayerJob job;
        layer_job_init(&job, filtered, sources->request, query->place);
        job.level = query->level;
        job.is_seen_once = sources->is_still && slot == CACHE_NO_SLOT &&
                           sources->request->panels[query->place.panel].aperture == 0;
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
        ok = ok && (panel->input.file == NULL || strings_add(paths, panel->input.file));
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
