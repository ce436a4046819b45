/* Writes the samples in data/, and on demand the gallery's results and a file as large as the
 * course's for 1C. */
#include "base/memory.h"
#include "base/path.h"
#include "data/sample.h"

#include <string.h>

static void shape_small_mosaic(Sample *sample) {
    shape_mosaic(sample, 60, 45);
}

typedef struct {
    const char *name, *title;
    void (*make)(Sample *sample);
    bool binary;
} Recipe;

static const Recipe samples[] = {
    {"gyroid.vtk", "An isosurface of a gyroid, cut to a ball", shape_gyroid, true},
    {"knot.vtk", "A trefoil knot with normals and texture coordinates", shape_knot, false},
    {"elbow.vtk", "Hexahedra in the wall of a bent pipe", shape_elbow, false},
    {"lorenz.vtk", "A path on the Lorenz attractor", shape_lorenz, true},
    {"galaxy.vtk", "Particles in two spiral arms", shape_galaxy, true},
    {"ripples.vtk", "Waves from two sources", shape_ripples, true},
    {"crossing.vtk", "Three rectangles through one another", shape_crossing, false},
    {"blobs_device.vtk", "An isosurface in device space, for project 1D", shape_blobs, true},
    {"mosaic_device.vtk", "Flat triangles in device space, for project 1C", shape_small_mosaic,
     false},
};

static const Recipe results[] = {
    {"convection.vtk", "Warm plumes in a box of fluid", result_convection, true},
    {"convection_later.vtk", "The same a little later", result_convection_later, true},
    {"flow.vtk", "A swirling stream past a sphere", result_flow, true},
    {"body.vtk", "The sphere in flow.vtk", result_body, true},
    {"beam.vtk", "A cantilever that is bent and twisted", result_beam, true},
    {"grains.vtk", "A heap of grains of many sizes", result_grains, true},
};

static char *path_in(const char *folder, const char *name) {
    char *path = path_join(folder, name);
    if (path == NULL)
        sample_fail("out of memory");
    return path;
}

static void write_checker(const char *folder) {
    static const uint8_t colors[2][3] = {{245, 238, 220}, {200, 62, 52}};
    VtkshotError error;
    VtkshotImage *image = vtkshot_image_new(128, 128, 3, &error);
    for (int i = 0; image != NULL && i < 128 * 128; i++)
        memcpy(vtkshot_image_at(image, i % 128, i / 128), colors[(i % 128 / 16 + i / 128 / 16) % 2],
               3);
    char *path = path_in(folder, "checker.png");
    if (image == NULL || !vtkshot_image_write(image, path, NULL, &error))
        sample_fail(error.message);
    free(path);
    vtkshot_image_free(image);
}

static void write_all(const Recipe *recipes, size_t count, const char *folder) {
    for (const Recipe *recipe = recipes; recipe < recipes + count; recipe++) {
        Sample sample = {0};
        char *path = path_in(folder, recipe->name);
        recipe->make(&sample);
        sample_write(&sample, path, recipe->title, recipe->binary);
        free(path);
    }
}

int main(int argc, char **argv) {
    if (argc == 3 && strcmp(argv[1], "1c") == 0) {
        Sample sample = {0};
        shape_mosaic(&sample, 1250, 1000);
        sample_write(&sample, argv[2], "2.5 million flat triangles in device space", true);
        return 0;
    }
    if (argc == 3 && strcmp(argv[1], "results") == 0) {
        write_all(results, COUNT_OF(results), argv[2]);
        return 0;
    }
    if (argc != 3 || strcmp(argv[1], "samples") != 0)
        sample_fail("usage: generate samples|results FOLDER, or generate 1c FILE.vtk");
    write_all(samples, COUNT_OF(samples), argv[2]);
    write_checker(argv[2]);
    return 0;
}
