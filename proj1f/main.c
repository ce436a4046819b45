/* Project 1F: Phong lighting. Each vertex gets one shading value, which is interpolated like a
 * colour and multiplies the colour at the pixel. */
#include "base/vector.h"
#include "course/project.h"

enum { WIDTH = 1000, HEIGHT = 1000 };

/* L points to the light, N is the normal, R is L mirrored in N, and V points to the eye. */
static double phong(Vec3 L, Vec3 N, Vec3 V) {
    const double ambient = 0.3, diffuse = 0.7, specular = 2.8, shininess = 50.5;
    const Vec3 R = vec3_unit(vec3_sub(vec3_scale(N, 2 * vec3_dot(L, N)), L));
    return ambient + diffuse * fmax(0, vec3_dot(L, N)) +
           specular * pow(fmax(0, vec3_dot(R, V)), shininess);
}

int main(int argc, char **argv) {
    Project project = {
        .name = "proj1f",
        .summary = "Draws frame 0 of the course's orbit, lit, or with --all its 1000 frames",
        .preset = "1f",
        .course_file = "proj1f_geometry.vtk",
        .sample = "knot.vtk",
        .offers_all = true};
    project_begin(&project, argc, argv);

    size_t count = 0;
    Triangle *triangles = project_read_triangles(&project, &count);
    const VtkshotMatrices matrices = project_matrices(&project, 0);

    /* The light is at the camera. The camera transform's third column points from the focus, which
     * is the origin, to the eye, and ends with minus their distance. */
    const Vec3 L = {matrices.camera[0][2], matrices.camera[1][2], matrices.camera[2][2]};
    const Vec3 eye = vec3_scale(L, -matrices.camera[3][2]);

    /* Lighting is done in world space, before the vertices move. */
    double(*shading)[3] = project_allocate(&project, count, sizeof *shading);
    for (size_t i = 0; i < count; i++) {
        const Triangle *t = &triangles[i];
        for (int k = 0; k < 3; k++) {
            const Vec3 V = vec3_unit(vec3_sub(eye, (Vec3){t->X[k], t->Y[k], t->Z[k]}));
            shading[i][k] = phong(L, vec3_at(t->normals[k], 0), V);
        }
    }

    project_to_device(&matrices, triangles, count);
    VtkshotImage *image = project_new_image(&project, WIDTH, HEIGHT);
    double *depths = project_new_depths(&project, WIDTH, HEIGHT);
    for (size_t i = 0; i < count; i++)
        project_require(&project, vtkshot_draw_triangle(image, depths, &triangles[i], shading[i],
                                                        &project.error));

    project_write(&project, image, PROJECT_ONLY_IMAGE);
    vtkshot_image_free(image);
    return project_end(&project);
}
