#include "scene/layer.h"

#include "base/memory.h"
#include "filter/surface.h"

static bool add_actor(Layer *layer, const Mesh *surface, VtkshotError *error) {
    if (surface == NULL)
        return false;
    if (!memory_reserve(&layer->actors, &layer->actor_capacity, layer->actor_count + 1,
                        sizeof(Actor)))
        return FAIL_MEMORY(error);
    return actor_init(&layer->actors[layer->actor_count++], surface, &layer->settings, error);
}

bool layer_make(Layer *layer, const Dataset *dataset, const Settings *settings, Pool *pool,
                VtkshotError *error) {
    const FilterContext context = {&layer->meshes, pool, error, dataset->block_count > 1};
    layer->dataset = dataset;
    layer->settings = *settings;
    return coloring_choose(&layer->coloring, dataset->whole, settings, pool, error) &&
           add_actor(layer,
                     dataset->surface ? dataset->surface : filter_surface(&context, dataset->whole),
                     error) &&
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
