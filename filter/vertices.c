#include "filter/vertices.h"

const Mesh *filter_vertices(const FilterContext *context, const Mesh *surface) {
    const size_t count = surface->point_count;
    Mesh *mesh = mesh_new(context->store, MESH_POLYDATA);
    uint32_t *ids = mesh ? mesh_allocate(mesh, count, 2 * sizeof *ids) : NULL;
    if (ids == NULL)
        return filter_finish(context, mesh, surface, false);
    uint32_t *parents = ids + count, room[8];
    for (size_t cell = surface->cell_count; cell-- > 0;) {
        const Cell corners = mesh_cell(surface, cell, room);
        for (uint32_t i = 0; i < corners.size; i++) {
            ids[corners.entries[i]] = corners.entries[i];
            parents[corners.entries[i]] = (uint32_t)cell;
        }
    }
    mesh->point_count = mesh->type_counts[CELL_VERTEX] = count;
    mesh->points = surface->points;
    mesh->bounds = surface->bounds;
    mesh->point_origins = origins_of_copies(NULL, count);
    mesh->cell_origins = origins_of_copies(parents, count);
    return filter_finish(
        context, mesh, surface,
        mesh_add_list(mesh,
                      (CellList){.count = count, .entries = ids, .size = 1, .type = CELL_VERTEX}));
}
