// The earlier stages of the pipeline, for a course program that does a later one itself.
#include "api/public_mesh.h"
#include "base/memory.h"
#include "course/project.h"
#include "options/options.h"

#include <stdio.h>

void *project_allocate(Project *project, size_t count, size_t size) {
    void *block =
        project->block_count < COUNT_OF(project->blocks) ? memory_zeroed(count, size) : NULL;
    project_require(project, block != NULL || FAIL_MEMORY(&project->error));
    return project->blocks[project->block_count++] = block;
}

static bool has_camera(const Project *project) {
    return project->options->figure.panels->camera.projection != PROJECTION_NONE;
}

/* The course's eye is always 40 times the root of 2 from the origin, and its near plane is 5 away.
 */
static bool is_within_the_course(const Project *project) {
    const Mesh *surface = project->mesh->dataset.surface;
    if (surface == NULL || surface->cell_count > surface->lists[TRIANGLES].count)
        return false;
    for (size_t i = 0; has_camera(project) && i < surface->point_count; i++)
        if (vec3_length(vec3_at(surface->points, i)) > 51)
            return false;
    return true;
}

/* The library shares vertices between triangles and uses all cores, so it is several times as fast.
 */
static _Noreturn void leave_to_library(Project *project) {
    const int step = project->all ? 1 : project->frame_step;
    for (int frame = 0; frame<PROJECT_FRAMES; frame += step> 0 ? step : PROJECT_FRAMES)
        project_write(project, vtkshot_orbit_draw(project->orbit, frame, &project->error),
                      step > 0 ? frame : PROJECT_ONLY_IMAGE);
    exit(project_end(project));
}

Triangle *project_read_triangles(Project *project, size_t *count) {
    project->mesh = project_read(project);
    const bool is_lesson =
        !project->all && (is_within_the_course(project) || strcmp(project->preset, "1d") == 0);
    if (has_camera(project) || !is_lesson)
        project_require(
            project, (project->orbit = vtkshot_orbit_new(project->mesh, project->options,
                                                         PROJECT_FRAMES, &project->error)) != NULL);
    if (!is_lesson)
        leave_to_library(project);
    *count = vtkshot_mesh_triangle_count(project->mesh);
    Triangle *triangles = project_allocate(project, *count, sizeof *triangles);
    project_require(project, vtkshot_mesh_get_triangles(project->mesh, project->options, triangles,
                                                        &project->error));
    return triangles;
}

bool project_read_scalars(Project *project, double (*scalars)[3]) {
    const Mesh *data = project->mesh->dataset.whole;
    const Array *scalar = mesh_array_named(data, ON_POINTS, "hardyglobal");
    if (scalar == NULL || scalar->components > 1 ||
        mesh_array_named(data, ON_POINTS, "color_nodal") != NULL)
        return false;
    project_require(project, vtkshot_mesh_get_values(project->mesh, "point:hardyglobal", scalars,
                                                     &project->error));
    return true;
}

VtkshotImage *project_new_image(Project *project, int width, int height) {
    VtkshotImage *image = vtkshot_image_new(width, height, 3, &project->error);
    project_require(project, image != NULL);
    return image;
}

double *project_new_depths(Project *project, int width, int height) {
    const size_t count = (size_t)width * (size_t)height;
    double *depths = project_allocate(project, count, sizeof *depths);
    for (size_t i = 0; i < count; i++)
        depths[i] = -1;
    return depths;
}

VtkshotMatrices project_matrices(Project *project, int frame) {
    VtkshotMatrices matrices;
    project_require(project,
                    vtkshot_orbit_get_matrices(project->orbit, frame, &matrices, &project->error));
    return matrices;
}

void project_to_device(const VtkshotMatrices *matrices, Triangle *triangles, size_t count) {
    Mat4 camera, view, device;
    memcpy(camera.m, matrices->camera, sizeof camera.m);
    memcpy(view.m, matrices->view, sizeof view.m);
    memcpy(device.m, matrices->device, sizeof device.m);
    const Mat4 both = mat4_multiply(&camera, &view), whole = mat4_multiply(&both, &device);
    for (Triangle *t = triangles; t < triangles + count; t++) {
        for (int i = 0; i < 3; i++) {
            double moved[4];
            mat4_apply(&whole, (Vec3){t->X[i], t->Y[i], t->Z[i]}, moved);
            t->X[i] = moved[0] / moved[3];
            t->Y[i] = moved[1] / moved[3];
            t->Z[i] = moved[2] / moved[3];
        }
    }
}
