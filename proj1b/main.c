/* Project 1B: the scanline algorithm on going-right triangles, whose left side is vertical. */
#include "course/project.h"

enum { TRIANGLE_COUNT = 100 };

/* A 10 by 10 grid. The tips reach farther from left to right and rise from row to row. */
static Triangle going_right(int index) {
    static const double palette[6][3] = {{255, 128, 0}, {255, 0, 127},   {0, 204, 204},
                                         {76, 153, 0},  {255, 204, 204}, {204, 204, 0}};
    const int column = index % 10, row = index / 10;
    const double left = 100 * column, bottom = 100 * row;
    double x[3] = {left, left, left + 10 * (column + 1)};
    double y[3] = {bottom, bottom + 99, bottom + 20 * row - 30};
    if (index == 5) /* two more hang off the screen */
        y[0] = -10;
    if (index == 49)
        x[2] = 1100;

    Triangle triangle = {0};
    for (int i = 0; i < 3; i++) {
        const int vertex = (index + i) % 3; /* the vertices come in no fixed order */
        triangle.X[vertex] = x[i];
        triangle.Y[vertex] = y[i];
        for (int channel = 0; channel < 3; channel++)
            triangle.colors[vertex][channel] = palette[index % 6][channel] / 255;
    }
    return triangle;
}

int main(int argc, char **argv) {
    Project project = {.name = "proj1b",
                       .summary = "Draws 100 going-right triangles, or the flat triangles of FILE",
                       .preset = "1b"};
    project_begin(&project, argc, argv);

    Triangle triangles[TRIANGLE_COUNT];
    for (int i = 0; i < TRIANGLE_COUNT; i++)
        triangles[i] = going_right(i);
    project_draw(&project, project.file ? project_read(&project)
                                        : vtkshot_mesh_from_triangles(triangles, TRIANGLE_COUNT,
                                                                      &project.error));
    return project_end(&project);
}
