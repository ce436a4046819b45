/* The public functions that join several modules. Each call has its own threads. */
#include "api/public_mesh.h"
#include "auto/choices.h"
#include "base/memory.h"
#include "base/output.h"
#include "figure/renderer.h"
#include "figure/sources.h"
#include "image/codec.h"
#include "options/options.h"
#include "pipeline/run.h"
#include "reader/read.h"

const char *vtkshot_version(void) {
    return VTKSHOT_VERSION;
}

VtkshotMesh *vtkshot_mesh_read(const char *path, const VtkshotOptions *options,
                               VtkshotError *error) {
    if (!GIVEN(path, error))
        return NULL;
    Pool *pool = pool_new(options_figure(options)->threads);
    const ReadRequest request =
        request_for_reading(options ? &options->figure.panels->input : NULL);
    Dataset dataset;
    VtkshotMesh *mesh =
        public_mesh_new(&dataset, dataset_read(&dataset, path, &request, pool, error), pool, error);
    pool_free(pool);
    return mesh;
}

/* A mesh's own triangles, with no filter. The caller has room for just those, and needs them in one
 * order whatever colours them. */
typedef struct {
    FigureRequest request;
    Cache *cache;
    CacheHolds holds;
    Filtered filtered;
    Layer layer;
    PaintedLayer painted;
} OwnLayer;

static bool own_layer_make(OwnLayer *own, const VtkshotMesh *mesh, const VtkshotOptions *options,
                           BuildLevel level, Pool *pool, VtkshotError *error) {
    if (!request_init(&own->request, options ? &options->figure : NULL) ||
        (own->cache = cache_new()) == NULL)
        return FAIL_MEMORY(error);
    PanelRequest *panel = own->request.panels;
    panel->layers->filters = layer_defaults.filters;
    panel->render.light.two_sided = false; /* so that computed normals follow the winding */
    panel->render.light.kind = LIGHT_HEADLIGHT;
    const PipelineJob filters = {.dataset = &mesh->dataset};
    const Sources sources = {&own->request, own->cache, &own->holds, pool, error, false, false};
    LayerJob job;
    layer_job_init(&job, &own->filtered, &own->request, (RequestPlace){0});
    job.level = level;
    job.keeps_blocks_apart = true;
    own->painted.layer = &own->layer;
    return pipeline_run(&own->filtered, &filters, &(PipelineMeans){.pool = pool, .error = error}) &&
           sources_coloring_files(&sources, (RequestPlace){0}, &job.files, &own->holds) &&
           layer_make(&own->layer, &job, pool, error) &&
           painting_make(&own->painted, 1, false, NULL, error);
}

static void own_layer_free(OwnLayer *own) {
    painting_free(&own->painted);
    layer_free(&own->layer);
    filtered_free(&own->filtered);
    cache_release(&own->holds);
    cache_free(own->cache);
    request_free(&own->request);
}

static void copy_triangle(const PaintedLayer *painted, size_t actor, size_t index,
                          Triangle *triangle) {
    const Model *model = &painted->layer->actors[actor].model;
    const Paint *paint = &painted->paints[actor];
    const uint32_t *ids = model->vertices[TRIANGLES] + 3 * index;
    for (int corner = 0; corner < 3; corner++) {
        const Vec3 position = vec3_at(model->positions, ids[corner]);
        triangle->X[corner] = position.x;
        triangle->Y[corner] = position.y;
        triangle->Z[corner] = position.z;
        vec3_put(triangle->colors[corner], 0,
                 painting_color_at(painted, paint, paint_index(paint, ids, corner, index)));
        vec3_put(triangle->normals[corner], 0,
                 vec3_at(model->normals.directions, model_normal_index(model, index, corner)));
    }
}

bool vtkshot_mesh_get_triangles(const VtkshotMesh *mesh, const VtkshotOptions *options,
                                Triangle *triangles, VtkshotError *error) {
    if (!GIVEN(mesh, error) ||
        (triangles == NULL && vtkshot_mesh_triangle_count(mesh) > 0 && !GIVEN(triangles, error)))
        return false;
    Pool *pool = pool_new(options_figure(options)->threads);
    OwnLayer own = {0};
    const bool ok = own_layer_make(&own, mesh, options, BUILD_WHOLE, pool, error);
    for (size_t actor = 0; ok && triangles != NULL && actor < own.layer.actor_count; actor++)
        for (size_t i = 0; i < own.layer.actors[actor].model.counts[TRIANGLES]; i++)
            copy_triangle(&own.painted, actor, i, triangles++);
    if (!ok)
        error_prefix(error, mesh->dataset.name);
    own_layer_free(&own);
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
        (values == NULL && vtkshot_mesh_triangle_count(mesh) > 0 && !GIVEN(values, error)))
        return false;
    const Array *found = mesh_array_called(mesh->dataset.whole, array);
    OwnLayer own = {0};
    bool ok = (found != NULL || FAIL(error, "there is no numeric array '%.100s'", array) ||
               color_source_fail_listing(mesh->dataset.whole, 1, SIZE_MAX, error)) &&
              own_layer_make(&own, mesh, NULL, BUILD_SHAPES, NULL, error);
    const Actor *actors = own.layer.actors;
    for (size_t i = 0, done = 0; ok && i < own.layer.actor_count;
         done += actors[i++].model.counts[TRIANGLES])
        ok = actors[i].model.counts[TRIANGLES] == 0 ||
             copy_values(&actors[i], found, values + done, error);
    if (!ok)
        error_prefix(error, mesh->dataset.name);
    own_layer_free(&own);
    return ok;
}

bool vtkshot_image_write(const VtkshotImage *image, const char *path, const VtkshotOptions *options,
                         VtkshotError *error) {
    if (!GIVEN(image, error) || !GIVEN(path, error))
        return false;
    const FigureRequest *request = options_figure(options);
    Pool *pool = pool_new(request->threads);
    Encoder encoder = {0};
    bool ok =
        image_encode(&encoder, image,
                     image_format_for(path, request->compression == COMPRESSION_BEST), pool, error);
    if (ok)
        ok = output_save(path, encoder.file.bytes, encoder.file.size, error);
    else
        error_prefix(error, path);
    encoder_free(&encoder);
    pool_free(pool);
    return ok;
}

uint8_t *vtkshot_image_encode(const VtkshotImage *image, const VtkshotOptions *options,
                              size_t *size, VtkshotError *error) {
    if (!GIVEN(image, error) || !GIVEN(size, error))
        return NULL;
    const FigureRequest *request = options_figure(options);
    Pool *pool = pool_new(request->threads);
    Encoder encoder = {0};
    uint8_t *bytes = NULL;
    if (image_encode(&encoder, image,
                     request->compression == COMPRESSION_BEST ? FORMAT_PNG_BEST : FORMAT_PNG, pool,
                     error)) {
        bytes = encoder.file.bytes;
        *size = encoder.file.size;
        encoder.file = (Buffer){0};
    }
    encoder_free(&encoder);
    pool_free(pool);
    return bytes;
}

void vtkshot_bytes_free(uint8_t *bytes) {
    free(bytes);
}

struct VtkshotOrbit {
    Figure *figure;
    Renderer renderer;
    int frames;
};

static VtkshotOrbit *orbit_new(const VtkshotMesh *mesh, const VtkshotOptions *options, int frames,
                               bool turning, VtkshotError *error) {
    VtkshotOrbit *orbit = memory_zeroed(1, sizeof *orbit);
    if (orbit == NULL) {
        error_set_memory(error, mesh->dataset.name);
        return NULL;
    }
    orbit->frames = frames;
    Pool *pool = pool_new(options_figure(options)->threads);
    Choices choices = {0};
    orbit->figure =
        auto_figure_new(&(FigureJob){options ? &options->figure : NULL, &mesh->dataset, BUILD_WHOLE,
                                     turning, .pool = pool, .is_still = !turning},
                        &choices, error);
    orbit->renderer = renderer_for(orbit->figure, pool, false);
    strings_free(&choices.words);
    if (orbit->figure != NULL)
        return orbit;
    vtkshot_orbit_free(orbit);
    return NULL;
}

VtkshotOrbit *vtkshot_orbit_new(const VtkshotMesh *mesh, const VtkshotOptions *options, int frames,
                                VtkshotError *error) {
    if (!GIVEN(mesh, error))
        return NULL;
    if (frames >= 1)
        return orbit_new(mesh, options, frames, true, error);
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
        !panel_camera(orbit->figure->panels, frame, orbit->frames, &camera, error))
        return false;
    const Style *style = &orbit->figure->panels->scene.style;
    camera_transforms(&camera, style->width, style->height, transforms);
    memcpy(matrices->camera, transforms[0].m, sizeof matrices->camera);
    memcpy(matrices->view, transforms[1].m, sizeof matrices->view);
    memcpy(matrices->device, transforms[2].m, sizeof matrices->device);
    return true;
}

void vtkshot_orbit_free(VtkshotOrbit *orbit) {
    if (orbit == NULL)
        return;
    renderer_free(&orbit->renderer);
    figure_free(orbit->figure);
    pool_free(orbit->renderer.pool);
    free(orbit);
}

VtkshotImage *vtkshot_render(const VtkshotMesh *mesh, const VtkshotOptions *options,
                             VtkshotError *error) {
    if (!GIVEN(mesh, error))
        return NULL;
    VtkshotOrbit *still = orbit_new(mesh, options, 1, false, error);
    VtkshotImage *image = NULL;
    if (still != NULL && vtkshot_orbit_draw(still, 0, error) != NULL) {
        image = still->renderer.image;
        still->renderer.image = NULL;
    }
    vtkshot_orbit_free(still);
    return image;
}
