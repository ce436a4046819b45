/* Project 1E: a camera. The triangles are now in world space, and the camera, view and device
 * transforms place them anew for each frame. */
#include "course/project.h"

enum { WIDTH = 1000, HEIGHT = 1000 };

/* A row vector times a matrix. */
static void apply(const double in[4], double matrix[4][4], double out[4]) {
    for (int j = 0; j < 4; j++)
        out[j] = in[0] * matrix[0][j] + in[1] * matrix[1][j] + in[2] * matrix[2][j] +
                 in[3] * matrix[3][j];
}

/* The product does `first` and then `second`. */
static void compose(double first[4][4], double second[4][4], double product[4][4]) {
    for (int i = 0; i < 4; i++)
        apply(first[i], second, product[i]);
}

/* Dividing by w is what makes distant things small. */
static Triangle to_device(Triangle triangle, double matrix[4][4]) {
    for (int i = 0; i < 3; i++) {
        double moved[4];
        apply((const double[]){triangle.X[i], triangle.Y[i], triangle.Z[i], 1}, matrix, moved);
        triangle.X[i] = moved[0] / moved[3];
        triangle.Y[i] = moved[1] / moved[3];
        triangle.Z[i] = moved[2] / moved[3];
    }
    return triangle;
}

int main(int argc, char **argv) {
    Project project = {.name = "proj1e",
                       .summary = "Draws frames 0, 250, 500 and 750 of the course's orbit, unlit",
                       .preset = "1e",
                       .course_file = "proj1e_geometry.vtk",
                       .other_file = "proj1f_geometry.vtk",
                       .sample = "knot.vtk",
                       .frame_step = 250};
    project_begin(&project, argc, argv);

    size_t count = 0;
    const Triangle *triangles = project_read_triangles(&project, &count);
    for (int frame = 0; frame < PROJECT_FRAMES; frame += project.frame_step) {
        VtkshotMatrices matrices = project_matrices(&project, frame);
        double to_view[4][4], to_pixels[4][4];
        compose(matrices.camera, matrices.view, to_view);
        compose(to_view, matrices.device, to_pixels);

        VtkshotImage *image = project_new_image(&project, WIDTH, HEIGHT);
        double *depths = project_new_depths(&project, WIDTH, HEIGHT);
        for (size_t i = 0; i < count; i++) {
            const Triangle placed = to_device(triangles[i], to_pixels);
            project_require(&project,
                            vtkshot_draw_triangle(image, depths, &placed, NULL, &project.error));
        }
        project_write(&project, image, frame);
        vtkshot_image_free(image);
    }
    return project_end(&project);
}
