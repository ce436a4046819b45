#include "api/public_mesh.h"

#include "base/memory.h"
#include "filter/bezier.h"
#include "filter/particles.h"
#include "filter/surface.h"

/* A single block's surface is kept, so that drawing the mesh again and again does not remake it. */
static bool count_triangles(Dataset *dataset, size_t *count, Pool *pool, VtkshotError *error) {
    MeshStore scratch = {0};
    const bool has_siblings = dataset->block_count > 1;
    const FilterContext context = {has_siblings ? &scratch : &dataset->meshes, pool, error,
                                   has_siblings};
    for (size_t i = 0; i < dataset->block_count; i++) {
        if (dataset->blocks[i].drawn == NULL)
            continue;
        const Mesh *surface = filter_surface(
            &context,
            filter_particles(&context, filter_bezier(&context, dataset->blocks[i].drawn)));
        *count += surface ? surface->lists[TRIANGLES].count : 0;
        dataset->surface = has_siblings ? NULL : surface;
        mesh_store_free(&scratch);
        if (surface == NULL)
            return false;
    }
    return true;
}

VtkshotMesh *public_mesh_new(Dataset *dataset, bool was_read, Pool *pool, VtkshotError *error) {
    size_t count = 0;
    if (was_read && count_triangles(dataset, &count, pool, error)) {
        VtkshotMesh *mesh = memory_array(1, sizeof *mesh);
        if (mesh != NULL) {
            *mesh = (VtkshotMesh){*dataset, count, NULL};
            return mesh;
        }
        error_set_memory(error, NULL);
    }
    if (was_read)
        error_prefix(error, dataset->name);
    dataset_free(dataset);
    return NULL;
}

static Vec3 triangle_corner(const VtkshotTriangle *triangle, int corner) {
    return (Vec3){triangle->X[corner], triangle->Y[corner], triangle->Z[corner]};
}

static bool add_triples(Mesh *mesh, const char *name, ArrayRole role, const double *values) {
    return mesh_add_array(mesh, &(Array){.name = name,
                                         .type = VALUE_TYPE_DOUBLE,
                                         .association = ON_POINTS,
                                         .role = role,
                                         .components = 3,
                                         .tuples = mesh->point_count,
                                         .open = array_open_doubles,
                                         .source = values});
}

static bool copy_triangles(Mesh *mesh, const VtkshotTriangle *triangles, size_t count) {
    uint32_t *ids = mesh_allocate(mesh, count, 3 * sizeof *ids);
    double *positions = mesh_allocate(mesh, count, 27 * sizeof(double));
    if (ids == NULL || positions == NULL)
        return false;
    double *colors = positions + 9 * count, *normals = colors + 9 * count;
    for (size_t i = 0; i < count; i++) {
        const VtkshotTriangle *triangle = &triangles[i];
        if (!vec3_is_finite(triangle_corner(triangle, 0)) ||
            !vec3_is_finite(triangle_corner(triangle, 1)) ||
            !vec3_is_finite(triangle_corner(triangle, 2)))
            continue;
        for (int corner = 0; corner < 3; corner++) {
            const size_t point = mesh->point_count++;
            ids[point] = (uint32_t)point;
            vec3_put(positions, point, triangle_corner(triangle, corner));
            vec3_put(colors, point, vec3_at(triangle->colors[corner], 0));
            vec3_put(normals, point, vec3_at(triangle->normals[corner], 0));
        }
    }
    mesh->points = positions;
    mesh->type_counts[CELL_TRIANGLE] = mesh->point_count / 3;
    mesh_measure(mesh, NULL);
    return mesh_add_list(mesh, (CellList){.count = mesh->point_count / 3,
                                          .entries = ids,
                                          .size = 3,
                                          .type = CELL_TRIANGLE}) &&
           add_triples(mesh, "colors", ROLE_GIVEN_COLORS, colors) &&
           add_triples(mesh, "normals", ROLE_NORMALS, normals);
}

VtkshotMesh *vtkshot_mesh_from_triangles(const VtkshotTriangle *triangles, size_t count,
                                         VtkshotError *error) {
    if (count > 0 && !GIVEN(triangles, error))
        return NULL;
    if (count > MOST_ITEMS / 3) {
        error_set(error, "%zu triangles are over the limit of %u", count, MOST_ITEMS / 3);
        return NULL;
    }
    Dataset dataset = {.name = memory_string("the mesh")};
    Mesh *mesh = dataset.name ? mesh_new(&dataset.meshes, MESH_POLYDATA) : NULL;
    const bool ok = (mesh != NULL && copy_triangles(mesh, triangles, count) &&
                     dataset_add_block(&dataset, mesh, NULL)) ||
                    FAIL_MEMORY(error);
    return public_mesh_new(&dataset, ok, NULL, error);
}

const char *vtkshot_mesh_warning(const VtkshotMesh *mesh, size_t index) {
    return mesh != NULL && index < mesh->dataset.warnings.count
               ? mesh->dataset.warnings.items[index]
               : NULL;
}

size_t vtkshot_mesh_triangle_count(const VtkshotMesh *mesh) {
    if (mesh == NULL || mesh->borrowing == NULL)
        return mesh ? mesh->triangle_count : 0;
    Dataset scratch = {.blocks = mesh->dataset.blocks, .block_count = 1};
    size_t count = 0;
    const bool ok = count_triangles(&scratch, &count, NULL, NULL);
    mesh_store_free(&scratch.meshes);
    return ok ? count : SIZE_MAX;
}

void vtkshot_mesh_free(VtkshotMesh *mesh) {
    if (mesh != NULL)
        dataset_free(&mesh->dataset);
    free(mesh);
}
