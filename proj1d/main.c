/* Project 1D: a colour and a depth at each vertex, interpolated, and a z-buffer. The triangles pass
 * through an array here, where a student's own rasterizer would take them. */
#include "cli/project.h"

#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    Project project = {.name = "proj1d",
                       .summary = "Draws device-space triangles with depth and per-vertex colour",
                       .preset = "1d",
                       .course_file = "proj1d_geometry.vtk",
                       .sample = "blobs_device.vtk"};
    project_begin(&project, argc, argv);

    VtkshotMesh *mesh = project_read(&project);
    const size_t count = vtkshot_mesh_triangle_count(mesh);
    Triangle *triangles = calloc(count + 1, sizeof *triangles);
    if (triangles == NULL)
        snprintf(project.error.message, sizeof project.error.message, "out of memory");
    project_require(&project,
                    triangles != NULL && vtkshot_mesh_get_triangles(mesh, project.options,
                                                                    triangles, &project.error));
    vtkshot_mesh_free(mesh);

    project_draw(&project, vtkshot_mesh_from_triangles(triangles, count, &project.error));
    free(triangles);
    return project_end(&project);
}
