#include "scene/public_mesh.h"

#include "base/memory.h"

/* Takes over the input, whether or not it could be opened. */
static VtkshotMesh *mesh_from_input(Input *input, bool opened, Pool *pool, VtkshotError *error) {
    VtkshotMesh *mesh = opened ? memory_zeroed(1, sizeof *mesh) : NULL;
    if (mesh == NULL) {
        if (opened)
            error_set(error, "%s: out of memory", input->name);
        input_close(input);
        return NULL;
    }
    mesh->dataset.source.input = *input;
    const bool parsed = dataset_parse(&mesh->dataset, pool, error);
    if (input_check(&mesh->dataset.source.input, error) && parsed &&
        surface_extract(&mesh->surface, &mesh->dataset, pool, error))
        return mesh;
    error_prefix(error, mesh_name(mesh));
    vtkshot_mesh_free(mesh);
    return NULL;
}

VtkshotMesh *mesh_read(const char *path, Pool *pool, VtkshotError *error) {
    Input input;
    const bool opened = input_open(&input, path, error);
    return mesh_from_input(&input, opened, pool, error);
}

VtkshotMesh *mesh_from_memory(const char *name, const void *bytes, size_t size, Pool *pool,
                              VtkshotError *error) {
    Input input;
    const bool opened = input_from_memory(&input, name, bytes, size, error);
    return mesh_from_input(&input, opened, pool, error);
}

static Vec3 triangle_corner(const Triangle *triangle, int corner) {
    return (Vec3){triangle->X[corner], triangle->Y[corner], triangle->Z[corner]};
}

static void add_triangle(VtkshotMesh *mesh, const Triangle *triangle) {
    Surface *surface = &mesh->surface;
    for (int corner = 0; corner < 3; corner++)
        if (!vec3_is_finite(triangle_corner(triangle, corner)))
            return;
    for (int corner = 0; corner < 3; corner++) {
        const size_t vertex = surface->vertex_count++;
        surface->vertices[TRIANGLES][vertex] = (uint32_t)vertex;
        surface->bounds = bounds_add(surface->bounds, triangle_corner(triangle, corner));
        vec3_put(surface->positions, vertex, triangle_corner(triangle, corner));
        vec3_put(mesh->colors, vertex, vec3_at(triangle->colors[corner], 0));
        vec3_put(mesh->normals, vertex, vec3_at(triangle->normals[corner], 0));
    }
    surface->counts[TRIANGLES]++;
}

VtkshotMesh *vtkshot_mesh_from_triangles(const Triangle *triangles, size_t count,
                                         VtkshotError *error) {
    if (count > 0 && !GIVEN(triangles, error))
        return NULL;
    if (count > MOST_ITEMS / 3) {
        error_set(error, "%zu triangles are over the limit of %u", count, MOST_ITEMS / 3);
        return NULL;
    }
    VtkshotMesh *mesh = memory_zeroed(1, sizeof *mesh);
    if (mesh != NULL) {
        mesh->surface.bounds = bounds_empty();
        mesh->surface.vertices[TRIANGLES] = memory_array(count, 3 * sizeof(uint32_t));
        mesh->surface.positions = memory_array(count, 9 * sizeof(double));
        mesh->colors = memory_array(count, 9 * sizeof(double));
        mesh->normals = memory_array(count, 9 * sizeof(double));
    }
    if (!mesh || !mesh->surface.vertices[TRIANGLES] || !mesh->surface.positions || !mesh->colors ||
        !mesh->normals) {
        error_set(error, "out of memory");
        vtkshot_mesh_free(mesh);
        return NULL;
    }
    for (size_t i = 0; i < count; i++)
        add_triangle(mesh, &triangles[i]);
    return mesh;
}

const char *vtkshot_mesh_warning(const VtkshotMesh *mesh, size_t index) {
    return mesh != NULL && index < mesh->dataset.warnings.count
               ? mesh->dataset.warnings.items[index]
               : NULL;
}

size_t vtkshot_mesh_triangle_count(const VtkshotMesh *mesh) {
    return mesh ? mesh->surface.counts[TRIANGLES] : 0;
}

void vtkshot_mesh_free(VtkshotMesh *mesh) {
    if (mesh == NULL)
        return;
    dataset_free(&mesh->dataset);
    surface_free(&mesh->surface);
    free(mesh->colors);
    free(mesh->normals);
    free(mesh);
}
