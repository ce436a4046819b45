/* One surface made ready for the rasterizer: placed, painted, and with its normals. */
#ifndef SCENE_ACTOR_H
#define SCENE_ACTOR_H

#include "filter/normals/normals.h"
#include "options/request.h"
#include "pipeline/pipeline.h"
#include "rasterizer/model.h"

typedef struct {
    const Mesh *surface;
    PartKind kind;
    Color own_color;   /* its own colour, or 0 if it takes the layer's */
    Bounds bounds;     /* of its placed points, whatever their radii */
    Bounds own_bounds; /* in the file's own coordinates, spheres and all */
    Model model;
    Style style;       /* with the sizes of lines and points filled in */
    double *positions; /* if the model has been moved */
    double *radii;     /* if its points are spheres */
    double *values;    /* of its paint */
    NormalSet normals;
    bool has_stored_normals; /* they are the mesh's own */
    bool awaits_camera;      /* its normals are left to seen_part_make */
} Actor;

/* What all the actors of a layer share. */
typedef struct {
    Style style;
    Placement placement;
    bool hides_vertices, has_thin_lines;
} ActorLook;

/* Places the surface. The caller frees the actor, even after a failure. */
bool actor_init(Actor *actor, const Mesh *surface, PartKind kind, const ActorLook *look,
                VtkshotError *error);

/* The point scaled and rotated as the model is, but not translated. */
Vec3 actor_turn(const Placement *placement, Vec3 point);

/* Makes spheres of its points. The radius is `factor`, times each vertex's value if there are any.
 * False if memory runs out. */
bool actor_add_radii(Actor *actor, const double *values, double factor, const ActorLook *look);
bool actor_add_normals(Actor *actor, const ActorLook *look, Pool *pool, VtkshotError *error);

/* The array of normals that an actor of this surface would use, or NULL. */
const Array *actor_stored_normals(const Mesh *surface);
void actor_free(Actor *actor);

/* How many items its paint has. */
static inline size_t actor_value_count(const Actor *actor) {
    return actor->model.paint.binding == BIND_PRIMITIVE ? model_primitive_count(&actor->model)
                                                        : actor->surface->point_count;
}

#endif
