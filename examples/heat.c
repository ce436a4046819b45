/* Heat flows from a hot spot that circles over a cold plate. The solver draws its own frames, from
 * the array that it computes in: heat FOLDER */
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <vtkshot.h>

enum { WIDTH = 160, HEIGHT = 100, FRAMES = 24, STEPS_PER_FRAME = 150 };

static float temperature[HEIGHT][WIDTH], next[HEIGHT][WIDTH];

/* One explicit step of the heat equation, with the edges held at 0. */
static void advance(int step) {
    const double angle = 6.283 * step / (FRAMES * STEPS_PER_FRAME);
    for (int y = 1; y < HEIGHT - 1; y++) {
        for (int x = 1; x < WIDTH - 1; x++) {
            const float around = temperature[y][x - 1] + temperature[y][x + 1] +
                                 temperature[y - 1][x] + temperature[y + 1][x];
            const bool is_heated = hypot(x - 80 - 45 * cos(angle), y - 50 - 25 * sin(angle)) < 6;
            next[y][x] = is_heated ? 100 : 0.2F * (temperature[y][x] + around);
        }
    }
    memcpy(temperature, next, sizeof next);
}

static bool write_frame(const VtkshotMesh *mesh, const VtkshotOptions *options, const char *folder,
                        int frame, VtkshotError *error) {
    char path[4096];
    snprintf(path, sizeof path, "%s/%04d.png", folder, frame);
    VtkshotImage *image = vtkshot_render(mesh, options, error);
    const bool ok = image != NULL && vtkshot_image_write(image, path, options, error);
    vtkshot_image_free(image);
    return ok;
}

int main(int argc, char **argv) {
    static const char *const settings[][2] = {
        {"size", "640xauto"}, {"range", "0,100"}, {"colormap", "inferno"}};
    const VtkshotValues values = {
        .data = temperature, .type = VTKSHOT_FLOAT32, .count = (size_t)WIDTH * HEIGHT};
    VtkshotError error = {"usage: heat FOLDER"};
    VtkshotOptions *options = vtkshot_options_new(&error);
    VtkshotMesh *mesh =
        vtkshot_mesh_from_image((const size_t[]){WIDTH, HEIGHT, 1}, (const double[]){0, 0, 0},
                                (const double[]){1, 1, 1}, &error);
    bool ok =
        argc == 2 && options && mesh && vtkshot_mesh_add_array(mesh, "T", false, &values, &error);
    for (size_t i = 0; ok && i < sizeof settings / sizeof *settings; i++)
        ok = vtkshot_options_set(options, settings[i][0], settings[i][1], &error);
    for (int frame = 0; ok && frame < FRAMES; frame++) {
        for (int step = 0; step < STEPS_PER_FRAME; step++)
            advance(frame * STEPS_PER_FRAME + step);
        ok = write_frame(mesh, options, argv[1], frame, &error);
    }
    if (!ok)
        fprintf(stderr, "%s\n", error.message);
    vtkshot_mesh_free(mesh);
    vtkshot_options_free(options);
    return ok ? 0 : 2;
}
