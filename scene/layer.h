// One dataset, through its filters and in one colouring.
#ifndef SCENE_LAYER_H
#define SCENE_LAYER_H

#include "pipeline/chain.h"
#include "scene/coloring.h"

typedef struct {
    const Dataset *dataset;
    Dataset added; /* the dataset, if it is the layer's own */
    Settings settings;
    FilterPlan plan;
    MeshStore meshes; /* what its filters made */
    Coloring coloring;
    Actor *actors;
    size_t actor_count, actor_capacity;
    Strings warnings;
} Layer;

/* Filters and places the dataset, which must outlive the layer, or the layer's own file. With
 * `paints` it also loads the values that colour, and coloring_finish is the step that remains.
 * `layer` starts as zeros and must not move. The caller frees it, even after a failure. Errors name
 * the file. */
bool layer_make(Layer *layer, const Dataset *dataset, const Settings *settings, bool paints,
                Pool *pool, VtkshotError *error);
void layer_free(Layer *layer);

/* Appends the name of what it is coloured by, as the legend gives it. */
void layer_append_title(const Layer *layer, Buffer *title);

#endif
