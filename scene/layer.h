/* What a layer's filters left, as actors: placed, with their values and normals. A layer does not
 * change once it is made, so the frames of a batch can share one. */
#ifndef SCENE_LAYER_H
#define SCENE_LAYER_H

#include "scene/fog.h"

/* How much of a picture is wanted. */
typedef enum {
    BUILD_SHAPES,  /* enough to count and measure the geometry */
    BUILD_COLORED, /* and the ranges of its colours */
    BUILD_WHOLE
} BuildLevel;

/* All that it points to must outlive the layer. */
typedef struct {
    const Filtered *filtered;
    ColoringRequest coloring;
    ColoringFiles files;
    ActorLook look;
    BuildLevel level;
    size_t own_file; /* the layer's number in its panel if it has added a file; otherwise 0 */
    bool is_filtered;
    bool is_seen_once;       /* by one camera, in one frame */
    bool keeps_blocks_apart; /* each block is an actor, in the order of the file */
} LayerJob;

typedef struct {
    LayerJob job;
    MeshStore meshes; /* joined from its parts */
    Coloring coloring;
    FogSample fog;
    Color fog_color; /* the one that was asked for, which leaves the array to give the opacity; or 0
                      */
    Actor *actors;   /* at least one */
    size_t actor_count, actor_capacity;
} Layer;

/* Sets every byte, so that two jobs can be compared. The layer's style is for a square of the
 * figure's base length, by which lines and points are sized. */
void layer_job_init(LayerJob *job, const Filtered *filtered, const FigureRequest *figure,
                    RequestPlace place);

/* `layer` starts as zeros and must not move. The caller frees it, even after a failure. Errors name
 * the file. */
bool layer_make(Layer *layer, const LayerJob *job, Pool *pool, VtkshotError *error);
void layer_free(Layer *layer);

static inline bool layer_has_volume(const Layer *layer) {
    return layer->job.filtered->volumes != NULL;
}

static inline const Dataset *layer_dataset(const Layer *layer) {
    return layer->job.filtered->dataset;
}

#endif
