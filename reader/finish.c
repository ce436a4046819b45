#include "reader/finish.h"

#include "base/memory.h"
#include "mesh/hidden.h"
#include "mesh/lattice.h"

static bool hide_not_finite(Dataset *dataset, Mesh *mesh, Pool *pool, VtkshotError *error) {
    if (mesh->kind == MESH_STRUCTURED_POINTS)
        return FAIL(error, "%s: the origin and spacing put points beyond the range of numbers",
                    dataset->name);
    if (!mesh_hide_not_finite(mesh, pool))
        return FAIL_MEMORY(error);
    size_t lost = 0;
    for (size_t i = 0; i < mesh_hidden_size(mesh); i++)
        lost += mesh->hidden[i] == HIDDEN_NOT_FINITE;
    const char *what =
        lost > 0 && mesh->cell_count > 0 ? "cells with a point that is" : "points that are";
    for (size_t i = 0, cells = lost;
         cells == 0 && mesh->hidden_points != NULL && i < mesh->point_count; i++)
        lost += mesh->hidden_points[i] == HIDDEN_NOT_FINITE;
    return lost == 0 || dataset_warn(dataset, "skipped %zu %s NaN or infinite", lost, what) ||
           FAIL_MEMORY(error);
}

static bool warn_of_misshapen(Dataset *dataset, const Mesh *mesh, Pool *pool, VtkshotError *error) {
    double *degrees = NULL;
    if (!lattice_is_needed(mesh))
        return true;
    if (!lattice_load_degrees(mesh, &degrees, pool, error))
        return false;
    size_t misshapen = 0;
    for (size_t i = 0; i < mesh->cell_count; i++) {
        uint32_t room[8];
        const Cell cell = mesh_cell(mesh, i, room);
        const uint8_t linear = cell_types[cell.type].linear;
        Lattice lattice;
        misshapen += linear != 0 && cell.size != 0 && cell.size != cell_types[linear].nodes &&
                     !lattice_of(&lattice, mesh, cell, i, degrees);
    }
    free(degrees);
    return misshapen == 0 ||
           dataset_warn(dataset, "%zu Lagrange cells fit no order and are drawn straight",
                        misshapen) ||
           FAIL_MEMORY(error);
}

/* A legacy file cannot mark the weights of its Bezier cells, except by their usual name. */
static void mark_weights(Mesh *mesh) {
    for (int type = CELL_FIRST_BEZIER; type <= CELL_LAST_BEZIER; type++)
        for (size_t i = 0; mesh->type_counts[type] > 0 && i < mesh->array_count; i++)
            if (strcmp(mesh->arrays[i].name, "RationalWeights") == 0)
                mesh->arrays[i].role = ROLE_WEIGHTS;
}

bool reader_finish(Dataset *dataset, Mesh *mesh, const Array *blanking, Pool *pool,
                   VtkshotError *error) {
    mark_weights(mesh);
    const bool ok = mesh_hide_ghosts(mesh, blanking, pool, error) &&
                    (mesh_measure(mesh, pool) || hide_not_finite(dataset, mesh, pool, error));
    mesh_mask_arrays(mesh);
    return ok && warn_of_misshapen(dataset, mesh, pool, error) &&
           (dataset_add_block(dataset, mesh, NULL) || FAIL_MEMORY(error));
}
