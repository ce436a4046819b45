#include "scene/seen_part.h"

#include "base/memory.h"
#include "filter/some_triangles.h"
#include "rasterizer/visible.h"

enum { FEWEST_TRIANGLES = 50000 };

/* A welded surface's normals depend on triangles that share no vertex. */
bool seen_part_suits(const Actor *actor) {
    const size_t triangles = actor->model.counts[TRIANGLES];
    return triangles >= FEWEST_TRIANGLES && triangles == actor->surface->cell_count &&
           actor->kind != PART_VOLUME && !actor->surface->is_welded;
}

/* False if memory runs out. */
static bool gather_paint(Actor *part, Paint *paint) {
    const Mesh *surface = part->surface;
    const bool of_triangles = paint->binding == BIND_PRIMITIVE;
    const uint32_t *parents = (of_triangles ? surface->cell_origins : surface->point_origins).ids;
    const size_t count = of_triangles ? surface->cell_count : surface->point_count,
                 width = paint->kind == PAINT_LABELS ? 1 : (size_t)paint_width(paint->kind);
    if (parents == NULL || width == 0)
        return true;
    double *values = part->values = memory_array(count, width * sizeof(double));
    for (size_t i = 0; values != NULL && i < count; i++)
        for (size_t k = 0; k < width; k++)
            values[width * i + k] = paint->values[width * parents[i] + k];
    paint->values = values;
    return values != NULL;
}

/* Normals that are worked out need all the triangles round a vertex. Those that come along for
 * that are hidden, so it does not matter that their own are wrong. */
static bool take_flagged(SeenPart *part, const Actor *actor, const ActorLook *look,
                         const uint8_t *flags, Pool *pool, VtkshotError *error) {
    const Light *light = &actor->style.light;
    const bool has_stored = light->kind != LIGHT_NONE && light->shading != SHADING_FLAT &&
                            actor_stored_normals(actor->surface) != NULL;
    const Mesh *surface = filter_some_triangles(
        &(FilterContext){&part->meshes, pool, error, false}, actor->surface, flags,
        light->kind != LIGHT_NONE && light->shading != SHADING_FLAT && !has_stored);
    if (surface == NULL || !actor_init(&part->actor, surface, actor->kind, look, error))
        return false;
    part->actor.model.bounds = actor->model.bounds;
    if (light->kind != LIGHT_NONE && !actor_add_normals(&part->actor, look, pool, error))
        return false;
    /* Whether stored normals are of any use is for the whole surface to say. */
    if (has_stored && !part->actor.has_stored_normals)
        seen_part_free(part);
    return true;
}

bool seen_part_make(SeenPart *part, StyledModel *styled, const Actor *actor, const ActorLook *look,
                    const Camera *camera, Pool *pool, VtkshotError *error) {
    uint8_t *flags = visible_triangles(styled, camera, pool);
    if (flags != NULL)
        flags[0] = 1; /* lines are lifted only where some model has triangles */
    const bool ok = flags == NULL || take_flagged(part, actor, look, flags, pool, error);
    free(flags);
    if (!ok)
        return false;
    Paint paint = styled->model.paint;
    if (part->actor.surface != NULL) {
        styled->model = part->actor.model;
        styled->model.paint = paint;
        return gather_paint(&part->actor, &styled->model.paint) || FAIL_MEMORY(error);
    }
    part->actor = (Actor){.surface = actor->surface, .model = styled->model, .style = actor->style};
    if (actor->style.light.kind != LIGHT_NONE &&
        !actor_add_normals(&part->actor, look, pool, error))
        return false;
    styled->model = part->actor.model;
    return true;
}

void seen_part_free(SeenPart *part) {
    actor_free(&part->actor);
    mesh_store_free(&part->meshes);
    *part = (SeenPart){0};
}
