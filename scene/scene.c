#include "scene/scene.h"

#include "base/memory.h"

static Scene *fail_scene(Scene *scene, const Dataset *dataset, VtkshotError *error) {
    error_prefix(error, dataset->name);
    scene_free(scene);
    return NULL;
}

static bool make_layers(Scene *scene, bool paints, Pool *pool, VtkshotError *error) {
    size_t count = 0;
    for (const Settings *each = &scene->settings; each != NULL; each = each->next_layer)
        count++;
    if ((scene->layers = memory_zeroed(count, sizeof(Layer))) == NULL)
        return FAIL_MEMORY_IN(error, scene->dataset->name);
    for (const Settings *each = &scene->settings; each != NULL; each = each->next_layer)
        if (!layer_make(&scene->layers[scene->layer_count++], scene->dataset, each, paints, pool,
                        error))
            return false;
    return true;
}

static bool finish_colorings(Scene *scene, VtkshotError *error) {
    Layer *layers = scene->layers;
    for (size_t i = 0; i < scene->layer_count; i++) {
        Coloring *first = &layers[legends_first_alike(layers, i)].coloring;
        first->data = range_join(first->data, layers[i].coloring.data);
        first->wanted = range_join(first->wanted, layers[i].coloring.wanted);
        first->has_nan |= layers[i].coloring.has_nan;
    }
    for (size_t i = 0; i < scene->layer_count; i++) {
        Layer *layer = &layers[i];
        const Coloring *first = &layers[legends_first_alike(layers, i)].coloring;
        layer->coloring.data = first->data;
        layer->coloring.wanted = first->wanted;
        if (!coloring_finish(&layer->coloring, layer->actors, layer->actor_count, &layer->settings,
                             error))
            return false;
    }
    return true;
}

static bool list_actors(Scene *scene) {
    size_t count = 0;
    for (size_t i = 0; i < scene->layer_count; i++)
        count += scene->layers[i].actor_count;
    if ((scene->actors = memory_array(count, sizeof(Actor *))) == NULL)
        return false;
    for (const Layer *layer = scene->layers; layer < scene->layers + scene->layer_count; layer++) {
        for (Actor *actor = layer->actors; actor < layer->actors + layer->actor_count; actor++) {
            scene->actors[scene->actor_count++] = actor;
            scene->bounds = bounds_join(scene->bounds, actor->model.bounds);
            scene->own_bounds = bounds_join(scene->own_bounds, actor->own_bounds);
            scene->vertex_count += actor->model.vertex_count;
            scene->primitive_count += model_primitive_count(&actor->model);
        }
    }
    return true;
}

static Scene *begin(const Dataset *dataset, const Settings *settings, bool paints, Pool *pool,
                    VtkshotError *error) {
    Scene *scene = memory_array(1, sizeof *scene);
    if (scene == NULL) {
        error_set_memory(error, dataset->name);
        return NULL;
    }
    *scene = (Scene){.dataset = dataset,
                     .settings = *settings,
                     .bounds = bounds_empty(),
                     .own_bounds = bounds_empty()};
    if (settings->is_automatic &&
        !auto_choose(&scene->choices, &scene->settings, dataset, false, pool, error))
        return fail_scene(scene, dataset, error);
    if (!make_layers(scene, paints, pool, error)) {
        scene_free(scene);
        return NULL;
    }
    const bool ok = (!paints || finish_colorings(scene, error)) &&
                    (list_actors(scene) || FAIL_MEMORY(error)) &&
                    (!paints || annotation_plan(&scene->annotation, scene->layers,
                                                scene->layer_count, scene->own_bounds, error));
    return ok ? scene : fail_scene(scene, dataset, error);
}

Scene *scene_unpainted(const Dataset *dataset, const Settings *settings, Pool *pool,
                       VtkshotError *error) {
    return begin(dataset, settings, false, pool, error);
}

Scene *scene_begin(const Dataset *dataset, const Settings *settings, Pool *pool,
                   VtkshotError *error) {
    return begin(dataset, settings, true, pool, error);
}

Viewport scene_viewport(const Scene *scene, bool turning) {
    const Style *style = &scene->settings.style;
    return (Viewport){style->width, style->height, annotation_margins(&scene->annotation), turning};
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

ViewExtent scene_measure(const Scene *scene, const View *view, Pool *pool) {
    const Axes *axes = &scene->annotation.axes;
    ViewExtent extent =
        view_measure(view, axes->corners, NULL, axes->kind == AXES_BOX ? 8 : 0, NULL);
    for (size_t i = 0; i < scene->actor_count; i++) {
        const Model *model = &scene->actors[i]->model;
        extent = view_extent_join(
            extent, view_measure(view, model->positions, model->radii, model->vertex_count, pool));
    }
    return extent;
}

static bool add_camera(Scene *scene, bool turning, Pool *pool, VtkshotError *error) {
    const CameraRequest *request = &scene->settings.camera;
    const bool fits = view_needs_fit(request);
    const Shape shape = fits ? scene_shape(scene) : (Shape){.bounds = scene->bounds};
    if (scene->settings.aperture > 0 && request->projection == PROJECTION_NONE)
        return FAIL(error, "--aperture needs a camera, and --projection none has none");
    if (!view_aim(&scene->view, request, scene_viewport(scene, turning), &shape, error))
        return false;
    if (fits) {
        const ViewExtent extent = scene_measure(scene, &scene->view, pool);
        view_place(&scene->view, &extent, scene->bounds);
    }
    Camera first;
    return view_camera(&scene->view, 0, 1, scene->bounds, &first, error);
}

static bool add_models(Scene *scene, Pool *pool, VtkshotError *error) {
    if ((scene->models = memory_array(scene->actor_count, sizeof(StyledModel))) == NULL)
        return FAIL_MEMORY(error);
    for (size_t i = 0; i < scene->actor_count; i++) {
        Actor *actor = scene->actors[i];
        if (actor->style.light.kind != LIGHT_NONE &&
            !actor_add_normals(actor, &scene->settings, pool, error))
            return false;
        scene->models[i] = (StyledModel){actor->model, actor->style};
    }
    return order_build(&scene->order, scene->models, scene->actor_count, error);
}

Scene *scene_new(const Dataset *dataset, const Settings *settings, bool turning, Pool *pool,
                 VtkshotError *error) {
    Scene *scene = scene_begin(dataset, settings, pool, error);
    if (scene == NULL || (add_camera(scene, turning, pool, error) &&
                          (annotation_prepare(&scene->annotation) || FAIL_MEMORY(error)) &&
                          add_models(scene, pool, error)))
        return scene;
    return fail_scene(scene, dataset, error);
}

bool scene_camera(const Scene *scene, int frame, int frames, Camera *camera, VtkshotError *error) {
    if (view_camera(&scene->view, frame, frames, scene->bounds, camera, error))
        return true;
    error_prefix(error, scene->dataset->name);
    return false;
}

void scene_free(Scene *scene) {
    if (scene == NULL)
        return;
    for (size_t i = 0; i < scene->layer_count; i++)
        layer_free(&scene->layers[i]);
    order_free(&scene->order);
    annotation_free(&scene->annotation);
    strings_free(&scene->choices.words);
    free(scene->layers);
    free(scene->actors);
    free(scene->models);
    free(scene);
}
