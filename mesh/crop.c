#include "mesh/crop.h"

#include "base/memory.h"
#include "mesh/hidden.h"
#include "mesh/inherit.h"

/* The ids of a box of `size` items that starts at `shift` in a grid with these steps. */
static uint32_t *list_box(Mesh *mesh, const size_t shift[3], const size_t size[3],
                          const size_t step[3]) {
    uint32_t *ids = mesh_allocate(mesh, size[0] * size[1] * size[2], sizeof *ids), *next = ids;
    for (size_t k = shift[2]; ids != NULL && k < shift[2] + size[2]; k++)
        for (size_t j = shift[1]; j < shift[1] + size[1]; j++)
            for (size_t i = shift[0]; i < shift[0] + size[0]; i++)
                *next++ = (uint32_t)(i * step[0] + j * step[1] + k * step[2]);
    return ids;
}

static bool copy_part(Mesh *part, const Mesh *mesh, const size_t shift[3]) {
    const GridStrides strides = grid_strides(&mesh->grid), own = grid_strides(&part->grid);
    size_t cell_shift[3];
    for (int axis = 0; axis < 3; axis++)
        cell_shift[axis] = size_min(shift[axis], strides.cells[axis] - 1);
    const uint32_t *point_ids = list_box(part, shift, part->grid.size, strides.point_step),
                   *cell_ids = list_box(part, cell_shift, own.cells, strides.cell_step);
    double *points = mesh_allocate(part, mesh->points ? part->point_count : 0, 3 * sizeof(double));
    uint8_t *hidden = mesh->hidden ? mesh_edit_hidden(part) : NULL;
    if (!point_ids || !cell_ids || !points || (mesh->hidden && !hidden))
        return false;
    for (size_t i = 0; mesh->points != NULL && i < part->point_count; i++)
        vec3_put(points, i, mesh_point(mesh, point_ids[i]));
    for (size_t i = 0; hidden != NULL && i < part->cell_count; i++)
        hidden[i] = mesh->hidden[cell_ids[i]];
    part->points = mesh->points ? points : NULL;
    part->point_origins = origins_of_copies(point_ids, part->point_count);
    part->cell_origins = origins_of_copies(cell_ids, part->cell_count);
    return true;
}

const Mesh *mesh_crop(MeshStore *store, const Mesh *mesh, const double extent[6]) {
    Grid grid = mesh->grid;
    size_t shift[3];
    for (size_t axis = 0; axis < 3; axis++) {
        const double first = real_max(ceil(extent[2 * axis]), grid.first[axis]),
                     last = real_min(extent[2 * axis + 1],
                                     grid.first[axis] + (double)grid.size[axis] - 1);
        const bool is_flat = extent[2 * axis] == extent[2 * axis + 1] || grid.size[axis] == 1;
        if (last < first + !is_flat)
            return mesh;
        shift[axis] = (size_t)(first - grid.first[axis]);
        grid.first[axis] = first;
        grid.size[axis] = (size_t)(last - first) + 1;
        if (grid.coordinates[axis] != NULL)
            grid.coordinates[axis] += shift[axis];
    }
    if (grid_point_count(&grid) == mesh->point_count || grid_dimension(&grid) == 0)
        return mesh;
    Mesh *part = mesh_new(store, mesh->kind);
    if (part == NULL)
        return NULL;
    part->grid = grid;
    mesh_count_grid(part);
    /* Nothing in the file backs the size of a grid with no points or arrays. */
    bool is_bare = mesh->points == NULL && mesh->hidden == NULL;
    for (size_t i = 0; i < mesh->array_count; i++)
        is_bare &= mesh->arrays[i].association == ON_DATASET;
    if ((!is_bare && !copy_part(part, mesh, shift)) || !mesh_inherit_arrays(part, mesh))
        return NULL;
    mesh_measure(part, NULL);
    mesh_mask_arrays(part);
    return part;
}
