/* Project 1C: arbitrary triangles. Each is two of 1B's, back to back at its middle vertex.
 * There is no depth yet, so the later triangle wins. */
#include "cli/project.h"

int main(int argc, char **argv) {
    Project project = {.name = "proj1c",
                       .summary = "Draws flat device-space triangles at 1786x1344",
                       .preset = "1c",
                       .course_file = "proj1c_geometry.vtk",
                       .sample = "mosaic_device.vtk"};
    project_begin(&project, argc, argv);
    project_draw(&project, project_read(&project));
    return project_end(&project);
}
