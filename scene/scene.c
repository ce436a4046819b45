#include "scene/scene.h"

#include "base/memory.h"

bool scene_init(Scene *scene, const PaintedLayer *layers, size_t count) {
    size_t actors = 0;
    for (size_t i = 0; i < count; i++)
        actors += layers[i].layer->actor_count;
    *scene = (Scene){layers,
                     count,
                     layers->layer->job.look.style,
                     memory_array(actors, sizeof(Actor *)),
                     .bounds = bounds_empty(),
                     .own_bounds = bounds_empty()};
    for (size_t i = 0; scene->actors != NULL && i < count; i++) {
        const Layer *layer = layers[i].layer;
        for (const Actor *actor = layer->actors; actor < layer->actors + layer->actor_count;
             actor++) {
            scene->actors[scene->actor_count++] = actor;
            scene->bounds = bounds_join(scene->bounds, actor->model.bounds);
            scene->own_bounds = bounds_join(scene->own_bounds, actor->own_bounds);
            scene->vertex_count += actor->model.vertex_count;
            scene->primitive_count += model_primitive_count(&actor->model);
        }
    }
    return scene->actors != NULL;
}

/* The plane is that of the largest actor, if all the others lie in it too. The thickness of arrows
 * and spheres does not count. */
Shape scene_shape(const Scene *scene) {
    const Model *largest = &scene->actors[0]->model;
    Bounds bounds = bounds_empty();
    for (size_t i = 0; i < scene->actor_count; i++) {
        const Actor *actor = scene->actors[i];
        if (actor->kind == PART_ARROWS)
            continue;
        bounds = bounds_join(bounds, actor->bounds);
        if (actor->model.counts[TRIANGLES] > largest->counts[TRIANGLES] ||
            largest->vertex_count == 0)
            largest = &actor->model;
    }
    Shape shape = shape_of(largest->positions, largest->vertex_count, bounds);
    for (size_t i = 0; i < scene->actor_count; i++)
        if (&scene->actors[i]->model != largest && scene->actors[i]->kind != PART_ARROWS)
            shape_include(&shape, scene->actors[i]->model.positions,
                          scene->actors[i]->model.vertex_count);
    return shape;
}

ViewExtent scene_measure(const Scene *scene, const View *view, ScenePoints more, Pool *pool) {
    ViewExtent extent = view_measure(view, more.positions, NULL, more.count, NULL);
    for (size_t i = 0; i < scene->actor_count; i++) {
        const Model *model = &scene->actors[i]->model;
        extent = view_extent_join(
            extent, view_measure(view, model->positions, model->radii, model->vertex_count, pool));
    }
    return extent;
}

bool scene_add_view(Scene *scene, const CameraRequest *request, Viewport viewport, ScenePoints more,
                    Pool *pool, VtkshotError *error) {
    const bool fits = view_needs_fit(request);
    const Shape shape = fits ? scene_shape(scene) : (Shape){.bounds = scene->bounds};
    if (!view_aim(&scene->view, request, viewport, &shape, error))
        return false;
    if (fits) {
        const ViewExtent extent = scene_measure(scene, &scene->view, more, pool);
        view_place(&scene->view, &extent, scene->bounds);
    }
    Camera first;
    return view_camera(&scene->view, 0, 1, scene->bounds, &first, error);
}

static bool add_volumes(Scene *scene, VtkshotError *error) {
    size_t peaked = 0;
    if ((scene->volumes = memory_array(scene->layer_count, sizeof(Volume *))) == NULL)
        return FAIL_MEMORY(error);
    for (const PaintedLayer *painted = scene->layers; painted < scene->layers + scene->layer_count;
         painted++) {
        if (painted->volume.piece_count == 0)
            continue;
        scene->volumes[scene->volume_count++] = &painted->volume;
        peaked += painted->volume.mode == VOLUME_MAX;
    }
    if (scene->volume_count > 0 && (scene->style.visibility != VISIBILITY_ZBUFFER ||
                                    scene->view.request.projection == PROJECTION_NONE))
        return FAIL(error, "--volume needs a camera, and --visibility zbuffer");
    return peaked < 2 || FAIL(error, "a panel can have only one layer with --volume-mode max");
}

static bool keep_what_is_seen(Scene *scene, size_t index, const Layer *layer, Pool *pool,
                              VtkshotError *error) {
    Camera camera;
    return !scene->actors[index]->awaits_camera ||
           (view_camera(&scene->view, 0, 1, scene->bounds, &camera, error) &&
            seen_part_make(&scene->parts[index], &scene->models[index], scene->actors[index],
                           &layer->job.look, &camera, pool, error));
}

bool scene_add_models(Scene *scene, Pool *pool, VtkshotError *error) {
    StyledModel *next = scene->models = memory_array(scene->actor_count, sizeof(StyledModel));
    scene->parts = memory_zeroed(scene->actor_count, sizeof(SeenPart));
    if (next == NULL || scene->parts == NULL)
        return FAIL_MEMORY(error);
    for (const PaintedLayer *painted = scene->layers; painted < scene->layers + scene->layer_count;
         painted++) {
        for (size_t i = 0; i < painted->layer->actor_count; i++, next++) {
            *next = (StyledModel){painted->layer->actors[i].model, painted->layer->actors[i].style};
            next->model.paint = painted->paints[i];
            if (painted->layer->actors[i].kind == PART_VOLUME)
                next->model = (Model){.bounds = next->model.bounds};
            next->style.width = scene->style.width;
            next->style.height = scene->style.height;
            if (!keep_what_is_seen(scene, (size_t)(next - scene->models), painted->layer, pool,
                                   error))
                return false;
        }
    }
    return add_volumes(scene, error) &&
           order_build(&scene->order, scene->models, scene->actor_count, error);
}

void scene_free(Scene *scene) {
    order_free(&scene->order);
    for (size_t i = 0; scene->parts != NULL && i < scene->actor_count; i++)
        seen_part_free(&scene->parts[i]);
    free(scene->parts);
    free(scene->actors);
    free(scene->models);
    free(scene->volumes);
}
