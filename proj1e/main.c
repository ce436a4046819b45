/* Project 1E: a camera. The triangles are now in world space, and the camera, view and device
 * transforms place them anew for each frame. */
#include "cli/project.h"

enum { FRAMES = 1000 };

int main(int argc, char **argv) {
    Project project = {.name = "proj1e",
                       .summary = "Draws frames 0, 250, 500 and 750 of the course's orbit, unlit",
                       .preset = "1e",
                       .course_file = "proj1e_geometry.vtk",
                       .other_file = "proj1f_geometry.vtk",
                       .sample = "knot.vtk"};
    project_begin(&project, argc, argv);

    VtkshotMesh *mesh = project_read(&project);
    VtkshotOrbit *orbit = vtkshot_orbit_new(mesh, project.options, FRAMES, &project.error);
    project_require(&project, orbit != NULL);
    for (int frame = 0; frame < FRAMES; frame += FRAMES / 4)
        project_write(&project, vtkshot_orbit_draw(orbit, frame, &project.error), frame);
    vtkshot_orbit_free(orbit);
    vtkshot_mesh_free(mesh);
    return project_end(&project);
}
