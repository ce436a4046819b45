/* A mesh and its settings, made ready to draw. A finished scene does not change, so any number of
 * threads can render it. */
#ifndef SCENE_SCENE_H
#define SCENE_SCENE_H

#include "mesh/dataset.h"
#include "rasterizer/bsp.h"
#include "scene/coloring.h"
#include "scene/normals.h"

typedef struct {
    const Dataset *dataset;
    MeshStore meshes;
    const Mesh *surface;
    Settings settings; /* with the sizes of lines and points filled in */
    Model model;
    View view;
    Coloring coloring;
    NormalSet normals;
    double *positions; /* if the model has been moved */
    Bsp bsp;
    VtkshotImage *legend;
} Scene;

/* Places and colours the mesh, which is all that measuring it needs. The mesh must outlive the
 * scene, and the settings' strings this call. Errors here and below name the mesh. */
Scene *scene_begin(const Dataset *dataset, const Settings *settings, Pool *pool,
                   VtkshotError *error);

bool scene_add_normals(Scene *scene, Pool *pool, VtkshotError *error);

/* A whole scene. `turning` fits the camera for an orbit. */
Scene *scene_new(const Dataset *dataset, const Settings *settings, bool turning, Pool *pool,
                 VtkshotError *error);
void scene_free(Scene *scene);

Viewport scene_viewport(const Scene *scene, bool turning);

static inline Shape scene_shape(const Scene *scene) {
    return shape_of(scene->model.positions, scene->model.vertex_count, scene->model.bounds);
}

#endif
