#include "scene/layer.h"

#include "base/memory.h"
#include "filter/surface.h"
#include "mesh/join.h"
#include "scene/overlap.h"
#include "scene/seen_part.h"

#include <string.h>

/* Arrows over a map are white, unless its middle is. */
#define ARROWS_OVER_MAP 0xFFFFFF
#define OUTLINE_ON_DARK 0xE0E0E0

/* Marks have a colour of their own, unless nothing else in the layer shows the layer's. */
static Color own_color_of(const Layer *layer, PartKind kind, bool has_faces) {
    const Style *style = &layer->job.look.style;
    const bool is_usual = style->edge_color == layer_defaults.look.edge_color;
    if (kind == PART_OUTLINE)
        return is_usual && color_is_dark(style->background) ? color_from_hex(OUTLINE_ON_DARK)
                                                            : style->edge_color;
    if (kind < PART_ARROWS || !has_faces || style->opacity == 0)
        return 0;
    const Colormap *map = &layer->coloring.map;
    const bool is_over_dark =
        map->count > 0 && vec3_dot(colormap_at(map, 0.5), (Vec3){0.2, 0.7, 0.1}) < 170;
    return kind == PART_ARROWS && is_usual && is_over_dark ? color_from_hex(ARROWS_OVER_MAP)
                                                           : style->edge_color;
}

static bool add_radii(const Layer *layer, Actor *actor, const FilterContext *context) {
    const Filtered *filtered = layer->job.filtered;
    const Array *array = field_on(&filtered->radius, actor->surface);
    if (filtered->radius_factor == 0 || actor->model.counts[POINTS] == 0 ||
        (array == NULL && filtered->radius.array != NULL))
        return true;
    double *values = array ? array_scalars(array, selection_of_all(array), ARRAY_MAGNITUDE,
                                           context->pool, context->error)
                           : NULL;
    const bool ok = (array == NULL || values != NULL) &&
                    (actor_add_radii(actor, values, filtered->radius_factor, &layer->job.look) ||
                     FAIL_MEMORY(context->error));
    free(values);
    return ok;
}

static bool add_actor(Layer *layer, const FilterContext *context, const Mesh *surface,
                      PartKind kind) {
    if (surface == NULL)
        return false;
    if (!memory_reserve(&layer->actors, &layer->actor_capacity, layer->actor_count + 1,
                        sizeof(Actor)))
        return FAIL_MEMORY(context->error);
    bool has_faces = false;
    for (size_t i = 0; i < layer->actor_count; i++)
        has_faces |=
            layer->actors[i].kind < PART_ARROWS && layer->actors[i].model.counts[TRIANGLES] > 0;
    Actor *actor = &layer->actors[layer->actor_count++];
    if (!actor_init(actor, surface, kind, &layer->job.look, context->error))
        return false;
    actor->own_color = own_color_of(layer, kind, has_faces);
    return add_radii(layer, actor, context);
}

/* Parts that are drawn alike are joined, so that a thousand blocks make a few actors. Sheets come
 * after solids, because the later of two actors shows where they coincide. */
enum { GROUP_HAS_NORMALS = 1, GROUP_IS_PLAIN = 2, GROUP_IS_SHEET = 4, GROUPS_OF_A_KIND = 8 };

static unsigned group_of(const Layer *layer, const Part *part) {
    const Mesh *surface = part->surface;
    const bool is_painted = layer->job.coloring.texture
                                ? mesh_array_of_role(surface, ON_POINTS, ROLE_TEXTURE_COORDINATES)
                                : mesh_array_like(surface, layer->coloring.source.array);
    return (unsigned)part->kind * GROUPS_OF_A_KIND |
           (actor_stored_normals(surface) ? GROUP_HAS_NORMALS : 0U) |
           (is_painted ? 0U : GROUP_IS_PLAIN) | (part->is_sheet ? GROUP_IS_SHEET : 0U);
}

/* Adds an actor for each group of one level. `surfaces` is room for all the parts. */
static bool add_level(Layer *layer, const FilterContext *context, const Contender *parts,
                      unsigned level, const Mesh **surfaces) {
    const Filtered *filtered = layer->job.filtered;
    bool ok = true;
    for (unsigned group = 0; ok && group < PART_KIND_COUNT * GROUPS_OF_A_KIND; group++) {
        size_t size = 0;
        for (size_t i = 0; i < filtered->part_count; i++)
            if (parts[i].group == group && parts[i].level == level)
                surfaces[size++] = parts[i].surface;
        if (size > 0)
            ok = add_actor(layer, context,
                           size == 1 ? surfaces[0]
                                     : mesh_join(context->store, surfaces, size, context->pool,
                                                 context->error),
                           (PartKind)(group / GROUPS_OF_A_KIND));
    }
    return ok;
}

static bool add_groups(Layer *layer, const FilterContext *context) {
    static const Mesh nothing = {0};
    const Filtered *filtered = layer->job.filtered;
    const bool are_apart = layer->job.keeps_blocks_apart;
    const Mesh **surfaces = memory_array(filtered->part_count, sizeof(Mesh *));
    Contender *parts = memory_array(filtered->part_count, sizeof *parts);
    bool ok = (surfaces != NULL && parts != NULL) || FAIL_MEMORY(context->error);
    size_t of_data = 0;
    for (size_t i = 0; ok && i < filtered->part_count; i++) {
        const Part *part = &filtered->parts[i];
        const unsigned group = group_of(layer, part);
        parts[i] = (Contender){part->surface, !(group & GROUP_IS_PLAIN), part->is_sheet, group, 0};
        of_data += of_data == i && part->kind == PART_DATA;
        ok = !are_apart || add_actor(layer, context, part->surface, part->kind);
    }
    if (ok && !are_apart && context->has_siblings)
        ok = overlap_assign_levels(parts, of_data) || FAIL_MEMORY(context->error);
    unsigned top = 0;
    for (size_t i = 0; ok && i < filtered->part_count; i++) {
        top = parts[i].level > top ? parts[i].level : top;
        parts[i].level = i < of_data ? parts[i].level : top; /* marks lie over all of the data */
    }
    for (unsigned level = 0; ok && !are_apart && level <= top; level++)
        ok = add_level(layer, context, parts, level, surfaces);
    free(surfaces);
    free(parts);
    /* With nothing to draw there is still an actor, which gives the picture its style. */
    return ok && (layer->actor_count > 0 ||
                  add_actor(layer, context, filter_surface(context, &nothing), PART_DATA));
}

static bool is_colored_by_its_levels(const Layer *layer, const Actor *actor) {
    const Field *field = &layer->job.filtered->contour;
    return actor->kind == PART_CONTOUR && field->array == layer->coloring.source.array &&
           (field->array->components == 1 ||
            field->component == coloring_component(&layer->job.coloring));
}

/* On a contour its own array has the contour's value. Interpolation misses that by a rounding
 * error, which a range fitted to the values would spread over the whole map. */
static void snap_to_levels(const Filtered *filtered, Actor *actor) {
    if (actor->model.paint.kind != PAINT_SCALARS || actor->model.paint.binding != BIND_VERTEX)
        return;
    for (size_t i = 0; i < actor->model.vertex_count; i++) {
        double nearest = filtered->levels[0];
        for (size_t k = 1; k < filtered->level_count; k++)
            nearest =
                fabs(filtered->levels[k] - actor->values[i]) < fabs(nearest - actor->values[i])
                    ? filtered->levels[k]
                    : nearest;
        actor->values[i] = nearest;
    }
}

static bool sample_volume(Layer *layer, Pool *pool, VtkshotError *error) {
    const Coloring *coloring = &layer->coloring;
    if (coloring->has_categories || coloring->source.white > 0 ||
        coloring->request->texture != NULL)
        return FAIL(
            error,
            "--volume needs numbers on a colour scale, and not categories, colours or a texture");
    return coloring->source.array == NULL ||
           fog_sample(&layer->fog, layer->job.filtered, coloring->source.array,
                      coloring_component(coloring->request), pool, error);
}

static bool load_paint(Layer *layer, Pool *pool, VtkshotError *error) {
    const Filtered *filtered = layer->job.filtered;
    for (Actor *actor = layer->actors; actor < layer->actors + layer->actor_count; actor++) {
        const bool has_levels = is_colored_by_its_levels(layer, actor);
        const double known = has_levels && filtered->level_count == 1 ? filtered->levels[0] : NAN;
        if (actor->kind != PART_VOLUME &&
            !coloring_load(&layer->coloring, actor, known, pool, error))
            return false;
        if (has_levels && isnan(known))
            snap_to_levels(filtered, actor);
    }
    if (layer_has_volume(layer) && !sample_volume(layer, pool, error))
        return false;
    const InnerValues inside = {layer->fog.range, buffer_items(&layer->fog.values),
                                layer->fog.values.size / sizeof(double)};
    return coloring_measure(&layer->coloring, layer->actors, layer->actor_count, &inside,
                            layer->job.is_filtered, pool, error);
}

void layer_job_init(LayerJob *job, const Filtered *filtered, const FigureRequest *figure,
                    RequestPlace place) {
    const int base = request_base_length(figure), size[2] = {base, base};
    const LayerRequest *request = request_layer(figure, place);
    memset(job, 0, sizeof *job);
    job->filtered = filtered;
    memcpy(&job->coloring, &request->coloring, sizeof job->coloring);
    request_style(&job->look.style, figure, place, size);
    job->look.placement = figure->panels[place.panel].placement;
    job->look.hides_vertices = request->look.hides_vertices;
    job->look.has_thin_lines = filtered->has_thin_lines;
    job->own_file = request->added ? place.layer : 0;
    job->is_filtered = filters_change_shape(&request->filters);
}

bool layer_make(Layer *layer, const LayerJob *job, Pool *pool, VtkshotError *error) {
    const Dataset *dataset = job->filtered->dataset;
    const FilterContext context = {&layer->meshes, pool, error, dataset->block_count > 1};
    const bool paints = job->level >= BUILD_COLORED;
    layer->job = *job;
    layer->coloring.request = &layer->job.coloring;
    if (layer_has_volume(layer)) {
        layer->fog_color = job->coloring.color;
        layer->job.coloring.color = 0;
    }
    layer->coloring.is_course = job->look.style.rules == RULES_COURSE;
    bool ok =
        (!paints || coloring_choose(&layer->coloring, dataset->whole, job->files, pool, error)) &&
        add_groups(layer, &context) && (!paints || load_paint(layer, pool, error));
    for (size_t i = 0; ok && job->level == BUILD_WHOLE && i < layer->actor_count; i++) {
        Actor *actor = &layer->actors[i];
        actor->awaits_camera = job->is_seen_once && seen_part_suits(actor);
        ok = job->look.style.light.kind == LIGHT_NONE || actor->kind == PART_VOLUME ||
             actor->awaits_camera || actor_add_normals(actor, &job->look, pool, error);
    }
    if (!ok)
        error_prefix(error, dataset->name);
    return ok;
}

void layer_free(Layer *layer) {
    for (size_t i = 0; i < layer->actor_count; i++)
        actor_free(&layer->actors[i]);
    free(layer->actors);
    coloring_free(&layer->coloring);
    fog_sample_free(&layer->fog);
    mesh_store_free(&layer->meshes);
}
