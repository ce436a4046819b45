/* Project 1A: an image is an array of bytes. */
#include "course/project.h"

enum { WIDTH = 1024, STRIPES = 27, STRIPE_HEIGHT = 50 };

int main(int argc, char **argv) {
    static const uint8_t levels[3] = {0, 128, 255};
    Project project = {.name = "proj1a",
                       .summary = "Writes 27 stripes, one for each mixture of three levels"};
    project_begin(&project, argc, argv);

    VtkshotImage *image = vtkshot_image_new(WIDTH, STRIPES * STRIPE_HEIGHT, 3, &project.error);
    project_require(&project, image != NULL);
    for (int row = 0; row < STRIPES * STRIPE_HEIGHT; row++) {
        const int stripe = row / STRIPE_HEIGHT;
        for (int column = 0; column < WIDTH; column++) {
            uint8_t *pixel = vtkshot_image_at(image, column, row);
            pixel[0] = levels[stripe / 9];
            pixel[1] = levels[stripe / 3 % 3];
            pixel[2] = levels[stripe % 3];
        }
    }
    project_write(&project, image, PROJECT_ONLY_IMAGE);
    vtkshot_image_free(image);
    return project_end(&project);
}
