#include "scene/scene.h"

#include "base/memory.h"
#include "filter/surface.h"
#include "image/legend.h"

static bool is_turned(const Settings *settings) {
    return !vec3_is_zero(vec3_at(settings->rotate, 0)) || settings->scale[0] != 1 ||
           settings->scale[1] != 1 || settings->scale[2] != 1;
}

/* The images of the three axes. A normal is scaled inversely, so that it stays at right angles. */
static void model_axes(const Settings *settings, bool for_normals, Vec3 axes[3]) {
    static const Vec3 units[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int i = 0; i < 3; i++) {
        axes[i] = vec3_scale(units[i], for_normals ? 1 / settings->scale[i] : settings->scale[i]);
        for (int about = 0; about < 3; about++)
            if (settings->rotate[about] != 0)
                axes[i] = vec3_rotate(axes[i], units[about], radians(settings->rotate[about]));
    }
}

static Vec3 along_axes(const Vec3 axes[3], Vec3 a) {
    return vec3_step(vec3_step(vec3_scale(axes[0], a.x), axes[1], a.y), axes[2], a.z);
}

static bool move_model(Scene *scene, VtkshotError *error) {
    const Settings *settings = &scene->settings;
    const Vec3 shift = vec3_at(settings->translate, 0);
    Model *model = &scene->model;
    if (!is_turned(settings) && vec3_is_zero(shift))
        return true;
    scene->positions = memory_array(model->vertex_count, 3 * sizeof(double));
    if (scene->positions == NULL)
        return FAIL_MEMORY(error);
    Vec3 axes[3];
    model_axes(settings, false, axes);
    model->bounds = bounds_empty();
    for (size_t i = 0; i < model->vertex_count; i++) {
        const Vec3 moved = vec3_add(along_axes(axes, vec3_at(model->positions, i)), shift);
        if (!vec3_is_finite(moved))
            return FAIL(error,
                        "--scale and --translate move the model beyond the range of numbers");
        vec3_put(scene->positions, i, moved);
        model->bounds = bounds_add(model->bounds, moved);
    }
    model->positions = scene->positions;
    model->mirrored =
        (settings->scale[0] < 0) ^ (settings->scale[1] < 0) ^ (settings->scale[2] < 0);
    return true;
}

/* A few points are drawn large, and a cloud fine enough to show its shape. */
static void size_lines_and_points(Style *style, const Model *model) {
    const double unit = int_min(style->width, style->height) / 1000.0;
    const bool only_points = model->counts[POINTS] == model_primitive_count(model);
    const double point_size =
        real_clamp(700 / sqrt((double)model->counts[POINTS] + 1), 2, only_points ? 24 : 12);
    style->edge_width = isnan(style->line_width) ? real_max(1.25 * unit, 1) : style->line_width;
    if (isnan(style->line_width))
        style->line_width = real_max((model->counts[LINES] > 20000 ? 1.5 : 3) * unit, 1.5);
    if (isnan(style->point_size))
        style->point_size = real_clamp(point_size * unit, 2, 1000);
}

static Scene *fail_scene(Scene *scene, const Dataset *dataset, VtkshotError *error) {
    error_prefix(error, dataset->name);
    scene_free(scene);
    return NULL;
}

Scene *scene_begin(const Dataset *dataset, const Settings *settings, Pool *pool,
                   VtkshotError *error) {
    Scene *scene = memory_zeroed(1, sizeof *scene);
    if (scene == NULL) {
        error_set(error, "out of memory");
        return fail_scene(scene, dataset, error);
    }
    const FilterContext context = {&scene->meshes, pool, error};
    const Mesh *surface =
        dataset->surface ? dataset->surface : filter_surface(&context, dataset->whole);
    if (surface == NULL)
        return fail_scene(scene, dataset, error);
    scene->dataset = dataset;
    scene->surface = surface;
    scene->settings = *settings;
    scene->model = (Model){.vertex_count = surface->point_count,
                           .positions = surface->points,
                           .bounds = surface->bounds,
                           .edges = surface->edges};
    for (PrimitiveKind kind = 0; kind < PRIMITIVE_KINDS; kind++) {
        scene->model.counts[kind] = surface->lists[kind].count;
        scene->model.vertices[kind] = surface->lists[kind].entries;
    }
    size_lines_and_points(&scene->settings.style, &scene->model);
    if (!move_model(scene, error) ||
        !coloring_make(&scene->coloring, dataset->whole, surface, settings, pool, error))
        return fail_scene(scene, dataset, error);
    scene->model.paint = scene->coloring.paint;
    return scene;
}

static bool has_direction(const double *directions, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!vec3_is_zero(vec3_unit(vec3_at(directions, i))))
            return true;
    return false;
}

/* Leaves the set empty if the mesh has no normals that are of any use. */
static bool load_stored_normals(Scene *scene, Pool *pool, VtkshotError *error) {
    const Array *array = mesh_array_of_role(scene->surface, ON_POINTS, ROLE_NORMALS);
    array = array ? array : mesh_array_named(scene->surface, ON_POINTS, "Normals");
    NormalSet *set = &scene->normals;
    if (array == NULL || array->components != 3)
        return true;
    set->directions = array_tuples(array, selection_of_all(array), 3, pool, error);
    if (set->directions == NULL)
        return false;
    set->count = array->tuples;
    if (!has_direction(set->directions, set->count))
        normals_free(set);
    Vec3 axes[3];
    model_axes(&scene->settings, true, axes);
    for (size_t i = 0; is_turned(&scene->settings) && i < set->count; i++) {
        const Vec3 stored = vec3_at(set->directions, i);
        vec3_put(set->directions, i,
                 vec3_scale(vec3_unit(along_axes(axes, stored)), vec3_length(stored)));
    }
    return true;
}

/* Two-dimensional data is common and large. Lit on both sides, it needs no look at its winding. */
static bool compute_normals(Scene *scene, Pool *pool) {
    const Light *light = &scene->settings.style.light;
    const Vec3 size = bounds_size(scene->model.bounds);
    const Vec3 across = {size.x == 0, size.y == 0, size.z == 0};
    if (light->two_sided && vec3_dot(across, across) == 1)
        return normals_uniform(&scene->normals, &scene->model, across);
    return light->shading == SHADING_FLAT ? normals_flat(&scene->normals, &scene->model)
                                          : normals_smooth(&scene->normals, &scene->model, pool);
}

bool scene_add_normals(Scene *scene, Pool *pool, VtkshotError *error) {
    NormalSet *set = &scene->normals;
    const bool flat = scene->settings.style.light.shading == SHADING_FLAT;
    if (scene->model.counts[TRIANGLES] == 0)
        return true;
    if (!flat && !load_stored_normals(scene, pool, error))
        return false;
    if (set->directions == NULL && !compute_normals(scene, pool))
        return FAIL_MEMORY(error);
    scene->model.normals = (Normals){set->count, set->directions, set->of_corner, set->vertex_of};
    return true;
}

Viewport scene_viewport(const Scene *scene, bool turning) {
    const Style *style = &scene->settings.style;
    const bool has_legend = scene->settings.legend && scene->coloring.is_mapped;
    return (Viewport){style->width, style->height,
                      has_legend ? legend_width(style->width, style->height) : 0, turning};
}

static bool add_camera(Scene *scene, bool turning, Pool *pool, VtkshotError *error) {
    const CameraRequest *request = &scene->settings.camera;
    const Model *model = &scene->model;
    const bool fits = view_needs_fit(request);
    const Shape shape = fits ? scene_shape(scene) : (Shape){.bounds = model->bounds};
    if (scene->settings.aperture > 0 && request->projection == PROJECTION_NONE)
        return FAIL(error, "--aperture needs a camera, and --projection none has none");
    if (!view_aim(&scene->view, request, scene_viewport(scene, turning), &shape, error))
        return false;
    if (fits) {
        const ViewExtent extent =
            view_measure(&scene->view, model->positions, model->vertex_count, pool);
        view_place(&scene->view, &extent, model->bounds);
    }
    Camera first;
    return view_camera(&scene->view, 0, 1, model->bounds, &first, error);
}

static bool add_legend(Scene *scene, VtkshotError *error) {
    const Coloring *coloring = &scene->coloring;
    const Settings *settings = &scene->settings;
    if (scene->view.viewport.reserved == 0)
        return true;
    const Array *array = coloring->choice.array;
    const Strings *names = &array->component_names;
    const size_t component = (size_t)settings->component;
    Buffer title = {0};
    if (array->components == 1)
        buffer_printf(&title, "%s", array->name);
    else if (settings->component < 0)
        buffer_printf(&title, "|%s|", array->name);
    else if (component < names->count && names->items[component][0] != 0)
        buffer_printf(&title, "%s %s", array->name, names->items[component]);
    else
        buffer_printf(&title, "%s[%zu]", array->name, component);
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

Scene *scene_new(const Dataset *dataset, const Settings *settings, bool turning, Pool *pool,
                 VtkshotError *error) {
    Scene *scene = scene_begin(dataset, settings, pool, error);
    if (scene == NULL)
        return NULL;
    const bool needs_tree = settings->style.visibility == VISIBILITY_BSP;
    if (!add_camera(scene, turning, pool, error) || !add_legend(scene, error) ||
        (settings->style.light.kind != LIGHT_NONE && !scene_add_normals(scene, pool, error)) ||
        (needs_tree && !bsp_build(&scene->bsp, &scene->model, error)))
        return fail_scene(scene, dataset, error);
    scene->model.bsp = needs_tree ? &scene->bsp : NULL;
    return scene;
}

void scene_free(Scene *scene) {
    if (scene == NULL)
        return;
    coloring_free(&scene->coloring);
    normals_free(&scene->normals);
    bsp_free(&scene->bsp);
    vtkshot_image_free(scene->legend);
    free(scene->positions);
    mesh_store_free(&scene->meshes);
    free(scene);
}
