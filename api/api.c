/* The public functions that join several modules. Each call has its own threads. */
#include "api/public_mesh.h"
#include "base/memory.h"
#include "base/output.h"
#include "figure/renderer.h"
#include "image/codec.h"
#include "options/options.h"
#include "reader/read.h"

const char *vtkshot_version(void) {
    return VTKSHOT_VERSION;
}

VtkshotMesh *vtkshot_mesh_read(const char *path, const VtkshotOptions *options,
                               VtkshotError *error) {
    if (!GIVEN(path, error))
        return NULL;
    Pool *pool = pool_new(options_settings(options)->threads);
    const ReadRequest request = settings_read_request(options_settings(options));
    Dataset dataset;
    VtkshotMesh *mesh =
        public_mesh_new(&dataset, dataset_read(&dataset, path, &request, pool, error), pool, error);
    pool_free(pool);
    return mesh;
}

/* The caller has room for the mesh's own triangles, and needs them in one order whatever colours
 * them. */
static bool make_own_layer(Layer *layer, const VtkshotMesh *mesh, const Settings *given,
                           bool paints, Pool *pool, VtkshotError *error) {
    Settings settings = *given;
    settings.filters = settings_defaults.filters;
    settings.keeps_blocks_apart = true;
    return layer_make(layer, &mesh->dataset, &settings, paints, pool, error);
}

static void copy_triangle(const Layer *layer, const Model *model, size_t index,
                          Triangle *triangle) {
    const uint32_t *ids = model->vertices[TRIANGLES] + 3 * index;
    for (int corner = 0; corner < 3; corner++) {
        const Vec3 position = vec3_at(model->positions, ids[corner]);
        triangle->X[corner] = position.x;
        triangle->Y[corner] = position.y;
        triangle->Z[corner] = position.z;
        vec3_put(triangle->colors[corner], 0,
                 coloring_at(&layer->coloring, &model->paint,
                             paint_index(&model->paint, ids, corner, index)));
        vec3_put(triangle->normals[corner], 0,
                 vec3_at(model->normals.directions, model_normal_index(model, index, corner)));
    }
}

bool vtkshot_mesh_get_triangles(const VtkshotMesh *mesh, const VtkshotOptions *options,
                                Triangle *triangles, VtkshotError *error) {
    if (!GIVEN(mesh, error) || (vtkshot_mesh_triangle_count(mesh) > 0 && !GIVEN(triangles, error)))
        return false;
    Pool *pool = pool_new(options_settings(options)->threads);
    Settings settings = *options_settings(options);
    settings.style.light.two_sided = false; /* so that computed normals follow the winding */

    Layer layer = {0};
    bool ok = make_own_layer(&layer, mesh, &settings, true, pool, error) &&
              coloring_finish(&layer.coloring, layer.actors, layer.actor_count, &settings, error);
    for (Actor *actor = layer.actors; ok && actor < layer.actors + layer.actor_count; actor++) {
        ok = actor_add_normals(actor, &settings, pool, error);
        for (size_t i = 0; ok && i < actor->model.counts[TRIANGLES]; i++)
            copy_triangle(&layer, &actor->model, i, triangles++);
    }
    if (!ok)
        error_prefix(error, mesh->dataset.name);
    layer_free(&layer);
    pool_free(pool);
    return ok;
}

static bool copy_values(const Actor *actor, const Array *original, double (*out)[3],
                        VtkshotError *error) {
    const Array *array = mesh_array_like(actor->surface, original);
    double *values =
        array ? array_scalars(array, selection_of_all(array), ARRAY_MAGNITUDE, NULL, error) : NULL;
    const bool ok = array == NULL || values != NULL;
    for (size_t i = 0; i < 3 * actor->model.counts[TRIANGLES]; i++)
        out[i / 3][i % 3] =
            values ? values[array->association == ON_POINTS ? actor->model.vertices[TRIANGLES][i]
                                                            : i / 3]
                   : NAN;
    free(values);
    return ok;
}

bool vtkshot_mesh_get_values(const VtkshotMesh *mesh, const char *array, double (*values)[3],
                             VtkshotError *error) {
    if (!GIVEN(mesh, error) || !GIVEN(array, error) ||
        (vtkshot_mesh_triangle_count(mesh) > 0 && !GIVEN(values, error)))
        return false;
    const Array *found = color_source_find_named(mesh->dataset.whole, array);
    Layer layer = {0};
    bool ok = (found != NULL || FAIL(error, "there is no numeric array '%.100s'", array) ||
               color_source_fail_listing(mesh->dataset.whole, 1, SIZE_MAX, error)) &&
              make_own_layer(&layer, mesh, &settings_defaults, false, NULL, error);
    for (size_t i = 0, done = 0; ok && i < layer.actor_count;
         done += layer.actors[i++].model.counts[TRIANGLES])
        ok = layer.actors[i].model.counts[TRIANGLES] == 0 ||
             copy_values(&layer.actors[i], found, values + done, error);
    if (!ok)
        error_prefix(error, mesh->dataset.name);
    layer_free(&layer);
    return ok;
}

bool vtkshot_image_write(const VtkshotImage *image, const char *path, const VtkshotOptions *options,
                         VtkshotError *error) {
    if (!GIVEN(image, error) || !GIVEN(path, error))
        return false;
    const Settings *settings = options_settings(options);
    Pool *pool = pool_new(settings->threads);
    Encoder encoder = {0};
    bool ok = image_encode(&encoder, image,
                           image_format_for(path, settings->compression == COMPRESSION_BEST), pool,
                           error);
    if (ok)
        ok = output_save(path, encoder.file.bytes, encoder.file.size, error);
    else
        error_prefix(error, path);
    encoder_free(&encoder);
    pool_free(pool);
    return ok;
}

struct VtkshotOrbit {
    Scene *scene;
    Renderer renderer;
    int frames;
};

static VtkshotOrbit *orbit_new(const VtkshotMesh *mesh, const Settings *settings, int frames,
                               bool turning, VtkshotError *error) {
    VtkshotOrbit *orbit = memory_zeroed(1, sizeof *orbit);
    if (orbit == NULL) {
        error_set_memory(error, mesh->dataset.name);
        return NULL;
    }
    orbit->frames = frames;
    orbit->renderer.pool = pool_new(settings->threads);
    orbit->renderer.scene = orbit->scene =
        scene_new(&mesh->dataset, settings, turning, orbit->renderer.pool, error);
    if (orbit->scene != NULL)
        return orbit;
    vtkshot_orbit_free(orbit);
    return NULL;
}

VtkshotOrbit *vtkshot_orbit_new(const VtkshotMesh *mesh, const VtkshotOptions *options, int frames,
                                VtkshotError *error) {
    if (!GIVEN(mesh, error))
        return NULL;
    if (frames >= 1)
        return orbit_new(mesh, options_settings(options), frames, true, error);
    error_set(error, "an orbit needs at least one frame, not %d", frames);
    return NULL;
}

static bool check_frame(const VtkshotOrbit *orbit, int frame, VtkshotError *error) {
    return (frame >= 0 && frame < orbit->frames) ||
           FAIL(error, "there is no frame %d: the orbit's frames are 0 to %d", frame,
                orbit->frames - 1);
}

const VtkshotImage *vtkshot_orbit_draw(VtkshotOrbit *orbit, int frame, VtkshotError *error) {
    return GIVEN(orbit, error) && check_frame(orbit, frame, error) &&
                   renderer_draw(&orbit->renderer, frame, orbit->frames, error)
               ? orbit->renderer.image
               : NULL;
}

bool vtkshot_orbit_get_matrices(const VtkshotOrbit *orbit, int frame, VtkshotMatrices *matrices,
                                VtkshotError *error) {
    Camera camera;
    Mat4 transforms[3];
    if (!GIVEN(orbit, error) || !GIVEN(matrices, error) || !check_frame(orbit, frame, error) ||
        !scene_camera(orbit->scene, frame, orbit->frames, &camera, error))
        return false;
    camera_transforms(&camera, orbit->scene->settings.style.width,
                      orbit->scene->settings.style.height, transforms);
    memcpy(matrices->camera, transforms[0].m, sizeof matrices->camera);
    memcpy(matrices->view, transforms[1].m, sizeof matrices->view);
    memcpy(matrices->device, transforms[2].m, sizeof matrices->device);
    return true;
}

void vtkshot_orbit_free(VtkshotOrbit *orbit) {
    if (orbit == NULL)
        return;
    renderer_free(&orbit->renderer);
    scene_free(orbit->scene);
    pool_free(orbit->renderer.pool);
    free(orbit);
}

VtkshotImage *vtkshot_render(const VtkshotMesh *mesh, const VtkshotOptions *options,
                             VtkshotError *error) {
    if (!GIVEN(mesh, error))
        return NULL;
    VtkshotOrbit *still = orbit_new(mesh, options_settings(options), 1, false, error);
    VtkshotImage *image = NULL;
    if (still != NULL && vtkshot_orbit_draw(still, 0, error) != NULL) {
        image = still->renderer.image;
        still->renderer.image = NULL;
    }
    vtkshot_orbit_free(still);
    return image;
}
