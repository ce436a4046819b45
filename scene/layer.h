/* One dataset, through its filters and in one colouring. */
#ifndef SCENE_LAYER_H
#define SCENE_LAYER_H

#include "mesh/dataset.h"
#include "scene/coloring.h"

typedef struct {
    const Dataset *dataset;
    Settings settings;
    MeshStore meshes; /* what its filters made */
    Coloring coloring;
    Actor *actors;
    size_t actor_count, actor_capacity;
} Layer;

/* Filters, places and colours the dataset, which must outlive the layer. `layer` starts as zeros
 * and must not move. The caller frees it, even after a failure. */
bool layer_make(Layer *layer, const Dataset *dataset, const Settings *settings, Pool *pool,
                VtkshotError *error);
void layer_free(Layer *layer);

/* Appends the name of what it is coloured by, as the legend gives it. */
void layer_append_title(const Layer *layer, Buffer *title);

#endif
