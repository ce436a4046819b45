#include "scene/layer.h"

#include "base/memory.h"
#include "filter/bezier.h"
#include "filter/surface.h"
#include "mesh/join.h"

static bool add_actor(Layer *layer, const Mesh *surface, VtkshotError *error) {
    if (surface == NULL)
        return false;
    if (!memory_reserve(&layer->actors, &layer->actor_capacity, layer->actor_count + 1,
                        sizeof(Actor)))
        return FAIL_MEMORY(error);
    return actor_init(&layer->actors[layer->actor_count++], surface, &layer->settings, error);
}

/* Blocks that are drawn alike are joined, so that a thousand of them make a few actors. Sheets come
 * after solids, because the later of two actors shows where they coincide. */
enum { GROUP_HAS_NORMALS = 1, GROUP_IS_PLAIN = 2, GROUP_IS_SHEET = 4, GROUP_COUNT = 8 };

typedef struct {
    const Mesh *surface;
    unsigned group;
} BlockSurface;

static unsigned group_of(const Layer *layer, const Mesh *block, const Mesh *surface) {
    const bool is_painted = layer->settings.texture
                                ? mesh_array_of_role(surface, ON_POINTS, ROLE_TEXTURE_COORDINATES)
                                : mesh_array_like(surface, layer->coloring.choice.array);
    return (actor_stored_normals(surface) ? GROUP_HAS_NORMALS : 0U) |
           (is_painted ? 0U : GROUP_IS_PLAIN) | (mesh_has_solids(block) ? 0U : GROUP_IS_SHEET);
}

static bool add_groups(Layer *layer, const FilterContext *context, const BlockSurface *surfaces,
                       size_t count) {
    const Mesh **parts = memory_array(count, sizeof(Mesh *));
    bool ok = parts != NULL || FAIL_MEMORY(context->error);
    for (unsigned group = 0; ok && group < GROUP_COUNT; group++) {
        size_t size = 0;
        for (size_t i = 0; i < count; i++)
            if (surfaces[i].group == group && surfaces[i].surface->cell_count > 0)
                parts[size++] = surfaces[i].surface;
        if (size > 0)
            ok = add_actor(
                layer,
                size == 1 ? parts[0]
                          : mesh_join(context->store, parts, size, context->pool, context->error),
                context->error);
    }
    free(parts);
    return ok;
}

static bool add_blocks(Layer *layer, const FilterContext *context) {
    static const Mesh nothing = {0};
    const Dataset *dataset = layer->dataset;
    BlockSurface *surfaces = memory_array(dataset->block_count, sizeof *surfaces);
    bool ok = surfaces != NULL || FAIL_MEMORY(context->error);
    size_t count = 0;
    for (size_t i = 0; ok && i < dataset->block_count; i++) {
        const Mesh *block = dataset->blocks[i].drawn;
        if (block == NULL)
            continue;
        const Mesh *surface = dataset->surface
                                  ? dataset->surface
                                  : filter_surface(context, filter_bezier(context, block));
        ok = surface != NULL;
        if (ok)
            surfaces[count++] = (BlockSurface){surface, group_of(layer, block, surface)};
    }
    ok = ok && add_groups(layer, context, surfaces, count);
    free(surfaces);
    /* With nothing to draw there is still an actor, which gives the picture its style. */
    return ok && (layer->actor_count > 0 ||
                  add_actor(layer, filter_surface(context, &nothing), context->error));
}

bool layer_make(Layer *layer, const Dataset *dataset, const Settings *settings, Pool *pool,
                VtkshotError *error) {
    const FilterContext context = {&layer->meshes, pool, error, dataset->block_count > 1};
    layer->dataset = dataset;
    layer->settings = *settings;
    return coloring_choose(&layer->coloring, dataset->whole, settings, pool, error) &&
           add_blocks(layer, &context) &&
           coloring_paint(&layer->coloring, layer->actors, layer->actor_count, settings, pool,
                          error);
}

void layer_free(Layer *layer) {
    for (size_t i = 0; i < layer->actor_count; i++)
        actor_free(&layer->actors[i]);
    free(layer->actors);
    coloring_free(&layer->coloring);
    mesh_store_free(&layer->meshes);
}

void layer_append_title(const Layer *layer, Buffer *title) {
    const Settings *settings = &layer->settings;
    const Array *array = layer->coloring.choice.array;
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
