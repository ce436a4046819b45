/* Layers and a view, ready to draw into a rectangle. A scene reads no file. A finished one does not
 * change, so any number of threads can draw it. */
#ifndef SCENE_SCENE_H
#define SCENE_SCENE_H

#include "rasterizer/order.h"
#include "scene/painting.h"
#include "scene/seen_part.h"

typedef struct {
    const PaintedLayer *layers;
    size_t layer_count;
    Style style; /* the first layer's; whoever lays the scene out gives it the rectangle's size */
    const Actor **actors; /* those of all the layers, in order */
    size_t actor_count;
    Bounds bounds;
    Bounds own_bounds; /* in the files' own coordinates */
    size_t vertex_count, primitive_count;
    /* scene_add_view and scene_add_models set the rest. */
    View view;
    StyledModel *models; /* one for each actor */
    SeenPart *parts;     /* the same, for those that awaited the camera */
    DrawingOrder order;
    const Volume **volumes;
    size_t volume_count;
} Scene;

/* More places that the view must hold, such as the corners of the axes. */
typedef struct {
    const double *positions;
    size_t count;
} ScenePoints;

/* The layers must outlive the scene. False if memory runs out. The caller frees it in any case. */
bool scene_init(Scene *scene, const PaintedLayer *layers, size_t count);
bool scene_add_view(Scene *scene, const CameraRequest *request, Viewport viewport, ScenePoints more,
                    Pool *pool, VtkshotError *error);

/* The view is final by now. */
bool scene_add_models(Scene *scene, Pool *pool, VtkshotError *error);
void scene_free(Scene *scene);

Shape scene_shape(const Scene *scene);
ViewExtent scene_measure(const Scene *scene, const View *view, ScenePoints more, Pool *pool);

#endif
