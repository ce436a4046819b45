/* One surface made ready for the rasterizer: placed, painted, and with its normals. */
#ifndef SCENE_ACTOR_H
#define SCENE_ACTOR_H

#include "mesh/mesh.h"
#include "scene/normals.h"
#include "scene/settings.h"

typedef struct {
    const Mesh *surface;
    Model model;
    Style style;       /* with the sizes of lines and points filled in */
    double *positions; /* if the model has been moved */
    double *values;    /* of its paint */
    NormalSet normals;
} Actor;

/* Places the surface. The caller frees the actor, even after a failure. */
bool actor_init(Actor *actor, const Mesh *surface, const Settings *settings, VtkshotError *error);
bool actor_add_normals(Actor *actor, const Settings *settings, Pool *pool, VtkshotError *error);

/* The array of normals that an actor of this surface would use, or NULL. */
const Array *actor_stored_normals(const Mesh *surface);
void actor_free(Actor *actor);

#endif
