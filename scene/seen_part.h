/* What one camera can see of a large actor, with the normals that its layer has put off. */
#ifndef SCENE_SEEN_PART_H
#define SCENE_SEEN_PART_H

#include "camera/camera.h"
#include "scene/actor.h"

/* All zeros is an empty one. */
typedef struct {
    MeshStore meshes;
    Actor actor;
} SeenPart;

/* Whether leaving out what is hidden may be worth the look. */
bool seen_part_suits(const Actor *actor);

/* `styled` is the actor's, painted. It gets normals, and may lose triangles, but gives the same
 * pixels. It then points into the part, which the caller frees in any case. */
bool seen_part_make(SeenPart *part, StyledModel *styled, const Actor *actor, const ActorLook *look,
                    const Camera *camera, Pool *pool, VtkshotError *error);
void seen_part_free(SeenPart *part);

#endif
