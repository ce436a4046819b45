/* A picture: a view and a list of layers, made ready to draw. A finished scene does not change, so
 * any number of threads can render it. */
#ifndef SCENE_SCENE_H
#define SCENE_SCENE_H

#include "auto/choices.h"
#include "figure/annotation.h"
#include "rasterizer/order.h"

typedef struct {
    const Dataset *dataset;
    Settings settings; /* the first layer's, for what belongs to the whole picture */
    Choices choices;   /* what --auto added to them */
    Layer *layers;
    size_t layer_count;
    Actor **actors; /* those of all the layers, in order */
    size_t actor_count;
    Bounds bounds;
    size_t vertex_count, primitive_count;
    Bounds own_bounds; /* in the files' own coordinates */
    Annotation annotation;
    /* scene_new adds the rest. */
    StyledModel *models; /* one for each actor */
    DrawingOrder order;
    View view;
} Scene;

/* Makes the layers' geometry alone. The dataset must outlive the scene, and the settings' strings
 * this call. Errors here and below name the file. */
Scene *scene_unpainted(const Dataset *dataset, const Settings *settings, Pool *pool,
                       VtkshotError *error);

/* Colours them too, which is all that measuring a scene needs. */
Scene *scene_begin(const Dataset *dataset, const Settings *settings, Pool *pool,
                   VtkshotError *error);

/* A whole scene. `turning` fits the camera for an orbit. */
Scene *scene_new(const Dataset *dataset, const Settings *settings, bool turning, Pool *pool,
                 VtkshotError *error);
void scene_free(Scene *scene);

bool scene_camera(const Scene *scene, int frame, int frames, Camera *camera, VtkshotError *error);
Viewport scene_viewport(const Scene *scene, bool turning);
Shape scene_shape(const Scene *scene);
ViewExtent scene_measure(const Scene *scene, const View *view, Pool *pool);

#endif
