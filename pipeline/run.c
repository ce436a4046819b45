#include "pipeline/run.h"

#include "base/memory.h"
#include "base/text.h"
#include "color/source.h"
#include "filter/bezier.h"
#include "filter/linear.h"
#include "filter/particles.h"
#include "filter/point_means.h"
#include "pipeline/blocks.h"
#include "pipeline/datasets.h"
#include "pipeline/fields.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    FilterCall *items;
    size_t count;
} FilterCalls;

PipelineJob pipeline_job(const Dataset *dataset, const FilterSet *filters,
                         const ColoringRequest *coloring, bool is_course, bool shows_edges) {
    PipelineJob job = {dataset, *filters, .missing_array = (int)coloring->missing_array,
                       .shows_edges = shows_edges};
    if (coloring->array != NULL && text_starts_with(coloring->array, "point:") &&
        mesh_array_called(dataset->whole, coloring->array) == NULL &&
        mesh_array_named(dataset->whole, ON_CELLS, coloring->array + strlen("point:")) != NULL)
        job.smoothed = coloring->array + strlen("point:");
    for (FilterId id = 0; id < FILTER_COUNT; id++) {
        if (filters->of[id].count == 0 || !filter_table[id]->need.is_coloring)
            continue;
        job.array = coloring->array;
        job.component = coloring->component;
        job.is_logarithmic = coloring->logarithmic;
        job.wants_map = color_source_wants_map(coloring);
        job.is_course = is_course;
    }
    return job;
}

/* A request that a series has fixed was never typed. NULL if memory runs out. */
static const char *text_of(const Chain *chain, FilterId id, size_t index) {
    const OptionList *list = &chain->job->filters.of[id];
    Buffer text = {0};
    if (list->texts[index] != NULL)
        return list->texts[index];
    option_print(&filter_table[id]->option, list, index, &text);
    const char *kept =
        buffer_text(&text) ? arena_text(chain->result->arena, buffer_text(&text), text.size) : NULL;
    buffer_free(&text);
    return kept;
}

static bool plan_calls(Chain *chain, FilterCalls *calls) {
    const FilterSet *filters = &chain->job->filters;
    size_t total = 0;
    for (FilterId id = 0; id < FILTER_COUNT; id++)
        total += filters->of[id].count;
    if ((calls->items = arena_allocate(chain->result->arena, total, sizeof(FilterCall))) == NULL)
        return FAIL_MEMORY(chain->context.error);
    for (FilterId id = 0; id < FILTER_COUNT; id++) {
        const Filter *filter = filter_table[id];
        for (size_t i = 0; i < filters->of[id].count; i++) {
            FilterCall *call = &calls->items[calls->count++];
            *call = (FilterCall){filter, filters_request(filters, id, i), text_of(chain, id, i),
                                 .measure = &chain->result->basis.of[id]};
            if (call->text == NULL)
                return FAIL_MEMORY(chain->context.error);
        }
    }
    return true;
}

/* The rows that change the dataset come first, since the others look for their arrays in it. */
static bool prepare_calls(Chain *chain, FilterCalls calls) {
    bool ok = chain->job->smoothed == NULL || datasets_smooth(chain, chain->job->smoothed);
    for (size_t i = 0; ok && i < calls.count; i++) {
        FilterCall *call = &calls.items[i];
        const Filter *filter = call->filter;
        call->number = i;
        if (filter->stage == STAGE_INPUT || filter->stage == STAGE_BLOCKS)
            ok = filter->run(chain, call);
        else
            ok = field_find(chain, call) &&
                 (filter->prepare == NULL || filter->prepare(chain, call));
    }
    if (!ok)
        return false;
    chain->context.has_siblings = chain->result->dataset->block_count > 1;
    chain->own_bounds = chain->result->dataset->whole->bounds;
    return !chain->result->lacks_array || bounds_is_empty(chain->result->dataset->whole->bounds) ||
           chain_warn(chain, "an array that a %s needs is missing",
                      filters_have_stage(&chain->job->filters, STAGE_INPUT, STAGE_INPUT)
                          ? "formula"
                          : "filter");
}

/* Cell arrays are averaged before any cell is hidden or cut, so that no filter changes the means.
 */
static bool start_blocks(Chain *chain, FilterCalls calls) {
    const FilterContext *context = &chain->context;
    const Dataset *dataset = chain->result->dataset;
    if ((chain->blocks = memory_array(dataset->block_count, sizeof(ChainBlock))) == NULL)
        return FAIL_MEMORY(context->error);
    for (size_t i = 0; i < dataset->block_count; i++) {
        if (dataset->blocks[i].drawn == NULL)
            continue;
        const Mesh *mesh =
            filter_particles(context, filter_bezier(context, dataset->blocks[i].drawn));
        for (size_t k = 0; mesh != NULL && k < calls.count; k++) {
            const Field *field = &calls.items[k].field;
            const Array *array = field->means ? mesh_array_like(mesh, field->array) : NULL;
            mesh = array ? filter_point_means(context, mesh, array, field->means) : mesh;
        }
        if (mesh == NULL)
            return false;
        chain->blocks[chain->block_count++] = (ChainBlock){.mesh = mesh,
                                                           .is_curved = mesh_has_curved_cells(mesh),
                                                           .is_sheet = !mesh_has_solids(mesh)};
    }
    return true;
}

/* Once a filter has removed everything and said so, those that would cut further stay quiet. */
static bool run_stage(Chain *chain, FilterCalls calls, FilterStage stage) {
    const bool needs_cells = stage >= STAGE_SELECT && stage <= STAGE_EXTRACT;
    for (const FilterCall *call = calls.items; call < calls.items + calls.count; call++)
        if (call->filter->stage == stage && (!needs_cells || chain_shows_something(chain)) &&
            !call->filter->run(chain, call))
            return false;
    return true;
}

/* Patches often lack the arrays of the volume that they bound, and nothing is lost with them. */
static bool warn_of_blocks_without(Chain *chain, const FilterCall *call) {
    const Dataset *dataset = chain->result->dataset;
    const Array *array = call->filter->need.drops_blocks ? call->field.array : NULL;
    const Block *first = NULL;
    size_t lacking = 0;
    for (const Block *block = dataset->blocks;
         array != NULL && block < dataset->blocks + dataset->block_count; block++)
        if (block->drawn != NULL && block->drawn->point_count > 0 &&
            mesh_array_like(block->drawn, array) == NULL &&
            mesh_has_solids(block->drawn) == mesh_has_solids(dataset->whole) && lacking++ == 0)
            first = block;
    return first == NULL ||
           chain_warn(chain, "--%s leaves out block '%.200s'%s, for lack of the array '%.100s'",
                      call->filter->option.name, first->name ? first->name : "",
                      lacking > 1 ? " and others" : "", array->name);
}

static bool note_what_is_left(const Chain *chain, bool is_extracted) {
    Filtered *result = chain->result;
    result->blocks =
        arena_allocate(result->arena, chain->block_count + result->part_count, sizeof(Mesh *));
    if (result->blocks == NULL)
        return FAIL_MEMORY(chain->context.error);
    for (; result->block_count < chain->block_count; result->block_count++)
        result->blocks[result->block_count] = chain->blocks[result->block_count].mesh;
    result->left = result->blocks + (is_extracted ? chain->block_count : 0);
    result->left_count = is_extracted ? result->part_count : chain->block_count;
    for (size_t i = 0; is_extracted && i < result->part_count; i++)
        result->left[i] = result->parts[i].surface;
    return true;
}

/* A slice and a contour split only the curved cells that they meet. */
static bool needs_linear_blocks(const PipelineJob *job) {
    const FilterSet *filters = &job->filters;
    return filters_have_stage(filters, STAGE_CUT, STAGE_CUT) ||
           (filters_have_stage(filters, STAGE_EXTRACT, STAGE_EXTRACT) &&
            (job->is_plotted || filters->of[FILTER_STREAMLINES].count > 0));
}

static bool run_calls(Chain *chain, FilterCalls calls) {
    const FilterSet *filters = &chain->job->filters;
    Filtered *result = chain->result;
    bool ok = start_blocks(chain, calls) && run_stage(chain, calls, STAGE_MOVE);
    for (size_t i = 0; ok && i < chain->block_count; i++)
        result->basis.bounds = bounds_join(result->basis.bounds, chain->blocks[i].mesh->bounds);
    for (size_t i = 0; ok && i < calls.count; i++)
        ok = warn_of_blocks_without(chain, &calls.items[i]) &&
             (calls.items[i].filter->annotate == NULL ||
              calls.items[i].filter->annotate(chain, &calls.items[i]));
    ok = ok && run_stage(chain, calls, STAGE_SELECT) &&
         (!needs_linear_blocks(chain->job) || chain_make_linear(chain)) &&
         run_stage(chain, calls, STAGE_CUT) && run_stage(chain, calls, STAGE_EXTRACT);
    const bool is_extracted = filters_have_stage(filters, STAGE_EXTRACT, STAGE_EXTRACT);
    ok = ok && note_what_is_left(chain, is_extracted);
    if (chain->job->is_plotted)
        return ok;
    const bool shows_outside = ok && !is_extracted && filters->of[FILTER_VOLUME].count == 0 &&
                               chain_shows_something(chain);
    ok = ok && (!shows_outside || blocks_add_parts(chain, NULL, NULL, PART_DATA));
    chain->unmarked_count = result->part_count;
    return ok && run_stage(chain, calls, STAGE_MARK);
}

bool pipeline_run(Filtered *result, const PipelineJob *job, const PipelineMeans *means) {
    const Dataset *dataset = job->dataset;
    VtkshotError *error = means->error;
    *result = (Filtered){
        .dataset = dataset, .basis = filter_basis_empty(), .arena = arena_new(means->arena)};
    Chain chain = {{&result->meshes, means->pool, error, dataset->block_count > 1},
                   job,
                   result,
                   .files = means->files};
    FilterCalls calls = {0};
    bool ok = (result->arena != NULL || FAIL_MEMORY(error)) && plan_calls(&chain, &calls) &&
              prepare_calls(&chain, calls);
    if (ok && result->dataset->surface != NULL && calls.count == 0) {
        result->basis.bounds = dataset->whole->bounds;
        ok = start_blocks(&chain, calls) && note_what_is_left(&chain, false) &&
             chain_add_surface(&chain, dataset->surface, PART_DATA, false);
    } else if (ok && !filters_have_stage(&job->filters, STAGE_INPUT, STAGE_INPUT)) {
        ok = run_calls(&chain, calls);
    }
    free(chain.blocks);
    if (!ok)
        error_prefix(error, dataset->name);
    return ok;
}

void filtered_free(Filtered *result) {
    free(result->parts);
    dataset_free(&result->own);
    strings_free(&result->warnings);
    mesh_store_free(&result->meshes);
    arena_release(result->arena);
}

Binder filtered_binder(const Filtered *filtered, const FilterContext *context) {
    const Dataset *dataset = filtered->dataset;
    return binder_for(context, (FormulaScope){dataset->whole, filtered->left, filtered->left_count,
                                              dataset_time(dataset), NULL});
}
