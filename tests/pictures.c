/* The tests' meshes and images. */
#include "compare/diff.h"
#include "mesh/array.h"
#include "tests/samples.h"
#include "tests/support.h"

static void release_mesh(void *mesh) {
    vtkshot_mesh_free(mesh);
}

static void release_image(void *image) {
    vtkshot_image_free(image);
}

static void release_options(void *options) {
    vtkshot_options_free(options);
}

static void release_orbit(void *orbit) {
    vtkshot_orbit_free(orbit);
}

static VtkshotError error;

static void *checked(void *object, void (*release)(void *object)) {
    REQUIRE(object != NULL, "%s", error.message);
    return keep_with(object, release);
}

const VtkshotMesh *mesh_of_bytes(const void *bytes, size_t size) {
    return checked(mesh_from_memory("test.vtk", bytes, size, NULL, &error), release_mesh);
}

const VtkshotMesh *mesh_of(const char *text) {
    return mesh_of_bytes(text, strlen(text));
}

const VtkshotMesh *mesh_at(const char *path) {
    return checked(vtkshot_mesh_read(path, NULL, &error), release_mesh);
}

const VtkshotMesh *mesh_of_triangles(const Triangle *triangles, size_t count) {
    return checked(vtkshot_mesh_from_triangles(triangles, count, &error), release_mesh);
}

const VtkshotMesh *mesh_of_binary(const char *text) {
    const Buffer file = sample_binary(text);
    return mesh_of_bytes(file.bytes, file.size);
}

const double *values_of(const VtkshotMesh *mesh, Association association, const char *name) {
    const Array *array = mesh_array_named(mesh->dataset.whole, association, name);
    REQUIRE(array != NULL, "no array %s", name);
    return keep(array_tuples(array, selection_of_all(array), array->components, NULL, NULL));
}

const char *error_of_bytes(const void *bytes, size_t size) {
    REQUIRE(mesh_from_memory("test.vtk", bytes, size, NULL, &error) == NULL, "it was read: %.*s",
            (int)size, (const char *)bytes);
    return text_of("%s", error.message);
}

const char *error_of(const char *text) {
    return error_of_bytes(text, strlen(text));
}

const VtkshotOptions *options_of(const char *words) {
    VtkshotOptions *options = checked(vtkshot_options_new(&error), release_options);
    char *rest = NULL;
    for (char *word = strtok_r(text_of("%s", words), " ", &rest); word;
         word = strtok_r(NULL, " ", &rest)) {
        char *value = strchr(word, '=');
        if (value != NULL)
            *value++ = 0;
        REQUIRE(vtkshot_options_set(options, word, value, &error), "%s", error.message);
    }
    return options;
}

const VtkshotImage *render(const VtkshotMesh *mesh, const char *words) {
    return checked(vtkshot_render(mesh, options_of(words), &error), release_image);
}

const VtkshotImage *render_frame(const VtkshotMesh *mesh, const char *words, int frame,
                                 int frames) {
    VtkshotOrbit *orbit =
        checked(vtkshot_orbit_new(mesh, options_of(words), frames, &error), release_orbit);
    const VtkshotImage *image = vtkshot_orbit_draw(orbit, frame, &error);
    REQUIRE(image != NULL, "%s", error.message);
    return image;
}

const char *render_error(const VtkshotMesh *mesh, const char *words) {
    REQUIRE(vtkshot_render(mesh, options_of(words), &error) == NULL, "it was drawn with %s", words);
    return text_of("%s", error.message);
}

const VtkshotImage *image_at(const char *path) {
    return checked(vtkshot_image_read(path, &error), release_image);
}

VtkshotImage *blank_image(int width, int height, int channels) {
    return checked(vtkshot_image_new(width, height, channels, &error), release_image);
}

Color pixel_at(const VtkshotImage *image, int column, int row) {
    REQUIRE(column >= 0 && column < image->width && row >= 0 && row < image->height,
            "no pixel %d,%d", column, row);
    return image_get(image, column, image->height - 1 - row);
}

uint32_t hex_at(const VtkshotImage *image, int column, int row) {
    return __builtin_bswap32(pixel_at(image, column, row)) >> 8;
}

size_t count_differences(const VtkshotImage *a, const VtkshotImage *b, int tolerance) {
    REQUIRE(images_have_same_size(a, b), "the sizes differ");
    if (a->channels == b->channels &&
        memcmp(a->pixels, b->pixels, image_stride(a) * (size_t)a->height) == 0)
        return 0;
    return image_diff(a, b, tolerance).pixels;
}

Extent extent_of(const VtkshotImage *image, uint32_t background) {
    Extent extent = {image->width, image->height, -1, -1, 0};
    for (int row = 0; row < image->height; row++)
        for (int column = 0; column < image->width; column++)
            if (hex_at(image, column, row) != background)
                extent = (Extent){int_min(extent.left, column), int_min(extent.bottom, row),
                                  int_max(extent.right, column), int_max(extent.top, row),
                                  extent.count + 1};
    return extent;
}

size_t count_color(const VtkshotImage *image, uint32_t hex) {
    return (size_t)image->width * (size_t)image->height - extent_of(image, hex).count;
}

void assert_extent(Extent extent, int left, int bottom, int right, int top) {
    REQUIRE(extent.left == left && extent.bottom == bottom && extent.right == right &&
                extent.top == top,
            "drawn from %d,%d to %d,%d, not %d,%d to %d,%d", extent.left, extent.bottom,
            extent.right, extent.top, left, bottom, right, top);
}
