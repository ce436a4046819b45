#include "scene/scene.h"

#include "base/memory.h"
#include "image/legend.h"

static Scene *fail_scene(Scene *scene, const Dataset *dataset, VtkshotError *error) {
    error_prefix(error, dataset->name);
    scene_free(scene);
    return NULL;
}

static bool make_layers(Scene *scene, const Settings *settings, Pool *pool, VtkshotError *error) {
    size_t count = 0;
    for (const Settings *each = settings; each != NULL; each = each->next_layer)
        count++;
    if ((scene->layers = memory_zeroed(count, sizeof(Layer))) == NULL)
        return FAIL_MEMORY(error);
    for (const Settings *each = settings; each != NULL; each = each->next_layer)
        if (!layer_make(&scene->layers[scene->layer_count++], scene->dataset, each, pool, error))
            return false;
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
            scene->vertex_count += actor->model.vertex_count;
            scene->primitive_count += model_primitive_count(&actor->model);
        }
    }
    return true;
}

Scene *scene_begin(const Dataset *dataset, const Settings *settings, Pool *pool,
                   VtkshotError *error) {
    Scene *scene = memory_array(1, sizeof *scene);
    if (scene != NULL)
        *scene = (Scene){.dataset = dataset, .settings = *settings, .bounds = bounds_empty()};
    const bool ok = (scene != NULL || FAIL_MEMORY(error)) &&
                    make_layers(scene, settings, pool, error) &&
                    (list_actors(scene) || FAIL_MEMORY(error));
    return ok ? scene : fail_scene(scene, dataset, error);
}

Viewport scene_viewport(const Scene *scene, bool turning) {
    const Style *style = &scene->settings.style;
    const bool has_legend = scene->settings.legend && scene->layers->coloring.is_mapped;
    return (Viewport){style->width, style->height,
                      has_legend ? legend_width(style->width, style->height) : 0, turning};
}

/* The plane is that of the largest actor, if all the others lie in it too. */
Shape scene_shape(const Scene *scene) {
    const Model *largest = &scene->actors[0]->model;
    for (size_t i = 1; i < scene->actor_count; i++)
        if (scene->actors[i]->model.counts[TRIANGLES] > largest->counts[TRIANGLES] ||
            largest->vertex_count == 0)
            largest = &scene->actors[i]->model;
    Shape shape = shape_of(largest->positions, largest->vertex_count, scene->bounds);
    for (size_t i = 0; i < scene->actor_count; i++)
        if (&scene->actors[i]->model != largest)
            shape_include(&shape, scene->actors[i]->model.positions,
                          scene->actors[i]->model.vertex_count);
    return shape;
}

ViewExtent scene_measure(const Scene *scene, const View *view, Pool *pool) {
    ViewExtent extent = view_extent_empty();
    for (size_t i = 0; i < scene->actor_count; i++) {
        const Model *model = &scene->actors[i]->model;
        extent = view_extent_join(extent,
                                  view_measure(view, model->positions, model->vertex_count, pool));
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

static bool add_legend(Scene *scene, VtkshotError *error) {
    const Coloring *coloring = &scene->layers->coloring;
    const Settings *settings = &scene->settings;
    if (scene->view.viewport.reserved == 0)
        return true;
    Buffer title = {0};
    layer_append_title(scene->layers, &title);
    const Legend legend = {.title = buffer_text(&title),
                           .colors = coloring->table,
                           .low = coloring->low,
                           .high = coloring->high,
                           .logarithmic = settings->logarithmic,
                           .shows_nan = coloring->has_nan,
                           .background = settings->style.background};
    if (legend.title != NULL)
        scene->legend = legend_draw(&legend, settings->style.width, settings->style.height, NULL);
    buffer_free(&title);
    return scene->legend != NULL || FAIL_MEMORY(error);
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
    if (scene == NULL || (add_camera(scene, turning, pool, error) && add_legend(scene, error) &&
                          add_models(scene, pool, error)))
        return scene;
    return fail_scene(scene, dataset, error);
}

void scene_free(Scene *scene) {
    if (scene == NULL)
        return;
    for (size_t i = 0; i < scene->layer_count; i++)
        layer_free(&scene->layers[i]);
    order_free(&scene->order);
    vtkshot_image_free(scene->legend);
    free(scene->layers);
    free(scene->actors);
    free(scene->models);
    free(scene);
}
