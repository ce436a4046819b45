#include "pipeline/chain.h"

#include "base/memory.h"
#include "base/number.h"
#include "filter/bezier.h"
#include "filter/clip.h"
#include "filter/linear.h"
#include "filter/particles.h"
#include "filter/point_means.h"
#include "filter/section.h"
#include "filter/surface.h"
#include "filter/threshold.h"
#include "filter/warp.h"
#include "mesh/join.h"

#include <stdarg.h>
#include <stdio.h>

enum { USUAL_SEED_COUNT = 100 };

/* The pieces of a curved cell meet at small angles. A clip's cap meets them at larger ones. */
#define CREASE_COSINE 0.6

static bool add_surface(Chain *chain, const Mesh *surface, PartKind kind, bool is_sheet) {
    if (surface == NULL || surface->cell_count == 0)
        return surface != NULL;
    if (!memory_reserve(&chain->parts, &chain->part_capacity, chain->part_count + 1, sizeof(Part)))
        return FAIL_MEMORY(chain->context.error);
    chain->parts[chain->part_count++] = (Part){surface, kind, is_sheet};
    return true;
}

bool chain_add(Chain *chain, const Mesh *mesh, PartKind kind, bool is_sheet) {
    return add_surface(chain, filter_surface(&chain->context, mesh), kind, is_sheet);
}

bool chain_warn(Chain *chain, const char *format, ...) {
    VtkshotError cause, line;
    va_list values;
    va_start(values, format);
    vsnprintf(cause.message, sizeof cause.message, format, values);
    va_end(values);
    error_set(&line, "%s: %s", chain->dataset->name, cause.message);
    return strings_add(chain->warnings, line.message) || FAIL_MEMORY(chain->context.error);
}

bool chain_warn_of_range(Chain *chain, const char *option, const char *value, const Array *array,
                         Range range) {
    if (range.low > range.high)
        return chain_warn(chain, "--%s %.200s gives nothing: '%.100s' has no values there", option,
                          value, array->name);
    return chain_warn(chain, "--%s %.200s gives nothing: '%.100s' runs from %s to %s", option,
                      value, array->name, number_format(range.low, 7).text,
                      number_format(range.high, 7).text);
}

static bool warn_of_whole_range(Chain *chain, const char *option, const char *value,
                                const Array *array, int component) {
    Range range;
    return array == NULL ||
           (array_range(array, component, chain->context.pool, &range, chain->context.error) &&
            chain_warn_of_range(chain, option, value, array, range));
}

static bool warn_of_bounds(Chain *chain, const char *option, const char *value,
                           const char *outcome) {
    const Bounds bounds = chain->plan->basis.bounds;
    NumberText ends[6];
    for (int i = 0; i < 6; i++)
        ends[i] = number_format(vec3_axis(i % 2 ? bounds.high : bounds.low, i / 2), 7);
    return bounds_is_empty(bounds) ||
           chain_warn(chain, "--%s %.200s %s: the data spans x %s to %s, y %s to %s, z %s to %s",
                      option, value, outcome, ends[0].text, ends[1].text, ends[2].text,
                      ends[3].text, ends[4].text, ends[5].text);
}

/* The blocks, as far as they have come through the filters. */
typedef struct {
    const Mesh *mesh;
    bool is_curved, is_sheet;
} Stage;

typedef struct {
    Stage *items;
    size_t count;
} Stages;

static bool shows_something(Stages stages) {
    for (size_t i = 0; i < stages.count; i++) {
        const Mesh *mesh = stages.items[i].mesh;
        for (size_t cell = 0; cell < (mesh->cell_count ? mesh->cell_count : mesh->point_count);
             cell++)
            if (!mesh_hides(mesh, cell))
                return true;
    }
    return false;
}

/* Cell arrays are averaged before any cell is hidden or cut, so that no filter changes the means.
 */
static const Mesh *average_and_warp(const Chain *chain, const Mesh *block) {
    const FilterContext *context = &chain->context;
    const Field *fields = chain->plan->fields;
    const Mesh *mesh = filter_particles(context, filter_bezier(context, block));
    for (const Field *field = fields; mesh != NULL && field < fields + FIELD_COUNT; field++) {
        const Array *array = mesh_array_like(mesh, field->array);
        if (array != NULL && array->association == ON_CELLS)
            mesh = filter_point_means(context, mesh, array, field->means);
    }
    const Array *moves = mesh ? field_on(&fields[FIELD_WARP], mesh) : NULL;
    return moves ? filter_warp(context, mesh, moves, chain->plan->warp_factor) : mesh;
}

static bool apply_thresholds(Chain *chain, Stages stages) {
    const TextList *texts = &chain->settings->filters.thresholds;
    for (size_t k = 0; k < texts->count && shows_something(stages); k++) {
        const Threshold *threshold = &chain->plan->thresholds[k];
        for (Stage *stage = stages.items; stage < stages.items + stages.count; stage++)
            if ((stage->mesh = filter_threshold(
                     &chain->context, stage->mesh, mesh_array_like(stage->mesh, threshold->array),
                     ARRAY_MAGNITUDE, threshold->low, threshold->high)) == NULL)
                return false;
        if (!shows_something(stages))
            return warn_of_whole_range(chain, "threshold", texts->items[k], threshold->array,
                                       ARRAY_MAGNITUDE);
    }
    return true;
}

static Plane plane_of(const Chain *chain, const char *text) {
    PlaneRequest request;
    syntax_plane(text, &request, NULL);
    return plane_within(&request, chain->plan->basis.bounds);
}

static bool apply_clip(Chain *chain, Stages stages, const char *text) {
    bool is_cut = false;
    for (Stage *stage = stages.items; stage < stages.items + stages.count; stage++) {
        bool cuts_this = false;
        if ((stage->mesh = filter_clip(&chain->context, stage->mesh, plane_of(chain, text),
                                       &cuts_this)) == NULL)
            return false;
        is_cut |= cuts_this;
    }
    return (is_cut && shows_something(stages)) ||
           warn_of_bounds(chain, "clip", text, is_cut ? "removes everything" : "removes nothing");
}

static bool add_stage(Chain *chain, const Stage *stage, const Mesh *mesh, PartKind kind) {
    const Mesh *surface = filter_surface(&chain->context, mesh);
    if (surface != NULL && stage->is_curved && chain->settings->style.edges)
        surface =
            filter_own_edges(&chain->context, surface, mesh == stage->mesh ? CREASE_COSINE : -1);
    return add_surface(chain, surface, kind, stage->is_sheet);
}

static bool add_slice(Chain *chain, Stages stages, const char *text) {
    const size_t before = chain->part_count;
    for (const Stage *stage = stages.items; stage < stages.items + stages.count; stage++)
        if (!add_stage(chain, stage,
                       filter_slice(&chain->context, stage->mesh, plane_of(chain, text)),
                       PART_DATA))
            return false;
    return chain->part_count > before || warn_of_bounds(chain, "slice", text, "meets no cell");
}

static bool add_contour(Chain *chain, Stages stages) {
    const FilterPlan *plan = chain->plan;
    const Field *field = &plan->fields[FIELD_CONTOUR];
    const size_t before = chain->part_count;
    for (const Stage *stage = stages.items; stage < stages.items + stages.count; stage++) {
        const Array *array = field_on(field, stage->mesh);
        if (array != NULL && plan->level_count > 0 &&
            !add_stage(chain, stage,
                       filter_contour(&chain->context, stage->mesh, array, field->component,
                                      plan->levels, plan->level_count),
                       PART_CONTOUR))
            return false;
    }
    return chain->part_count > before ||
           warn_of_whole_range(chain, "contour", chain->settings->filters.contour, field->array,
                               field->component);
}

/* A line goes on from block to block, so those that have the field are followed as one mesh. */
static bool join_flow(const Chain *chain, Stages stages, const Mesh **joined) {
    const Mesh **meshes = memory_array(stages.count, sizeof(Mesh *));
    size_t count = 0;
    if (meshes == NULL)
        return FAIL_MEMORY(chain->context.error);
    for (int sheets = 0; sheets < 2 && count == 0; sheets++)
        for (const Stage *stage = stages.items; stage < stages.items + stages.count; stage++)
            if (stage->is_sheet == sheets &&
                field_on(&chain->plan->fields[FIELD_FLOW], stage->mesh) != NULL)
                meshes[count++] = stage->mesh;
    if (count > 0)
        *joined = count == 1 ? meshes[0]
                             : mesh_join(chain->context.store, meshes, count, chain->context.pool,
                                         chain->context.error);
    free(meshes);
    return count == 0 || *joined != NULL;
}

static bool warn_of_limits(Chain *chain, StreamlineTally tally, double length) {
    return (tally.at_length == 0 || !isnan(chain->settings->filters.streamline_length) ||
            chain_warn(chain,
                       "%zu of %zu streamlines end at the usual limit of length, %s each way; "
                       "--streamline-length sets it",
                       tally.at_length, tally.lines, number_format(length, 4).text)) &&
           (tally.at_steps == 0 ||
            chain_warn(chain,
                       "%zu of %zu streamlines end at the limit of steps: %d for one that only "
                       "creeps, and %d for any",
                       tally.at_steps, tally.lines, STEPS_PER_ROUND, MOST_STEPS));
}

static bool add_streamlines(Chain *chain, Stages stages) {
    const FilterSettings *filters = &chain->settings->filters;
    const Mesh *mesh = NULL;
    if (!join_flow(chain, stages, &mesh))
        return false;
    if (mesh == NULL)
        return true;
    Seeds seeds[MOST_REPEATS] = {{.count = USUAL_SEED_COUNT, .is_spread = true}};
    for (size_t i = 0; i < filters->seeds.count; i++)
        syntax_seeds(filters->seeds.items[i], &seeds[i], NULL);
    const double length = isnan(filters->streamline_length)
                              ? 2 * bounds_diagonal(chain->plan->basis.bounds)
                              : filters->streamline_length;
    const size_t before = chain->part_count;
    StreamlineTally tally = {0};
    return chain_add(chain,
                     filter_streamlines(&chain->context, mesh,
                                        field_on(&chain->plan->fields[FIELD_FLOW], mesh), seeds,
                                        size_max(filters->seeds.count, 1), length, &tally),
                     PART_DATA, true) &&
           warn_of_limits(chain, tally, length) &&
           (chain->part_count > before ||
            warn_of_bounds(chain, "streamlines", filters->streamlines,
                           "has no seed in a cell where the field moves"));
}

static bool cut_stages(Chain *chain, Stages stages) {
    const FilterSettings *filters = &chain->settings->filters;
    const bool looks_inside = filters->slices.count > 0 || filters->contour || filters->streamlines;
    bool ok = true;
    for (size_t i = 0; ok && i < stages.count && (looks_inside || filters->clips.count > 0); i++) {
        stages.items[i].is_curved = mesh_has_curved_cells(stages.items[i].mesh);
        ok = (stages.items[i].mesh = filter_linear(&chain->context, stages.items[i].mesh)) != NULL;
    }
    for (size_t i = 0; ok && i < filters->clips.count && shows_something(stages); i++)
        ok = apply_clip(chain, stages, filters->clips.items[i]);
    if (!ok || !shows_something(stages))
        return ok;
    for (size_t i = 0; ok && i < stages.count && !looks_inside; i++)
        ok = add_stage(chain, &stages.items[i], stages.items[i].mesh, PART_DATA);
    for (size_t i = 0; ok && i < filters->slices.count; i++)
        ok = add_slice(chain, stages, filters->slices.items[i]);
    return ok && (!filters->contour || add_contour(chain, stages)) &&
           (!filters->streamlines || add_streamlines(chain, stages));
}

/* Patches often lack the arrays of the volume that they bound, and nothing is lost with them. */
static bool warn_of_blocks_without(Chain *chain, const char *option, const Array *array) {
    const Dataset *dataset = chain->dataset;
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
                      option, first->name ? first->name : "", lacking > 1 ? " and others" : "",
                      array->name);
}

bool chain_run(Chain *chain) {
    const Dataset *dataset = chain->dataset;
    if (dataset->surface != NULL && !settings_has_filters(chain->settings)) {
        chain->plan->basis.bounds = dataset->whole->bounds;
        return add_surface(chain, dataset->surface, PART_DATA, false);
    }
    Stages stages = {memory_array(dataset->block_count, sizeof(Stage)), 0};
    bool ok = stages.items != NULL || FAIL_MEMORY(chain->context.error);
    for (size_t i = 0; ok && i < dataset->block_count; i++) {
        if (dataset->blocks[i].drawn == NULL)
            continue;
        const Mesh *mesh = average_and_warp(chain, dataset->blocks[i].drawn);
        ok = mesh != NULL;
        if (ok) {
            stages.items[stages.count++] =
                (Stage){.mesh = mesh, .is_sheet = !mesh_has_solids(mesh)};
            chain->plan->basis.bounds = bounds_join(chain->plan->basis.bounds, mesh->bounds);
        }
    }
    for (size_t i = 0; ok && i < chain->settings->filters.thresholds.count; i++)
        ok = warn_of_blocks_without(chain, "threshold", chain->plan->thresholds[i].array);
    ok = ok && warn_of_blocks_without(chain, "contour", chain->plan->fields[FIELD_CONTOUR].array) &&
         warn_of_blocks_without(chain, "streamlines", chain->plan->fields[FIELD_FLOW].array) &&
         apply_thresholds(chain, stages) && cut_stages(chain, stages) && chain_add_marks(chain);
    free(stages.items);
    return ok;
}
