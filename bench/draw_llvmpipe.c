/* llvmpipe's side of "drawing only", through OSMesa, with the indexed mesh in buffer objects. */
#define GL_GLEXT_PROTOTYPES
#include "base/memory.h"
#include "bench/timing.h"

#include <GL/osmesa.h>
#include <stdio.h>

static void upload(GLenum target, const void *bytes, size_t size) {
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, (GLsizeiptr)size, bytes, GL_STATIC_DRAW);
}

static void upload_floats(GLenum array, const double *values, size_t count) {
    float *floats = memory_array(count, sizeof *floats);
    if (floats == NULL)
        exit(2);
    for (size_t i = 0; i < count; i++)
        floats[i] = (float)values[i];
    upload(GL_ARRAY_BUFFER, floats, count * sizeof *floats);
    glEnableClientState(array);
    free(floats);
}

static void set_light(const Light *light) {
    const float ambient = (float)light->ambient, diffuse = (float)light->diffuse;
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0); /* a headlight unless it is moved */
    glEnable(GL_COLOR_MATERIAL);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (const float[]){ambient, ambient, ambient, 1});
    glLightfv(GL_LIGHT0, GL_DIFFUSE, (const float[]){diffuse, diffuse, diffuse, 1});
    glMaterialfv(GL_FRONT, GL_SPECULAR, (const float[]){1, 1, 1, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, (float)light->shininess);
}

static void set_camera(const Scene *scene) {
    Camera camera;
    view_camera(&scene->view, 0, 1, scene->bounds, &camera, NULL);
    const Window window = camera.window;
    const Mat4 to_camera = camera_transform(&camera);
    glLoadMatrixd(&to_camera.m[0][0]);
    glMatrixMode(GL_PROJECTION);
    if (camera.projection == PROJECTION_NONE)
        glOrtho(0, scene->style.width, 0, scene->style.height, -1, 1);
    else
        glFrustum(window.left * camera.near, window.right * camera.near,
                  window.bottom * camera.near, window.top * camera.near, camera.near, camera.far);
}

static void draw(void *context) {
    const Model *model = context;
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glDrawElements(GL_TRIANGLES, (GLsizei)(3 * model->counts[TRIANGLES]), GL_UNSIGNED_INT, NULL);
    glFinish();
}

int main(int argc, char **argv) {
    VtkshotMesh *mesh = NULL;
    Figure *figure = timing_load(argc, argv, &mesh);
    const Scene *scene = &figure->panels->scene;
    const Style *style = &scene->style;
    const Model *model = &scene->models->model;
    const size_t count = (size_t)style->width * (size_t)style->height;
    setenv("LP_NUM_THREADS", argv[3], 1);
    uint32_t *pixels = memory_zeroed(count, sizeof *pixels);
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 0, 0, NULL);
    if (!pixels || !context ||
        !OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, style->width, style->height))
        exit(2);
    upload(GL_ELEMENT_ARRAY_BUFFER, model->vertices[TRIANGLES],
           3 * model->counts[TRIANGLES] * sizeof(uint32_t));
    upload_floats(GL_VERTEX_ARRAY, model->positions, 3 * model->vertex_count);
    glVertexPointer(3, GL_FLOAT, 0, NULL);
    upload_floats(GL_COLOR_ARRAY, model->paint.values, 3 * model->vertex_count);
    glColorPointer(3, GL_FLOAT, 0, NULL);
    if (style->light.kind != LIGHT_NONE) {
        upload_floats(GL_NORMAL_ARRAY, model->normals.directions, 3 * model->vertex_count);
        glNormalPointer(GL_FLOAT, 0, NULL);
        set_light(&style->light);
    }
    glEnable(GL_DEPTH_TEST);
    set_camera(scene);
    timing_report(draw, &scene->models->model);

    size_t drawn = 0;
    for (size_t i = 0; i < count; i++)
        drawn += (pixels[i] & ~COLOR_OPAQUE) != 0;
    if (drawn == 0)
        fprintf(stderr, "llvmpipe drew nothing\n");
    OSMesaDestroyContext(context);
    free(pixels);
    figure_free(figure);
    vtkshot_mesh_free(mesh);
    return drawn > 0 ? 0 : 2;
}
