/* Reads any bytes as a VTK file, converts every array and draws what there is. */
#include "tests/from_memory.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static const char *const extras[][2] = {
        {"edges", NULL},           {"preset", "1d"},   {"preset", "1f"},    {"log", NULL},
        {"visibility", "painter"}, {"opacity", "0.5"}, {"size", "64x64"},   {"shading", "flat"},
        {"slice", "1,2,3"},        {"clip", "x"},      {"contour", "auto"}, {"isolines", "50%"},
        {"point-radius", "0.1"}};
    const char *const *extra = extras[size % (sizeof extras / sizeof *extras)];
    VtkshotError error;
    VtkshotMesh *mesh = mesh_from_memory("fuzz", bytes, size, NULL, &error);
    VtkshotOptions *options = vtkshot_options_new(&error);
    for (size_t i = 0; mesh != NULL && i < mesh->dataset.whole->array_count; i++) {
        Range range;
        if (array_is_numeric(&mesh->dataset.whole->arrays[i]))
            array_range(&mesh->dataset.whole->arrays[i], ARRAY_MAGNITUDE, NULL, &range, &error);
    }
    if (mesh != NULL && options != NULL && mesh->triangle_count < 2000 &&
        mesh->dataset.whole->point_count < 20000 &&
        vtkshot_options_set(options, "size", "16x16", &error) &&
        vtkshot_options_set(options, "threads", "1", &error) &&
        vtkshot_options_set(options, extra[0], extra[1], &error))
        vtkshot_image_free(vtkshot_render(mesh, options, &error));
    vtkshot_options_free(options);
    vtkshot_mesh_free(mesh);
    return 0;
}
