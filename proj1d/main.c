/* Project 1D: a colour and a depth at each vertex, which the fill interpolates, and a z-buffer. */
#include "course/project.h"

#include <math.h>

enum { WIDTH = 1000, HEIGHT = 1000, KNOTS = 8 };

/* The course's ramp is linear between these values. */
static void map_scalar(double scalar, double color[3]) {
    static const double values[KNOTS] = {1, 2, 2.5, 3, 3.5, 4, 5, 6};
    static const double levels[KNOTS][3] = {{71, 71, 219}, {0, 0, 91},    {0, 255, 255},
                                            {0, 128, 0},   {255, 255, 0}, {255, 96, 0},
                                            {107, 0, 0},   {224, 76, 76}};
    int k = 0;
    while (k + 2 < KNOTS && scalar >= values[k + 1])
        k++;
    const double t = fmin(fmax((scalar - values[k]) / (values[k + 1] - values[k]), 0), 1);
    for (int channel = 0; channel < 3; channel++)
        color[channel] =
            (levels[k][channel] + t * (levels[k + 1][channel] - levels[k][channel])) / 255;
}

int main(int argc, char **argv) {
    Project project = {.name = "proj1d",
                       .summary = "Draws device-space triangles with depth and per-vertex colour",
                       .preset = "1d",
                       .course_file = "proj1d_geometry.vtk",
                       .sample = "blobs_device.vtk"};
    project_begin(&project, argc, argv);

    size_t count = 0;
    Triangle *triangles = project_read_triangles(&project, &count);
    double(*scalars)[3] = project_allocate(&project, count, sizeof *scalars);
    if (project_read_scalars(&project, scalars))
        for (size_t i = 0; i < count; i++)
            for (int vertex = 0; vertex < 3; vertex++)
                if (!isnan(scalars[i][vertex])) /* the course reads the scalar as a float */
                    map_scalar((float)scalars[i][vertex], triangles[i].colors[vertex]);

    /* -1 is as far as can be seen. A pixel is drawn only by a triangle that is nearer. */
    double *depths = project_allocate(&project, (size_t)WIDTH * HEIGHT, sizeof *depths);
    for (int pixel = 0; pixel < WIDTH * HEIGHT; pixel++)
        depths[pixel] = -1;

    VtkshotImage *image = project_new_image(&project, WIDTH, HEIGHT);
    for (size_t i = 0; i < count; i++)
        project_require(&project,
                        vtkshot_draw_triangle(image, depths, &triangles[i], NULL, &project.error));

    project_write(&project, image, PROJECT_ONLY_IMAGE);
    vtkshot_image_free(image);
    return project_end(&project);
}
