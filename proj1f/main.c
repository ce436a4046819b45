/* Project 1F: Phong lighting. Each vertex gets one shading value,
 *     0.3 + 0.7 max(0, L.N) + 2.8 max(0, R.V)^50.5,
 * which is interpolated like a colour and multiplies the colour at the pixel. */
#include "cli/project.h"

enum { FRAMES = 1000 };

int main(int argc, char **argv) {
    Project project = {
        .name = "proj1f",
        .summary = "Draws frame 0 of the course's orbit, lit, or with --all its 1000 frames",
        .preset = "1f",
        .course_file = "proj1f_geometry.vtk",
        .sample = "knot.vtk",
        .offers_all = true};
    project_begin(&project, argc, argv);

    VtkshotMesh *mesh = project_read(&project);
    VtkshotOrbit *orbit = vtkshot_orbit_new(mesh, project.options, FRAMES, &project.error);
    project_require(&project, orbit != NULL);
    for (int frame = 0; frame < (project.all ? FRAMES : 1); frame++)
        project_write(&project, vtkshot_orbit_draw(orbit, frame, &project.error),
                      project.all ? frame : PROJECT_ONLY_IMAGE);
    vtkshot_orbit_free(orbit);
    vtkshot_mesh_free(mesh);
    return project_end(&project);
}
