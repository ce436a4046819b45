/* Project 1C: arbitrary triangles. Each is two of 1B's, back to back at its middle vertex. The fill
 * finds where each column crosses the bottom and the top edge, and colours the pixels between. */
#include "course/project.h"

enum { WIDTH = 1786, HEIGHT = 1344 };

int main(int argc, char **argv) {
    Project project = {.name = "proj1c",
                       .summary = "Draws flat device-space triangles at 1786x1344",
                       .preset = "1c",
                       .course_file = "proj1c_geometry.vtk",
                       .sample = "mosaic_device.vtk"};
    project_begin(&project, argc, argv);

    size_t count = 0;
    const Triangle *triangles = project_read_triangles(&project, &count);
    VtkshotImage *image = project_new_image(&project, WIDTH, HEIGHT);

    /* There is no depth buffer yet, so the later triangle wins. */
    for (size_t i = 0; i < count; i++)
        project_require(&project,
                        vtkshot_draw_triangle(image, NULL, &triangles[i], NULL, &project.error));

    project_write(&project, image, PROJECT_ONLY_IMAGE);
    vtkshot_image_free(image);
    return project_end(&project);
}
