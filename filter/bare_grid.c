#include "filter/bare_grid.h"

#include "base/memory.h"

enum { MOST_BARE_FACES = 1 << 18 };

static bool is_huge_and_bare(const Mesh *mesh) {
    if (!mesh_has_grid(mesh) || mesh->points != NULL || mesh->list_count > 0 ||
        mesh_has_attributes(mesh))
        return false;
    const size_t *size = mesh->grid.size;
    return mesh->point_count > 0 &&
           size[0] * size[1] + size[1] * size[2] + size[2] * size[0] > MOST_BARE_FACES;
}

const Mesh *filter_bare_grid(const FilterContext *context, const Mesh *mesh) {
    if (mesh == NULL || !is_huge_and_bare(mesh))
        return mesh;
    Mesh *box = mesh_new(context->store, mesh->kind);
    double *ends = box ? mesh_allocate(box, 6, sizeof *ends) : NULL;
    if (ends == NULL)
        return filter_finish(context, box, mesh, false);
    box->grid = mesh->grid;
    for (int axis = 0; axis < 3; axis++, ends += 2) {
        const size_t steps = size_max(mesh->grid.size[axis] - 1, 1);
        ends[0] = vec3_axis(mesh->bounds.low, axis);
        ends[1] = vec3_axis(mesh->bounds.high, axis);
        box->grid.coordinates[axis] = mesh->grid.coordinates[axis] ? ends : NULL;
        box->grid.first[axis] /= (double)steps;
        box->grid.spacing[axis] *= (double)steps;
        box->grid.size[axis] = size_min(box->grid.size[axis], 2);
    }
    mesh_count_grid(box);
    box->bounds = mesh->bounds;
    box->cell_origins = origins_of_copies(NULL, 1);
    if (bounds_is_empty(mesh->bounds))
        box->hidden = (const uint8_t *)"\1";
    return filter_finish(context, box, mesh, true);
}
