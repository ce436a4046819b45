#include "scene/layer.h"

#include "base/memory.h"
#include "base/number.h"
#include "filter/surface.h"
#include "mesh/join.h"
#include "reader/read.h"
#include "scene/overlap.h"

/* Arrows over a map are white, unless its middle is. */
#define ARROWS_OVER_MAP 0xFFFFFF
#define OUTLINE_ON_DARK 0xE0E0E0

/* Marks have a colour of their own, unless nothing else in the layer shows the layer's. */
static Color own_color_of(const Layer *layer, PartKind kind, bool has_faces) {
    const Style *style = &layer->settings.style;
    const bool is_usual = style->edge_color == settings_defaults.style.edge_color;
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
    const Field *field = &layer->plan.fields[FIELD_RADIUS];
    const Array *array = field_on(field, actor->surface);
    if (layer->settings.filters.point_radius == NULL || actor->model.counts[POINTS] == 0 ||
        (array == NULL && (field->array != NULL || layer->plan.lacks_array)))
        return true;
    double *values = array ? array_scalars(array, selection_of_all(array), ARRAY_MAGNITUDE,
                                           context->pool, context->error)
                           : NULL;
    const bool ok = (array == NULL || values != NULL) &&
                    (actor_add_radii(actor, values, layer->plan.radius_factor, &layer->settings) ||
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
    if (!actor_init(actor, surface, kind, &layer->settings, context->error))
        return false;
    actor->own_color = own_color_of(layer, kind, has_faces);
    return add_radii(layer, actor, context);
}

/* Parts that are drawn alike are joined, so that a thousand blocks make a few actors. Sheets come
 * after solids, because the later of two actors shows where they coincide. */
enum { GROUP_HAS_NORMALS = 1, GROUP_IS_PLAIN = 2, GROUP_IS_SHEET = 4, GROUPS_OF_A_KIND = 8 };

static unsigned group_of(const Layer *layer, const Part *part) {
    const Mesh *surface = part->surface;
    const bool is_painted = layer->settings.texture
                                ? mesh_array_of_role(surface, ON_POINTS, ROLE_TEXTURE_COORDINATES)
                                : mesh_array_like(surface, layer->coloring.source.array);
    return (unsigned)part->kind * GROUPS_OF_A_KIND |
           (actor_stored_normals(surface) ? GROUP_HAS_NORMALS : 0U) |
           (is_painted ? 0U : GROUP_IS_PLAIN) | (part->is_sheet ? GROUP_IS_SHEET : 0U);
}

/* Adds an actor for each group of one level. `surfaces` is room for all the parts. */
static bool add_level(Layer *layer, const Chain *chain, const Contender *parts, unsigned level,
                      const Mesh **surfaces) {
    const FilterContext *context = &chain->context;
    bool ok = true;
    for (unsigned group = 0; ok && group < PART_KIND_COUNT * GROUPS_OF_A_KIND; group++) {
        size_t size = 0;
        for (size_t i = 0; i < chain->part_count; i++)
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

static bool add_groups(Layer *layer, const Chain *chain) {
    static const Mesh nothing = {0};
    const FilterContext *context = &chain->context;
    const bool are_apart = layer->settings.keeps_blocks_apart;
    const Mesh **surfaces = memory_array(chain->part_count, sizeof(Mesh *));
    Contender *parts = memory_array(chain->part_count, sizeof *parts);
    bool ok = (surfaces != NULL && parts != NULL) || FAIL_MEMORY(context->error);
    size_t of_data = 0;
    for (size_t i = 0; ok && i < chain->part_count; i++) {
        const Part *part = &chain->parts[i];
        const unsigned group = group_of(layer, part);
        parts[i] = (Contender){part->surface, !(group & GROUP_IS_PLAIN), part->is_sheet, group, 0};
        of_data += of_data == i && part->kind == PART_DATA;
        ok = !are_apart || add_actor(layer, context, part->surface, part->kind);
    }
    if (ok && !are_apart && layer->dataset->block_count > 1)
        ok = overlap_assign_levels(parts, of_data) || FAIL_MEMORY(context->error);
    unsigned top = 0;
    for (size_t i = 0; ok && i < chain->part_count; i++) {
        top = parts[i].level > top ? parts[i].level : top;
        parts[i].level = i < of_data ? parts[i].level : top; /* marks lie over all of the data */
    }
    for (unsigned level = 0; ok && !are_apart && level <= top; level++)
        ok = add_level(layer, chain, parts, level, surfaces);
    free(surfaces);
    free(parts);
    /* With nothing to draw there is still an actor, which gives the picture its style. */
    return ok && (layer->actor_count > 0 ||
                  add_actor(layer, context, filter_surface(context, &nothing), PART_DATA));
}

static bool is_colored_by_its_levels(const Layer *layer, const Actor *actor) {
    const Field *field = &layer->plan.fields[FIELD_CONTOUR];
    return actor->kind == PART_CONTOUR && field->array == layer->coloring.source.array &&
           (field->array->components == 1 ||
            field->component == int_max(layer->settings.component, ARRAY_MAGNITUDE));
}

/* On a contour its own array has the contour's value. Interpolation misses that by a rounding
 * error, which a range fitted to the values would spread over the whole map. */
static void snap_to_levels(const FilterPlan *plan, Actor *actor) {
    if (actor->model.paint.kind != PAINT_SCALARS || actor->model.paint.binding != BIND_VERTEX)
        return;
    for (size_t i = 0; i < actor->model.vertex_count; i++) {
        double nearest = plan->levels[0];
        for (size_t k = 1; k < plan->level_count; k++)
            nearest = fabs(plan->levels[k] - actor->values[i]) < fabs(nearest - actor->values[i])
                          ? plan->levels[k]
                          : nearest;
        actor->values[i] = nearest;
    }
}

static bool load_paint(Layer *layer, Pool *pool, VtkshotError *error) {
    for (Actor *actor = layer->actors; actor < layer->actors + layer->actor_count; actor++) {
        const bool has_levels = is_colored_by_its_levels(layer, actor);
        const double known =
            has_levels && layer->plan.level_count == 1 ? layer->plan.levels[0] : NAN;
        if (!coloring_load(&layer->coloring, actor, known, &layer->settings, pool, error))
            return false;
        if (has_levels && isnan(known))
            snap_to_levels(&layer->plan, actor);
    }
    return coloring_measure(&layer->coloring, layer->actors, layer->actor_count, &layer->settings,
                            pool, error);
}

/* A file that is itself a series keeps time with the first input. */
static bool read_added(Layer *layer, const Dataset *first, Pool *pool, VtkshotError *error) {
    const ReadRequest request = {.weld = layer->settings.weld};
    Steps steps = {0};
    bool ok = steps_add(&steps, layer->settings.added, error) &&
              dataset_read_step(&layer->added, &steps,
                                steps_match(&steps, dataset_time(first), first->step), &request,
                                pool, error);
    for (size_t i = 0; ok && i < steps.warnings.count; i++)
        ok = strings_add(&layer->warnings, steps.warnings.items[i]) || FAIL_MEMORY(error);
    const double own = ok && steps.count > 1 ? dataset_time(&layer->added) : NAN,
                 wanted = dataset_time(first);
    if (own - wanted > 1e-5 * fabs(own))
        ok = dataset_warn(&layer->added, "it starts at time %s, and that step is shown for time %s",
                          number_format(own, 7).text, number_format(wanted, 7).text) ||
             FAIL_MEMORY(error);
    steps_free(&steps);
    layer->dataset = &layer->added;
    for (size_t i = 0; ok && i < layer->added.warnings.count; i++)
        ok = strings_add(&layer->warnings, layer->added.warnings.items[i]) ||
             FAIL_MEMORY_IN(error, layer->added.name);
    return ok;
}

bool layer_make(Layer *layer, const Dataset *dataset, const Settings *settings, bool paints,
                Pool *pool, VtkshotError *error) {
    layer->dataset = dataset;
    layer->settings = *settings;
    if (settings->added != NULL && !read_added(layer, dataset, pool, error))
        return false;
    dataset = layer->dataset;
    Chain chain = {.context = {&layer->meshes, pool, error, dataset->block_count > 1},
                   .dataset = dataset,
                   .settings = settings,
                   .plan = &layer->plan,
                   .warnings = &layer->warnings};
    const bool ok =
        (!paints || coloring_choose(&layer->coloring, dataset->whole, settings, pool, error)) &&
        filter_plan_make(&layer->plan, dataset->whole, settings, pool, error) &&
        (!layer->plan.lacks_array || bounds_is_empty(dataset->whole->bounds) ||
         chain_warn(&chain, "an array that a filter needs is missing")) &&
        chain_run(&chain) && add_groups(layer, &chain) &&
        (!paints || load_paint(layer, pool, error));
    free(chain.parts);
    if (!ok)
        error_prefix(error, dataset->name);
    return ok;
}

void layer_free(Layer *layer) {
    for (size_t i = 0; i < layer->actor_count; i++)
        actor_free(&layer->actors[i]);
    free(layer->actors);
    coloring_free(&layer->coloring);
    mesh_store_free(&layer->meshes);
    strings_free(&layer->warnings);
    dataset_free(&layer->added);
}

void layer_append_title(const Layer *layer, Buffer *title) {
    const Settings *settings = &layer->settings;
    const Array *array = layer->coloring.source.array;
    const Strings *names = &array->component_names;
    const size_t component = (size_t)settings->component;
    if (array->components == 1)
        buffer_printf(title, "%s", array->name);
    else if (settings->component < 0)
        buffer_printf(title, "|%s|", array->name);
    else if (component < names->count && names->items[component][0] != 0)
        buffer_printf(title, "%s %s", array->name, names->items[component]);
    else
        buffer_printf(title, "%s[%zu]", array->name, component);
}
